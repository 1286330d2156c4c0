"""His short cut for Tables II and III: a widow and a child valued as two lives of one age."""

from functools import lru_cache

import numpy as np

from calc.life.annuities import CONTINUOUS, joint_annuity
from calc.life.arrays import Floats, Integers
from calc.olifiers.basis import CHILD_AGES, WIDOW_AGES, YEARS_LEFT, Basis

# From this difference of ages on, the equal age is always the widow's less six and a half.
SETTLED_GAP = 35


def equal_age(basis: Basis) -> Floats:
    """The age of two equal lives that last as long as widow and child, under Makeham's law."""
    c = basis.law.c
    ages: Floats = np.log((c ** WIDOW_AGES[:, None] + c**CHILD_AGES) / 2) / np.log(c)
    return ages


def half_years(basis: Basis) -> Integers:
    """The equal age as he took it, in half years, by the widow's age and then the child's."""
    return np.rint(2 * equal_age(basis)).astype(int)


@lru_cache(maxsize=16)
def pair_annuities(basis: Basis) -> Floats:
    """The joint annuity on two lives of one age, by that age and then the child's."""
    table, age = basis.mortality, np.arange(WIDOW_AGES[-1])[:, None]
    return joint_annuity(
        table, table, age, age, basis.interest, term=YEARS_LEFT, frequency=CONTINUOUS
    )


def half_year_jumps(basis: Basis) -> Floats:
    """How far half a year of equal age moves that annuity. 0 where he did not smooth the jumps."""
    pairs, halves = pair_annuities(basis), half_years(basis)

    def at(ages: Integers) -> Floats:
        return np.asarray(pairs[ages // 2, CHILD_AGES] + pairs[(ages + 1) // 2, CHILD_AGES]) / 2

    smoothed = WIDOW_AGES[:, None] - CHILD_AGES < SETTLED_GAP
    return np.where(smoothed, (at(halves - 1) - at(halves + 1)) / 2, 0.0)
