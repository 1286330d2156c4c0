from dataclasses import replace

import numpy as np
import pytest

from calc.inputs.shipped import LIFE_TABLES
from calc.life.factor_grid import factor_grid
from calc.olifiers.additions import addition, orphan_addition
from calc.olifiers.basis import book_basis
from calc.olifiers.findings import today
from calc.olifiers.pages import factor_files as factors
from calc.olifiers.pages import family_calculator as family
from calc.paths import DATA
from calc.site.calculators import data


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


@pytest.mark.parametrize(("law", "table"), factors.FILES)
def test_the_children_left_out_of_the_factors_add_nothing_in_two_places(law, table):
    terms, last = (today.basis(table), today.rules(law)), factors.LAST_RANK_THAT_COUNTS
    grid = factor_grid(*terms, factors.SPOUSE_AGES, family.MOST_CHILDREN, [0])
    assert abs(grid.additions[last:]).sum(axis=0).max() < 0.005


def test_the_calculator_offers_every_shipped_law_and_life_table():
    shipped = {path.stem for path in DATA.glob("rules/*.toml")} - {"shared-pension"}
    assert {law for law, _ in factors.FILES} == shipped
    assert {table for _, table in factors.FILES} == {today.OLD_TABLE, *LIFE_TABLES}
