"""Why the cells of a table differ: each cause once, with the cells that it explains."""

from collections.abc import Mapping, Sequence
from functools import cache

from calc import edition
from calc.audit import AuditedTable, Cell, Verdict
from calc.book import Slip
from calc.site import pages
from calc.site.text import counted, rich, scrolling
from calc.site.verdicts import DIFFERENCES, MEANINGS, badge

_SLIP_PAGES = {
    "hannyngton": "findings/hannyngton-slips.md",
    "olifiers": "findings/olifiers-loading.md",
}
_HEADINGS = ("Cell", "Line", "Printed", "Recomputed", "As worked", "Verdict and cause")

Cause = tuple[Verdict, str]
Compared = tuple[Cell, tuple[str, str, str]]


@cache
def _slips(report: str) -> dict[str, Slip]:
    return {slip.id: slip for slip in edition.report(report).slips}


def slip_link(table_id: str, slip_id: str) -> str:
    """A link to the account of a slip in this table's report."""
    report = table_id.partition("/")[0]
    return pages.link(_slips(report)[slip_id].title, f"{_SLIP_PAGES[report]}#{slip_id}")


def explain(cell: Cell) -> str:
    """The cause of a cell's verdict as HTML, with each slip linked."""
    if cell.verdict is Verdict.SLIP:
        return " ".join(f"{slip_link(cell.table, slip)}." for slip in cell.slips)
    return rich(cell.cause) or f"{MEANINGS[cell.verdict]}."


def column_names(audited: AuditedTable) -> dict[str, str]:
    """Each column's full heading, by its key."""
    return {c.key: f"{c.group}: {c.label}" if c.group else c.label for c in audited.table.columns}


def cell_name(audited: AuditedTable, cell: Cell) -> str:
    """A short name for a cell: its row and column as the downloads have them."""
    return rich(cell.row if len(audited.table.columns) == 1 else f"{cell.row}, {cell.column}")


def listing(audited: AuditedTable, groups: Mapping[Cause, Sequence[Compared]], page: str) -> str:
    """The cells that differ by more than rounding, for a reader without scripts or on paper.

    Every cause has a `data-cause` number, its place in `groups`, by which a cell's card finds it.
    `page` is the address of the table's page, if that is not the current one.
    """
    rows, unlisted = [], []
    for index, ((verdict, _), members) in enumerate(groups.items()):
        cause = f'<span data-cause="{index}">{explain(members[0][0])}</span>'
        if verdict not in DIFFERENCES:
            unlisted.append(cause)
            continue
        reason = f'<td rowspan="{len(members)}" class="words">{badge(verdict)} {cause}'
        for cell, (printed, recomputed, worked) in members:
            rows.append(
                f'<tr><th><a href="{page}#{pages.cell_anchor(cell.row, cell.column)}">'
                f"{cell_name(audited, cell)}</a><td>{cell.line or ''}<td>{printed}"
                f"<td>{recomputed}<td>{worked}{reason}"
            )
            reason = ""
    hidden = f"<div hidden>{''.join(unlisted)}</div>"
    if not rows:
        return hidden
    head = "".join(f'<th scope="col">{heading}' for heading in _HEADINGS)
    table = f'<table class="ruled listing"><thead><tr>{head}<tbody>{"".join(rows)}</table>'
    anchor = "" if page else ' id="differences"'
    return (
        f'{hidden}<details class="aside"><summary>List the {counted(len(rows), "cell")} out by more'
        f" than rounding</summary><div{anchor}>{scrolling(table, 'Cells that differ')}</div>"
        "</details>"
    )
