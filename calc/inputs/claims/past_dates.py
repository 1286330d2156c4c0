"""The births, deaths and remarriages in a file of claims, as ages and years ago."""

import math
import re
from contextlib import suppress
from datetime import date, timedelta
from functools import cache, partial

from calc.inputs.claims import fields, words
from calc.inputs.claims.columns import Columns
from calc.inputs.formats.sheet import Sheet
from calc.inputs.problems import note, quoted
from calc.inputs.values.ages import Ages, age_on
from calc.inputs.values.date_order import date_orders
from calc.inputs.values.dates import MAY_BE_DATE, calendar_date, with_century
from calc.inputs.values.numbers import tidy

# How long ago a date may be, for a year of two digits to leave no real doubt of its century.
_SPOUSE_AGES, _CHILD_AGES, _YEARS_AGO = range(18, 100), range(75), range(85)


class PastDates:
    """Reads dates, including the short forms 07/02/85, 19850702 and a spreadsheet's 31230.

    Attributes:
        spouse_ages, child_ages: Readers of ages, or of dates of birth.
    """

    def __init__(self, sheet: Sheet, columns: Columns, on: date | None, order: str | None) -> None:
        """`on` is the date of the valuation. `order` is that of day and month, if it was given."""
        self._sheet, self._columns, self._on = sheet, columns, on
        self._orders = cache(lambda *places: date_orders(sheet, places, order))
        self._noted: set[str] = set()
        self._spouse = columns.field((*fields.AGE, *fields.SPOUSE))
        self.spouse_ages = self._ages(self._spouse, _SPOUSE_AGES)
        self.child_ages = self._ages(columns.field((*fields.AGE, *fields.CHILDREN)), _CHILD_AGES)

    def years_widowed(self, text: str) -> float:
        """Return the whole years since a date of death, or NaN for a blank."""
        if words.is_blank(text):
            return math.nan
        return math.floor(age_on(*self._event("date_of_death", text)))

    def years_remarried(self, text: str) -> float:
        """Return NaN if the spouse has not remarried, and infinity if no date is given."""
        if (answer := words.has_remarried(text)) is not None:
            return math.inf if answer else math.nan
        if re.fullmatch(r"u|unk(nown)?|tbd|\?", text, re.IGNORECASE):
            self._note_once("a remarriage that is unknown is not counted", f"like {quoted(text)}")
            return math.nan
        if not re.search("[0-9]{2}", text):
            raise ValueError(
                f"must be yes, no or a date, not {quoted(text)}; to leave the column unread, "
                "give --column remarried=none"
            )
        day, on = self._event("remarried", text)
        if day > on:
            self._note_once("a remarriage after the valuation is not counted", f"like {day}")
            return math.nan
        return age_on(day, on)

    def _ages(self, field: str, likely: range) -> Ages:
        if fields.is_dated(field):
            return Ages(self._on, partial(self._in_any_form, field, likely), born=True)
        return Ages(self._on, partial(self._in_full, field))

    def _event(self, field: str, text: str) -> tuple[date, date]:
        """Return the day of an event, and that of the valuation."""
        if self._on is None:
            raise ValueError("is a date; give the date of the valuation with --on")
        return self._in_any_form(field, _YEARS_AGO, text), self._on

    def _in_full(self, field: str, text: str) -> date:
        return calendar_date(text, self._order(field) if MAY_BE_DATE.match(tidy(text)) else None)

    def _in_any_form(self, field: str, likely: range, text: str) -> date:
        day = None
        if re.fullmatch(r"[1-9][0-9]{4}", text):  # a number of four digits may be a year
            day = self._sheet.day_zero + timedelta(int(text))
            rule = "numbers are read as a spreadsheet's counts of days"
        elif re.fullmatch(r"(?:19|20)[0-9]{6}", text):
            with suppress(ValueError):
                day = date.fromisoformat(text)
            rule = "eight digits are read as a year, month and day"
        elif self._on and with_century(text, 20) != text:
            century = self._on.year // 100
            day = self._in_full(field, with_century(text, century))
            if day > self._on:
                day = self._in_full(field, with_century(text, century - 1))
            if int(age_on(day, self._on)) not in likely:
                raise ValueError(
                    f"{quoted(text)} leaves the century in doubt; write the year in full"
                )
            rule = "a year of two digits is read as the latest that has passed"
        if day is None:
            return self._in_full(field, text)
        self._note_once(rule, f"so that {text} is {day}")
        return day

    def _order(self, field: str) -> str | None:
        """Births are judged together. The children's columns are joined, so they need one order."""
        places, children = self._columns.places, self._columns.children
        is_birth = field == self._spouse or field in fields.CHILDREN
        orders = self._orders(*([places[self._spouse], *children] if is_birth else [places[field]]))
        own = children if field in fields.CHILDREN else [places[field]]
        known = {orders[place] for place in own} - {None}
        return known.pop() if len(known) == 1 else None

    def _note_once(self, rule: str, example: str) -> None:
        if rule not in self._noted:
            self._noted.add(rule)
            note(f"{self._sheet.name}: {rule}, {example}")
