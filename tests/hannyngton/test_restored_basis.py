"""The restored basis against its witnesses in the book."""

import numpy as np
import pytest

from calc import edition
from calc.audit import Verdict
from calc.hannyngton.basis import book_basis
from calc.hannyngton.restored import restored

V = 1 / 1.045


def printed(table, column):
    cells = edition.table(f"hannyngton/{table}").cells.values()
    return {int(c.row): c.value for c in cells if c.column == column and c.value is not None}


def test_the_officers_are_the_sum_of_the_printed_deaths():
    deaths = printed("joint-logarithms", "deaths")
    living = [sum(d for age, d in deaths.items() if age >= x) for x in deaths]
    assert living == book_basis().officers.survivors(list(deaths)).tolist()


def test_the_wives_follow_from_the_logarithms_of_d_but_for_the_slip_at_32():
    logs = printed("joint-logarithms", "log_wives")
    found = {y: round(10 ** logs[y] / V**y) for y in range(15, 94)}
    assert {y: n for y, n in found.items() if n != book_basis().wives.survivors(y)} == {32: 1868}


def test_the_widows_follow_from_their_d_but_for_one_damaged_digit():
    found = {w: round(D / V**w) for w, D in printed("widows", "d").items()}
    assert [w for w, n in found.items() if n != book_basis().widows.survivors(w)] == [72]


def test_the_daughters_are_the_running_product_of_the_printed_chances():
    staying = printed("unmarried-elements", "staying")
    lives = edition.table("hannyngton/life-tables").cells
    worked = lives["50", "daughters"].as_worked / lives["15", "daughters"].as_worked
    assert worked == pytest.approx(np.prod(list(staying.values())), rel=1e-4)
    assert book_basis().daughters.survivors(50) == pytest.approx(9180, abs=1.5)  # D at 50 is 10163


@pytest.mark.parametrize(
    ("name", "table", "column"),
    [
        ("officers", "life-tables", "officers"),
        ("wives", "life-tables", "wives"),
        ("widows", "life-tables", "widows"),
        ("sons", "sons", "living"),
        ("daughters-dying", "unmarried-elements", "dying"),
        ("daughters-marrying", "unmarried-elements", "marrying"),
        ("daughters-logarithms", "unmarried-logarithms", "log_staying"),
    ],
)
def test_every_departure_from_the_text_is_a_recorded_repair(name, table, column):
    basis, cells = restored(name), edition.table(f"hannyngton/{table}").cells
    departures = {}
    for age, value in zip(basis.ages, basis.values, strict=True):
        cell = cells[str(age), column]
        if cell.value is None or abs(cell.value - value) > 1e-9:
            departures[cell.row] = cell.printed
    assert departures == {age: repair.printed for age, repair in basis.repairs.items()}
    assert all(repair.evidence for repair in basis.repairs.values())


def test_the_cells_that_the_basis_came_from_never_count_as_agreement():
    cells = edition.table("hannyngton/life-tables").cells.values()
    verdicts = {c.verdict for c in cells if c.column in ("officers", "wives", "widows")}
    assert not verdicts & {Verdict.EXACT, Verdict.ROUNDING}
