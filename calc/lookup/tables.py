"""Any table of either book, recomputed at any rate of interest."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from numbers import Real
from typing import NamedTuple

from calc import edition
from calc.audit.wording import characters
from calc.book import reach
from calc.book.graph import Graph
from calc.book.plain import figure, percent, words
from calc.book.table import Table
from calc.book.working import Working
from calc.lookup.names import full_id

LOWEST_RATE, HIGHEST_RATE = -0.1, 0.5


class Entry(NamedTuple):
    """One cell of a table.

    Attributes:
        row: The key of its row, as in cells.csv.
        column: The key of its column.
        value: The recomputed value, unrounded. None if the figure is only recorded.
        text: The value as a decimal to the book's precision, or else the printed characters.
    """

    row: str
    column: str
    value: float | None
    text: str


@dataclass(frozen=True)
class TableAtRate:
    """A table at one rate of interest. `table[row, column]` is the value of a cell.

    Attributes:
        id: Its id, such as `olifiers/table-2`.
        title: Its title.
        interest: The rate, per unit. None if no figure in the table depends on it.
        entries: Its cells, row by row.
        layout: Its headings, labels and notes.
    """

    id: str
    title: str
    interest: float | None
    entries: Sequence[Entry] = field(repr=False)
    layout: Table = field(repr=False)

    def __getitem__(self, place: tuple[str | int, str | int]) -> float | None:
        row, column = map(str, place)
        for entry in self.entries:
            if (entry.row, entry.column) == (row, column):
                return entry.value
        raise KeyError(f"{self.id} has no cell in row {row}, column {column}")


def table_at(table_id: str, interest: float | None = None) -> TableAtRate:
    """A table recomputed by the exact route, without the author's rounding or slips.

    Args:
        table_id: An id from `table_titles`. The report may be left out.
        interest: The yearly rate per unit, from -0.1 to 0.5. By default it is the book's.

    >>> round(table_at("olifiers/table-1")[30, "value"], 1)
    400.6
    """
    audited = edition.table(full_id(table_id))
    key = audited.id.partition("/")[0]
    graph, moves = edition.graph(key), depends_on_interest(audited.id)
    rate, layout = reach.interest(graph).value, audited.table
    values = {place: cell.recomputed for place, cell in audited.cells.items()}
    if interest is not None and _checked(interest) != rate and moves:
        rate = float(interest)
        graph = _graph_at(key, rate)
        layout = graph.tables[audited.id]
        values |= {a[1:]: node.value for a, node in graph.nodes.items() if a[0] == audited.id}
    entries = []
    for (row, column), cell in audited.cells.items():
        value, figures = values[row, column], cell.figures
        text = figure(figures.style, value) if figures and value is not None else None
        entries.append(Entry(row, column, value, text or characters(cell.printed)))
    return TableAtRate(audited.id, words(layout.title), rate if moves else None, entries, layout)


@lru_cache(maxsize=2)
def _graph_at(key: str, rate: float) -> Graph:
    report = edition.report(key)
    return report.graph(replace(report.basis(Working()), interest=rate))


def _checked(interest: float) -> float:
    if isinstance(interest, bool) or not isinstance(interest, Real):
        raise ValueError(f"interest must be a number, such as 0.035, not {interest!r}")
    if not LOWEST_RATE <= float(interest) <= HIGHEST_RATE:
        raise ValueError(
            f"interest is per unit, from {LOWEST_RATE} to {HIGHEST_RATE};"
            f" {interest} would be {percent(float(interest))}"
        )
    return float(interest)


def depends_on_interest(table_id: str) -> bool:
    """Whether the steps of any cell in a table lead back to the rate of interest.

    >>> depends_on_interest("olifiers/table-1"), depends_on_interest("hannyngton/life-tables")
    (True, False)
    """
    table_id = full_id(table_id)
    return table_id in _moving_tables(table_id.partition("/")[0])


@cache
def _moving_tables(key: str) -> set[str]:
    return {node.address.table for node in reach.downstream([reach.interest(edition.graph(key))])}
