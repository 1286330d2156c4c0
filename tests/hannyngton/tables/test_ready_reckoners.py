from dataclasses import replace

import numpy as np
import pytest

from calc import annuity, assurance
from calc.hannyngton.basis import book_basis
from calc.hannyngton.report import REPORT


def test_note_4_v_to_sixteen_places(written):
    assert written("powers-of-v", 1, "power") == "0.9569377990430622"


def test_note_4_the_fault_in_the_ninetieth_power_went_no_further(supporting):
    cells = supporting["powers-of-v"].cells
    assert (cells["90", "power"].verdict, cells["100", "power"].verdict) == ("copy", "exact")


def test_half_a_year_is_discounted_at_simple_interest(written):
    assert written("interest", 0, "v_half") == "0.97799511"


def test_note_15_the_table_of_assurances_needs_no_rounding(supporting, verdicts):
    pairs, differences = supporting["reversions"], supporting["reversions-differences"]
    assert (len(pairs.rows), len(differences.cells)) == (107, 209)
    assert "rounding" not in verdicts("reversions") | verdicts("reversions-differences")


def test_example_of_an_assurance_from_an_annuity_of_13_475(verdicts, written):
    assert written("reversions-example", "assurance") == ".3766746"
    assert verdicts("reversions-example") == {"input", "exact"}


@pytest.mark.parametrize("interest", [0.03, 0.045])
def test_the_table_of_assurances_agrees_with_a_sum_over_deaths(interest):
    basis = replace(book_basis(), interest=interest)
    *runs, assurances = (
        run.values for run in REPORT.graph(basis).tables["hannyngton/reversions"].figures
    )
    annuities = np.concatenate(runs)
    looked_up = np.interp(annuity(basis.officers, 35, interest), annuities, assurances)
    assert looked_up == pytest.approx(assurance(basis.officers, 35, interest))


def test_example_of_a_half_yearly_annuity_of_10_325(written):
    assert written("half-yearly-example", "total") == "10.706"


def test_the_half_yearly_table_was_made_with_1_022(supporting):
    cells = [c for c in supporting["half-yearly-addition"].cells.values() if c.column == "annuity"]
    assert np.median([abs(c.value - c.as_worked) for c in cells]) < 0.0005
    assert np.median([abs(c.value - c.recomputed) for c in cells]) > 0.005


@pytest.mark.parametrize(
    ("row", "result"),
    [("first-rupees", "761 11 10"), ("second-rupees", "7,617 6 3"), ("fourth-sum", "73.0000")],
)
def test_examples_of_exchange(written, row, result):
    assert written("exchange-examples", row) == result


def test_third_example_of_exchange_is_one_rupee_short(supporting, written):
    cells = supporting["exchange-examples"].cells.values()
    assert {c.row: c.verdict for c in cells if c.verdict != "exact"} == {
        "third-sum": "slip",
        "third-rupees": "slip",
    }
    assert written("exchange-examples", "third-rupees") == "162 9 1"


def test_the_table_of_rupees_into_pounds_is_cut_short(supporting, verdicts):
    cell = supporting["rupees-to-pounds"].cells["2", "for_rupees"]
    assert (cell.verdict, cell.as_worked) == ("rounding", 0.19166)
    assert verdicts("rupees-to-pounds") == {"input", "exact", "rounding"}


def test_every_date_in_the_table_and_in_the_specimen_entry(supporting, verdicts):
    assert supporting["decimal-dates"].tally == {"exact": 365 + 1}
    assert verdicts("registers") == {"input", "exact"}
