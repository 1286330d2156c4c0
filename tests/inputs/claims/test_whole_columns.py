"""Whole columns are converted at once when plain; that must never differ from cell by cell."""

from datetime import date

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.inputs.claims.child_lists import exact_ages, plain_list, whole_ages
from calc.inputs.values.ages import Ages

ON = date(2026, 1, 1)
cells = st.text("0011 79  -.,x\né", max_size=6).map(str.strip)
whole = st.lists(st.integers(0, 150), max_size=30).map(lambda ages: " ".join(map(str, ages)))
words = ["5.25", "5.50", "2020-02-29", "2021-02-29", "2027-01-01", ":student", ":x", ":", " ", "1"]
exact = st.lists(st.sampled_from(words), max_size=5).map(lambda parts: "".join(parts).strip())


def rewritten(text):
    try:
        return plain_list(text, Ages(ON))
    except ValueError:
        return None


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.lists(cells | whole, min_size=1, max_size=3))
def test_whole_ages_by_column_and_by_cell_agree(texts):
    padded = whole_ages(texts)
    assert (padded is not None) == all(rewritten(t) == t and "." not in t for t in texts)
    if padded is not None:
        assert [" ".join(f"{age:g}" for age in row[~np.isnan(row)]) for row in padded] == texts


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.lists(cells | exact, min_size=1, max_size=2))
def test_exact_ages_by_column_and_by_cell_agree(texts):
    plain = list(map(rewritten, texts))
    by_cell = None if None in plain else exact_ages(plain, Ages(ON))
    try:
        by_column = exact_ages(texts, Ages(ON))
    except ValueError:
        assert plain != texts
    else:
        np.testing.assert_equal(by_column, by_cell)
