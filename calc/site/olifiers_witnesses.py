"""What Olifiers' other printed figures give for a cell: a check of his arithmetic on itself.

It needs no life table, and so escapes the doubt about how he rounded his commutation columns. It
supplies evidence, and never a recomputed value.
"""

from collections.abc import Iterator
from functools import cache

import numpy as np

from calc import edition
from calc.audit import Cell, Verdict
from calc.olifiers.basis import YEARS_LEFT
from calc.olifiers.by_hand import PIVOT_WIDOWS
from calc.olifiers.children import terms
from calc.olifiers.layout import orphan_column

INTERPOLATED_TABLES = range(4, 8)


def table_cells(number: int) -> dict[tuple[str, str], Cell]:
    """The cells of the table with this number, by row and column."""
    return edition.table(f"olifiers/table-{number}").cells


def is_pivot(cell: Cell) -> bool:
    """Whether he calculated this row of Tables IV to VII, instead of interpolating it."""
    return int(cell.row) in _PIVOTS


@cache
def witnesses(number: int) -> list[tuple[Cell, float]]:
    """Each cell of Table II, or of IV to VII, with the figure that his other cells give."""
    return list(_table_2() if number == 2 else _interpolated(number))


_PIVOTS = set(PIVOT_WIDOWS.tolist())


@cache
def _figure(number: int, row: int, column: int | str) -> float:
    """A figure as he used it: the printed one, unless that was miscopied afterwards."""
    cell = table_cells(number)[str(row), str(column)]
    figure = cell.as_worked if cell.verdict is Verdict.COPY else cell.value
    assert figure is not None
    return figure


def _table_2() -> Iterator[tuple[Cell, float]]:
    for (row, column), cell in table_cells(2).items():
        if (row, column) in table_cells(3):
            yield cell, _figure(1, int(row), "value") + _figure(3, int(row), column)


def _interpolated(rank: int) -> Iterator[tuple[Cell, float]]:
    pivots: dict[int, list[float]] = {}
    for cell in table_cells(rank).values():
        widow, child = int(cell.row), int(cell.column)
        if is_pivot(cell):
            yield cell, _calculated(rank, widow, child)
        else:
            if child not in pivots:
                pivots[child] = [_figure(rank, age, child) for age in PIVOT_WIDOWS.tolist()]
            yield cell, float(np.interp(widow, PIVOT_WIDOWS, pivots[child]))


def _calculated(rank: int, widow: int, child: int) -> float:
    total = _figure(3, widow, child)
    total += _figure(9, child, orphan_column(rank)) - _figure(9, child, orphan_column(1))
    for row, number in ((1, 10), (2, 11)):
        for m, times in terms(rank, row):
            if m > 1:
                paid = _sum(number, widow, m) - _sum(number, widow + int(YEARS_LEFT[child]), m)
                total += times * paid / _figure(number, widow, f"D{m}")
    return total


def _sum(number: int, age: int, m: int) -> float:
    """His N-bar. One that is miscopied, or not printed at the last age, follows from his D's."""
    cell = table_cells(number).get((str(age), f"N{m}"))
    if cell is None:
        return _figure(number, age, f"D{m}") / 2
    if cell.verdict is Verdict.COPY:
        both = _figure(number, age, f"D{m}") + _figure(number, age + 1, f"D{m}")
        return _sum(number, age + 1, m) + both / 2
    return _figure(number, age, f"N{m}")
