"""Audit a whole report: compute each table in every way, and join the printed figures to it."""

from collections.abc import Collection, Sequence
from itertools import count, product
from pathlib import Path
from typing import Any

import numpy as np

from calc.audit.cells import AuditedTable, Cell, Verdict
from calc.audit.copies import settle
from calc.audit.printed import Transcription, read_transcription
from calc.audit.reach import name_slips
from calc.audit.verdicts import judge
from calc.book import Figures, Report, Table, Working
from calc.life.arrays import Floats
from calc.paths import DATA


def audit(report: Report[Any], printed: Path | None = None) -> dict[str, AuditedTable]:
    """Every table of `report` by id, judged against the transcriptions in the folder `printed`."""
    folder = printed or DATA / report.key / "printed"
    exact, by_hand = report.basis(Working()), report.basis(Working(by_hand=True))
    with_slips = report.basis(Working(by_hand=True, slips=report.slips))
    tables: dict[str, AuditedTable] = {}
    suspects: list[Cell] = []
    for name, function in report.tables.items():
        table_id, table = f"{report.key}/{name}", function(exact)
        slips = [slip for slip in report.slips if name in report.reach[slip.id]]
        unslipped = _values(function(by_hand))
        as_worked = _values(function(with_slips)) if slips else unslipped

        transcription = read_transcription(folder / f"{name}.tsv")
        judged = _judge_figures(table_id, table, as_worked, unslipped, transcription, suspects)
        if slips:
            alone = [as_worked]
            if len(slips) > 1:
                alone = [_values(function(report.basis_with(slip))) for slip in slips]
            name_slips(judged, slips, np.array(alone) - unslipped)
        cells = _by_address(table_id, judged.values())
        _add_records(table_id, table, transcription, cells)
        tables[table_id] = _in_order(table_id, table, cells, transcription.notes)
    settle(suspects, tables)
    return tables


def _values(table: Table) -> Floats:
    runs = [np.asarray(figures.values, dtype=float) for figures in table.figures]
    return np.concatenate(runs) if runs else np.empty(0)


def _bounds(figures: Figures) -> list[float]:
    size = np.asarray(figures.bound.size if figures.bound else 0.0, dtype=float)
    bounds: list[float] = size.tolist() if size.ndim else [float(size)] * len(figures.rows)
    return bounds


def _judge_figures(
    table_id: str,
    table: Table,
    as_worked: Floats,
    unslipped: Floats,
    transcription: Transcription,
    suspects: list[Cell],
) -> dict[int, Cell]:
    """The computed cells, by their place in the run of all the table's values."""
    cells: dict[int, Cell] = {}
    replays = zip(count(), as_worked.tolist(), unslipped.tolist())
    printed = transcription.cells
    for figures in table.figures:
        column = figures.column
        rows = figures.rows.tolist() if isinstance(figures.rows, np.ndarray) else figures.rows
        values = np.asarray(figures.values, dtype=float).tolist()
        for row, value, bound in zip(map(str, rows), values, _bounds(figures), strict=True):
            place, worked, clean = next(replays)
            if value != value:  # NaN: the book has no such cell
                continue
            line, text = printed.get((row, column), (None, ""))
            cell = cells[place] = Cell(table_id, row, column, line, text, figures, value, worked)
            if text and judge(cell, figures, bound, clean):
                continue
            if damage := transcription.damage(row, column):
                cell.verdict, cell.cause = Verdict.UNREADABLE, damage
            elif text:
                suspects.append(cell)
            else:
                raise ValueError(
                    f"{table_id}: row {row}, column {column} is computed,"
                    " but is neither transcribed nor declared unreadable"
                )
    return cells


def _by_address(table_id: str, cells: Collection[Cell]) -> dict[tuple[str, str], Cell]:
    found = {(cell.row, cell.column): cell for cell in cells}
    if len(found) < len(cells):
        cell = next(cell for cell in cells if found[cell.row, cell.column] is not cell)
        raise ValueError(f"{table_id}: row {cell.row}, column {cell.column} is computed twice")
    return found


def _add_records(
    table_id: str, table: Table, transcription: Transcription, cells: dict[tuple[str, str], Cell]
) -> None:
    """Add the printed cells that nothing computes."""
    if transcription.cells.keys() <= cells.keys():
        return
    given = {column.key: column.given for column in table.columns}
    for (row, column), (line, text) in transcription.cells.items():
        if (row, column) in cells:
            continue
        cell = cells[row, column] = Cell(table_id, row, column, line, text)
        if damage := transcription.damage(row, column):
            cell.verdict, cell.cause = Verdict.UNREADABLE, damage
        elif given.get(column):
            cell.verdict, cell.cause = Verdict.INPUT, given[column]
        else:
            raise ValueError(
                f"{table_id}: row {row}, column {column} is transcribed,"
                " but is neither computed nor declared an input"
            )


def _in_order(
    table_id: str, table: Table, cells: dict[tuple[str, str], Cell], notes: Sequence[str]
) -> AuditedTable:
    rows = list(dict.fromkeys([*table.rows, *(row for row, _ in cells)]))
    if not table.rows and all(row.isdecimal() for row in rows):
        rows.sort(key=int)
    keys = product(rows, [column.key for column in table.columns])
    ordered = {key: cells[key] for key in keys if key in cells}
    if len(ordered) < len(cells):
        column = next(key[1] for key in cells if key not in ordered)
        raise ValueError(f"{table_id}: the column {column} has cells but no heading")
    return AuditedTable(table_id, table, rows, ordered, notes)
