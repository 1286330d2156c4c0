"""The evidence for the named slips and the listed copies, taken from the printed figures alone."""

import re

import pytest

from calc.olifiers.basis import read_rows
from calc.olifiers.report import REPORT
from calc.paths import DATA
from calc.site.olifiers_witnesses import INTERPOLATED_TABLES, is_pivot, table_cells, witnesses

COPIES = read_rows(DATA / "olifiers" / "copies.tsv")


def witness(table, row, column):
    return next(x for c, x in witnesses(table) if (c.row, c.column) == (str(row), str(column)))


@pytest.mark.parametrize("entry", COPIES, ids=lambda entry: entry["printed"])
def test_each_listed_copy_is_one_digit_from_what_his_other_figures_give(entry):
    table, printed, right = int(entry["table"]), entry["printed"], entry["witnessed"]
    cell = table_cells(table)[entry["row"], entry["column"]]
    assert (cell.printed, cell.verdict) == (printed, "copy")
    assert witness(table, cell.row, cell.column) == pytest.approx(float(right), abs=0.0011)
    wrong = [i for i, (a, b) in enumerate(zip(printed, right, strict=True)) if a != b]
    swapped = len(wrong) == 2 and wrong[1] - wrong[0] == 1 and sorted(printed) == sorted(right)
    assert len(wrong) == 1 or swapped


def test_the_one_miscopied_pivot_was_right_when_he_interpolated_from_it():
    column = {int(c.row): c.value for c in table_cells(7).values() if c.column == "8"}
    assert column[26] == pytest.approx((column[25] + 16.084) / 2, abs=0.001)


@pytest.mark.parametrize("slip", REPORT.slips, ids=lambda slip: slip.id)
def test_each_slip_is_in_the_printed_figures_and_was_carried(slip):
    (change,) = slip.changes
    if change.step.startswith("sum"):
        n = {age: table_cells(11)[str(age), "N8"].value for age in (69, 71)}
        d = {age: table_cells(11)[str(age), "D8"].value for age in (69, 70, 71)}
        missing = d[69] / 2 + d[70] + d[71] / 2 - (n[69] - n[71])
        assert missing == pytest.approx(d[71], abs=0.005) == -change.added
        return
    table, (widow, child) = int(re.sub(r"\D", "", change.step)), change.at
    column = {int(c.row): c.value for c in table_cells(table).values() if c.column == str(child)}
    if table == 3:
        near = column[widow - 1] + column[widow + 1]
        smooth = (4 * near - column[widow - 2] - column[widow + 2]) / 6
        assert column[widow] - smooth == pytest.approx(change.added, abs=0.005)
        later = (2, widow)
    else:
        error = column[widow] - witness(table, widow, child)
        assert error == pytest.approx(change.added, abs=0.002)
        later = (table, widow + 1 if widow < 60 else widow - 1)
    inherited = table_cells(later[0])[str(later[1]), str(child)].value
    assert inherited == pytest.approx(witness(*later, child), abs=0.001)


@pytest.mark.parametrize("table", INTERPOLATED_TABLES)
def test_the_formulae_and_the_pivots_are_his(table):
    for pivots, share in ((True, 0.75), (False, 0.95)):
        gaps = [abs(c.value - x) for c, x in witnesses(table) if is_pivot(c) == pivots]
        assert sum(gap < 0.003 for gap in gaps) > share * len(gaps)
