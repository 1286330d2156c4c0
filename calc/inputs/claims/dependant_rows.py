"""Claims with one dependant in a row. They need not be together, so all rows are read first."""

from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress, count, islice, pairwise

import numpy as np

from calc.inputs.claims import fields, words
from calc.inputs.claims.batch import Claims
from calc.inputs.claims.cells import Cells
from calc.inputs.claims.grouping import ROW, Grouping, note_near_ids
from calc.inputs.formats.sheet import Batch
from calc.inputs.problems import quoted
from calc.inputs.values.ages import Ages
from calc.life.arrays import Floats
from calc.life.members import Flags

_CLAIMS_PER_BATCH = 8000
_READING = 0.6  # the share of the work that comes before the first value


class DependantRows:
    """Turns rows into claims, in the order of their first rows.

    Attributes:
        fields: Those that the result repeats.
    """

    def __init__(self, cells: Cells, breaks: list[int]) -> None:
        """A row without an id continues the claim above, but not across the lines `breaks`."""
        self._cells, self._sheet, self._columns = cells, cells.sheet, cells.columns
        self.fields = ["id"]
        self._breaks = breaks
        self._first_rows: dict[str, int] = {}  # the number of each id's first row
        self._row_numbers = count()
        self._above = ("", 0)  # the id and line of the last row

    def claims(
        self, batches: Iterable[Batch], others: Sequence[int], reading: Callable[[float], None]
    ) -> Iterator[Claims]:
        """Yield the claims. `reading` is told the share of the work done until the first."""
        tables = [np.zeros(0, ROW)]
        other_cells: list[list[str]] = [[] for _ in others]
        for batch in batches:
            for kept, place in zip(other_cells, others, strict=True):
                kept += batch.cells[place]
            tables.append(self._read(batch))
            reading(batch.done * _READING)
        rows = np.concatenate(tables)
        del tables
        note_near_ids(self._first_rows, rows["line"], self._sheet.notes)
        if (rows["claim"][1:] < rows["claim"][:-1]).any():
            order = np.argsort(rows["claim"], kind="stable")
            rows = rows[order]
            other_cells = [list(map(column.__getitem__, order.tolist())) for column in other_cells]
        starts = np.flatnonzero(np.diff(rows["claim"], prepend=-1))
        ids = iter(self._first_rows)
        for start, end in pairwise(np.append(starts[::_CLAIMS_PER_BATCH], rows.size)):
            its_ids = list(islice(ids, _CLAIMS_PER_BATCH))
            group = Grouping(rows[start:end], its_ids, self._sheet)
            done = _READING + (1 - _READING) * end / rows.size
            yield group.claims(self._columns, [cells[start:end] for cells in other_cells], done)

    def _read(self, batch: Batch) -> np.ndarray:
        cells, lines, ids = self._cells, batch.lines, self._filled_ids(batch)
        rows = np.zeros(len(lines), ROW)
        rows["line"] = np.arange(lines.start, lines.stop) if isinstance(lines, range) else lines
        first_rows = map(self._first_rows.setdefault, ids, self._row_numbers)
        rows["claim"] = np.fromiter(first_rows, int, len(ids))

        relation, status = cells.read(batch, "relation"), np.nan_to_num(cells.read(batch, "status"))
        is_child, is_spouse = relation < words.WORKER, relation > words.WORKER
        remarried = status == words.REMARRIED
        both_say = (relation != words.CHILD) & (status != words.CHILD) & ~np.isnan(relation)
        clash = np.where(remarried, is_child, both_say & (relation != status))
        self._refuse_clash(batch, clash, "status")
        kind = np.where(relation == words.CHILD, status, relation)
        # A row whose relation is refused counts for nobody, so that it causes no second fault.
        rows["kind"] = np.where(clash | np.isnan(relation), words.WORKER, kind)
        self._sheet.notes.add(
            rows["line"][relation == words.WORKER], "the worker is not a dependant"
        )
        rows["age"] = np.nan
        rows["age"][is_spouse] = self._ages(batch, is_spouse, cells.dates.spouse_ages)
        rows["age"][is_child] = self._ages(batch, is_child, cells.dates.child_ages)

        stated = np.select([relation == words.WIDOW, relation == words.WIDOWER], [0, 1], np.nan)
        sex = cells.read(batch, "sex")
        self._refuse_clash(batch, abs(sex - stated) == 1, "sex")
        rows["male"] = np.fmax(stated, sex)
        rows["years_widowed"] = cells.read(batch, *fields.YEARS)
        undated = np.where(remarried, np.inf, np.nan)
        rows["years_remarried"] = np.fmin(cells.read(batch, "remarried"), undated)
        for n, field in enumerate(self._columns.pay):
            rows["pay"][:, n] = cells.amounts(batch, field)
        return rows

    def _ages(self, batch: Batch, wanted: Flags, ages: Ages) -> Floats:
        """Read the ages of some rows, which must not be blank."""
        field, mask = self._columns.field(fields.AGE), wanted.tolist()
        lines = list(compress(batch.lines, mask))
        texts = list(compress(self._cells.texts(batch, field), mask))
        if not all(texts):
            for line, text in zip(lines, texts, strict=True):
                if not text:
                    self._sheet.bad_rows.add(line, f"{field} is blank")
        return self._cells.ages(field, lines, texts, ages)

    def _refuse_clash(self, batch: Batch, rows: Flags, field: str) -> None:
        for row in np.flatnonzero(rows).tolist():
            cell, relation = (self._cells.texts(batch, name)[row] for name in (field, "relation"))
            cause = f"{field} {quoted(cell)} does not go with the relation {quoted(relation)}"
            self._sheet.bad_rows.add(batch.lines[row], cause)

    def _filled_ids(self, batch: Batch) -> list[str]:
        """Give the id above to a row that has none, or has ditto marks."""
        ids = self._cells.ids(batch)
        if not all(ids) or not words.DITTO.isdisjoint(ids):
            for row, line in enumerate(batch.lines):
                if not ids[row] or ids[row] in words.DITTO:
                    above, its_line = self._above
                    broken = bisect(self._breaks, its_line) != bisect(self._breaks, line)
                    ids[row] = "" if broken else above
                    if ids[row]:
                        message = "a row without an id is taken to belong to the claim above it"
                        self._sheet.notes.add([line], message)
                    else:
                        self._sheet.bad_rows.add(line, "id is blank")
                self._above = ids[row], line
        self._above = ids[-1], batch.lines[-1]
        return ids
