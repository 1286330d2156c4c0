"""A table or worked example as HTML.

A cell holds its printed figure, its recomputed figure, their difference and, if it is not the
same as the second, its as-worked figure. The style sheet shows whichever the switch asks for,
so that needs no script. `data-v` holds the rest of what assets/tables.js puts on the cell's
card: the line, the number of the cause, and the recomputed and as-worked values in full.
"""

from html import escape

from calc.audit import AuditedTable, Cell, Verdict
from calc.site import pages, verdicts
from calc.site.tables import layout
from calc.site.tables.causes import Cause, Compared, listing
from calc.site.tables.values import compared, difference, in_full
from calc.site.text import plain, scrolling

_VIEWS = {
    "printed": "Printed",
    "recomputed": "Recomputed",
    "both": "Both",
    "difference": "Difference",
}
_LONG_COMPUTATION = 20
_WIDE = 11  # With more columns than this, a table prints sideways.


def render(audited: AuditedTable, embedded: bool = False) -> str:
    """The table with its switch, key and list of differences.

    Cells have their addresses on the table's own page; an `embedded` copy points to them.
    """
    table = audited.table
    page = pages.url(f"{audited.id}.md") if embedded else ""
    groups: dict[Cause, list[Compared]] = {}
    cells = _cells(audited, groups, "data-cell" if embedded else "id")
    if not any(cell.figures for cell in audited.cells.values()):
        kind, switch, body = "record", "", layout.sheet(audited, cells, not embedded)
    elif [c.key for c in table.columns] == ["value"] and (table.labels or table.remarks):
        kind, switch, body = "steps", "", layout.steps(audited, cells, not embedded)
    elif len(table.columns) >= _LONG_COMPUTATION and table.labels and not table.remarks:
        kind, switch, body = "sheet", _switch(table.title, "both"), layout.cases(audited, cells)
    else:
        kind, switch = "sheet", _switch(table.title, "printed")
        body = layout.sheet(audited, cells, not embedded)
    if body.count("<td") > _WIDE * body.count('scope="row"') or len(table.remarks) > 2:
        kind += " wide"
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


def _switch(title: str, chosen: str) -> str:
    options = "".join(
        f'<label><input type="radio" name="view" value="{view}"{" checked" * (view == chosen)}>'
        f"{label}</label>"
        for view, label in _VIEWS.items()
    )
    label = escape(f"Figures to show in {plain(title)}")
    return (
        f'<form class="switch" role="radiogroup" aria-label="{label}">{options}</form>'
        '<p class="view-note" data-view="both">The recomputed figure stands under each printed'
        " figure that differs from it.</p>"
        '<p class="view-note" data-view="difference">Printed minus recomputed. For a column of'
        " figures that stand for any power of ten, in units of the last figure.</p>"
    )
