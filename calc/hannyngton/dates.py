"""Dates as decimals of the year, the form in which the registers keep them.

The book's table counts the days gone since 1 January in a year of 365, and keeps three places.
It serves leap years too, so it has no 29 February: here that day shares the decimal of 1 March.

>>> from_decimal("71.353")
datetime.date(1871, 5, 10)
"""

import re
from datetime import MAXYEAR, MINYEAR, date, timedelta
from fractions import Fraction

DAYS_IN_YEAR = 365
PLACES = 3
CENTURY = 1800

_COMMON_YEAR = date(1870, 1, 1)
_DECIMAL = re.compile(r"(\d{1,2}|\d{4})(?:[.,·](\d{1,20}))?")


def part_of_year(day: date) -> Fraction:
    """The part of the year that has gone when `day` begins, before any rounding."""
    first_of_month = _COMMON_YEAR.replace(month=day.month)
    return Fraction((first_of_month - _COMMON_YEAR).days + day.day - 1, DAYS_IN_YEAR)


def read_decimal(text: str) -> Fraction:
    """Read a decimal date. As in the registers, a year of two figures falls in the 1800s.

    >>> read_decimal("87·682") == read_decimal("1887.682") == Fraction(1887682, 1000)
    True
    """
    found = _DECIMAL.fullmatch(text.strip())
    if found is None:
        raise ValueError(f"{text!r} is not a decimal date such as 1871.353 or 71.353.")
    year, decimals = found.groups("0")
    return Fraction(f"{year}.{decimals}") + (CENTURY if len(year) <= 2 else 0)


def from_decimal(decimal: Fraction | float | str) -> date:
    """The day that begins nearest to a decimal date, within the same year.

    Text is read by `read_decimal`. A number gives the year in full.
    """
    value = read_decimal(decimal) if isinstance(decimal, str) else decimal
    if not MINYEAR <= value < MAXYEAR + 1:
        raise ValueError(f"The decimal date {decimal} is outside the calendar.")
    year, part = divmod(Fraction(value), 1)
    days = min(round(part * DAYS_IN_YEAR), DAYS_IN_YEAR - 1)
    return (_COMMON_YEAR + timedelta(days)).replace(year=year)


def format_decimal(decimal: Fraction | float) -> str:
    """A decimal date with its year in full, as in `1871.353`."""
    return f"{float(decimal):.{PLACES}f}"


def format_date(day: date) -> str:
    """A calendar date, as in `10 May 1871`."""
    return f"{day.day} {day:%B} {day.year}"
