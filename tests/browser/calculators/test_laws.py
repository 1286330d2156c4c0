"""The family calculator under the other laws and life tables, whose factors load on demand."""

import json
import random
import shlex

import pytest

from calc import cli, family_value
from calc.olifiers.findings import adding, today
from calc.olifiers.pages.factor_files import FILES
from calc.valuation.statement import ESTIMATE

HALF_A_PLACE = 0.005


def seeded_cases():
    seeded = random.Random(1978)
    for law, table in FILES:
        oldest = 17 if law == today.OLD_LAW else 22
        for _ in range(25):
            widow = seeded.choice([*range(20, 91), *["none"] * 15])
            count = seeded.choice([*range(widow == "none", 7), 12, 20])
            yield {
                "rules": law,
                "mortality": table,
                "widow": widow,
                "children": " ".join(str(seeded.randint(0, oldest)) for _ in range(count)),
                "wage": seeded.randrange(10_000, 200_000),
                "interest": f"{seeded.randrange(17) / 2:g}",
            }


def test_it_agrees_with_the_value_of_the_whole_family_on_seeded_cases(calculator):
    cases = list(seeded_cases())
    calculator.open("family", from_disk=True)
    stated = {table: adding.worst_error(table) for _, table in FILES}
    for case, shown in zip(cases, calculator.enter(cases), strict=True):
        basis = today.basis(case["mortality"], float(case["interest"]) / 100)
        widow = None if case["widow"] == "none" else case["widow"]
        children = [int(age) for age in case["children"].split()]
        status = ["student" if age >= 18 else "" for age in children]
        rules = today.rules(case["rules"])
        exact = family_value(basis, rules, widow, children, child_status=status).total
        # A table has room for the ages of a spouse and one child, so those it values exactly.
        allowed = stated[case["mortality"]] * exact * (len(children) > 1)
        rounding = HALF_A_PLACE * (len(children) + 1)
        assert shown.value == pytest.approx(exact, abs=allowed + rounding), case
        assert shown.dollars == pytest.approx(shown.value * case["wage"] / 100, abs=0.501), case
        *lines, total = (float(x.replace(",", "").replace("−", "-")) for x in shown.column(1))
        assert sum(lines) == pytest.approx(total) == shown.value, case
        assert ("can lower the value" in shown.working) == (min(lines) < 0), case


def test_every_result_states_its_basis_and_a_command_that_gives_it(calculator, capsys):
    calculator.open("family", "widow=40&children=9&wage=50000&interest=5")
    tables = {today.OLD_TABLE: "Danish", today.MODERN_TABLE: "2010CM"}
    cases = [{"rules": law, "mortality": table} for law in today.LAWS for table in tables]
    cases.append({**cases[-1], "widow": "none", "children": "19:student"})
    for case, shown in zip(cases, calculator.enter(cases), strict=True):
        rules = today.rules(case["rules"])
        assert ESTIMATE in shown.working
        assert rules.name in shown.basis["Law"] and rules.source in shown.basis["Law"]
        assert tables[case["mortality"]] in shown.basis["Life table"]
        assert ("Remarriage" in shown.basis) == ("widow" not in case)
        assert shown.basis["Interest"] == "5% a year"
        omitted = shown.basis["Left out"]
        assert "funeral" in omitted and "ceiling" in omitted and "--" not in omitted
        assert rules.yearly_rises in omitted
        assumed = shown.basis.get("Assumes", "").replace("’", "'")
        assert all(reading in assumed for reading in rules.assumes)
        assert cli.main([*shlex.split(shown.basis["Command"])[1:], "--json"]) == 0
        result = json.loads(capsys.readouterr().out)
        assert (result["value"], result["wage"]) == (pytest.approx(shown.value, abs=0.01), 50000)


def test_the_ages_on_offer_follow_the_law(calculator):
    shown, page = calculator.open("family", "widow=90&children=22&rules=feca"), calculator.page
    assert shown.column(0)[1] == "1st child, a student aged 22"
    assert page.inner_text("#widow-hint") == "20 to 90"
    assert page.is_hidden("#graduation")
    assert set(calculator.shown(rules=today.OLD_LAW).faults) == {"widow", "children"}
    assert page.is_visible("#graduation")
    assert set(calculator.shown(mortality=today.MODERN_TABLE).faults) == {"children"}
    assert set(calculator.shown(rules="longshore", widow=91, children=23).faults) == {
        "widow",
        "children",
    }
    for text in ("30:disabled", "19:disabled", "5:student"):
        assert "family command" in calculator.shown(children=text).faults["children"]


def test_factors_are_fetched_once_when_chosen_and_a_late_file_changes_nothing(calculator):
    held, page = [], calculator.page
    page.route("**/factors/*", lambda route: held.append(route))
    book = calculator.open("family")
    assert not held
    with page.expect_request("**/factors/feca.olifiers.js"):
        page.select_option("#rules", "feca")
    page.fill("#wage", "1000.0")
    assert (page.inner_text("#value"), page.inner_text("#working")) == ("—", "")
    assert calculator.shown(rules=today.OLD_LAW) == book
    held[0].continue_()
    page.wait_for_function("Object.keys(calculatorData.factors).length")
    assert calculator.shown() == book
    assert calculator.shown(rules="feca").value > book.value
    assert len(held) == 1


def test_a_file_that_does_not_arrive_is_named_and_tried_again(calculator):
    calculator.page.route("**/factors/*", lambda route: route.fulfill(body=""), times=1)
    shown = calculator.open("family", "rules=longshore")
    assert "factors/longshore.olifiers.js did not load" in shown.summary
    assert (shown.text, shown.working) == ("—", "")
    assert calculator.shown(wage=2000).value > 0
