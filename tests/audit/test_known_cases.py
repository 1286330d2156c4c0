"""Cells of the two books that are easy to misjudge, each with what its print shows."""

import pytest

from calc import edition
from calc.audit import Verdict
from calc.audit.misreadings import digits_of
from calc.audit.wording import remark


def cell(table, row, column):
    return edition.table(table).cells[str(row), str(column)]


def weighed():
    return [found for found in edition.cells() if found.miscopied is not None]


def test_a_cause_names_the_digit_that_differs_from_the_figure_that_it_quotes():
    checked = 0
    for found in weighed():
        quoted = found.cause.partition("call for ")[2].removeprefix("about ").partition(". ")[0]
        printed, right = digits_of(found.printed), digits_of(quoted)
        changed = [pair for pair in zip(printed, right, strict=False) if pair[0] != pair[1]]
        if len(printed) == len(right) and len(changed) == 1:
            assert "It has {} instead of {}".format(*changed[0]) in found.cause
            checked += 1
    assert checked > 1000


@pytest.mark.parametrize(
    ("address", "figure"),
    [(("olifiers/table-5", 51, 7), "11.193"), (("hannyngton/daughters", 46, "n"), "167722")],
)
def test_a_cause_quotes_the_result_of_the_step(address, figure):
    assert f"call for {figure}." in cell(*address).cause


def test_the_cell_where_a_named_slip_starts_is_a_slip_even_within_a_wide_bound():
    found = cell("olifiers/table-6", 42, 5)
    assert (found.verdict, found.slips) == (Verdict.SLIP, ("widow-42-sixth-child-5",))


def test_a_figure_that_only_several_slips_together_give_is_a_slip():
    found = cell("hannyngton/fathers-daughters", 38, "reciprocal")
    assert found.verdict is Verdict.SLIP
    assert "daughters-logarithm-18" in found.slips


@pytest.mark.parametrize("age", range(18, 22))
def test_one_misreading_repeated_down_a_column_is_not_a_carried_error(age):
    found = cell("hannyngton/joint-lives-2", age, "reversionary_n")
    assert found.verdict is Verdict.COPY
    assert "8 instead of 3, as this text often does" in found.cause


def test_a_difference_that_sister_tables_share_is_no_copy():
    verdicts = {cell(f"olifiers/table-{n}", 40, 8).verdict for n in range(4, 8)}
    assert verdicts == {Verdict.UNEXPLAINED}


def test_a_run_that_is_evenly_off_is_not_picked_apart():
    verdicts = {cell("olifiers/table-9", age, "seventh").verdict for age in range(5, 10)}
    assert verdicts == {Verdict.ROUNDING}


def test_no_card_says_that_a_figure_follows_where_an_error_starts():
    assert cell("hannyngton/joint-lives-1", 96, "reciprocal") in weighed()
    assert [c.address for c in weighed() if "figure follows" in remark(c)] == []


@pytest.mark.parametrize(("row", "column", "text"), [(64, -1, "127289"), (82, -5, "665449")])
def test_a_figure_that_stands_in_a_scrambled_block_is_found(row, column, text):
    found = cell("hannyngton/joint-d-wife-elder", row, column)
    assert (found.verdict, found.printed) == (Verdict.COPY, text)


def test_no_figure_from_which_a_life_table_was_restored_counts_as_agreement():
    # The words of a repair's evidence, and the cells that they stand for.
    witnesses = {
        "the logarithm of D": lambda _, age: [("joint-logarithms", age, "log_wives")],
        "its own logarithm": lambda _, age: [("joint-logarithms", age, "log_officers")],
        "fathers and daughters": lambda _, age: [("fathers-daughters", age - 34, "fathers")],
        "running sum": lambda name, age: [("life-tables", age + k, f"{name}_sum") for k in (0, 1)],
        "the living in": lambda _, age: [("widows", age, "living")],
        "D in the widows": lambda _, age: [("widows", age, "d")],
    }
    verdicts = set()
    for restored in edition.table("hannyngton/life-tables").cells.values():
        repair = restored.figures.repairs.get(restored.row)
        for words in (words for words in witnesses if repair and words in repair.evidence):
            for table, row, column in witnesses[words](restored.column, int(restored.row)):
                verdicts.add(cell(f"hannyngton/{table}", row, column).verdict)
    assert Verdict.INPUT in verdicts
    assert verdicts.isdisjoint({Verdict.EXACT, Verdict.ROUNDING})


def test_the_confusions_are_learnt_from_proved_copies_alone():
    misreadings = edition.misreadings("hannyngton")
    proved = [c for c in weighed() if c.table[0] == "h" and c.verdict is Verdict.COPY]
    assert misreadings.seen.most_common(1)[0][0] == ("8", "3")
    assert misreadings.proved <= sum(
        "call for" not in c.cause or "right figure" in c.cause for c in proved
    )
