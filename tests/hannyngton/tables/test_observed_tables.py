import pytest

from calc.hannyngton import observations as reader


def test_hardys_totals_of_deaths_are_miscopied(supporting):
    cells = supporting["hardy-children"].cells
    for column, total in (("males_dying", 398), ("females_dying", 371)):
        assert (cells["total", column].verdict, cells["total", column].recomputed) == (
            "copy",
            total,
        )


def test_hardys_life_table_has_66686_living_at_18(verdicts, written):
    assert written("hardy-life-table", 18, "living") == "66686"
    assert "unexplained" not in verdicts("hardy-life-table")


def test_marriages_of_1851_with_the_widows_realigned(supporting, written):
    assert written("marriage-rates-1851", 20, "widows_rate") == "19.649"
    cells = supporting["marriage-rates-1851"].cells
    assert [key for key, c in cells.items() if c.verdict not in ("input", "exact")] == [
        ("75", "widows_rate")
    ]


def test_brown_table_a_overall_rate_does_not_follow_from_its_totals(supporting, written):
    assert written("brown-a", "total", "mortality") == "2.74"
    assert supporting["brown-a"].cells["total", "mortality"].verdict == "unexplained"


def test_brown_table_b_witnesses_the_wives_and_the_widows(written):
    assert written("brown-b", "80-85", "wives_mortality") == "15.70"
    assert written("brown-b", "20-25", "widows_marriage") == "5.50"


def test_brown_table_c_witnesses_the_children(written):
    rates = [written("brown-c", "15-20", f"{sex}_farr") for sex in ("sons", "daughters")]
    assert rates == [".62", ".66"]


@pytest.mark.parametrize("name", ["brown-women", "brown-children"])
def test_browns_totals_and_his_share_of_hardys_table(verdicts, name):
    assert verdicts(name) == {"input", "exact"}


def test_brown_table_e_total_proves_the_repair(supporting):
    cells = supporting["brown-e"].cells
    assert cells["40-45", "exposed"].verdict == "copy"
    assert cells["total", "exposed"].verdict == cells["40-45", "marriage"].verdict == "input"
    assert cells["total", "exposed"].follows and cells["40-45", "marriage"].follows


def test_an_input_departs_from_the_text_only_by_a_recorded_repair(supporting):
    inputs = [
        c for t in supporting.values() for c in t.cells.values() if c.figures and c.figures.given
    ]
    departures = [c for c in inputs if c.printed and c.verdict != "input"]
    assert len(departures) == 3
    for cell in departures:
        assert cell.figures.repairs[cell.row].printed == cell.printed


@pytest.mark.parametrize("line", ["20\tten", "20\t1\t2", "15\t1", "repair\t15"])
def test_a_bad_observation_names_its_line(tmp_path, monkeypatch, line):
    folder = tmp_path / "hannyngton" / "basis" / "observations"
    folder.mkdir(parents=True)
    (folder / "faulty.tsv").write_text(f"row\tdied\n15\t3\n{line}\n")
    monkeypatch.setattr(reader, "DATA", tmp_path)
    with pytest.raises(ValueError, match=r"faulty\.tsv, line 3"):
        reader.observations("faulty")
