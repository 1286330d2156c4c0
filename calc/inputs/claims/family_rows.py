"""A file of claims with one family a row, read a batch at a time; and the choice of layout."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import cache, partial
from itertools import repeat
from typing import TypeVar

import numpy as np

from calc.inputs.claims import child_columns, dependant_rows
from calc.inputs.claims import common as parts
from calc.inputs.claims.common import Claims, Wages
from calc.inputs.claims.dependant_rows import DependantsFile
from calc.inputs.formats.sheet import Batch, Sheet
from calc.inputs.formats.source import NoHeader, Page, Source
from calc.inputs.formats.text import MEGABYTE, File, column_letter, key
from calc.inputs.problems import note, quoted
from calc.inputs.values import numbers
from calc.inputs.values.ages import Ages
from calc.life.arrays import Floats, Integers

T = TypeVar("T")

LARGEST_FILE = 200 * MEGABYTE

# A file with these four columns is read by them, whatever others it has.
_REQUIRED = ("id", "widow_age", "child_ages", "wage")
_COLUMNS = {
    "id": parts.ID,
    "widow_age": ["widow's age", "age of widow"],
    "wage": parts.YEARLY_WAGE,
    "years_widowed": parts.YEARS_WIDOWED,
    "value": [],
}
_SPOUSES = [f"{who}_{what}" for what in ("age", "born") for who in ("widow", "widower", "spouse")]
_WHO, _WHAT = "(widower|widow|spouse)", f"(age|{child_columns.BIRTH})"
_SPOUSE = re.compile(f"{_WHO}s?{_WHAT}|{_WHAT}(?:of)?{_WHO}")
_MORE_REQUIRED = ("id", " or ".join(_SPOUSES), "child_ages or child_born", "wage or weekly_wage")
_MORE_COLUMNS = _COLUMNS | {"id": [*parts.ID, *parts.MORE_IDS], "weekly_wage": parts.WEEKLY_WAGE}
_SEX = re.compile("spouses?(?:sex|gender)|(?:sex|gender)ofspouse")
# Headings of columns that are only carried through, though they may bear on the value.
_TELLING = re.compile(
    "child|kid|^sons?|daughter|orphan|depend[ae]nt|widowed|yearssince|^age[0-9]"
    f"|widower|spouse|status|student|disab|week|parent|{child_columns.BIRTH}"
)
_STATUS = re.compile("student|disab|yes|true", re.IGNORECASE)

# Cells already in their plain form are converted a whole column at a time.
_PLAIN_YEARS = {"": np.nan} | {str(age): float(age) for age in range(numbers.OLDEST + 1)}


def open_claims(
    file: File,
    encoding: str | None = None,
    decimal: str | None = None,
    on: date | None = None,
    order: str | None = None,
    sexes: bool = False,
) -> "ClaimsFile | DependantsFile":
    """Open a file of claims in whichever layout its header shows.

    `on` is the date of the valuation, and `order` that of day and month. With `sexes`, the sex
    of each spouse is read.
    """

    def with_header(page: Page) -> Sheet:
        errors = []
        for columns, required, recognise in (
            (_COLUMNS, _REQUIRED, child_columns.column_of),
            (dependant_rows.COLUMNS, dependant_rows.REQUIRED, lambda _: None),
            (_MORE_COLUMNS, _MORE_REQUIRED, _person),
        ):
            try:
                return Sheet(page, columns, required, decimal, recognise)
            except NoHeader as error:
                errors.append(NoHeader(str(error), error.missing))
        raise min(errors, key=lambda error: error.missing)

    source = Source(file, LARGEST_FILE, encoding)
    sheet = source.page(with_header)
    source.finish()
    return (DependantsFile if sheet.has("relation") else ClaimsFile)(sheet, on, order, sexes)


def _person(heading: str) -> str | None:
    if found := _SPOUSE.fullmatch(key(heading)):
        return f"{found[1] or found[4]}_{'age' if 'age' in found.groups() else 'born'}"
    return child_columns.dated_column_of(heading)


class ClaimsFile:
    """Reads one family a row. A bad cell is recorded in `bad_rows` and read as a blank."""

    def __init__(self, sheet: Sheet, on: date | None, order: str | None, sexes: bool) -> None:
        self._sheet, self._wages = sheet, Wages(sheet)
        self.name, self.bad_rows, self.weekly = sheet.name, sheet.bad_rows, self._wages.weekly
        self.has_years = sheet.has("years_widowed")
        spouse, kind = self._columns_of_people(on)
        self._children = kids = child_columns.ChildColumns(sheet, kind)
        own = ["id", spouse, kind, self._wages.name, *["years_widowed"] * self.has_years]
        self.released_form = tuple(own[:4]) == _REQUIRED
        places = [kids.places[0] if name == kind else sheet.index(name) for name in own]
        unused = [
            n
            for n, text in enumerate(sheet.headings)
            if n not in places and n not in kids and sheet.name_of(text) != "value"
        ]
        others = [n for n in unused if sheet.headings[n]]
        self._places = [*places, *others]
        self.headings = [*own, *(sheet.headings[n] for n in others)]
        self._male = {"widow": 0, "widower": 1, "spouse": np.nan}[spouse.partition("_")[0]]
        self._sex = next((n for n in others if sexes and _SEX.fullmatch(self._key(n))), None)
        # Which columns a workbook of results keeps as text, and which as numbers.
        self.text_columns = [2] if sheet.holds_no_text(places[0]) else [0, 2]
        self.number_columns = [n for n in (1, *range(3, len(own))) if not own[n].endswith("born")]
        self._watched = [n for n in unused if n not in others or _TELLING.search(self._key(n))]

        orders = cache(lambda: sheet.date_orders([places[1], *kids.places], order))

        @cache
        def one_order() -> str | None:
            """The children's columns are joined before they are read, so they need one order."""
            theirs = {orders()[place] for place in kids.places} - {None}
            return theirs.pop() if len(theirs) == 1 else None

        self._spouses = Ages(on, lambda: orders()[places[1]], born=spouse.endswith("born"))
        self._ages = Ages(on, one_order, born=kind == child_columns.BORN)
        commas = sheet.list_mark(kids.places, money=self._wages.place)
        self._list = partial(_plain_children, ages=self._ages, decimal_mark=commas)
        self._previous: list[tuple[str, str]] | None = []  # None once repeated ids are noted

    def _columns_of_people(self, on: date | None) -> tuple[str, str]:
        """Choose the spouse's column and the children's: dates if they can be used, or ages."""
        found = []
        for names in (_SPOUSES, [child_columns.COLUMN, child_columns.BORN]):
            present = list(filter(self._sheet.has, names))
            dated = [name for name in present if name.endswith("born")]
            if dated == present and on is None:
                raise ValueError(
                    f"{self.name} has dates of birth; give the date of the valuation with --on"
                )
            found.append(dated[0] if dated and on else present[0])
        return found[0], found[1]

    def batches(self, reading: Callable[[float], None]) -> Iterator[Claims]:
        """Yield the claims as they are read, so that `reading` has nothing to be told."""
        return map(self._claims, self._sheet.batches())

    def _claims(self, batch: Batch) -> Claims:
        lines, cells = batch.lines, [batch.cells[place] for place in self._places]
        cells[2] = self._children.joined(lines, batch.cells)
        self._note_unused(batch)
        self._note_repeats(lines, cells[0], cells[1])
        parts.refuse_totals(self._sheet, lines, cells[0])

        def read(
            column: int, convert: Callable[[list[str]], T], rewrite: Callable[[str], str]
        ) -> T:
            """Convert a column at once if it is plain, or else after rewriting each cell."""
            try:
                return convert(cells[column])
            except (ValueError, KeyError):
                label, rows = self.headings[column], zip(lines, cells[column], strict=True)
                cells[column] = [self._sheet.read(n, label, rewrite, c) or "" for n, c in rows]
                return convert(cells[column])

        widow_age = read(1, self._spouse_ages, self._spouses.plain)
        for row in np.flatnonzero(widow_age < 1).tolist():
            cause = f"{self.headings[1]} is {cells[1][row]}; if there is none, leave it blank"
            self.bad_rows.add(lines[row], cause)
            widow_age[row] = np.nan
        child_ages, status = read(2, self._child_ages, self._list)
        cells[3], wage = self._wages.read(lines, cells[3])
        widowed = read(4, _years, _plain_years) if self.has_years else np.zeros(wage.size)
        male = np.full(wage.size, self._male, dtype=float)
        if self._sex is not None:
            rows = zip(lines, batch.cells[self._sex], strict=True)
            male[:] = [self._sheet.read(n, "spouse_sex", parts.is_male, text) for n, text in rows]
        return Claims(lines, cells, widow_age, male, child_ages, status, wage, widowed, batch.done)

    def _spouse_ages(self, cells: list[str]) -> Floats:
        if ":" in "".join(cells):
            raise ValueError("only a child has a status")
        return self._spouses.of(cells)

    def _child_ages(self, cells: list[str]) -> tuple[Floats, Integers | None]:
        whole = _padded(cells) if self.headings[2] == child_columns.COLUMN else None
        return _exact(cells, self._ages) if whole is None else (whole, None)

    def _key(self, place: int) -> str:
        return key(self._sheet.headings[place])

    def _note_unused(self, batch: Batch) -> None:
        """Name, once each, the filled columns that have no heading or look as if they count."""
        for place in self._watched.copy():
            heading, filled = self._sheet.headings[place], "".join(batch.cells[place])
            if heading and (re.search("[0-9]", filled) or _STATUS.search(filled)):
                note(f"{self.name}: the column {quoted(heading)} plays no part in the value")
            elif filled and not heading:
                note(f"{self.name}: column {column_letter(place)} has no heading, and is left out")
            else:
                continue
            self._watched.remove(place)

    def _note_repeats(self, lines: Sequence[int], ids: list[str], widows: list[str]) -> None:
        """Say, once, if rows look like one family with a row for each child."""
        if self._previous is None:
            return
        seen, self._previous = dict(self._previous), [(ids[-1], widows[-1])]
        if ids[0] in seen or len(set(ids)) < len(ids):
            for line, claim, widow in zip(lines, ids, widows, strict=True):
                if claim and claim in seen and widow in (seen[claim], ""):
                    self._previous = None
                    note(
                        f"{self.name}, line {line}: the id {quoted(claim)} is repeated, and this "
                        "looks like one family; each row is valued as a family of its own, so "
                        "list all the children of one family in one row"
                    )
                    return
                seen[claim] = widow


def _years(cells: list[str]) -> Floats:
    return np.fromiter(map(_PLAIN_YEARS.__getitem__, cells), float)


def _plain_years(text: str) -> str:
    return str(numbers.years(text)) if text else ""


def _plain_children(
    text: str, ages: Ages, decimal_mark: Callable[[], str | None] = lambda: "."
) -> str:
    listed = child_columns.listed(text, decimal_mark)
    if len(listed) > numbers.MOST_CHILDREN:
        raise ValueError(f"lists {len(listed)} children, and the limit is {numbers.MOST_CHILDREN}")
    return " ".join(map(ages.plain_child, listed))


def _exact(cells: list[str], ages: Ages) -> tuple[Floats, Integers | None]:
    """Return the ages and statuses, one row a cell. Raise a ValueError unless all are plain."""
    joined = " ".join(filter(None, cells))
    texts = joined.split(" ") if joined else []
    counts = np.fromiter(map(str.count, cells, repeat(" ")), int, len(cells))
    counts += np.fromiter(map(bool, cells), bool, len(cells))
    if "  " in joined or counts.max() > numbers.MOST_CHILDREN:
        raise ValueError("the children are not listed plainly")
    filled = np.arange(counts.max()) < counts[:, None]
    padded, status = np.full(filled.shape, np.nan), None
    padded[filled] = ages.of(texts)
    if ":" in joined:
        status = np.zeros(filled.shape, dtype=np.int64)
        status[filled] = ages.statuses(texts)
    return padded, status


def _padded(child_ages: list[str]) -> Floats | None:
    """Turn lists of ages into one row each, padded with NaN; None unless all are whole."""
    text = np.frombuffer("\n".join(["\0\0", *child_ages, ""]).encode(), np.uint8)
    digit = (text >= ord("0")) & (text <= ord("9"))
    ends = np.flatnonzero(digit[:-1] & ~digit[1:])
    places = (text - np.uint8(ord("0"))) * digit
    units, tens, hundreds = (places[ends - back].astype(np.int16) for back in range(3))
    ages = units + 10 * tens + 100 * hundreds * digit[ends - 1]
    counts = np.diff(ends.searchsorted(np.flatnonzero(text == ord("\n"))))
    # Plain text is exactly as long as these ages written out with single spaces between.
    length = ages.size * 2 + (ages > 9).sum() + (ages > 99).sum() + (counts == 0).sum() + 3
    if (
        (counts.size, text.size) != (len(child_ages), length)
        or (text == ord(" ")).sum() != ages.size - np.count_nonzero(counts)
        or counts.max() > numbers.MOST_CHILDREN
        or ages.max(initial=0) > numbers.OLDEST
    ):
        return None
    padded = np.full((counts.size, counts.max()), np.nan)
    padded[np.arange(counts.max()) < counts[:, None]] = ages
    return padded
