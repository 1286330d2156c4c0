"""Audit a whole report: compute each table in every way, and join the printed figures to it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from calc.audit.cells import AuditedTable, Cell, Verdict
from calc.audit.copies import settle
from calc.audit.printed import Transcription, read_transcription
from calc.audit.verdicts import judge
from calc.book import Figures, Report, Slip, Table, Working
from calc.book.working import Floats
from calc.paths import DATA


def audit(report: Report[Any], printed: Path | None = None) -> dict[str, AuditedTable]:
    """Every table of `report` by id, judged against the transcriptions in the folder `printed`."""
    folder = printed or DATA / report.key / "printed"
    basis = cache(report.basis)
    titles = {slip.id: slip.title for slip in report.slips}
    tables: dict[str, AuditedTable] = {}
    suspects: list[Cell] = []
    for name, function in report.tables.items():
        table_id = f"{report.key}/{name}"
        slips = tuple(slip for slip in report.slips if slip.may_reach(table_id))
        table = function(basis(Working()))

        def replay(made: Sequence[Slip], function: Callable[[Any], Table] = function) -> Floats:
            return _values(function(basis(Working(True, tuple(made)))))

        unslipped = replay(())
        as_worked = replay(report.slips) if slips else unslipped
        reached: list[tuple[str, ...]] = [()] * len(as_worked)
        for slip in slips:
            alone = as_worked if len(slips) == 1 else replay([slip])
            for index in np.flatnonzero(np.abs(alone - unslipped) > 0).tolist():
                reached[index] += (slip.id,)

        transcription = read_transcription(folder / f"{name}.tsv")
        computed = zip(as_worked.tolist(), unslipped.tolist(), reached, strict=True)
        cells = _judge_figures(table_id, table, computed, transcription, titles, suspects)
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
    computed: Iterable[tuple[float, float, tuple[str, ...]]],
    transcription: Transcription,
    titles: Mapping[str, str],
    suspects: list[Cell],
) -> dict[tuple[str, str], Cell]:
    cells: dict[tuple[str, str], Cell] = {}
    replays = iter(computed)
    for figures in table.figures:
        column = figures.column
        rows = figures.rows.tolist() if isinstance(figures.rows, np.ndarray) else figures.rows
        values = np.asarray(figures.values, dtype=float).tolist()
        for row, value, bound in zip(map(str, rows), values, _bounds(figures), strict=True):
            as_worked, unslipped, slips = next(replays)
            if value != value:  # NaN: the book has no such cell
                continue
            line, text = transcription.cells.get((row, column), (None, ""))
            cell = Cell(table_id, row, column, line, text, figures, value, as_worked, slips)
            if cells.setdefault((row, column), cell) is not cell:
                raise ValueError(f"{table_id}: row {row}, column {column} is computed twice")
            if text and judge(cell, figures, bound, unslipped, titles):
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


def _add_records(
    table_id: str, table: Table, transcription: Transcription, cells: dict[tuple[str, str], Cell]
) -> None:
    """Add the printed cells that nothing computes."""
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
    keys = [(row, column.key) for row in rows for column in table.columns]
    ordered = {key: cells[key] for key in keys if key in cells}
    if len(ordered) < len(cells):
        column = next(key[1] for key in cells if key not in ordered)
        raise ValueError(f"{table_id}: the column {column} has cells but no heading")
    return AuditedTable(table_id, table, rows, ordered, notes)
