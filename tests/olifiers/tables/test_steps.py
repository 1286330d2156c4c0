"""Olifiers' steps are his own, and catch his misprints."""

import pytest

from calc import edition
from calc.audit import Verdict
from calc.olifiers.findings.agreement import agreement
from calc.olifiers.report import REPORT

FAULTY = (Verdict.COPY, Verdict.UNEXPLAINED)


def cells(table):
    return edition.table(f"olifiers/table-{table}").cells


@pytest.mark.parametrize("table", [2, 4, 5, 6, 7, 8, 10, 11])
def test_the_steps_are_his(table):
    found = agreement(cells(table).values())
    assert found.from_print > 1.5 * found.from_basis


@pytest.mark.parametrize("table", [2, 4, 5, 6, 7, 8, 10, 11])
def test_nearly_all_figures_follow_from_their_steps(table):
    found = agreement(cells(table).values())
    assert found.following > (0.94 if table in (4, 7) else 0.95) * found.tested


@pytest.mark.parametrize(
    ("table", "row", "column", "right"),
    [
        (2, 21, 7, 385.423),
        (2, 34, 3, 555.244),
        (2, 35, 6, 545.279),
        (2, 41, 8, 561.625),
        (4, 21, 6, 79.106),
        (4, 28, 13, 33.591),
        (4, 33, 5, 79.774),
        (5, 21, 16, 2.183),
        (5, 33, 14, 4.670),
        (5, 39, 6, 18.853),
        (5, 51, 7, 11.192),
        (5, 55, 11, 5.108),
        (5, 57, 8, 10.101),
        (7, 27, 8, 16.084),
        (7, 59, 9, 0.319),
        (8, 30, 12, 0.883),
        (10, 26, "N5", 274054.32),
        (11, 60, "N4", 3823.73),
    ],
)
def test_a_misprint_is_caught_by_its_step(table, row, column, right):
    cell = cells(table)[str(row), str(column)]
    assert cell.verdict in FAULTY
    assert cell.gives == pytest.approx(right, abs=1.5 * cell.unit)


@pytest.mark.parametrize("place", [(7, "27", "8"), (10, "26", "N5"), (11, "60", "N4")])
def test_a_misprinted_operand_does_not_condemn_the_cells_formed_from_it(place):
    table, *key = place
    users = edition.graph("olifiers").nodes[f"olifiers/table-{table}", *key].users
    later = [edition.table(u.address.table).cells[u.address.row, u.address.column] for u in users]
    assert later
    assert [cell.address for cell in later if cell.verdict in FAULTY] == []


def test_the_term_that_the_sum_for_eight_children_omits_is_a_printed_d():
    n = {age: cells(11)[str(age), "N8"].value for age in (69, 71)}
    d = {age: cells(11)[str(age), "D8"].value for age in (69, 70, 71)}
    changes = next(slip for slip in REPORT.slips if slip.id == "omitted-term").changes
    missing = d[69] / 2 + d[70] + d[71] / 2 - (n[69] - n[71])
    assert missing == pytest.approx(d[71], abs=0.005)
    assert sum(change.added for change in changes) == -d[71]


@pytest.mark.parametrize(
    "slip", [slip for slip in REPORT.slips if slip.shown == "printed"], ids=lambda slip: slip.id
)
def test_each_printed_slip_fails_its_step_by_its_size_and_was_carried(slip):
    change = slip.changes[0]
    node = edition.graph("olifiers").nodes[f"olifiers/{change.table}", *map(str, change.at)]
    start, later = (
        edition.table(table).cells[row, column]
        for table, row, column in (node.address, node.users[0].address)
    )
    assert start.value - start.gives == pytest.approx(change.added, abs=0.003)
    assert later.follows


def test_no_two_columns_have_one_name():
    names = [
        column.name
        for table in edition.graph("olifiers").tables.values()
        for column in table.columns
        if column.key != "value"
    ]
    assert len(set(names)) == len(names)
