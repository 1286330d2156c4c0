"""Each table's rows, and its printed cells that nothing computes. They need no figure judged."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from calc.audit.cells import Cell, Verdict
from calc.audit.printed import Transcription
from calc.book import Graph, Table

Place = tuple[str, str]


@dataclass(frozen=True)
class Outline:
    """A table as recomputed, its rows in order, and by row and column the cells only recorded."""

    id: str
    table: Table
    rows: Sequence[str]
    records: dict[Place, Cell]


def outline(graph: Graph, transcriptions: Mapping[str, Transcription]) -> dict[str, Outline]:
    """Every table of `graph` by id."""
    computed: dict[str, dict[Place, None]] = {table_id: {} for table_id in graph.tables}
    for table_id, row, column in graph.nodes:
        computed[table_id][row, column] = None
    found = {}
    for table_id, table in graph.tables.items():
        transcription = transcriptions.get(table_id) or Transcription()
        records = _records(table_id, table, transcription, computed[table_id])
        places = [*computed[table_id], *records]
        headed = {column.key for column in table.columns}
        if stray := [column for _, column in places if column not in headed]:
            raise ValueError(f"{table_id}: the column {stray[0]} has cells but no heading")
        rows = list(dict.fromkeys([*table.rows, *(row for row, _ in places)]))
        if not table.rows and all(row.isdecimal() for row in rows):
            rows.sort(key=int)
        found[table_id] = Outline(table_id, table, rows, records)
    return found


def _records(
    table_id: str, table: Table, transcription: Transcription, computed: Collection[Place]
) -> dict[Place, Cell]:
    given, cells = {column.key: column.given for column in table.columns}, {}
    for row, column in [place for place in transcription.cells if place not in computed]:
        cell = cells[row, column] = Cell(table_id, row, column, *transcription.cells[row, column])
        if damage := transcription.damage(row, column):
            cell.verdict, cell.cause = Verdict.UNREADABLE, damage
        elif given.get(column):
            cell.verdict, cell.cause = Verdict.INPUT, given[column]
        else:
            raise ValueError(
                f"{table_id}: row {row}, column {column} is transcribed,"
                " but is neither computed nor declared an input"
            )
    return cells
