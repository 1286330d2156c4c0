import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.book import Decimals, Logarithm, Significant, Working

FIVE = Significant(5, point=False)


@pytest.mark.parametrize(
    ("style", "text", "near", "value", "unit"),
    [
        (Decimals(3), "12·432", 12, 12.432, 0.001),
        (Decimals(3), "384", 0.4, 0.384, 0.001),
        (Decimals(0), "1,200", 5, 1200, 1),
        (Decimals(5, elided=True), "400", 0.9941, 0.994, 1e-5),
        (Decimals(0, signed=True), "- 3169", 0, -3169, 1),
        (Significant(6), "94806 9", 9e4, 94806.9, 0.1),
        (Significant(5), "8805-5", 9e3, 8805.5, 0.1),
        (Significant(5), "8168°0", 9e3, 8168, 0.1),
        (FIVE, "61436", 6e-6, 6.1436e-6, 1e-10),
        (FIVE, "99146", 1.001e-6, 9.9146e-7, 1e-11),
        (Logarithm(), "T.9903367", -0.01, -0.0096633, 1e-7),
        (Logarithm(), "9792114", 4.98, 4.9792114, 1e-7),
    ],
)
def test_reads_the_forms_in_the_digital_text(style, text, near, value, unit):
    assert style.read(text, near) == pytest.approx((value, unit), rel=1e-9)


def test_a_point_in_the_text_is_not_moved_to_suit_the_expected_value():
    assert Decimals(3).read("1.243", 12.43).value == 1.243
    assert Significant(6).read("64·556", 6455.6).value == 64.556


def test_text_without_digits_is_not_a_number():
    assert [style.read("—", 1) for style in (Decimals(3), FIVE, Logarithm())] == [None] * 3


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.sampled_from([Decimals(3), Significant(6), FIVE, Logarithm()]),
    st.floats(0.001, 99_999),
)
def test_what_is_written_reads_back_within_half_a_unit(style, value):
    reading = style.read(style.write(value), value)
    assert abs(reading.value - value) <= 0.5001 * reading.unit


def test_a_half_rounds_up_whatever_the_binary_noise():
    assert Decimals(3).write((10.473 + 10.216) / 2) == "10.345"
    assert Working(by_hand=True).round((10.473 + 10.216) / 2, 3) == 10.345
