from datetime import date, timedelta
from fractions import Fraction

import pytest

from calc.hannyngton.dates import format_date, format_decimal, from_decimal, part_of_year


def to_decimal(day):
    return day.year + round(part_of_year(day), 3)


@pytest.mark.parametrize(
    ("day", "decimal"),
    [
        (date(1871, 5, 10), "71·353"),
        (date(1846, 3, 29), "46·238"),
        (date(1876, 6, 11), "76·441"),  # A leap year, which the book treats like any other.
        (date(1887, 9, 7), "87·682"),
    ],
)
def test_specimen_entry_in_the_register_of_officers(day, decimal):
    assert format_decimal(to_decimal(day)) == "18" + decimal.replace("·", ".")
    assert from_decimal(decimal) == day


def test_every_day_of_a_common_year_comes_back():
    days = [date(1875, 1, 1) + timedelta(n) for n in range(365)]
    assert [from_decimal(to_decimal(day)) for day in days] == days


def test_the_leap_day_shares_the_decimal_of_1_march():
    assert to_decimal(date(1872, 2, 29)) == to_decimal(date(1872, 3, 1)) == Fraction("1872.162")


def test_the_last_thousandth_stays_in_its_year():
    assert format_date(from_decimal(1871.999)) == "31 December 1871"


@pytest.mark.parametrize("text", ["1871.353", " 71,353 ", "71.35342"])
def test_forms_of_a_decimal_date(text):
    assert from_decimal(text) == date(1871, 5, 10)


@pytest.mark.parametrize("text", ["", "871.353", "-71.3", "10.5.1871", "1e3", "nan"])
def test_other_text_is_refused(text):
    with pytest.raises(ValueError, match="not a decimal date"):
        from_decimal(text)


@pytest.mark.parametrize("decimal", [float("nan"), 0.5, 10000, "0000.5"])
def test_a_year_outside_the_calendar_is_refused(decimal):
    with pytest.raises(ValueError, match="outside the calendar"):
        from_decimal(decimal)
