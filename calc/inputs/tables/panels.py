"""One table that is printed in panels side by side, each going on from the last."""

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from calc.inputs.tables.columns import Column
from calc.inputs.tables.grid import Grid, Row
from calc.inputs.tables.headings import AGE, read_age


def joined_panels(grid: Grid) -> Grid:
    """Put each panel under the one before, if all have the same headings and the ages run on."""
    starts = [column.place for column in grid.of_kind(AGE)]
    if len(starts) < 2 or any(column.texts for column in grid.columns[: starts[0]]):
        return grid
    panels = [
        [column for column in grid.columns[start:end] if column.texts]
        for start, end in pairwise([*starts, len(grid.columns)])
    ]
    for left, right in pairwise(panels):
        ages, later = _ages(grid, left[0]), _ages(grid, right[0])
        if not (_alike(left, right) and ages and later and later[0] == ages[-1] + 1):
            return grid
    rows = [
        Row(row.line, cells)
        for panel in panels
        for row in grid.rows
        if any(cells := [row.at(column) for column in panel])
    ]
    columns = [replace(column, place=place) for place, column in enumerate(panels[0])]
    return replace(grid, columns=columns, rows=rows)


def _alike(left: list[Column], right: list[Column]) -> bool:
    return len(left) == len(right) and all(
        a.label == b.label and b.sex in (None, a.sex) for a, b in zip(left, right, strict=True)
    )


def _ages(grid: Grid, column: Column) -> list[int]:
    ages = []
    for row in grid.rows:
        with suppress(ValueError):
            ages.append(read_age(row.at(column))[0])
    return ages
