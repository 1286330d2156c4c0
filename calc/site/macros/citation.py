"""Specimen citations that stay true to the edition being built."""

from importlib.metadata import version

from calc import edition
from calc.site.markup.pages import cell_anchor, cell_target, link

__all__ = ["cell_citation", "edition_version"]


def edition_version() -> str:
    """The version of the installed package."""
    return version("survivor-tables")


def cell_citation(table_id: str, row: int | str, column: int | str, name: str) -> str:
    """A citation of one cell, which `name` describes, as a block quotation."""
    address = link(
        f"{table_id}.html#{cell_anchor(row, column)}", cell_target(table_id, row, column)
    )
    cell = edition.table(table_id).cells[str(row), str(column)]
    return (
        f"> {name}: printed {cell.printed}, recomputed {cell.write(cell.recomputed)}, verdict "
        f'"{cell.verdict}" (*Survivor Tables* {edition_version()}, {address}).'
    )
