"""Whole columns are converted at once when plain; that must never differ from cell by cell."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.inputs.claims import _padded, _plain_children

cells = st.text("0011 79  -.,x\né", max_size=6).map(str.strip)
plain = st.lists(st.integers(0, 150), max_size=30).map(lambda ages: " ".join(map(str, ages)))


def is_plain(text):
    try:
        return _plain_children(text) == text
    except ValueError:
        return False


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(st.lists(cells | plain, min_size=1, max_size=3))
def test_childrens_ages_by_column_and_by_cell_agree(texts):
    padded = _padded(texts)
    assert (padded is not None) == all(map(is_plain, texts))
    if padded is not None:
        assert [" ".join(f"{age:g}" for age in row[~np.isnan(row)]) for row in padded] == texts
