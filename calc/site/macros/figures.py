"""Single figures of the tables, for use in a sentence."""

from collections.abc import Iterable

from calc import edition

__all__ = ["printed_figure", "printed_figures", "recomputed"]


def printed_figure(table_id: str, row: str | int, column: str | int) -> float:
    """A cell's printed figure, as a number."""
    cell = edition.table(table_id).cells[str(row), str(column)]
    value = cell.value if cell.figures else float(cell.printed.replace(",", ""))
    if value is None:
        raise ValueError(f"{table_id} has no readable figure at row {row}, column {column}.")
    return value


def printed_figures(table_id: str, rows: Iterable[str | int], column: str | int) -> list[float]:
    """The printed figures in some rows of one column."""
    return [printed_figure(table_id, row, column) for row in rows]


def recomputed(table_id: str, row: str | int, column: str | int) -> str:
    """A cell's recomputed value, written as the book would write it."""
    cell = edition.table(table_id).cells[str(row), str(column)]
    return cell.write(cell.recomputed)
