import re

import pytest

from calc.audit import AuditedTable, Cell, Verdict
from calc.book import Column, Decimals, Figures, Logarithm, Significant, Table
from calc.book.styles import BAR
from calc.hannyngton.money import STERLING
from calc.lookup import sums
from calc.site.tables.grid import excerpt, render
from calc.site.tables.values import difference, mark_digits


def cell(printed, recomputed, style, verdict=Verdict.COPY, row="20"):
    figures = Figures("a", [row], [recomputed], style)
    made = Cell("olifiers/made-up", row, "a", 7 if printed else None, printed, figures)
    made.recomputed = made.as_worked = recomputed
    made.verdict = verdict
    if printed:
        made.value, made.unit = style.read(printed, recomputed)
    return made


def table(*cells):
    shape = Table("Title", "Purpose", "Age", [Column("a", "$a_x$")])
    rows = [one.row for one in cells]
    return AuditedTable("olifiers/made-up", shape, rows, {(c.row, "a"): c for c in cells})


@pytest.mark.parametrize(
    ("printed", "recomputed", "style", "expected"),
    [
        ("515.740", 505.7649, Decimals(3), "+9.975"),
        ("61433", 0.00061436, Significant(5, point=False), "−3"),
        ("9903368", -0.0096633, Logarithm(), "+0.0000001"),
        ("2 10 0", 2.4, STERLING, "+0 2 0"),
    ],
)
def test_a_difference_is_written_in_the_units_of_its_column(printed, recomputed, style, expected):
    assert difference(cell(printed, recomputed, style)) == expected


def test_a_bar_stays_with_its_digit_and_is_no_difference():
    assert mark_digits("1·95", f"1{BAR}.96") == ("1·9<mark>5</mark>", f"1{BAR}.9<mark>6</mark>")


def test_a_lost_cell_is_filled_and_bracketed():
    html = render(table(cell("", 8.3784, Decimals(3), Verdict.UNREADABLE)))
    assert 'class="unreadable" data-r="[8.378]" data-d="">[8.378]<' in html


@pytest.mark.parametrize(
    ("printed", "used", "mended", "style", "expected"),
    [
        ("12·432", 12.432, False, Decimals(3), ("12·432", 3, "")),
        ("135", 4.135, False, Decimals(3, elided=True), ("4.135", 3, "printed 135")),
        ("9903367", -0.0096633, False, Logarithm(), (f"1{BAR}.9903367", 7, "printed 9903367")),
        ("44326", 0.044326, False, Significant(5, point=False), ("44326", 6, "printed 44326")),
        ("515.740", 505.74, True, Decimals(3), ("[505.740]", 3, "estimated; printed 515.740")),
        ("", 8.378, True, Decimals(3), ("[8.378]", 3, "lost")),
    ],
)
def test_an_operand_is_the_figure_that_he_went_on_from(printed, used, mended, style, expected):
    operand = cell(printed, used, style)
    operand.used, operand.mended = used, mended
    term = sums.term(operand)
    assert (term.value, term.estimated) == (used, mended)
    assert (sums.in_books_style(operand), term.places, term.note) == expected


def test_a_cell_that_agrees_is_one_element():
    html = render(table(cell("8.3", 8.3, Decimals(1), Verdict.EXACT)))
    assert '<td id="cell-20-a" class="exact" data-r="8.3" data-d="0">8.3</table>' in html


def test_an_excerpt_has_only_the_rows_asked_for():
    audited = table(*(cell("8.4", 8.3, Decimals(1), row=row) for row in ("20", "21", "22")))
    html = excerpt(audited, ["22", "20"], ["a"])
    assert re.findall(r'data-cell="cell-(\d+)-a"', html) == ["22", "20"]


def test_printed_characters_stay_text():
    html = render(table(cell("<i>8.4 & 2", 8.3, Decimals(1), Verdict.UNREADABLE)))
    assert "&lt;i&gt;8.4 &amp; 2" in html
    assert "<i>" not in html


def test_only_the_tables_own_page_holds_its_addresses():
    audited = table(cell("8.4", 8.3, Decimals(1)))
    assert ' id="cell-20-a"' in render(audited)
    assert " id=" not in render(audited, embedded=True)
    assert 'made-up.html#cell-20-a"' in render(audited, embedded=True)


def test_two_cells_cannot_share_an_address():
    cells = [cell("8.4", 8.3, Decimals(1), row=row) for row in ("a b", "a-b")]
    with pytest.raises(ValueError, match="same address"):
        render(table(*cells))
