"""A file of claims with one dependant a row. A claim's rows need not be together."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import cache
from itertools import compress, count, islice, pairwise

import numpy as np

from calc.inputs.claims import common as parts
from calc.inputs.claims.common import Claims, Wages
from calc.inputs.formats.sheet import Batch, Sheet
from calc.inputs.formats.text import column_letter, key
from calc.inputs.problems import note, quoted
from calc.inputs.values import numbers
from calc.inputs.values.ages import YOUNGEST_WIDOW, Ages, Remembered, child_status
from calc.life.arrays import Floats, Integers
from calc.life.members import Flags
from calc.life.rules import STATUSES

COLUMNS = {
    "id": [*parts.ID, *parts.MORE_IDS],
    "relation": ["relationship", "relation to worker", "relationship to deceased"],
    "born": ["dob", "date of birth", "birth date", "birthday"],
    "age": [],
    "status": ["child status", "child's status"],
    "wage": parts.YEARLY_WAGE,
    "weekly_wage": parts.WEEKLY_WAGE,
    "sex": ["gender"],
    "years_widowed": parts.YEARS_WIDOWED,
}
REQUIRED = ("id", "relation", "born or age", "weekly_wage or wage")

_CLAIMS_PER_BATCH = 8000
_READING = 0.6  # the share of the work that comes before the first value
# A child's code is its place in STATUSES.
_CHILD, _STUDENT, _DISABLED, _WIDOW, _WIDOWER, _SPOUSE = range(6)
_CHILDREN = ("child", "son", "daughter")
_RELATIONS = {
    **{kind + child: _CHILD for kind in ("", "step", "adopted", "minor") for child in _CHILDREN},
    **{"disabled" + child: _DISABLED for child in _CHILDREN},
    "orphan": _CHILD,
    "student": _STUDENT,
    **dict.fromkeys(("widow", "wife"), _WIDOW),
    **dict.fromkeys(("widower", "husband"), _WIDOWER),
    **dict.fromkeys(("spouse", "survivingspouse"), _SPOUSE),
}
_ROW = np.dtype(
    [
        ("line", np.int32),
        ("claim", np.int32),  # the number of the claim's first row
        ("kind", np.int8),
        ("male", np.float16),
        ("years", np.float16),
        ("age", np.float64),
        ("wage", np.float64),
    ]
)


class DependantsFile:
    """Reads every row, and then gives the claims in the order of their first rows."""

    headings = ("id",)
    number_columns = ()
    released_form = False

    def __init__(self, sheet: Sheet, on: date | None, order: str | None, sexes: bool) -> None:
        self._sheet, self._wages = sheet, Wages(sheet)
        self.name, self.bad_rows, self.weekly = sheet.name, sheet.bad_rows, self._wages.weekly
        self.has_years = sheet.has("years_widowed")
        self._age = "born" if sheet.has("born") and (on or not sheet.has("age")) else "age"
        if self._age == "born" and on is None:
            raise ValueError(
                f"{self.name} has dates of birth; give the date of the valuation with --on"
            )
        optional = ["status", "years_widowed", *["sex"] * sexes]
        used = ["id", "relation", self._age, self._wages.name, *filter(sheet.has, optional)]
        self._places = {name: sheet.index(name) for name in used}
        self.text_columns = [] if sheet.holds_no_text(self._places["id"]) else [0]
        self._unused = set(range(len(sheet.headings))) - set(self._places.values())
        self._filled: set[int] = set()

        place = self._places[self._age]
        ages = Ages(
            on, cache(lambda: sheet.date_orders([place], order)[place]), born=self._age == "born"
        )
        readers: dict[str, Callable[[str], float]] = {
            "relation": _relation,
            self._age: lambda text: ages.of([ages.plain(text or " ")])[0],
            "status": lambda text: STATUSES.index(child_status(text)),
            "sex": parts.is_male,
            "years_widowed": lambda text: numbers.years(text) if text else np.nan,
        }
        self._readers = {name: Remembered(read) for name, read in readers.items()}
        self._ids: dict[str, int] = {}
        self._rows, self._last_id = count(), ""
        self._continued = self._twins = False  # whether each has been noted

    def batches(self, reading: Callable[[float], None]) -> Iterator[Claims]:
        """Yield the claims. `reading` is told the share of the work done until the first."""
        tables = [np.zeros(0, _ROW)]
        for batch in self._sheet.batches():
            tables.append(self._read(batch))
            reading(batch.done * _READING)
        self._note_unused()
        rows = np.concatenate(tables)
        del tables
        if (rows["claim"][1:] < rows["claim"][:-1]).any():
            rows = rows[np.argsort(rows["claim"], kind="stable")]
        starts = np.flatnonzero(np.diff(rows["claim"], prepend=-1))
        edges, ids = np.append(starts[::_CLAIMS_PER_BATCH], rows.size), iter(self._ids)
        for start, end in pairwise(edges):
            done = _READING + (1 - _READING) * end / rows.size
            yield self._claims(rows[start:end], list(islice(ids, _CLAIMS_PER_BATCH)), done)

    def _read(self, batch: Batch) -> np.ndarray:
        lines, ids = batch.lines, self._filled_ids(batch)
        parts.refuse_totals(self._sheet, lines, ids)
        rows = np.zeros(len(lines), _ROW)
        rows["line"] = np.arange(lines.start, lines.stop) if isinstance(lines, range) else lines
        rows["claim"] = np.fromiter(map(self._ids.setdefault, ids, self._rows), int, len(ids))
        kind, status = (np.nan_to_num(self._column(batch, n)) for n in ("relation", "status"))
        rows["age"] = self._column(batch, self._age)
        clash = (status > 0) & (kind > 0) & (kind != status)
        for row in np.flatnonzero(clash).tolist():
            cells = (batch.cells[self._places[name]][row] for name in ("status", "relation"))
            cause = "status {} does not go with the relation {}; leave it blank"
            self.bad_rows.add(lines[row], cause.format(*map(quoted, cells)))
        rows["kind"] = np.where(kind == _CHILD, status, kind)
        rows["years"] = self._column(batch, "years_widowed") if self.has_years else 0
        stated = np.select([kind == _WIDOW, kind == _WIDOWER], [0, 1], np.nan)
        sex = self._column(batch, "sex")
        for row in np.flatnonzero(sex + stated == 1).tolist():
            self.bad_rows.add(lines[row], "the sex does not go with the relation")
        rows["male"] = np.fmax(stated, sex)

        wages = batch.cells[self._wages.place]
        filled = np.fromiter(map(bool, wages), bool, len(wages))
        rows["wage"] = np.nan
        given = self._wages.read(rows["line"][filled].tolist(), list(filter(None, wages)))
        rows["wage"][filled] = given[1]
        self._filled.update(n for n in self._unused - self._filled if any(batch.cells[n]))
        return rows

    def _filled_ids(self, batch: Batch) -> list[str]:
        """Give a row without an id the one above, as under a heading that spans a claim."""
        ids = batch.cells[self._places["id"]]
        if not all(ids):
            for row, line in enumerate(batch.lines):
                if not ids[row]:
                    ids[row] = ids[row - 1] if row else self._last_id
                    if not ids[row]:
                        self.bad_rows.add(line, "id is blank")
                    elif not self._continued:
                        self._continued = True
                        note(
                            f"{self.name}, line {line}: a row without an id is taken to belong "
                            "to the claim above it"
                        )
        self._last_id = ids[-1]
        return ids

    def _column(self, batch: Batch, name: str) -> Floats:
        """Read one column; NaN if the file lacks it, or for a bad cell."""
        if name not in self._places:
            return np.full(len(batch.lines), np.nan)
        reader, cells = self._readers[name], batch.cells[self._places[name]]
        try:
            return reader.column(cells)
        except ValueError:
            rows = zip(batch.lines, cells, strict=True)
            read = [self._sheet.read(n, name, reader.__getitem__, text) for n, text in rows]
            return np.array(read, dtype=float)

    def _note_unused(self) -> None:
        names = [
            quoted(self._sheet.headings[n]) if self._sheet.headings[n] else column_letter(n)
            for n in sorted(self._filled)
        ]
        if names:
            note(f"{self.name}: these columns play no part in the value: {', '.join(names)}")

    def _claims(self, rows: np.ndarray, ids: list[str], done: float) -> Claims:
        """Turn the rows of some whole claims, in order, into one row a claim."""
        first = np.diff(rows["claim"], prepend=-1) != 0
        claim, lines = np.cumsum(first) - 1, rows["line"]

        def refuse(bad: Flags, cause: Callable[[int], str]) -> None:
            for row in np.flatnonzero(bad).tolist():
                self.bad_rows.add(int(lines[row]), f"claim {quoted(ids[claim[row]])} {cause(row)}")

        def first_of(chosen: Flags) -> Integers:
            """Each claim's first chosen row, or else its first row."""
            found, candidates = np.flatnonzero(first), np.flatnonzero(chosen)
            leading = candidates[np.diff(claim[candidates], prepend=-1) != 0]
            found[claim[leading]] = leading
            return found

        married = rows["kind"] >= _WIDOW
        spouse, paid = first_of(married), first_of(~np.isnan(rows["wage"]))
        wage = rows["wage"][paid]
        refuse(
            married & (spouse[claim] != np.arange(rows.size)),
            lambda row: f"has two spouses, here and on line {lines[spouse[claim[row]]]}",
        )
        refuse(first & np.isnan(wage)[claim], lambda _: f"has no {self._wages.name} on any row")
        refuse(
            abs(rows["wage"] - wage[claim]) > 0,
            lambda row: (
                f"has a {self._wages.name} that disagrees with line {lines[paid[claim[row]]]}"
            ),
        )
        young = married & (rows["age"] < YOUNGEST_WIDOW)
        refuse(young, lambda row: f"has a spouse aged {int(rows['age'][row])}")

        children = np.cumsum(~married)
        place = children - 1 - (children - ~married)[first][claim]
        most = numbers.MOST_CHILDREN
        refuse(~married & (place == most), lambda _: f"has more children than the limit of {most}")
        kept = ~married & (place < most)
        cells = claim[kept], place[kept]
        ages = np.full((len(ids), place[kept].max(initial=-1) + 1), np.nan)
        status, child_lines = np.zeros((2, *ages.shape), dtype=np.int64)
        ages[cells], status[cells] = rows["age"][kept], rows["kind"][kept]
        child_lines[cells] = lines[kept]
        self._note_twins(ages, ids)
        return Claims(
            lines[spouse].tolist(),
            [ids],
            np.where(married & ~young, rows["age"], np.nan)[spouse],
            rows["male"][spouse].astype(float),
            ages,
            status if status.any() else None,
            np.nan_to_num(wage),
            rows["years"][spouse].astype(float),
            done,
            child_lines,
        )

    def _note_twins(self, ages: Floats, ids: Sequence[str]) -> None:
        """Say, once, that rows which may be a repeat are valued as two children."""
        if self._twins or self._age != "born":
            return
        same = (np.diff(np.sort(ages, axis=1), axis=1) == 0).any(axis=1)
        if same.any():
            self._twins = True
            note(
                f"{self.name}: children born on one day, as in claim "
                f"{quoted(next(compress(ids, same)))}, are valued as twins; remove any repeated row"
            )


def _relation(text: str) -> int:
    if key(text) not in _RELATIONS:
        found = f"{quoted(text)} is not covered by the rules" if text else "is blank"
        raise ValueError(f"{found}: only a widow, widower, spouse or child can be valued")
    return _RELATIONS[key(text)]
