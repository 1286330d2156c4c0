"""The CSV files, and their description as a Frictionless data package."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

from calc import edition
from calc.audit import Verdict
from calc.book.publication import NamedLifeTable
from calc.site.markup.text import plain
from calc.workbook.writer import workbook

Field = tuple[str, str, str]

CELL_FIELDS: tuple[Field, ...] = (
    ("table", "string", "The table's id, which is also the address of its page."),
    ("row", "string", "The row: a whole age, or a short key."),
    ("column", "string", "The column's key."),
    ("line", "integer", "The line of the digital text. Empty for a lost cell."),
    ("printed", "string", "The characters of the digital text, damage included. Empty if lost."),
    ("recomputed", "number", "The right answer on the author's basis. Empty if only recorded."),
    ("as_worked", "number", "The same with the author's rounding, methods and slips replayed."),
    ("verdict", "string", f"One of: {', '.join(Verdict)}."),
    ("cause", "string", "Why the cell has that verdict. Empty for an exact figure."),
)
STEP_FIELDS: tuple[Field, ...] = (
    ("table", "string", "The table of the cell that is formed."),
    ("row", "string", "Its row."),
    ("column", "string", "Its column."),
    ("from_table", "string", "The operand's table, or <report>/basis if it is not printed."),
    ("from_row", "string", "The operand's row."),
    ("from_column", "string", "The operand's column."),
)
LIFE_FIELDS: tuple[Field, ...] = (
    ("age", "integer", "The whole age."),
    ("lx", "number", "The number still in the table at that age."),
    ("qx", "number", "The chance of leaving the table within a year, by any cause."),
    ("rx", "number", "The part of qx that is remarriage."),
)


class LifeTableFile(NamedTuple):
    """`rows` give the age and l, then q if the table closes, then any rate of remarriage."""

    path: str
    title: str
    rows: list[tuple[float, ...]]


def life_tables() -> list[LifeTableFile]:
    """The restored life tables of every report."""
    return [
        LifeTableFile(f"life-tables/{key}-{named.name}.csv", named.title, _life_rows(named))
        for key in edition.REPORT_KEYS
        for named in edition.report(key).life_tables()
    ]


def _life_rows(named: NamedLifeTable) -> list[tuple[float, ...]]:
    table = named.table
    columns = [table.ages.tolist(), table.lx.tolist()]
    if table.closed:
        columns.append((1 - table.survival(table.ages)).tolist())
    if named.remarriage:
        columns.append(named.remarriage.rate(table.ages).tolist())
    return list(zip(*columns, strict=True))


def _csv(rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _names(fields: Sequence[Field]) -> list[str]:
    return [name for name, _, _ in fields]


@cache
def _cell_rows(table_id: str) -> bytes:
    return _csv(
        (c.table, c.row, c.column, c.line, c.printed, c.recomputed, c.as_worked, c.verdict, c.cause)
        for c in edition.table(table_id).cells.values()
    ).encode()


def _schema(fields: Sequence[Field], key: Sequence[str]) -> dict[str, Any]:
    described = [{"name": name, "type": kind, "description": text} for name, kind, text in fields]
    return {"fields": described, "primaryKey": list(key)}


def _resource(path: str, title: str, schema: dict[str, Any]) -> dict[str, Any]:
    return {
        "name": path.removesuffix(".csv").replace("/", "-"),
        "path": path,
        "title": plain(title),
        "profile": "tabular-data-resource",
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "dialect": {"delimiter": ",", "lineTerminator": "\n", "skipInitialSpace": False},
        "schema": schema,
    }


def _cells_file(*table_ids: str) -> bytes:
    return b"".join([_csv([_names(CELL_FIELDS)]).encode(), *map(_cell_rows, table_ids)])


def _steps_file() -> str:
    """A row for each operand of each cell."""
    nodes = [node for key in edition.REPORT_KEYS for node in edition.graph(key).nodes.values()]
    fields = dict(zip(nodes, _csv(node.address for node in nodes).splitlines(), strict=True))
    rows = [f"{fields[node]},{fields[source]}\n" for node in nodes for source in node.sources]
    return _csv([_names(STEP_FIELDS)]) + "".join(rows)


def _life_fields(table: LifeTableFile) -> Sequence[Field]:
    return LIFE_FIELDS[: len(table.rows[0])]


def _life_file(table: LifeTableFile) -> str:
    return _csv([_names(_life_fields(table)), *table.rows])


def _package() -> str:
    cells = _schema(CELL_FIELDS, ["table", "row", "column"])
    steps = _schema(STEP_FIELDS, _names(STEP_FIELDS))
    resources = [
        _resource("cells.csv", "Every cell of every table", cells),
        _resource("steps.csv", "Each operand of each cell", steps),
        *(_resource(f"{name}.csv", t.table.title, cells) for name, t in edition.tables().items()),
        *(_resource(t.path, t.title, _schema(_life_fields(t), ["age"])) for t in life_tables()),
    ]
    titles = " and ".join(map(edition.title, edition.REPORT_KEYS))
    package = {
        "name": "survivor-tables",
        "title": "Survivor Tables",
        "profile": "tabular-data-package",
        "description": f"The tables of {titles}, as printed and as"
        " recomputed, with the life tables on which they rest.",
        "resources": resources,
    }
    return json.dumps(package, ensure_ascii=False) + "\n"


def files() -> dict[str, str | bytes]:
    """Each download, by its path within the folder of downloads."""
    return {
        "cells.csv": _cells_file(*edition.tables()),
        **{f"{name}.csv": _cells_file(name) for name in edition.tables()},
        **{table.path: _life_file(table) for table in life_tables()},
        "datapackage.json": _package(),
        "steps.csv": _steps_file(),
        **{f"{key}.xlsx": workbook(key) for key in edition.REPORT_KEYS},
    }
