from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.hannyngton import money
from calc.hannyngton.money import RUPEES, RUPEES_AND_ANNAS, STERLING


def test_a_rupee_is_one_shilling_and_elevenpence():
    assert money.to_pounds(1) == money.pounds(0, 1, 11)
    assert money.to_pounds(240) == 23


@pytest.mark.parametrize(("sterling", "coins"), [(73, (761, 11, 10)), (730, (7617, 6, 3))])
def test_first_two_exchange_examples(sterling, coins):
    assert RUPEES.split(sterling * money.RUPEES_PER_POUND) == coins


def test_fourth_exchange_example():
    assert money.format_pounds(money.to_pounds(RUPEES.join(761, 11, 10))) == "£73 0s 0d"


@settings(derandomize=True)
@given(st.integers(0, 10**15), st.integers(0, 19), st.integers(0, 11))
def test_exchange_and_back_loses_nothing(whole, shillings, pence):
    there = money.pounds(whole, shillings, pence) * money.RUPEES_PER_POUND
    assert STERLING.split(money.to_pounds(there)) == (whole, shillings, pence)


def test_rounding_carries_into_the_larger_coins():
    assert money.format_pounds(money.pounds(999, 19, Fraction(23, 2))) == "£1,000 0s 0d"
    assert RUPEES.split(RUPEES.join(0, 15, 11.4)) == (0, 15, 11)


def test_a_float_is_the_decimal_it_prints_as():
    assert money.pounds(0.1) == money.pounds(np.float64(0.1)) == money.pounds(0, 2)


def test_a_debt_has_one_sign_and_nothing_has_none():
    assert money.format_pounds(-1.5) == "−£1 10s 0d"
    assert money.format_pounds(-0.0001) == "£0 0s 0d"


@pytest.mark.parametrize("amount", [float("nan"), float("inf")])
def test_a_sum_must_be_finite(amount):
    with pytest.raises(ValueError, match="finite"):
        money.format_pounds(amount)


@pytest.mark.parametrize(
    ("style", "text", "value", "unit"),
    [
        (RUPEES, "Rs. As. P. *4,000 8 0", 4000.5, 1 / 192),
        (RUPEES, "7,617. 6. 3", 7617.390625, 1 / 192),
        (RUPEES_AND_ANNAS, "R. A. 2 8", 2.5, 1 / 16),
        (STERLING, "f s. d. 0 5 0", 0.25, 1 / 240),
    ],
)
def test_printed_sums_are_read(style, text, value, unit):
    assert style.read(text, near=0) == (value, unit)


def test_a_sum_with_a_stray_figure_is_not_read():
    assert STERLING.read("0 7 10 1", near=0.4) is None
