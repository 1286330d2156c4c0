import math

import pytest

from calc.site.markup.text import Html, number, plain_table, rich


def test_text_stays_text_and_markup_stays_markup():
    assert rich("<b>&") == "&lt;b&gt;&amp;"
    assert rich(Html("<b>")) == "<b>"


def test_two_sums_in_dollars_are_not_a_formula():
    assert rich("from $5 to $6") == "from $5 to $6"


def test_a_number_must_be_finite():
    with pytest.raises(ValueError, match="nan"):
        number(math.nan)


def test_words_align_left_and_figures_right():
    html = plain_table(["Rank", "Donation"], [["Major", "Rs 1,000"], ["<Colonel>", 4000]])
    assert '<th scope="row" class="words">&lt;Colonel&gt;</th><td>4000</td>' in html


def test_a_short_row_is_refused():
    with pytest.raises(ValueError, match="Rank, Donation"):
        plain_table(["Rank", "Donation"], [["Major"]])
