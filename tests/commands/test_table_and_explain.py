import csv
import io

import pytest
from python_calamine import CalamineWorkbook

from calc import edition
from calc.lookup import explain, table_at
from tests.written_sums import is_true


def test_json_has_every_cell_at_the_books_rate(run):
    cells = edition.table("olifiers/table-2").cells.values()
    expected = [{"row": c.row, "column": c.column, "value": c.recomputed} for c in cells]
    assert run("table olifiers/table-2 --json").json == expected
    assert run("table table-2 --interest 3.5% --json").json == expected


def test_another_rate_agrees_with_the_command_officer(run):
    cells = run("table hannyngton/donations --interest 3% --json").json
    row = {cell["column"]: cell["value"] for cell in cells if cell["row"] == "major"}
    quoted = run(f"officer --rank major --age {row['age']:.0f} --wife {row['wife']:.0f}",
                 "--interest", "3%", "--json")  # fmt: skip
    assert row["marriage"] == pytest.approx(quoted.json["value"])


def test_csv_and_a_workbook_hold_the_grid_unrounded(run, tmp_path):
    expected = table_at("joint-lives-20", 0.06)[50, "reciprocal"]
    rows = csv.DictReader(io.StringIO(run("table joint-lives-20 --interest 6% --csv").out))
    assert float(next(row for row in rows if row["row"] == "50")["reciprocal"]) == expected
    assert run("table joint-lives-20 --interest 6% --out t.xlsx").status == 0
    head, *rows = CalamineWorkbook.from_path(tmp_path / "t.xlsx").get_sheet_by_index(0).to_python()
    found = next(row for row in rows if row[0] == "50")[head.index("reciprocal")]
    assert found == pytest.approx(expected, rel=1e-15)


def test_a_wide_table_is_printed_in_panels_that_lose_no_figure(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    out = run("table table-2 --interest 0").out
    assert "Interest at 0%." in out
    lines = [line for line in out.splitlines() if line.startswith("30 ")]
    assert len(lines) > 1 and max(map(len, lines)) <= 60
    figures = [figure for line in lines for figure in line.split()[1:]]
    assert figures == [e.text for e in table_at("table-2", 0).entries if e.row == "30"]


def test_every_listed_table_prints_in_plain_text(run):
    listed = run("table --json").json
    assert {table["id"] for table in listed} > edition.tables().keys()
    for table in listed:
        result = run("table", table["id"])
        assert result.status == 0 and not set("$\\{}") & set(result.out), table["id"]
        assert ("does not depend on interest" in result.out) != table["depends_on_interest"]


def test_a_table_without_interest_says_so_beside_its_json(run):
    result = run("table life-tables --interest 9% --json")
    assert "does not depend on interest" in result.err
    assert result.json == run("table life-tables --json").json


def test_a_recorded_figure_is_kept_as_printed(run):
    first = run("table statement-3 --json").json[0]
    assert first == {"row": "colonel", "column": "subscription", "value": None, "printed": "25 0 0"}
    assert "no working" in run("explain statement-3 colonel subscription").out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("table olifiers/tabel-2", "did you mean olifiers/table-2"),
        ("table hannyngton/table-2", "did you mean olifiers/table-2"),
        ("table basis", "hannyngton/basis or olifiers/basis"),
        ("table zzzz", "no table 'zzzz'"),
        ("table --interest 3%", "needs the id"),
        ("table table-2 --interest 80%", "from -10% to 50%"),
        ("table table-2 --csv --json", "not allowed"),
        ("explain table-2 19 12", "rows run from 20 to 60"),
        ("explain table-2 50", "its columns are 17, 16"),
        ("explain table-2 50 12 --depth -1", "0 or more"),
    ],
)
def test_bad_input_names_its_cause(run, line, cause):
    assert run(line).refused(cause)


@pytest.mark.parametrize("rate", [3.5, -1, float("nan"), "3%", True])
def test_python_refuses_what_is_no_rate(rate):
    with pytest.raises(ValueError, match="interest"):
        table_at("table-1", rate)


def test_explain_shows_a_misprint_against_its_working(run):
    out = run("explain olifiers/table-2 50 12").out
    for text in ("515.740", "505.765", "505.739", "Verdict: copy", "does not follow"):
        assert text in out
    assert "451.536 + 54.204 gives 505.740" in out
    assert "[olifiers/table-3 50 12]" in out


def test_explain_names_the_cell_in_which_an_error_starts(run):
    cell = run("explain joint-lives-20 50 joint --json").json
    assert (cell["verdict"], cell["inherited"]) == ("slip", True)
    assert {"table": "hannyngton/basis", "row": "32", "column": "wives_d"} in cell["origins"]
    total, reciprocal = (operand["used"] for operand in cell["working"][0]["operands"])
    assert total == pytest.approx(2163500)  # as printed, and not as recomputed
    assert cell["working"][0]["gives"] == pytest.approx(total * reciprocal)


def test_a_miscopied_operand_is_shown_as_the_author_had_it():
    graph = edition.graph("hannyngton")
    mended = next(
        cell
        for cell in edition.cells("hannyngton")
        if cell.mended and cell.verdict == "copy" and graph.nodes[cell.address].users
    )
    (worked,) = explain(*graph.nodes[mended.address].users[0].address).working
    operand = next(operand for operand in worked.operands if operand.address == mended.address)
    assert operand.used == mended.used != mended.value
    assert operand.figure.startswith("[") and "estimated; printed" in operand.note


def test_depth_goes_back_level_by_level_and_works_each_cell_once():
    assert not explain("table-2", 50, 12, depth=0).working
    assert [w.depth for w in explain("table-2", 50, 12, depth=2).working] == [1, 2, 2]
    working = explain("table-2", 50, 12, depth=10_000).working
    assert len({worked.address for worked in working}) == len(working) > 100
    reached = {operand.address for worked in working for operand in worked.operands}
    assert ("olifiers/basis", "interest", "value") in reached


@pytest.mark.parametrize("report", edition.REPORT_KEYS)
def test_every_sum_is_true_as_written(report):
    stepped = [node.address for node in edition.graph(report).nodes.values() if node.step]
    for worked in (explain(*address).working[0] for address in stepped[::3]):
        if worked.gives is not None:
            assert is_true(worked.step, worked.written), worked
            assert is_true(repr(worked.gives), worked.written), worked


def test_the_books_digits_stand_beside_the_true_magnitudes(run):
    said = run("explain joint-lives-20 50 reversionary_n").out
    assert "984480 + 73255 gives 1057735" in said
    assert "printed 98448" in said
    assert "would write that as 10577." in said
