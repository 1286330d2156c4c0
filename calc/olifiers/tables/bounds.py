"""How far Olifiers' rounding can take a figure, where it cannot be replayed.

He worked Tables X and XI by logarithms. He built Table III on the first column of Table IX, and
Tables IV to VIII on all of these, so their bounds add up in the same way.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from calc.book.rounding import half_unit
from calc.life.arrays import Floats, Integers
from calc.life.commutation import commutation
from calc.olifiers.additions import WIDOW_ALIVE, terms
from calc.olifiers.basis import CHILD_AGES, WIDOW_AGES, YEARS_LEFT, Basis
from calc.olifiers.layout import HALF_A_PLACE
from calc.olifiers.tables.equal_ages import half_year_jumps

FIGURES = 5
# The relative error of a number whose five-place logarithm is out by half a unit.
HALF_A_LOG = math.log(10) * 0.5e-5
# Each D takes three look-ups: the logarithms of the lives and the factor, and an antilogarithm.
LOGS = 3
# The logarithm of one year's factor has six places, and is multiplied by the age.
DRIFT_A_YEAR = math.log(10) * 0.5e-6
# The column of Table XI from which the special graduation was solved.
SOLVED_FROM = 8
# Where many roundings combine, a bound is this many standard deviations of their sum.
DEVIATIONS = 3
# One unit in the last place of his annuities on one child and on two equal lives, and half a
# unit in the last place of a force of interest and mortality.
CHILD_UNIT, JOINT_UNIT, HALF_A_FORCE = 0.0001, 0.001, 0.5e-6


@dataclass(frozen=True, eq=False)
class ColumnErrors:
    """The errors that a column of D can carry, from the youngest widow on.

    Attributes:
        ages: The age of each row.
        D: The size of each figure.
        roundings: The most that each separate rounding can move a D, by (rounding, age).
        drift: The most that errors shared between the ages can move it.
    """

    ages: Integers
    D: Floats
    roundings: Floats
    drift: Floats

    @property
    def worst(self) -> Floats:
        """The most that all the errors together can move each D, before it is written down."""
        total: Floats = self.roundings.sum(axis=0) + self.drift
        return total

    @property
    def worst_as_printed(self) -> Floats:
        """The same, once it is rounded to five figures."""
        return self.worst + half_unit(self.D, FIGURES)

    @property
    def variance(self) -> Floats:
        """The variance of each D as printed, if each rounding error is uniformly distributed."""
        squares: Floats = (self.roundings**2).sum(axis=0) + half_unit(self.D, FIGURES) ** 2
        return squares / 3


def column_errors(basis: Basis, children: int, remarriage: bool, last_age: int) -> ColumnErrors:
    """For the column of a widow and `children` children, up to `last_age`."""
    ages = np.arange(WIDOW_AGES[0], last_age + 1)
    table = basis.widows("special") if remarriage else basis.mortality
    scale = basis.special_radix / float(table.survivors(ages[0])) if remarriage else 1.0

    def column(m: int) -> Floats:
        return scale * commutation(table, basis.interest_with(m)).D.take(ages - table.first_age)

    values, half_a_life = column(children), 0.5 / (scale * table.survivors(ages))
    roundings = [np.full(ages.size, HALF_A_LOG)] * LOGS + [half_a_life]
    drift = DRIFT_A_YEAR * ages
    if remarriage:
        # The lives were solved from another D column, and so share its errors. Beyond the last
        # remarriage they follow the law, where the author took off whole deaths year by year.
        source = column(SOLVED_FROM)
        roundings = [*roundings, *roundings[:LOGS], half_unit(source, FIGURES) / source]
        last_solved = basis.special.first_age + basis.special.ultimate.size
        drift = 2 * drift + half_a_life * np.maximum(ages - last_solved, 0)
    return ColumnErrors(ages, values, np.array(roundings) * values, drift * values)


@lru_cache(maxsize=64)
def _annuity_variance(basis: Basis, children: int, remarriage: bool) -> Floats:
    """The variance of an annuity from Table X or XI, by the widow's age and then the child's."""
    t = np.arange(YEARS_LEFT.max() + 1)
    column = column_errors(basis, children, remarriage, WIDOW_AGES[-1] + t[-1])
    rows = np.arange(WIDOW_AGES.size)[:, None]
    weights = ((t[:, None] < YEARS_LEFT) + (t[:, None] <= YEARS_LEFT) * 1.0) / 2
    weights[0] = 0  # The first half year is 1/2 whatever the error of the first D.
    later, first = column.D[rows + t], column.D[rows]
    variance = column.variance[rows + t] @ weights**2
    variance += column.variance[rows] * (later @ weights / first) ** 2
    variance += (DRIFT_A_YEAR * (later * t) @ weights) ** 2 / 3
    return np.asarray(variance / first**2)


def orphan_bound(basis: Basis, rank: int) -> Floats:
    """Table IX, by the child's age."""
    (_, share), *several = terms(rank, 0)
    bound = np.full(CHILD_AGES.size, share * CHILD_UNIT)
    for m, times in several:
        force = np.log1p(basis.interest_with(m))
        certain = -np.expm1(-force * YEARS_LEFT) / force
        bound = bound + abs(times) * certain * HALF_A_FORCE / force + HALF_A_PLACE
    return bound


def early_child_bound(basis: Basis) -> Floats:
    """Table III, by the widow's age and then the child's."""
    return orphan_bound(basis, 1) + abs(WIDOW_ALIVE) * (JOINT_UNIT + half_year_jumps(basis))


def later_child_bound(basis: Basis, rank: int) -> Floats:
    """Tables IV to VIII in the same way, as though he had calculated every age."""
    bound = early_child_bound(basis) + orphan_bound(basis, rank) - orphan_bound(basis, 1)
    variance = np.zeros(bound.shape)
    for row in (1, 2):
        for m, times in terms(rank, row):
            if m > 1:
                bound = bound + HALF_A_PLACE
                variance += times**2 * _annuity_variance(basis, m, remarriage=row == 2)
    return np.asarray(bound + DEVIATIONS * np.sqrt(variance))


def interpolated_bound(bound: Floats, pivots: Integers, axis: int) -> Floats:
    """`bound` for figures on straight lines between those at the places `pivots` along `axis`."""
    places = np.arange(bound.shape[axis])
    return np.apply_along_axis(lambda line: np.interp(places, pivots, line[pivots]), axis, bound)
