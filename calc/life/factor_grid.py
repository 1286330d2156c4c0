"""Tables of factors that add up to the value of a family, at any number of rates of interest."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc.life.arrays import Floats
from calc.life.child_additions import children_paid_for
from calc.life.family import FamilyBasis, payments_to
from calc.life.members import members
from calc.life.rules import Rules


class FactorGrid(NamedTuple):
    """Values per 100 of wage. There is a row for each age of spouse, and a last for orphans."""

    alone: Floats  # The spouse alone, by (rate, row).
    additions: Floats  # What each child adds, by (child, rate, row, the child's age).


def factor_grid(
    basis: FamilyBasis,
    rules: Rules,
    widow_ages: Sequence[int],
    most_children: int,
    rates: Sequence[float],
    *,
    years_widowed: int = 0,
    status: str | None = None,
    earlier_survival: float | None = None,
) -> FactorGrid:
    """Make the tables at each of `rates`, which replace the basis's interest.

    Every child has `status`. By default, a child is a student once past the age limit.
    A table has no room for the ages of the earlier children. They die at the rates of the child
    being added, unless `earlier_survival` gives their chance of surviving each year.
    """
    table = basis.child_mortality or basis.mortality
    limit = _last_limit(rules) if status is None else rules.limit_for(status)
    ages = np.tile(np.arange(min(limit, table.last_age + 1))[:, None], most_children)
    by_age = np.where(ages < rules.age_limit, "", "student")
    sets, _ = members(None, ages, 0, by_age if status is None else np.full(ages.shape, status))
    children = replace(children_paid_for(table, rules, sets), earlier_survival=earlier_survival)
    spouses, _ = members([*widow_ages, None], (), years_widowed)
    return FactorGrid(*payments_to(basis, rules, spouses, children).by_rate(rates))


def joining_order(rules: Rules) -> list[int]:
    """Return every age of child in the order in which they are added: longest pension first.

    >>> from calc.life.rules import Shares
    >>> joining_order(Rules(widowed=Shares(), age_limit=3, student_age_limit=5))
    [0, 1, 3, 2, 4]
    """
    limit, last = rules.age_limit, int(_last_limit(rules))
    return sorted(range(last), key=lambda age: age - (limit if age < limit else last))


def _last_limit(rules: Rules) -> float:
    return rules.student_age_limit or rules.age_limit
