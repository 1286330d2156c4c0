"""How much remarriage and the cap each take off the value of a family's pensions."""

import math
from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from calc.life.arrays import Floats
from calc.life.family import family_value
from calc.olifiers.basis import RULES, Basis, Graduation


@dataclass(frozen=True, eq=False)
class Savings:
    """Values per 100 of wage, with one element for each family.

    Attributes:
        value: The value under the law, with remarriage and the cap.
        remarriage: What it would gain if no widow remarried.
        cap: What it would gain if there were no cap.
        both: What it would gain from both changes together.
    """

    value: Floats
    remarriage: Floats
    cap: Floats
    both: Floats


def savings(
    basis: Basis,
    widow_age: ArrayLike,
    child_ages: ArrayLike = (),
    graduation: Graduation = "new-york",
) -> Savings:
    """Value families with and without each limit. The ages are as for `calc.family_value`.

    >>> from calc.olifiers.basis import book_basis
    >>> print(savings(book_basis(), 30, [2, 4, 7]).cap.round(9))
    0.0
    """
    remarrying = basis.family_basis(graduation)
    value, uncapped, unmarried, neither = (
        family_value(widows, rules, widow_age, child_ages).total
        for widows in (remarrying, replace(remarrying, remarriage=None))
        for rules in (RULES, replace(RULES, cap=math.inf))
    )
    return Savings(value, unmarried - value, uncapped - value, neither - value)
