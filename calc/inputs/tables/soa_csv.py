"""The Society of Actuaries' export as CSV: labelled facts, then a grid for each table."""

import csv
import io
import re
from collections.abc import Sequence
from itertools import pairwise

from calc.inputs.formats.labels import key
from calc.inputs.formats.text import BROKEN_CSV
from calc.inputs.tables.soa import Axis, Collection, Table, place

_GRID = re.compile(r'^"?Row ?\\ ?Column"? *([,;\t|])', re.IGNORECASE | re.MULTILINE)

Row = Sequence[str]


def read_collection(text: str) -> Collection | None:
    """Return what an export holds, or None if the text is not one."""
    text = re.sub("\r+\n?", "\n", text)
    grid = _GRID.search(text)
    if not grid:
        return None
    try:
        lines = csv.reader(io.StringIO(text), delimiter=grid[1], skipinitialspace=True)
        rows = [[cell.strip() for cell in row] for row in lines if "".join(row).strip()]
    except csv.Error as error:
        raise ValueError(f"{BROKEN_CSV} ({error})") from None
    starts = [n for n, row in enumerate(rows) if key(row[0]) == "table"] or [0]
    tables = [_table(rows[start:end]) for start, end in pairwise([*starts, len(rows)])]
    return Collection(_fact(rows, "tablename"), "", _fact(rows, "contenttype"), tables)


def _facts(rows: Sequence[Row], label: str) -> Row:
    """Return what follows the first label with this ending: one cell for each axis."""
    return next((row[1:] for row in rows if key(row[0]).endswith(label)), [])


def _fact(rows: Sequence[Row], label: str, axis: int = 0) -> str:
    return "".join(_facts(rows, label)[axis : axis + 1])


def _table(rows: Sequence[Row]) -> Table:
    top = next((n for n, row in enumerate(rows) if key(row[0]) == "rowcolumn"), len(rows))
    facts, body = rows[:top], rows[top + 1 :]
    columns = [place(cell, "column") for cell in rows[top][1:] if cell] if body else []
    if not columns or len(set(columns)) < len(columns):
        raise ValueError("a table has no figures, or the headings of its columns are at fault")
    names = _facts(facts, "axisname") or _facts(facts, "applicableid") or ["Age"]
    axes = [
        Axis(name, _fact(facts, "minscalevalue", n), _fact(facts, "maxscalevalue", n))
        for n, name in enumerate(filter(None, names))
    ]
    if len(columns) > 1 and len(axes) == 1:
        axes.append(Axis("Duration"))
    figures: dict[int, dict[int, str]] = {}
    for label, *cells in body:
        if not any(cells) and not re.match("[0-9]", label):
            continue  # a footnote
        age = place(label, "age")
        if age in figures or any(cells[len(columns) :]):
            raise ValueError(
                f"age {age} is given twice, or has more figures than there are columns"
            )
        figures[age] = dict(zip(columns, [*cells, *[""] * len(columns)], strict=False))
    if not figures:
        raise ValueError("no rates are given by age")
    return Table(_fact(facts, "tabledescription"), _fact(facts, "scalingfactor"), axes, figures)
