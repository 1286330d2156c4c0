"""The rows and columns round a table's cells, in each of its three shapes.

`cells` holds each cell's finished `td`. Optional end tags are left out, to keep the largest tables
small.
"""

from collections.abc import Mapping
from itertools import groupby

from calc.audit import AuditedTable
from calc.audit.wording import in_full, inherits
from calc.book import Table
from calc.site.markup.pages import slug
from calc.site.markup.text import rich
from calc.site.tables import verdicts
from calc.site.tables.values import compared

Cells = Mapping[tuple[str, str], str]

_SHORT_LABEL = 9
_EXAMPLE_HEADINGS = ("Printed", "Recomputed", "In full", "Verdict")


def sheet(audited: AuditedTable, cells: Cells, addressed: bool) -> str:
    """The table as the book sets it out."""
    keys = [column.key for column in audited.table.columns]
    lines = [_head(audited.table), "<tbody>"]
    for row in audited.rows:
        lines.append(_row_start(audited.table, row, addressed))
        lines += [cells.get((row, key), "<td>") for key in keys]
    return "".join(lines)


def example(audited: AuditedTable, cells: Cells, addressed: bool) -> str:
    """A worked example, with the printed figure of each line beside the recomputed one."""
    printed, *others = _EXAMPLE_HEADINGS
    lines = [_left_headings(audited.table), _heading(printed, ' class="printed-heading"')]
    lines += [*map(_heading, others), "<tbody>"]
    for row in audited.rows:
        lines.append(_row_start(audited.table, row, addressed))
        if cell := audited.cells.get((row, "value")):
            lines.append(
                f'{cells[row, "value"]}<td class="beside">{compared(cell)[1]}'
                f"<td>{in_full(cell.recomputed)}"
                f"<td>{verdicts.badge(cell.verdict, inherits(cell))}"
            )
        else:
            lines.append("<td>" * len(_EXAMPLE_HEADINGS))
    return "".join(lines)


def cases(audited: AuditedTable, cells: Cells) -> str:
    """A long computation for a few cases, turned so that its lines read down the page."""
    table = audited.table
    headings = ["Step", *(table.labels.get(row, row) for row in audited.rows)]
    lines = ["<thead><tr>", *map(_heading, headings)]
    for group, columns in groupby(table.columns, lambda column: column.group):
        lines.append("<tbody>")
        if group:
            lines.append(f'<tr><th scope="rowgroup" colspan="{len(headings)}">{rich(group)}')
        for column in columns:
            lines.append(f'<tr><th scope="row" class="words">{rich(column.label)}')
            lines += [cells.get((row, column.key), "<td>") for row in audited.rows]
    return "".join(lines)


def _heading(text: str, attributes: str = "") -> str:
    return f'<th scope="col"{attributes}>{rich(text)}' if text else f"<td{attributes}>"


def _left_headings(table: Table, attributes: str = "") -> str:
    remarks = (_heading(heading, f' class="words"{attributes}') for heading in table.remarks)
    return "<thead><tr>" + _heading(table.stub, attributes) + "".join(remarks)


def _head(table: Table) -> str:
    if not any(column.group for column in table.columns):
        return _left_headings(table) + "".join(_heading(column.label) for column in table.columns)
    upper, lower = [_left_headings(table, ' rowspan="2"')], []
    for group, members in groupby(table.columns, lambda column: column.group):
        columns = list(members)
        if group:
            upper.append(
                f'<th scope="colgroup" colspan="{len(columns)}"><span>{rich(group)}</span>'
            )
            lower += [_heading(column.label) for column in columns]
        else:
            upper += [_heading(column.label, ' rowspan="2"') for column in columns]
    return f"{''.join(upper)}<tr>{''.join(lower)}"


def _row_start(table: Table, row: str, addressed: bool) -> str:
    """A row's heading and remarks. A row with remarks may have no cell, so it has an address."""
    label = table.labels.get(row, row)
    anchor = f' id="row-{slug(row)}"' if addressed and table.remarks else ""
    words = ' class="words"' if len(label) > _SHORT_LABEL else ""
    remarks = (f'<td class="words">{rich(r.get(row, ""))}' for r in table.remarks.values())
    rule = ' class="fifth"' if row.isdecimal() and int(row) % 5 == 4 else ""
    return f'<tr{anchor}{rule}><th scope="row"{words}>{rich(label)}{"".join(remarks)}'
