"""The edition as a whole: nothing missing, and little unexplained."""

import csv
from pathlib import Path

import pytest

from calc import edition
from calc.audit import Tally, Verdict

with (Path(__file__).parent / "entries.tsv").open(encoding="utf-8") as file:
    LINES = {row["table"]: row["lines"] for row in csv.DictReader(file, delimiter="\t")}


def test_every_entry_of_both_reports_is_present():
    assert len(LINES) == 130
    assert set(edition.tables()) == set(LINES)
    assert [name for name, table in edition.tables().items() if not table.cells] == []


def test_every_printed_cell_comes_from_the_lines_of_its_entry():
    for name, table in edition.tables().items():
        spans = [span.split("-") for span in LINES[name].split()]
        lines = {line for s in spans for line in range(int(s[0]), int(s[-1]) + 1)}
        assert {cell.line for cell in table.cells.values() if cell.printed} <= lines, name


def test_a_lost_cell_is_unreadable_and_filled():
    lost = [cell for cell in edition.cells() if not cell.printed]
    assert lost
    assert all(
        c.verdict is Verdict.UNREADABLE and c.line is None and c.recomputed is not None
        for c in lost
    )


def test_every_cell_that_is_not_exact_has_a_cause():
    assert [c for c in edition.cells() if c.verdict is not Verdict.EXACT and not c.cause] == []


@pytest.mark.parametrize(
    ("key", "verdict", "most"),
    [
        ("hannyngton", Verdict.UNEXPLAINED, 487),
        ("hannyngton", Verdict.UNREADABLE, 612),
        ("olifiers", Verdict.UNEXPLAINED, 103),
    ],
)
def test_the_counts_get_no_worse(key, verdict, most):
    assert edition.tally(key)[verdict] <= most


def test_few_of_hannyngtons_annuities_are_unexplained():
    annuities = Tally.of(
        cell
        for cell in edition.cells("hannyngton")
        if "joint-lives" in cell.table and cell.column in ("joint", "reversionary")
    )
    assert annuities.checked > 4000
    assert annuities.share(Verdict.UNEXPLAINED) <= 0.02


@pytest.mark.parametrize("key", edition.REPORT_KEYS)
def test_every_slip_accounts_for_a_printed_figure(key):
    slips = edition.report(key).slips
    blamed = {s for cell in edition.cells(key) if cell.verdict is Verdict.SLIP for s in cell.slips}
    assert sorted(slip.id for slip in slips) == sorted(blamed)
    assert all(slip.evidence for slip in slips)


def test_an_unknown_report_or_table_is_named():
    with pytest.raises(ValueError, match="no report 'farr'"):
        edition.tables("farr")
    with pytest.raises(ValueError, match="no table 'olifiers/table-13'"):
        edition.table("olifiers/table-13")
