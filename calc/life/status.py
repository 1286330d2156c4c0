"""One life, or two jointly, valued over a period: the core of annuities and assurances."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calc.life.arrays import Floats, Integers, extremes, whole_years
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
    spans = [extremes(life.ages) for life in status]
    years = min(life.table.last_age - span[0] for life, span in zip(status, spans, strict=True))
    v = discount(interest, np.arange(1.0, years + 1))
    first = _survival_rows(status[0].table, *spans[0], years)
    rows: Integers = status[0].ages - spans[0][0]
    if len(status) == 1:
        return np.take(first @ v, rows)
    second = _survival_rows(status[1].table, *spans[1], years)
    columns: Integers = status[1].ages - spans[1][0]
    first *= v
    grid: Floats = first @ second.T
    if rows.shape[1:] == (1,) and columns.shape in ((columns.size,), (1, columns.size)):
        # A column of ages against a row needs no index for every pair.
        return grid.take(rows.ravel(), axis=0).take(columns.ravel(), axis=1)
    return grid.take(rows * len(second) + columns)


def _survival_rows(table: LifeTable, youngest: int, oldest: int, years: int) -> Floats:
    """Return the chances of living 1 to `years` years, with a row for each age."""
    count = oldest - youngest + 1
    lx = np.concatenate((table.lx[youngest - table.first_age :], np.zeros(years)))
    # A view whose row x is lx[x + 1 : x + 1 + years]; the constructor checks its bounds.
    later: Floats = np.ndarray(
        (count, years), lx.dtype, lx, offset=lx.itemsize, strides=lx.strides * 2
    )
    return later / lx[:count, None]
