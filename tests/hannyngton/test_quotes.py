"""The donation that the scheme asks when the wife is much the younger."""

from dataclasses import replace

import pytest

from calc import edition
from calc.hannyngton.basis import book_basis
from calc.hannyngton.quotes import quote


def test_the_quoted_donation_is_the_books_at_every_printed_age_and_gap():
    cells = edition.table("hannyngton/disparity-scale").cells
    differences = {}
    for (age, column), cell in cells.items():
        rank, gap = column.split("_")
        adopted = quote(rank, int(age), int(age) - int(gap)).marriage.adopted
        if adopted != int(cell.printed):
            differences[age, column] = (cell.printed, adopted)
    assert len(cells) == 113
    assert differences == {("44", "major_20"): ("1995", 1955)}


@pytest.mark.parametrize(
    ("rank", "age", "wife_age", "adopted", "words"),
    [
        ("captain", 37, 22, 746, "at a gap of 15 years."),
        ("colonel", 54, 29, 5976, "at a gap of 25 years."),
        ("colonel", 50, 29, 4813, "this edition's reading."),
        ("colonel", 50, 32, 4813, "this edition's reading."),
        ("colonel", 50, 33, 4499, "this edition's reading."),
        ("colonel", 60, 18, 8165, "this edition's reading."),
        # The column for a gap of 20 starts at 44, so the one for 15 is the nearest with his age.
        ("lieutenant-colonel", 43, 23, 2110, "this edition's reading."),
        ("colonel", 61, 41, 4000, "the ordinary donation."),
        ("lieutenant", 35, 20, 250, "the ordinary donation."),
    ],
)
def test_a_wide_gap_takes_the_nearest_column_and_says_so(rank, age, wife_age, adopted, words):
    donation = quote(rank, age, wife_age).marriage
    assert donation.adopted == adopted
    assert donation.note.endswith(words)


def test_a_gap_of_14_years_takes_the_ordinary_scale():
    donation = quote("colonel", 50, 36).marriage
    assert (donation.adopted, donation.note) == (4000, "")


def test_the_scale_is_an_input_of_the_basis():
    at_nothing = quote("colonel", 50, 30, replace(book_basis(), interest=0)).marriage
    assert at_nothing.adopted == 4813 < at_nothing.computed
    other = replace(book_basis(), wide_gap_scale={("colonel", 50): {30: 6000}})
    assert quote("colonel", 50, 30, other).marriage.adopted == 6000
