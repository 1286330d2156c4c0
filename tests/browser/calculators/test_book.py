"""The family calculator on Olifiers' own law and life table."""

import random
import re
from dataclasses import replace

import pytest

from calc import edition, family_value
from calc.olifiers import basis as olifiers
from calc.olifiers.additions import addition, orphan_addition
from calc.olifiers.findings import adding
from calc.olifiers.widow import widow_value

EXAMPLES = {
    "11,17": ["462.339", "9.818", "472.157"],
    "17,5,11": ["504.006", "61.719", "9.818", "575.543"],
    "8,7,4,2": ["521.672", "109.481", "90.495", "64.352", "786.000"],
}

# What version 0.1.0 showed at each address: the value, and the sum in dollars.
RELEASED = {
    "": (472.149, 4721.49),
    "widow=30&children=2,4,7,8": (785.999, 7859.99),
    "widow=none&children=1,3,4,6,8,9,11,13,15": (726.697, 7266.97),
    "widow=45&children=1,2,3,9,12&wage=1%2C200.50&interest=5&graduation=new-york": (
        792.265,
        9511.14,
    ),
    "widow=60&interest=3.50%25": (359.268, 3592.68),
}


def test_it_agrees_with_python_on_200_seeded_cases(calculator):
    seeded = random.Random(1915)
    cases = []
    for _ in range(200):
        widow = seeded.choice([*range(20, 61), *["none"] * 8])
        count = seeded.choice([*range(widow == "none", 10), 14, 20])
        cases.append(
            {
                "widow": widow,
                "children": " ".join(str(seeded.randrange(18)) for _ in range(count)),
                "wage": seeded.randrange(100, 5000),
                "interest": f"{seeded.choice([*range(17), 7, 7, 7]) / 2:g}",
                "graduation": seeded.choice(["book", "new-york"]),
            }
        )
    calculator.open("family")
    results = calculator.enter(cases)
    on_one, when_mixed = adding.worst_error("olifiers"), adding.worst_error(adding.MIXED)
    for case, shown in zip(cases, results, strict=True):
        basis = replace(olifiers.book_basis(), interest=float(case["interest"]) / 100)
        children = sorted(map(int, case["children"].split()))
        widow = None if case["widow"] == "none" else case["widow"]
        later = "special" if case["graduation"] == "book" else "new-york"
        expected = 0 if widow is None else widow_value(basis)[widow - 20]
        for rank, child in enumerate(children, 1):
            added = (
                addition(basis, rank, later)[widow - 20] if widow else orphan_addition(basis, rank)
            )
            expected += added[child]
        assert shown.value == pytest.approx(expected, abs=0.00051 * max(len(children), 1)), case
        assert shown.dollars == pytest.approx(shown.value * case["wage"] / 100, abs=0.0051), case
        # The engine knows the younger children's ages, where the book's tables do not.
        engine = family_value(basis.family_basis(), olifiers.RULES, widow, children).total
        mixed = widow and later == "special" and len(children) >= 4
        assert shown.value == pytest.approx(engine, rel=when_mixed if mixed else on_one), case
    calculator.assert_links_resolve(results)


def test_released_addresses_give_the_released_figures(calculator):
    for query, figures in RELEASED.items():
        shown = calculator.open("family", query)
        assert (shown.value, shown.dollars) == figures, query


def test_olifiers_three_examples_and_each_line_is_the_cell_that_it_links_to(calculator):
    calculator.open("family", "widow=30")
    for children, printed in EXAMPLES.items():
        shown = calculator.shown(children=children)
        assert shown.column(1) == printed
        assert shown.value == pytest.approx(float(printed[-1]), abs=0.03)
        assert "New York graduation" in shown.working

    shown = calculator.shown(widow=41, children="1,2,4,6,8,10,12,14")
    assert len(shown.links) == 8
    for link, row in zip(shown.links, shown.tables["lines"], strict=False):
        table, widow, child = re.search(r"(olifiers/.+)\.html#cell-(\d+)-(\d+)$", link).groups()
        cell = edition.table(table).cells[widow, child]
        assert (row[1].split()[-1], row[2]) == (cell.printed, f"{cell.recomputed:.3f}")


def test_orphans_alone_a_widow_alone_and_twins_for_whom_the_book_has_no_cell(calculator):
    assert calculator.open("family", "children=0").value == pytest.approx(193.097, abs=0.002)
    assert calculator.page.is_checked("#case [type=checkbox]")
    assert calculator.shown(widow=60, children="").value == pytest.approx(359.248, abs=0.02)
    twins = calculator.shown(widow=25, children="0,0")
    assert twins.column(1) == ["477.070", "none", "none"]
    assert twins.value == pytest.approx(2 * 477.070 - 345.478, abs=0.03)
