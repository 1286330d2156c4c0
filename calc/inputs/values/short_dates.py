"""Past dates that are not written in full: 07/02/85, 19850702, or a spreadsheet's 31230."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, timedelta

from calc.inputs.problems import note, quoted
from calc.inputs.values.dates import calendar_date, with_century


class ShortDates:
    """Writes such dates in full, with one note for each form that a file uses."""

    def __init__(self, name: str, on: date | None, day_zero: date) -> None:
        """`on` is the date of the valuation, and a spreadsheet counts its days from `day_zero`."""
        self._name, self._on, self._day_zero = name, on, day_zero
        self._noted: set[str] = set()

    def in_full(self, text: str, order: Callable[[], str | None], likely: range) -> str:
        """Return a short date as 1985-07-02, and any other text as it is.

        A year of two digits is refused unless the date is then a `likely` number of years ago.
        """
        if re.fullmatch(r"[1-9][0-9]{4}", text):  # a number of four digits may be a year
            day = self._day_zero + timedelta(int(text))
            return self._noting(text, day, "numbers are read as a spreadsheet's counts of days")
        if re.fullmatch(r"(?:19|20)[0-9]{6}", text):
            with suppress(ValueError):
                day = date.fromisoformat(text)
                return self._noting(text, day, "eight digits are read as a year, month and day")
        if self._on is None or with_century(text, 20) == text:
            return text
        century = self._on.year // 100
        day = calendar_date(with_century(text, century), order())
        if day > self._on:
            day = calendar_date(with_century(text, century - 1), order())
        if (self._on - day).days * 4 // 1461 not in likely:
            raise ValueError(f"{quoted(text)} leaves the century in doubt; write the year in full")
        return self._noting(text, day, "a year of two digits is read as the latest that has passed")

    def _noting(self, text: str, day: date, rule: str) -> str:
        if rule not in self._noted:
            self._noted.add(rule)
            note(f"{self._name}: {rule}, so that {text} is {day}")
        return day.isoformat()
