"""The officer calculator."""

import random
import re
from dataclasses import replace
from urllib.parse import urlencode

import pytest

from calc import edition
from calc.hannyngton.basis import book_basis
from calc.hannyngton.orphans import DAUGHTER, SON, contribution, orphan_pension_value
from calc.hannyngton.quotes import quote
from calc.hannyngton.scheme import EXCHANGE, RANKS


def rupees(text):
    return float(re.match(r"Rs (\S+)\n", text)[1].replace(",", "").replace("−", "-"))


def test_it_agrees_with_python_on_200_seeded_cases(calculator):
    seeded = random.Random(1870)
    cases = []
    for _ in range(200):
        age = seeded.randint(18, 80)
        cases.append(
            {
                "rank": seeded.choice(RANKS).key,
                "age": age,
                "wife": seeded.choice([seeded.randint(15, 80), max(age - 20, 15)]),
                "sons": seeded.randint(0, min(age - 18, 20)),
                "daughters": seeded.randint(0, min(age - 18, 40)),
                "interest": f"{seeded.choice([*range(17), 9, 9, 9]) / 2:g}",
            }
        )
    calculator.open("officer")
    results = calculator.enter(cases)
    bases = {f"{half / 2:g}": replace(book_basis(), interest=half / 200) for half in range(17)}
    for case, shown in zip(cases, results, strict=True):
        basis = bases[case["interest"]]
        terms = quote(case["rank"], case["age"], case["wife"], basis)
        assert shown.value == pytest.approx(terms.marriage.computed, abs=0.62), case
        asked = f"asks Rs {terms.marriage.adopted:,.0f}. {terms.marriage.note}"
        assert shown.summary.endswith(asked.strip()), case
        expected = [(d.computed, 0.62) for d in (terms.marriage, terms.promotion) if d]
        for child in (SON, DAUGHTER):
            age = case[f"{child.key}s"]
            today = orphan_pension_value(basis, child, age, case["age"]) * EXCHANGE
            expected += [(contribution(child, basis, case["age"] - age).computed, 0.0056)]
            expected += [(today, 0.51)]
        computed = [rupees(text) for text in shown.column(2, "terms") if text]
        assert computed == [pytest.approx(x, abs=within) for x, within in expected], case
    calculator.assert_links_resolve(results)


def test_hannyngtons_colonel_and_his_son_and_daughter(calculator):
    shown = calculator.open("officer", "rank=colonel&age=50&wife=30")
    assert shown.value == pytest.approx(4813, abs=1.5)
    assert [shown.column(1)[line].split()[-1] for line in (1, 4, 5)] == ["7827", "3014", "4813"]
    assert "The adopted scale asks Rs 4,813" in shown.summary
    assert "£160" in shown.column(1, "terms")[0]

    shown = calculator.shown(rank="captain", age=34, wife=28, sons=0, daughters=0)
    for table, printed in (("child-1", "1.000"), ("child-2", "2.554")):
        _, his, recomputed = shown.tables[table][-1]
        assert his.endswith(printed)
        assert float(recomputed) == pytest.approx(float(printed), abs=0.02)


def test_a_wide_gap_is_quoted_from_his_scale(calculator):
    shown = calculator.open("officer", "rank=lieutenant-colonel&age=43&wife=28")
    assert "The adopted scale asks Rs 2,110" in shown.summary
    assert "misreading" not in shown.working
    shown = calculator.shown(rank="major", age=44, wife=24)
    assert "The adopted scale asks Rs 1,955" in shown.summary
    assert "reads 1995, which we take to be a misreading" in shown.working


def test_hannyngtons_ordinary_donations(calculator):
    for rank in RANKS:
        query = urlencode({"rank": rank.name, "age": rank.age, "wife": rank.wife_age})
        shown = calculator.open("officer", query)
        cell = edition.table("hannyngton/donations").cells[rank.key, "marriage"]
        assert shown.column(1)[5].endswith(cell.printed), query
        assert shown.value == round(cell.recomputed), query
        assert f"asks Rs {rank.marriage:,}." in shown.summary, query
