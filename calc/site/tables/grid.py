"""A table or worked example as HTML.

A cell holds its printed figure, its recomputed figure, their difference and, if it is not the
same as the second, its as-worked figure. The style sheet shows whichever the switch asks for,
so that needs no script. `data-v` holds the rest of what assets/tables.js puts on the cell's
card: the line, the number of the cause, and the recomputed and as-worked values in full.
Optional end tags are left out, to keep the largest tables small.
"""

from html import escape
from itertools import groupby

from calc.audit import AuditedTable, Cell, Verdict
from calc.book import Table
from calc.site import pages, verdicts
from calc.site.tables.causes import Cause, Compared, listing
from calc.site.tables.values import compared, difference, in_full
from calc.site.text import plain, rich, scrolling

_VIEWS = {
    "printed": "Printed",
    "recomputed": "Recomputed",
    "both": "Both",
    "difference": "Difference",
}
_SHORT_LABEL = 9
_STEP_HEADINGS = ("Printed", "Recomputed", "In full", "Verdict")


def render(audited: AuditedTable, embedded: bool = False) -> str:
    """The table with its switch, key and list of differences.

    Cells have their addresses on the table's own page; an `embedded` copy points to them.
    """
    table = audited.table
    page = pages.url(f"{audited.id}.md") if embedded else ""
    groups: dict[Cause, list[Compared]] = {}
    cells = _cells(audited, groups, "data-cell" if embedded else "id")
    computed = any(cell.figures for cell in audited.cells.values())
    if computed and [column.key for column in table.columns] == ["value"] and _worded(audited):
        kind, switch, body = "steps", "", _steps(audited, cells, not embedded)
    else:
        kind, switch = ("sheet", _switch(audited)) if computed else ("record", "")
        body = _grid(audited, cells, not embedded)
    title = pages.link(table.title, f"{audited.id}.md")
    return "".join(
        [
            f'<figure class="exhibit {kind}" data-page="{page}">',
            f"<figcaption>{title}</figcaption>" if embedded else "",
            switch,
            verdicts.key(audited.tally) if audited.tally.checked else "",
            scrolling(f'<table class="ruled cells">{body}</table>', table.title),
            listing(audited, groups, page),
            "</figure>",
        ]
    )


def _worded(audited: AuditedTable) -> bool:
    """Whether its rows are steps in words, and not a run of ages."""
    return bool(audited.table.labels or audited.table.remarks)


def _cells(
    audited: AuditedTable, groups: dict[Cause, list[Compared]], attribute: str
) -> dict[tuple[str, str], str]:
    """Each cell's `td`. Gathers the cells into `groups` by their cause."""
    numbers: dict[Cause, int] = {}
    anchors: set[str] = set()
    cells = {}
    for place, cell in audited.cells.items():
        cause, figures = (cell.verdict, cell.cause), compared(cell)
        groups.setdefault(cause, []).append((cell, figures))
        index = numbers.setdefault(cause, len(numbers))
        anchors.add(anchor := pages.cell_anchor(*place))
        worked = "" if cell.as_worked == cell.recomputed else in_full(cell.as_worked)
        cells[place] = (
            f'<td {attribute}="{anchor}" class="{cell.verdict}"'
            f' data-v="{cell.line or ""}|{index}|{in_full(cell.recomputed)}|{worked}">'
            f"{_layers(cell, *figures)}"
        )
    if len(anchors) < len(cells):
        raise ValueError(f"{audited.id}: two cells have the same address; rename a row or column.")
    return cells


def _layers(cell: Cell, printed: str, recomputed: str, worked: str) -> str:
    if cell.figures is None:
        return f"<span>{printed}</span>"
    fourth = "" if worked == recomputed else f"<span>{worked}</span>"
    if cell.verdict is Verdict.UNREADABLE:
        recomputed = f"[{recomputed}]"
    return (
        f"<span>{printed or recomputed}</span><span>{recomputed}</span>"
        f"<span>{difference(cell)}</span>{fourth}"
    )


def _switch(audited: AuditedTable) -> str:
    # A worked example opens with the two figures together.
    chosen = "both" if audited.table.stub == "Step" else "printed"
    options = "".join(
        f'<label><input type="radio" name="view" value="{view}"{" checked" * (view == chosen)}>'
        f"{label}</label>"
        for view, label in _VIEWS.items()
    )
    label = escape(f"Figures to show in {plain(audited.table.title)}")
    return (
        f'<form class="switch" role="radiogroup" aria-label="{label}">{options}</form>'
        '<p class="view-note" data-view="both">The recomputed figure stands under each printed'
        " figure that differs from it.</p>"
        '<p class="view-note" data-view="difference">Printed minus recomputed. For logarithms, and'
        " columns with no decimal point, in units of the last figure.</p>"
    )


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
            upper.append(f'<th scope="colgroup" colspan="{len(columns)}">{rich(group)}')
            lower += [_heading(column.label) for column in columns]
        else:
            upper += [_heading(column.label, ' rowspan="2"') for column in columns]
    return f"{''.join(upper)}<tr>{''.join(lower)}"


def _row_start(table: Table, row: str, addressed: bool) -> str:
    """A row's heading and remarks. A row with remarks may have no cell, so it has an address."""
    label = table.labels.get(row, row)
    anchor = f' id="row-{pages.slug(row)}"' if addressed and table.remarks else ""
    words = ' class="words"' if len(label) > _SHORT_LABEL else ""
    remarks = (f'<td class="words">{rich(r.get(row, ""))}' for r in table.remarks.values())
    return f'<tr{anchor}><th scope="row"{words}>{rich(label)}{"".join(remarks)}'


def _grid(audited: AuditedTable, cells: dict[tuple[str, str], str], addressed: bool) -> str:
    keys = [column.key for column in audited.table.columns]
    lines = [_head(audited.table), "<tbody>"]
    for row in audited.rows:
        lines.append(_row_start(audited.table, row, addressed))
        lines += [cells.get((row, key), "<td>") for key in keys]
    return "".join(lines)


def _steps(audited: AuditedTable, cells: dict[tuple[str, str], str], addressed: bool) -> str:
    lines = [_left_headings(audited.table), *map(_heading, _STEP_HEADINGS), "<tbody>"]
    for row in audited.rows:
        lines.append(_row_start(audited.table, row, addressed))
        if cell := audited.cells.get((row, "value")):
            lines.append(
                f'{cells[row, "value"]}<td class="beside">{compared(cell)[1]}'
                f"<td>{in_full(cell.recomputed)}<td>{verdicts.badge(cell.verdict)}"
            )
        else:
            lines.append("<td>" * len(_STEP_HEADINGS))
    return "".join(lines)
