"""Dates, from the calendar or as decimals of the year."""

import re
from contextlib import suppress
from datetime import datetime

from calc.hannyngton.dates import read_decimal, to_decimal
from calc.inputs.numbers import tidy
from calc.inputs.problems import quoted

_FORMS = (
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%d.%m.%Y",
    "%d/%m/%Y",
    "%m/%d/%Y",
    "%d-%m-%Y",
    "%m-%d-%Y",
    "%d %B %Y",
    "%d %b %Y",
    "%d-%b-%Y",
    "%B %d, %Y",
    "%b %d, %Y",
)


def read_date(text: str) -> float:
    """Return a date as a year with its decimal.

    >>> read_date("71·353"), read_date("1871-05-10"), read_date("10th May 1871")
    (1871.353, 1871.353, 1871.353)
    """
    with suppress(ValueError):
        return float(read_decimal(tidy(text)))
    plain = re.sub(r"(?<=[0-9])(st|nd|rd|th)\b|[ T]0?0:00(:00)?Z?$", "", tidy(text))
    readings = set()
    for form in _FORMS:
        with suppress(ValueError):
            readings.add(datetime.strptime(plain, form).date())
            if form.startswith("%Y"):
                break
    if len(readings) > 1:
        either = " or ".join(map(str, sorted(readings)))
        raise ValueError(f"{quoted(text)} is ambiguous: write {either}")
    if not readings:
        raise ValueError(f"must be a date such as 1871-05-10 or 1871.353, not {quoted(text)}")
    return float(to_decimal(readings.pop()))
