"""Numbers and links, for use in any page."""

from calc import edition
from calc.site.markup.pages import cell_target, link
from calc.site.markup.text import number, percent

__all__ = ["cell_link", "number", "percent", "table_link"]


def table_link(table_id: str, text: str = "") -> str:
    """A link to a table's page, by default under its title."""
    title = edition.table(table_id).table.title
    return link(text or title, f"{table_id}.md")


def cell_link(table_id: str, row: str | int, column: str | int, text: str = "") -> str:
    """A link that opens a cell, by default under its printed figure."""
    target = cell_target(table_id, row, column)
    cell = edition.table(table_id).cells[str(row), str(column)]
    return link(text or cell.printed or cell.write(cell.recomputed), target)
