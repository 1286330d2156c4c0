"""A table or worked example as HTML.

A cell is one `td` that holds its printed figure, since a browser's time goes by the element.
`data-r` has the recomputed figure and `data-d` the difference, for the other views. What only a
card shows is in the scripts of cards.py, which are loaded when a card is first opened.
"""

from collections.abc import Sequence
from dataclasses import replace
from html import escape

from calc.audit import AuditedTable, Cell, Verdict
from calc.audit.wording import is_unprinted
from calc.site.markup import pages
from calc.site.markup.text import plain, scrolling
from calc.site.tables import layout, verdicts
from calc.site.tables.causes import listing
from calc.site.tables.values import as_printed, difference, mark_digits

_VIEWS = {
    "printed": "Printed",
    "recomputed": "Recomputed",
    "both": "Both",
    "difference": "Difference",
}
_HINT = (
    '<p class="hint">Choose a cell, or use the arrow keys and Enter, to see its working.'
    "<span hidden> Scroll sideways for more columns.</span></p>"
)
_LONG_COMPUTATION = 20
_WIDE = 11  # With more columns than this, a table prints sideways.


def render(audited: AuditedTable, embedded: bool = False) -> str:
    """The table with its switch, key and list of differences.

    Cells have their addresses on the table's own page; an `embedded` copy points to them.
    """
    key = verdicts.key(audited) if audited.tally.checked else ""
    page = pages.url(f"{audited.id}.md") if embedded else ""
    return _figure(audited, embedded, key, listing(audited, page))


def excerpt(audited: AuditedTable, rows: Sequence[str], columns: Sequence[str]) -> str:
    """Some rows and columns of a table, as an embedded copy with no key and no list."""
    headings = {column.key: column for column in audited.table.columns}
    for kind, asked, known in (("row", rows, audited.rows), ("column", columns, headings)):
        if missing := [key for key in asked if key not in known]:
            raise ValueError(f"{audited.id} has no {kind} {missing[0]}.")
    table = replace(audited.table, columns=[headings[key] for key in columns])
    cells = {(r, c): cell for (r, c), cell in audited.cells.items() if r in rows and c in columns}
    return _figure(replace(audited, table=table, rows=rows, cells=cells), embedded=True)


def _figure(audited: AuditedTable, embedded: bool, above: str = "", below: str = "") -> str:
    table = audited.table
    cells = _cells(audited, "data-cell" if embedded else "id")
    if not any(c.figures and not is_unprinted(c) for c in audited.cells.values()):
        kind, switch, body = "record", "", layout.sheet(audited, cells, not embedded)
    elif [c.key for c in table.columns] == ["value"] and (table.labels or table.remarks):
        kind, switch, body = "steps", "", layout.example(audited, cells, not embedded)
    elif len(table.columns) >= _LONG_COMPUTATION and table.labels and not table.remarks:
        kind, switch, body = "sheet", _switch(table.title, "both"), layout.cases(audited, cells)
    else:
        kind, switch = "sheet", _switch(table.title, "printed")
        body = layout.sheet(audited, cells, not embedded)
    if body.count("<td") > _WIDE * body.count('scope="row"') or len(table.remarks) > 2:
        kind += " wide"
    if 'scope="row" class="words"' in body:
        kind += " long-stubs"
    if ' class="words"' in body:
        kind += " wordy"
    if embedded and above + below:
        kind += " embedded"
    title = pages.link(table.title, f"{audited.id}.md")
    return "".join(
        [
            f'<figure class="exhibit {kind}" data-table="{audited.id}">',
            f"<figcaption>{title}</figcaption>" if embedded else "",
            switch,
            above,
            _HINT if cells else "",
            scrolling(f'<table class="ruled cells">{body}</table>', table.title),
            '<div class="card-slot"></div>',
            below,
            "</figure>",
        ]
    )


def _cells(audited: AuditedTable, attribute: str) -> dict[tuple[str, str], str]:
    """Each cell's `td`."""
    anchors = {place: pages.cell_anchor(*place) for place in audited.cells}
    if len(set(anchors.values())) < len(anchors):
        raise ValueError(f"{audited.id}: two cells have the same address; rename a row or column.")
    return {
        place: f'<td {attribute}="{anchors[place]}" {_cell_after_address(cell)}'
        for place, cell in audited.cells.items()
    }


def _cell_after_address(cell: Cell) -> str:
    """A cell's `td`, after its address."""
    shown, recomputed = as_printed(cell.printed), cell.write(cell.recomputed)
    if cell.figures is None:
        recomputed = shown.replace('"', "&quot;")
    elif is_unprinted(cell):
        shown = recomputed
    elif cell.verdict is Verdict.UNREADABLE:
        recomputed = f"[{recomputed}]"
        shown = f"{shown}<br>{recomputed}" if shown else recomputed
    elif cell.verdict is not Verdict.EXACT:
        shown = mark_digits(shown, recomputed)[0]
    return (
        f'class="{verdicts.mark(cell)}" data-r="{recomputed}" data-d="{difference(cell)}">{shown}'
    )


def _switch(title: str, chosen: str) -> str:
    options = "".join(
        f'<label><input type="radio" name="view" value="{view}"'
        f"{' checked' if view == chosen else ''}>{label}</label>"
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
