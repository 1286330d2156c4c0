"""One life, or two jointly, valued over a period: the core of annuities and assurances."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calc.life.arrays import Floats, Integers, whole_years
from calc.life.interest import discount
from calc.life.table import LifeTable, living_ages, require_cover


@dataclass(frozen=True, eq=False)
class Life:
    """People of the given ages on one table."""

    table: LifeTable
    ages: Integers

    @classmethod
    def aged(cls, table: LifeTable, age: ArrayLike) -> "Life":
        """Check the ages against the table."""
        return cls(table, living_ages(table, age))

    def after(self, years: Integers) -> "Life":
        """The same people later. Ages stop at the table's last, where callers weight by zero."""
        return Life(self.table, np.minimum(self.ages + years, self.table.last_age))


# A status lasts while all of its one or two lives do.
Status = tuple[Life, ...]


@dataclass(frozen=True, eq=False)
class Moment:
    """A date at which a period starts or ends."""

    endowment: Floats  # present value of 1 paid then if the status lasts
    status: Status  # the lives at their ages then


def period(
    status: Status, interest: float, deferred: ArrayLike, term: ArrayLike | None
) -> tuple[Moment, Moment | None]:
    """Return the start and the end of a period; a whole-life period has no end."""
    start = whole_years(deferred, "deferred")
    if term is None:
        for life in status:
            require_cover(life.table)
        return _moment(status, interest, start), None
    end = start + whole_years(term, "term")
    return _moment(status, interest, start), _moment(status, interest, end)


def _moment(status: Status, interest: float, years: Integers) -> Moment:
    if years.ndim == 0 and years == 0:
        return Moment(np.ones(()), status)
    endowment = discount(interest, years)
    for life in status:
        endowment = endowment * life.table.survival(life.ages, years)
    return Moment(endowment, tuple(life.after(years) for life in status))


def yearly_in_arrear(status: Status, interest: float) -> Floats:
    """Value 1 a year until the status fails or a table stops.

    For two lives, one matrix product values every pair in the two ranges of ages.
    """
    if any(life.ages.size == 0 for life in status):
        return np.zeros(np.broadcast_shapes(*(life.ages.shape for life in status)))
    years = min(life.table.lx.size for life in status)
    v = discount(interest, np.arange(1, years + 1))
    first, rows = _survival_rows(status[0], years)
    if len(status) == 1:
        return (first @ v).take(rows)
    second, columns = _survival_rows(status[1], years)
    grid: Floats = (first * v) @ second.T
    return grid.take(rows * len(second) + columns)


def _survival_rows(life: Life, years: int) -> tuple[Floats, Integers]:
    """Return the chances of living 1 to `years` years by age, and each person's row."""
    youngest = int(life.ages.min())
    count = int(life.ages.max()) - youngest + 1
    lx = np.concatenate((life.table.lx[youngest - life.table.first_age :], np.zeros(years)))
    # A view whose row x is lx[x + 1 : x + 1 + years]; the constructor checks its bounds.
    later = np.ndarray((count, years), lx.dtype, lx, offset=lx.itemsize, strides=lx.strides * 2)
    return later / lx[:count, None], life.ages - youngest
