"""What the primer and the exercises value on Olifiers' basis."""

from collections.abc import Sequence
from dataclasses import replace
from math import log1p

from calc.life.family import FamilyValue, family_value
from calc.olifiers.basis import RULES, book_basis

__all__ = ["primer_annuity_certain", "primer_family"]


def primer_family(
    widow_age: int,
    child_ages: Sequence[int] = (),
    remarriage: bool = True,
    interest: float | None = None,
) -> FamilyValue:
    """A family under the New York law, on Olifiers' tables or on the same without remarriage."""
    basis = book_basis().family_basis()
    if interest is not None:
        basis = replace(basis, interest=interest)
    if not remarriage:
        basis = replace(basis, remarriage=None)
    return family_value(basis, RULES, widow_age, child_ages)


def primer_annuity_certain(years: int) -> float:
    """1 a year for a fixed term, paid continuously, at Olifiers' rate of interest."""
    interest = book_basis().interest
    return (1 - (1 + interest) ** -years) / log1p(interest)
