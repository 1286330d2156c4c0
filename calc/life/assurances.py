"""Sums paid on death or on survival."""

from numpy.typing import ArrayLike

from calc.life.arrays import Floats
from calc.life.interest import discount
from calc.life.status import Life, Moment, Status, period, yearly_in_arrear
from calc.life.table import LifeTable


def pure_endowment(table: LifeTable, age: ArrayLike, interest: float, term: ArrayLike) -> Floats:
    r"""Value 1 paid after `term` years if the person is then alive. `age` and `term` broadcast.

    $${}_nE_x = v^n \frac{l_{x+n}}{l_x}$$

    >>> print(pure_endowment(LifeTable.from_lx([100, 50, 0]), 0, 0.25, 1))
    0.4
    """
    return table.survival(age, term) * discount(interest, term)


def assurance(
    table: LifeTable,
    age: ArrayLike,
    interest: float,
    *,
    term: ArrayLike | None = None,
    deferred: ArrayLike = 0,
    immediate: bool = False,
) -> Floats:
    r"""Value 1 paid at the end of the year of death, or at mid-year if `immediate`.

    $$A_x = v - (1 - v) a_x$$

    Cover starts after `deferred` years and lasts `term` years, or for life. `age`, `term` and
    `deferred` broadcast.

    >>> assurance(LifeTable.from_lx([100, 50, 0]), [0, 1], 0.25)
    array([0.72, 0.8 ])
    """
    return _assurance((Life.aged(table, age),), interest, term, deferred, immediate)


def joint_assurance(
    table_x: LifeTable,
    table_y: LifeTable,
    x: ArrayLike,
    y: ArrayLike,
    interest: float,
    *,
    term: ArrayLike | None = None,
    deferred: ArrayLike = 0,
    immediate: bool = False,
) -> Floats:
    """Value 1 paid on the first of two deaths.

    $$A_{xy} = v - (1 - v) a_{xy}$$

    `x`, `y`, `term` and `deferred` broadcast. The options are those of `assurance`.

    >>> table = LifeTable.from_lx([100, 50, 0])
    >>> print(joint_assurance(table, table, 0, 0, 0.25).round(6))
    0.76
    """
    status = (Life.aged(table_x, x), Life.aged(table_y, y))
    return _assurance(status, interest, term, deferred, immediate)


def _assurance(
    status: Status, interest: float, term: ArrayLike | None, deferred: ArrayLike, immediate: bool
) -> Floats:
    v = discount(interest)

    def onward(moment: Moment) -> Floats:
        return moment.endowment * (v - (1 - v) * yearly_in_arrear(moment.status, interest))

    start, end = period(status, interest, deferred, term)
    value = onward(start) if end is None else onward(start) - onward(end)
    return value / discount(interest, 0.5) if immediate else value
