"""What each child adds to a family's payments, on each anniversary of the valuation.

Children are counted in order of the length of their pensions, longest first, so that while one is
paid for, all the earlier ones are within their age limits too. If k of those are alive, the child
adds the *increment* of the payment from k to k + 1 children. The work grows with the square of
the number of children, whereas a sum over every set of survivors would double with each.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc.life.arrays import Floats, Integers, extremes
from calc.life.members import Members
from calc.life.rules import Rules
from calc.life.table import LifeTable, living_ages, require_cover

# Families valued at once: few enough for the working arrays to stay in the processor's cache.
_BLOCK = 384
# A block's arrays are as long as its longest pension, so pensions of more years are kept apart.
_LONG = 30


class Quadrature:
    """A rule that integrates figures on the anniversaries, up to the day a pension ends.

    Year n counts `opening[n]` times the figure at its start and `closing[n]` times that at
    its end. For part of a year the figure runs in a straight line between the two, or with
    `level` stays as it starts.
    """

    def __init__(self, opening: Floats, closing: Floats, *, level: bool = False) -> None:
        self._opening, self._closing, self._level = opening, closing, level
        t, years = np.arange(opening.size)[:, None], np.arange(opening.size)
        ended = np.append(0, closing[:-1])[:, None]
        self._whole = opening[:, None] * (t < years) + ended * (t <= years)

    def weights(self, years: Integers, part: Floats | None, times: int) -> Floats:
        """Return the weights by (time, case), up to whole `years` and any `part` of the next."""
        weights: Floats = self._whole[:times].take(years, axis=1)
        if part is not None:
            cases = np.flatnonzero(part)
            year, part = years[cases], part[cases]
            places, flat = year * years.size + cases, weights.reshape(-1)
            flat[places] += self._opening[year] * part * (1 if self._level else 2 - part)
            flat[places + years.size] += self._closing[year] * part**2
        return weights


# Each rule of integration, with the rows of increments that it applies to.
Quadratures = Sequence[tuple[Quadrature, slice]]


@dataclass(frozen=True, eq=False)
class Children:
    """The children who are still paid for, in the order in which they are counted."""

    ages: Floats  # (families, children)
    years_left: Floats  # (families, children); 0 or less for nobody
    counts: Integers  # (families,)
    survival: Floats  # (time, whole age)
    # If given, the yearly chance of survival that stands in for that of each earlier child.
    earlier_survival: float | None = None

    @cached_property
    def _change_with_age(self) -> Floats:
        return np.diff(self.survival)

    def blocks(self) -> Iterator[Integers]:
        """Yield the families with children, in blocks that have the same number of them."""
        long = np.count_nonzero(self.years_left[:, :2] > _LONG, axis=1)  # 0, 1 or 2
        groups = 3 * self.counts + long
        # Sorting by the middle child's pension puts like families together, and shortens a block.
        middle = np.take_along_axis(self.years_left, self.counts[:, None] // 2, axis=1)[:, 0]
        order = np.argsort(np.where(self.counts, middle, 0).astype(np.uint8), kind="stable")
        order = order[np.argsort(groups[order].astype(np.uint16), kind="stable")]
        for rows in np.split(order, np.bincount(groups).cumsum()[:-1])[3:]:
            for start in range(0, rows.size, _BLOCK):
                yield rows[start : start + _BLOCK]

    def additions(self, rows: Integers, increments: Floats, rules: Quadratures) -> Iterator[Floats]:
        """Yield what each child of a block adds, by (row of `increments`, time, family).

        `increments` is by (row, k). Each result is weighted for integration, and its times stop
        with the longest pension of that child in the block.
        """
        count = self.counts[rows[0]]
        ages, left = (a.take(rows, axis=0).T[:count].copy() for a in (self.ages, self.years_left))
        whole_ages, years = ages.astype(np.int64), left.astype(np.int64)
        fractions, parts = ages - whole_ages, left - years
        fractional = fractions.any()
        times = np.ceil(left.max(axis=1)).astype(np.int64) + 1
        living = np.zeros((min(count, increments.shape[1]), times[0], rows.size))
        living[0] = 1  # living[k] is the chance that k of the earlier children are alive.
        for child, end in enumerate(times.tolist()):
            alive = self.survival[:end].take(whole_ages[child], axis=1)
            if fractional:
                change = self._change_with_age[:end].take(whole_ages[child], axis=1)
                alive += change * fractions[child]
            earlier = living[: child + 1, :end]
            added = increments[:, : len(earlier)] @ earlier.reshape(len(earlier), -1)
            added = added.reshape(len(increments), end, rows.size)
            for rule, its_rows in rules:
                weights = rule.weights(years[child], parts[child] if fractional else None, end)
                weights *= alive
                added[its_rows] *= weights
            yield added
            if child + 1 < count:
                if self.earlier_survival is not None:
                    alive = self.earlier_survival ** np.arange(float(end))[:, None]
                one_more = earlier * alive
                earlier -= one_more
                living[1 : child + 2, :end] += one_more[: len(living) - 1]


def children_paid_for(table: LifeTable, rules: Rules, family: Members) -> Children:
    """Order the children, and check that the table covers those who are paid for."""
    ages, limits = family.child_ages, family.age_limits(rules)
    paid = ages < limits
    if not paid.any():
        return Children(ages, ages, np.zeros(len(ages), dtype=np.int64), np.zeros((1, 1)))
    youngest, oldest = living_ages(table, np.array(extremes(ages[paid]), np.int64))
    if not table.closed:
        require_cover(table, np.broadcast_to(limits, ages.shape)[paid].max())
    if family.child_status is None:
        ages = np.sort(ages, axis=1)
        left = min(rules.age_limit, table.last_age + 1) - ages
    else:
        left = np.where(paid, np.minimum(limits, table.last_age + 1) - ages, 0)
        order = np.argsort(-left, axis=1)
        ages, left = (np.take_along_axis(values, order, axis=1) for values in (ages, left))
    counts = np.einsum("fc->f", paid, dtype=np.int64)  # This is quicker than sum on short rows.
    times = int(np.ceil(np.nanmax(left[:, 0]))) + 1
    return Children(ages, left, counts, _survival(table, youngest, oldest + 1, times))


def _survival(table: LifeTable, youngest: int, oldest: int, times: int) -> Floats:
    """Return survival by (time, age).

    An open table is continued at its last rate, only to interpolate within its last year.
    """
    last_rate = 0 if table.closed else table.lx[-1] / table.lx[-2:][0]
    beyond = table.lx[-1] * last_rate ** np.arange(1, times + 2)
    lx = np.concatenate([np.zeros(table.first_age), table.lx, beyond])
    ages = np.arange(youngest, oldest + 1)
    survival = np.zeros((times, oldest + 1))
    later = lx[np.arange(times)[:, None] + ages]
    np.divide(later, lx[ages], out=survival[:, youngest:], where=lx[ages] > 0)
    return survival
