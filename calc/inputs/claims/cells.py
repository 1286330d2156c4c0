"""Read the fields of a batch of rows, a whole column at a time, in either layout."""

import math
import re
from collections.abc import Callable, Collection, Sequence
from datetime import date
from functools import cache, partial
from typing import TypeVar

import numpy as np

from calc.inputs.claims import fields, words
from calc.inputs.claims.columns import Columns
from calc.inputs.formats.sheet import Batch, Sheet
from calc.inputs.formats.survey import NEVER_CALCULATED
from calc.inputs.problems import RowNotes, quoted
from calc.inputs.values import numbers
from calc.inputs.values.ages import Ages, Remembered, age_on
from calc.inputs.values.dates import MAY_BE_DATE, calendar_date
from calc.inputs.values.short_dates import ShortDates
from calc.life.arrays import Floats
from calc.life.wages import WEEKS

T = TypeVar("T")

DITTO = frozenset(['"', '""', "''", "〃", "”", "“", '-"-', "ditto", "Ditto", "do.", "Do."])

# The ages within which a year of two digits leaves no real doubt of its century.
_SPOUSE_AGES, _CHILD_AGES, _YEARS_AGO = range(18, 100), range(75), range(85)
_PLAIN_AMOUNTS = re.compile(r"(?:[0-9]{1,14}+(?:[.,](?![0-9]{3}\n)[0-9]++)?+\n)*+")
_ERROR = re.compile(r"#(?:N/A|ERROR|[A-Z/0]+[!?])")


class Cells:
    """A bad cell is recorded in the sheet's `bad_rows`, and is read as a blank.

    Attributes:
        spouse_ages, child_ages: Readers of ages, or of dates of birth.
    """

    def __init__(
        self,
        sheet: Sheet,
        columns: Columns,
        on: date | None,
        order: str | None,
        dispensable: Collection[str],
        notes: RowNotes,
    ) -> None:
        """A bad cell in a `dispensable` field gets only a note."""
        self._sheet, self._columns, self._on = sheet, columns, on
        self._dispensable, self._notes = dispensable, notes
        self._marks = {field: sheet.decimal_mark(columns.places[field]) for field in columns.pay}
        self._short_dates = ShortDates(sheet.name, on, sheet.day_zero)
        own = columns.field((*fields.AGE, *fields.SPOUSE))
        births = [columns.places[own], *columns.children]

        @cache
        def orders(*places: int) -> dict[int, str | None]:
            return sheet.date_orders(places, order)

        @cache
        def order_of_births(*places: int) -> str | None:
            """The children's columns are joined before they are read, so they need one order."""
            theirs = {orders(*births)[place] for place in places} - {None}
            return theirs.pop() if len(theirs) == 1 else None

        def ages(field: str, places: Sequence[int], likely: range) -> Ages:
            its_order = partial(order_of_births, *places)
            if not fields.is_dated(field):
                return Ages(on, its_order)
            in_full = partial(self._short_dates.in_full, order=its_order, likely=likely)
            return Ages(on, its_order, born=True, in_full=in_full)

        self._order_in = lambda field: orders(columns.places[field])[columns.places[field]]
        self.spouse_ages = ages(own, births[:1], _SPOUSE_AGES)
        self.child_ages = ages(
            columns.field(fields.CHILDREN) or own, columns.children or births, _CHILD_AGES
        )
        readers: dict[str, Callable[[str], float]] = {
            "relation": words.relation,
            "status": words.status,
            "sex": words.is_male,
            "spouse_sex": words.is_male,
            "years_widowed": lambda text: numbers.years(text) if text else math.nan,
            "date_of_death": self._years_widowed,
            "remarried": self._years_remarried,
        }
        self._readers = {field: Remembered(read) for field, read in readers.items()}

    def convert(
        self,
        field: str,
        lines: Sequence[int],
        texts: list[str],
        at_once: Callable[[list[str]], T],
        tidy: Callable[[str], str],
    ) -> T:
        """Convert a column `at_once` if it is plain. If not, first `tidy` each cell in place."""
        try:
            return at_once(texts)
        except ValueError:
            read, rows = self._sheet.bad_rows.read, zip(lines, texts, strict=True)
            texts[:] = [read(line, field, tidy, text) or "" for line, text in rows]
            return at_once(texts)

    def ages(self, field: str, lines: Sequence[int], texts: list[str], reader: Ages) -> Floats:
        """Return one age a cell. None may have a status after it."""

        def at_once(texts: list[str]) -> Floats:
            if ":" in "".join(texts):
                raise ValueError("a cell holds a status, or a time of day")
            return reader.of(texts)

        return self.convert(field, lines, texts, at_once, reader.plain)

    def read(self, batch: Batch, *need: str) -> Floats:
        """Return the codes or years of whichever of these fields the file has, or else NaN."""
        if not (field := self._columns.field(need)):
            return np.full(len(batch.lines), np.nan)
        reader, texts = self._readers[field], batch.cells[self._columns.places[field]]
        try:
            return reader.column(texts)
        except ValueError:
            rows = zip(batch.lines, texts, strict=True)
            return np.array([self._one(n, field, reader.__getitem__, t) for n, t in rows], float)

    def ids(self, batch: Batch) -> list[str]:
        """Return the ids, and record any that is a spreadsheet's error."""
        ids = batch.cells[self._columns.places["id"]]
        if "#" in "".join(ids):
            for line, text in zip(batch.lines, ids, strict=True):
                if text == NEVER_CALCULATED or _ERROR.fullmatch(text):
                    self._sheet.bad_rows.read(line, "id", _refuse_error, text)
        return ids

    def amounts(self, batch: Batch, field: str) -> Floats:
        """Return the wages by the year, or the benefits by the week. Their cells are tidied."""
        texts, mark = batch.cells[self._columns.places[field]], self._marks[field]
        filled = texts if all(texts) else list(filter(None, texts))
        joined = "\n".join([*filled, ""])
        if not (
            joined.count("\n") == len(filled)
            and _PLAIN_AMOUNTS.fullmatch(joined)
            and not any(sign in joined and mark.groups_with(sign) for sign in ".,")
        ):

            def plain(text: str) -> str:
                # A spreadsheet's format for accounts shows nothing as "$ -".
                if text in DITTO or not numbers.without_currency(text).strip("-–—"):
                    return ""
                return numbers.wage(mark.checked(text), mark)

            rows = zip(batch.lines, texts, strict=True)
            texts[:] = [text and (self._one(n, field, plain, text) or "") for n, text in rows]
        elif "," in joined:
            texts[:] = [text.replace(",", ".") for text in texts]
        figures = texts if all(texts) else [text or "nan" for text in texts]
        amounts = np.fromiter(map(float, figures), float, len(figures))
        return amounts * WEEKS if field == "weekly_wage" else amounts

    def _one(self, line: int, field: str, parse: Callable[[str], T], text: str) -> T | None:
        if field not in self._dispensable:
            return self._sheet.bad_rows.read(line, field, parse, text)
        try:
            return parse(text)
        except ValueError as error:
            self._notes.add([line], f"{field} is taken to be blank", f"{field} {error}")
            return None

    def _day(self, field: str, text: str) -> tuple[date, date]:
        """Return the day of an event, and that of the valuation."""
        if self._on is None:
            raise ValueError("is a date; give the date of the valuation with --on")
        order = partial(self._order_in, field)
        text = self._short_dates.in_full(text, order, _YEARS_AGO)
        return calendar_date(text, order() if MAY_BE_DATE.match(text) else None), self._on

    def _years_widowed(self, text: str) -> float:
        if text in DITTO or not text.strip("-–— "):
            return math.nan
        return math.floor(age_on(*self._day("date_of_death", text)))

    def _years_remarried(self, text: str) -> float:
        """Return NaN if the spouse has not remarried, and infinity if no date is given."""
        if (answer := words.has_remarried(text)) is not None:
            return math.inf if answer else math.nan
        if not re.search("[0-9]{2}", text):
            raise ValueError(
                f"must be yes, no or a date, not {quoted(text)}; to leave the column unread, "
                "give --column remarried=none"
            )
        day, on = self._day("remarried", text)
        return age_on(day, on) if day <= on else math.nan


def _refuse_error(text: str) -> None:
    raise ValueError(f"is the error {text}")


def first_of_pay(amounts: dict[str, Floats]) -> Floats:
    """Return a row of wages and a row of benefits, in which each claim has at most one.

    `amounts` holds one field of pay, or two of which the first comes before the second.
    """
    (field, first), *rest = amounts.items()
    second = np.where(np.isnan(first), rest[0][1] if rest else np.nan, np.nan)
    return np.array([second, first] if field == "weekly_benefit" else [first, second])
