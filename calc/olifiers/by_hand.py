"""The children's additions as Olifiers worked them, each with the error that a replay leaves.

He built each table on earlier ones: Table III on the first column of Table IX, and Tables IV to
VIII on those two and on annuities read from the commutation columns.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calc.life.annuities import CONTINUOUS, annuity, joint_annuity
from calc.life.arrays import Floats, Integers
from calc.life.table import LifeTable
from calc.olifiers.basis import CHILD_AGES, WIDOW_AGES, YEARS_LEFT, Basis
from calc.olifiers.children import WIDOW_ALIVE, terms
from calc.olifiers.columns import DEVIATIONS, temporary_annuity

# The preface names the widows' ages. The children's are where Table VIII's straight lines meet.
PIVOT_WIDOWS = np.array([20, 22, 25, 27, *range(30, 61, 2)])
PIVOT_CHILDREN = np.array([7, 10, 13, 15, 17])

# From this difference of ages on, the equal age is always the widow's less six and a half.
SETTLED_GAP = 35

HALF_A_PLACE = 0.0005
# The last places of his annuities on one child and on two equal lives, and half that of a force.
CHILD_UNIT, JOINT_UNIT, HALF_A_FORCE = 0.0001, 0.001, 0.5e-6


class Replay(NamedTuple):
    """Figures as worked, and how far from them the author's own can lie."""

    values: Floats
    bound: Floats


def equal_age(basis: Basis) -> Floats:
    """The age of two equal lives that last as long as widow and child, under Makeham's law."""
    c = basis.law.c
    ages: Floats = np.log((c ** WIDOW_AGES[:, None] + c**CHILD_AGES) / 2) / np.log(c)
    return ages


def half_years(basis: Basis) -> Integers:
    """The equal age as he took it, in half years, by the widow's age and then the child's."""
    return np.rint(2 * equal_age(basis)).astype(int)


@lru_cache(maxsize=16)
def child_annuity(basis: Basis) -> Floats:
    """1 a year until 18, by the trapezoid rule, at each of `CHILD_AGES`."""
    table, rate = basis.mortality, basis.interest
    exact = annuity(table, CHILD_AGES, rate, term=YEARS_LEFT, frequency=CONTINUOUS)
    return basis.working.round(exact, 4)


def yearly_factor(basis: Basis, children: int) -> float:
    """$v s^m$, which he read to five places from its five-place logarithm."""
    logarithm = basis.working.round(-np.log10(1 + basis.interest_with(children)), 5)
    return float(basis.working.round(10**logarithm, 5))


@lru_cache(maxsize=64)
def orphan(basis: Basis, rank: int) -> Replay:
    """Table IX. Several children jointly are valued as an annuity-certain at a higher rate."""
    (_, share), *several = terms(rank, 0)
    values, bound = share * child_annuity(basis), np.full(CHILD_AGES.size, share * CHILD_UNIT)
    for m, times in several:
        force = np.log1p(basis.interest_with(m))
        certain = (1 - yearly_factor(basis, m) ** YEARS_LEFT) / force
        values = values + times * certain
        bound = bound + abs(times) * certain * HALF_A_FORCE / force + HALF_A_PLACE
    return Replay(values, bound)


@lru_cache(maxsize=16)
def early_child(basis: Basis) -> Replay:
    """Table III. Widow and child become two lives of one age, taken to the nearest half year."""
    work, child = basis.working, orphan(basis, 1)
    pair = work.round(equal_lives(basis.mortality, basis.interest), 3)
    values = child.values + WIDOW_ALIVE * _at(pair, half_years(basis))
    bound = child.bound + abs(WIDOW_ALIVE) * JOINT_UNIT + easing(basis)
    return Replay(work.slipped("table-3", values, WIDOW_AGES, CHILD_AGES), bound)


@lru_cache(maxsize=16)
def easing(basis: Basis) -> Floats:
    """What half a year of equal age moves Table III by, where he eased such jumps; elsewhere 0."""
    pair, halves = equal_lives(basis.mortality, basis.interest), half_years(basis)
    half_year = (_at(pair, halves - 1) - _at(pair, halves + 1)) / 2
    eased = WIDOW_AGES[:, None] - CHILD_AGES < SETTLED_GAP
    return np.where(eased, abs(WIDOW_ALIVE) * half_year, 0.0)


@lru_cache(maxsize=64)
def calculated(basis: Basis, rank: int) -> Replay:
    """The addition for a fourth or later child at every age, before any interpolation."""
    early, alone, first = early_child(basis), orphan(basis, rank), orphan(basis, 1)
    values = early.values + alone.values - first.values
    bound, variance = early.bound + alone.bound - first.bound, np.zeros(values.shape)
    for row in (1, 2):
        for m, times in terms(rank, row):
            if m > 1:
                joint, spread = temporary_annuity(basis, m, remarriage=row == 2)
                values = values + times * joint
                bound = bound + HALF_A_PLACE
                variance += times**2 * spread
    values = basis.working.slipped(f"table-{rank}", values, WIDOW_AGES, CHILD_AGES)
    return Replay(values, bound + DEVIATIONS * np.sqrt(variance))


def between_widows(basis: Basis, rank: int) -> Replay:
    """Tables IV to VII: straight lines between the figures for the pivotal widows."""
    values, bound = calculated(basis, rank)
    lines, rows = _lines(WIDOW_AGES, PIVOT_WIDOWS), PIVOT_WIDOWS - WIDOW_AGES[0]
    return Replay(lines @ basis.working.round(values[rows], 3), lines @ bound[rows] + HALF_A_PLACE)


def between_children(basis: Basis, rank: int) -> Replay:
    """Table VIII before it was graduated: straight lines between the pivotal children."""
    lines = _lines(CHILD_AGES, PIVOT_CHILDREN).T
    return Replay(*(part[:, PIVOT_CHILDREN] @ lines for part in calculated(basis, rank)))


@lru_cache(maxsize=16)
def equal_lives(table: LifeTable, interest: float) -> Floats:
    """The joint annuity on two lives of one age, by that age and then the child's."""
    age = np.arange(WIDOW_AGES[-1])[:, None]
    return joint_annuity(table, table, age, age, interest, term=YEARS_LEFT, frequency=CONTINUOUS)


def _at(annuities: Floats, halves: Integers) -> Floats:
    """The annuities on equal lives at ages in half years, whose last axis is the child's age."""
    return (annuities[halves // 2, CHILD_AGES] + annuities[(halves + 1) // 2, CHILD_AGES]) / 2


def _lines(ages: Integers, pivots: Integers) -> Floats:
    """The weight of each pivot in a straight-line interpolation, by (age, pivot)."""
    return np.stack([np.interp(ages, pivots, unit) for unit in np.eye(pivots.size)], axis=1)
