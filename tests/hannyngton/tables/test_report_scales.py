import numpy as np
import pytest

from calc.hannyngton.basis import book_basis
from calc.hannyngton.observations import observations
from calc.hannyngton.scheme import RANKS


def test_paragraph_5_expectation_of_life_at_15(written):
    assert written("expectation-of-life", 15, "farr") == "43.90"
    assert written("expectation-of-life", 15, "davies") == "39.09"


def test_paragraph_5_children_surviving_to_5(written):
    assert written("child-survival", 5, "indian") == "7359"
    assert written("child-survival", 5, "farr") == "7237"


def test_paragraph_7_mean_of_the_old_funds(written):
    means = [written("widows-pension-scales", "old-funds", rank.key) for rank in RANKS]
    assert means == ["96", "123", "165", "203", "241"]


def test_paragraph_7_confirms_the_realigned_british_scale(supporting):
    for rank in RANKS:
        quoted = supporting["widows-pension-scales"].cells["british", rank.key]
        assert supporting["british-scale"].cells[rank.key, "ordinary"].printed == quoted.printed


@pytest.mark.parametrize(
    ("name", "row", "column", "filled"),
    [("age-gaps", "captain", "gap", 6), ("orphan-scales", "under-6", "pension", 10)],
)
def test_paragraphs_8_and_12_lost_figures_are_filled(supporting, name, row, column, filled):
    cell = supporting[name].cells[row, column]
    assert (cell.verdict, cell.printed, cell.recomputed) == ("unreadable", "", filled)


@pytest.mark.parametrize("name", ["unmarried-scale", "married-and-single", "children-per-father"])
def test_paragraphs_15_to_19_are_exact(verdicts, name):
    assert verdicts(name) == {"input", "exact"}


def test_paragraph_20_rate_in_aid(supporting, written):
    assert supporting["rate-in-aid"].cells["mean", "value"].recomputed == pytest.approx(
        27218 / 2500
    )
    assert written("rate-in-aid", "rate") == "3"


def test_paragraph_20_no_whole_ages_give_the_numbers_in_each_rank():
    """Try every age of entry and of leaving, with the best ages of promotion for each."""
    below_each_promotion = observations("rate-in-aid")["officers"][::-1].cumsum()[:-1]
    living = book_basis().officers.survivors(np.arange(13, 102))
    misses = []
    for years in (living, (living[:-1] + living[1:]) / 2):
        for entry in range(18):
            served = years[entry:].cumsum()
            for whole_corps in served[20:]:
                gaps = np.abs(2500 * served[:, None] / whole_corps - below_each_promotion)
                misses.append(gaps.min(axis=0).max())
    assert min(misses) > 2


def test_the_statements_are_only_shown(verdicts):
    for name in ("norman-scale", "british-scale", *(f"statement-{n}" for n in range(1, 7))):
        assert verdicts(name) == {"input"}
