"""The edition as a whole: nothing missing, and little unexplained."""

import csv
import html
import json
import re
from collections import Counter
from pathlib import Path

import pytest

from calc import edition
from calc.audit import Tally, Verdict
from calc.site.markup.pages import cell_anchor
from calc.site.markup.text import rich
from calc.site.tables.causes import explain
from calc.site.tables.verdicts import ERRATA, mark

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
        ("hannyngton", Verdict.UNEXPLAINED, 226),
        ("hannyngton", Verdict.UNREADABLE, 571),
        ("olifiers", Verdict.UNEXPLAINED, 96),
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


@pytest.mark.parametrize("key", edition.REPORT_KEYS)
def test_the_errata_the_cards_and_the_download_give_each_cell_one_verdict(site, key):
    faulty = {c.address: c for c in edition.cells(key) if c.verdict in ERRATA}
    script = (site / key / "errata-entries.js").read_text(encoding="utf-8")
    errata = json.loads(script.removeprefix("window.errata = ").rstrip(";\n"))
    listed = {
        re.search(r'href="([^"]+)"', figures)[1]: (verdict, errata["causes"][cause])
        for _, verdict, _, figures, cause in errata["entries"]
    }
    assert len(listed) == len(faulty)
    with next(site.rglob("cells.csv")).open(encoding="utf-8-sig", newline="") as file:
        rows = {(r["table"], r["row"], r["column"]): r for r in csv.DictReader(file)}
    pages = {t: (site / f"{t}.html").read_text(encoding="utf-8") for t in edition.tables(key)}
    marks = {
        (table, re.search(r'id="?([^" >]+)', tag)[1]): tag
        for table, page in pages.items()
        for tag in re.findall(r'<td[^>]* id="?cell-[^>]*>', page)
    }
    for address, cell in faulty.items():
        anchor = cell_anchor(cell.row, cell.column)
        verdict, cause = listed[f"{cell.table.partition('/')[2]}.html#{anchor}"]
        assert verdict == rows[address]["verdict"] == cell.verdict
        assert verdict in marks[cell.table, anchor]
        assert rich(cell.cause) in cause
        # The card has the same words, with each slip linked.
        assert text_of(explain(cell)) == text_of(rich(rows[address]["cause"]))


def text_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", markup)).split())


def test_the_findings_and_the_errata_count_the_cells_that_the_cards_mark(site):
    findings, errata = (
        (site / name).read_text(encoding="utf-8")
        for name in ("findings/hannyngton-slips.html", "hannyngton/errata.html")
    )
    cells, tally = list(edition.cells("hannyngton")), edition.tally("hannyngton")
    heirs = Counter(s for c in cells if mark(c) == "slip inherited" for s in c.slips)
    entries = re.findall(r'class="slip" id="([^"]+)".*?([\d,]+) later figures? inherit', findings)
    slips = edition.report("hannyngton").slips
    assert dict(entries) == {slip.id: f"{heirs[slip.id]:,}" for slip in slips}
    for slip, count in heirs.most_common(3):
        assert re.search(rf'#{slip}">(?:(?!</tr>).)*>{count:,}<', errata)
    assert re.search(r"#daughters-logarithm-24(?:(?!</tr>).)*#cell-24-log_staying", errata)
    assert f"spoil {tally[Verdict.SLIP]:,} printed figures" in text_of(findings)
    assert f"Of these {tally[Verdict.UNEXPLAINED]} cells" in text_of(findings)
