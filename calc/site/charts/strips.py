"""Small maps that show which rows of a table's columns are picked out."""

from collections import defaultdict
from collections.abc import Iterable

from calc import edition
from calc.audit import AuditedTable, Cell
from calc.site.charts.maps import runs
from calc.site.markup.pages import cell_target, link
from calc.site.markup.text import Html, counted


def strips(cells: Iterable[Cell]) -> Html:
    """For each table, a link to the first of `cells`, and a map with a line for each column."""
    by_table: dict[str, list[Cell]] = defaultdict(list)
    for cell in cells:
        by_table[cell.table].append(cell)
    return Html("".join(_strip(edition.table(name), found) for name, found in by_table.items()))


def _strip(audited: AuditedTable, cells: list[Cell]) -> str:
    rows = {row: k for k, row in enumerate(audited.rows)}
    columns = {column.key: k for k, column in enumerate(audited.table.columns)}
    places = ((columns[cell.column], rows[cell.row]) for cell in cells)
    moves = [f"M{row} {column}h{n}v1h-{n}z" for column, row, n in runs(places)]
    first, last = cells[0], cells[-1]
    span = f"row {first.row}" if first.row == last.row else f"rows {first.row} to {last.row}"
    name = link(audited.table.title, cell_target(audited.id, first.row, first.column))
    return (
        f'<span class="strip"><svg viewBox="0 0 {len(rows)} {len(columns)}" aria-hidden="true"'
        f' preserveAspectRatio="none"><path d="{"".join(moves)}"/></svg>'
        f"<span>{name}: {counted(len(cells), 'cell')}, {span}</span></span>"
    )
