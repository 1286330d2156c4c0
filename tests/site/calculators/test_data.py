from dataclasses import replace

import numpy as np
import pytest

from calc.olifiers.basis import book_basis
from calc.olifiers.children import addition, orphan_addition
from calc.site.calculators import data, family


def test_a_value_that_is_not_finite_never_reaches_a_page():
    with pytest.raises(ValueError, match="finite"):
        data.pack([1.0, np.nan], places=3)


def test_printed_figures_carry_the_verdicts_of_errata_only():
    table = data.printed("olifiers/table-2", ["12", "11"])
    assert table["rows"]["50"] == ["515.740|copy", "513.750"]


def test_a_cell_that_the_book_leaves_blank_is_none():
    assert data.printed("olifiers/table-9", ["first-four", "fifth"])["rows"]["0"] == [
        "193.097",
        None,
    ]


@pytest.mark.parametrize("graduation", family.GRADUATIONS.values())
def test_the_children_left_out_of_the_data_add_nothing_in_three_places(graduation):
    basis, rank = replace(book_basis(), interest=0), family.LAST_RANK_THAT_COUNTS
    assert addition(basis, rank, graduation).max() > 0.0005
    assert addition(basis, rank + 1, graduation).max() < 0.0005
    assert orphan_addition(basis, rank + 1).max() < 0.0005
