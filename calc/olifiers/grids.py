"""The shape that Tables II to VIII share: a row for each widow's age, a column for each child's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from calc.book import Bound, Column, Feed, Figures, Method, Table
from calc.life.arrays import Floats
from calc.olifiers.basis import CHILD_AGES, WIDOW_AGES
from calc.olifiers.by_hand import PIVOT_WIDOWS
from calc.olifiers.copies import witnessed
from calc.olifiers.layout import NUMERALS, THOUSANDTHS, youngest_printed

_INTERPOLATION = Method("Interpolated between the widows' ages, as the preface says.")


def printed_ages(rank: int) -> range:
    """The ages that the book prints for a child of this rank, in its order: eldest first."""
    return range(CHILD_AGES[-1], youngest_printed(rank) - 1, -1)


def grid(
    number: int, title: str, purpose: str, runs: list[Figures], formula: str, notes: list[str]
) -> Table:
    """The table with this number, from the runs of cells in each child's column."""
    columns = [Column(key, key, "Child's age") for key in dict.fromkeys(r.column for r in runs)]
    figures = [
        replace(run, repairs=faults) if (faults := witnessed(number, int(run.column))) else run
        for run in runs
    ]
    title = f"Table {NUMERALS[number]}. {title}"
    return Table(title, purpose, "Widow's age", columns, figures, [formula], notes)


def column(
    age: int,
    values: Floats,
    bound: Bound | None = None,
    feeds: Sequence[Feed] = (),
    method: Method | None = None,
) -> Figures:
    """The whole column of `values` for a child of this age."""
    return Figures(str(age), WIDOW_AGES, values[:, age], THOUSANDTHS, bound, feeds, method)


def pivots_and_lines(age: int, values: Floats, bound: Floats, reason: str) -> Iterator[Figures]:
    """One child's column: the calculated cells, which feed their neighbours, then the rest."""

    def run(rows: list[int], feeds: Sequence[Feed], method: Method | None) -> Figures:
        size = Bound(bound[rows, age], reason, replayed=True)
        return Figures(
            str(age), WIDOW_AGES[rows], values[rows, age], THOUSANDTHS, size, feeds, method
        )

    def feed(step: int, gap: int) -> Feed:
        return Feed(str(age), factor=1 - abs(step) / gap, row=lambda row: int(row) + step)

    for (back, on), rows in _PIVOT_ROWS.items():
        earlier = [feed(-step, back) for step in range(1, back)]
        yield run(rows, earlier + [feed(step, on) for step in range(1, on)], None)
    yield run(_LINE_ROWS, (), _INTERPOLATION)


def _pivot_rows() -> dict[tuple[int, int], list[int]]:
    """The pivots' rows, grouped by the years back to the last pivot and on to the next."""
    gaps = [2, *np.diff(PIVOT_WIDOWS).tolist(), 2]
    groups: dict[tuple[int, int], list[int]] = {}
    for row, back, on in zip(PIVOT_WIDOWS - WIDOW_AGES[0], gaps, gaps[1:], strict=False):
        groups.setdefault((back, on), []).append(row)
    return groups


_PIVOT_ROWS = _pivot_rows()
_LINE_ROWS: list[int] = np.flatnonzero(~np.isin(WIDOW_AGES, PIVOT_WIDOWS)).tolist()
