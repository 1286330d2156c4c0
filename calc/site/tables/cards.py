"""What the cells' cards say, as scripts that a page loads when a card is first opened.

Every place in a report's tables has a number, counted along the rows of one table after another.
The report's script says which cell each number is, in words and as an address. A table's script
has its own cells, which refer to others by number. assets/cards.js puts the two together.
"""

import math
from collections.abc import Hashable, Iterator
from functools import cache
from html import escape
from typing import Generic, TypeVar

import orjson

from calc import edition
from calc.audit import AuditedTable, Cell, Verdict, wording
from calc.book import Node
from calc.book.templates import Templates
from calc.site.markup import pages
from calc.site.markup.text import rich
from calc.site.tables import verdicts
from calc.site.tables.causes import explain
from calc.site.tables.values import as_printed

Item = TypeVar("Item", bound=Hashable)


class _Numbering(dict[Item, int], Generic[Item]):
    """Gives each item its place in a list, so that a script holds it only once."""

    def __missing__(self, item: Item) -> int:
        self[item] = len(self)
        return self[item]


@cache
def with_unprinted(report: str) -> dict[str, AuditedTable]:
    """Every table of a report that has a page, by id."""
    unprinted = edition.unprinted(report)
    return edition.tables(report) | ({unprinted.id: unprinted} if unprinted else {})


def files() -> dict[str, bytes]:
    """Each script, by its path in the site."""
    scripts: dict[str, bytes] = {}
    for report in edition.REPORT_KEYS:
        scripts[f"{report}/cards.js"] = _report_script(report)
        for table_id in with_unprinted(report):
            scripts[f"{table_id.replace('/', '/cards/')}.js"] = _table_script(table_id)
    return scripts


def _script(name: str, data: object) -> bytes:
    text = orjson.dumps(data, option=orjson.OPT_NON_STR_KEYS)
    return b'(window.cardData ??= {})["%s"] = %s;\n' % (name.encode(), text)


def _places(audited: AuditedTable) -> Iterator[Cell | None]:
    keys = [column.key for column in audited.table.columns]
    return (audited.cells.get((row, key)) for row in audited.rows for key in keys)


@cache
def _numbers(report: str) -> dict[tuple[str, str, str], int]:
    places = (cell for audited in with_unprinted(report).values() for cell in _places(audited))
    return {(c.table, c.row, c.column): number for number, c in enumerate(places) if c}


def _report_script(report: str) -> bytes:
    """Each table's rows and columns, and a letter for the mark of each of its places."""
    headings: _Numbering[tuple[str, str]] = _Numbering()
    marks: _Numbering[str] = _Numbering()
    tables = []
    for table_id, audited in with_unprinted(report).items():
        table = audited.table
        rows = [(row, table.row_name(row)) for row in audited.rows]
        columns = [(column.key, table.column_name(column.key)) for column in table.columns]
        letters = (marks[verdicts.mark(cell) if cell else ""] for cell in _places(audited))
        tables.append(
            {
                "id": table_id,
                "title": rich(table.title),
                "rows": [headings[pages.slug(key), rich(name)] for key, name in rows],
                "columns": [headings[pages.slug(key), rich(name)] for key, name in columns],
                "marks": "".join(chr(ord("a") + letter) for letter in letters),
            }
        )
    return _script(report, {"tables": tables, "headings": list(headings), "marks": list(marks)})


def _table_script(table_id: str) -> bytes:
    """A list for each cell, in the order in which assets/cards.js names its items."""
    pages.begin("index.md")  # The script serves pages at any depth, so links start at the top.
    report = table_id.partition("/")[0]
    numbers, nodes = _numbers(report), edition.graph(report).nodes
    texts: _Numbering[str] = _Numbering()
    causes: dict[object, int] = {}
    templates = Templates()
    cells, operands = {}, {}
    for (row, column), cell in edition.table(table_id).cells.items():
        if (cause := (cell.verdict, cell.cause, cell.slips)) not in causes:
            causes[cause] = texts[explain(cell)]
        entry = cells[numbers[table_id, row, column]] = [
            cell.line,
            causes[cause],
            as_printed(cell.printed),
            cell.recomputed,
            None if cell.as_worked == cell.recomputed else cell.as_worked,
            _unless_recomputed(cell, cell.as_worked),
            [numbers[origin] for origin in cell.origins],
        ]
        if node := nodes.get((table_id, row, column)):
            entry.append([numbers[user.address] for user in node.users])
            if node.step is not None:
                sources = {numbers[source.address]: source for source in node.sources}
                operands.update(sources)
                entry += [
                    texts[templates.of(node)],
                    list(sources),
                    _unless_recomputed(cell, cell.gives),
                    texts[rich(wording.remark(cell))],
                ]
    figures = {number: _operand(node) for number, node in operands.items()}
    return _script(table_id, {"cells": cells, "texts": list(texts), "operands": figures})


def _unless_recomputed(cell: Cell, value: float | None) -> str | None:
    """A value in the cell's style, or None if it is plainly the figure that the page has."""
    if value is None or not math.isfinite(value):
        return ""
    agrees = cell.verdict is Verdict.EXACT and abs(value - (cell.value or 0.0)) < 0.49 * cell.unit
    return None if agrees or value == cell.recomputed else cell.write(value)


@cache
def _operand(node: Node) -> tuple[str, str]:
    table_id, row, column = node.address
    figure, note = wording.operand(edition.table(table_id).cells[row, column])
    return escape(figure, quote=False), escape(note, quote=False)
