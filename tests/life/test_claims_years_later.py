"""Remarried spouses, present weekly benefits and the cap on rises."""

from dataclasses import replace

import numpy as np
import pytest

import calc
from calc.life.members import members
from calc.life.wages import present_weekly_benefit, unusable_benefits
from tests.life.reference import BASIS, LAWS, RULES

TODAY = ["new-york-1978", "longshore", "feca"]


def total(law, *family, **more):
    return calc.family_value(BASIS, RULES.get(law, law), *family, **more).total


@pytest.mark.parametrize("law", LAWS)
def test_each_family_in_a_mixed_batch_has_its_own_value(law):
    rules = replace(RULES[law], wage_floor=30_000, payment_ceiling=40_000)
    men = calc.LifeTable.from_makeham(0.002, 5e-5, 1.1)
    basis = replace(BASIS, widower_mortality=men, escalation=0.02)
    columns = {
        "widow_age": [30.5, 30.5, None, 44, 44, 61],
        "child_ages": [[2, 9], [2, 9], [4], [11], [11], []],
        "widower": [False, False, False, True, True, False],
        "remarried": [True, False, None, True, False, False],
        "wage": [90_000, None, 20_000, None, 90_000, 50_000],
        "weekly_benefit": [None, 900, None, 300, None, 450],
    }
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    one_by_one = [calc.family_value(basis, rules, **row).total for row in rows]
    assert calc.family_value(basis, rules, **columns).total == pytest.approx(one_by_one)
    flows = calc.family_cash_flows(basis, rules, **columns)
    assert flows.present_value.sum() == pytest.approx(sum(one_by_one))


def test_a_remarried_spouse_needs_no_rate_of_remarriage():
    assert total("new-york-1978", 18, [0], remarried=True) < total("new-york-1978", None, [0]) / 2


def test_under_feca_a_spouse_widowed_after_55_keeps_the_pension():
    values = total("feca", 70, (), [0, 14, 15], remarried=True)
    assert values == pytest.approx([0, total("feca", 70), 0])


@pytest.mark.parametrize(
    ("law", "widow", "children", "remarried", "weekly"),
    [
        ("new-york-1914", 30, [3, 18], False, 480),
        ("new-york-1978", 30, [3], True, 360),
        ("longshore", 30, [3, 5], False, 800),
        ("feca", None, [3, 5], False, 660),
    ],
)
def test_the_benefit_on_a_wage_gives_the_value_on_it(law, widow, children, remarried, weekly):
    family, _ = members(widow, children, wage=52 * 1200, remarried=remarried)
    assert present_weekly_benefit(RULES[law], family) == pytest.approx([weekly])
    on_wage = total(law, widow, children, remarried=remarried, wage=52 * 1200)
    on_benefit = total(law, widow, children, remarried=remarried, weekly_benefit=weekly)
    assert on_benefit == pytest.approx(on_wage)


def test_the_present_benefit_is_within_the_limits():
    rules = replace(RULES["longshore"], wage_floor=52 * 1000, payment_ceiling=52 * 2000)
    family, _ = members(40, wage=52 * np.array([300, 800, 9000]))
    assert present_weekly_benefit(rules, family) == pytest.approx([300, 500, 2000])


@pytest.mark.parametrize("law", TODAY)
def test_no_limit_and_no_wage_changes_the_value_of_a_benefit(law):
    limited = replace(RULES[law], wage_floor=40_000, wage_ceiling=50_000, payment_ceiling=30_000)
    given = {"weekly_benefit": [100, 2000]}
    assert total(limited, 40, [5], wage=1, **given) == pytest.approx(total(law, 40, [5], **given))


def test_a_benefit_that_does_not_show_the_later_payments_is_refused():
    rules = replace(RULES["longshore"], payment_ceiling=52 * 2000)
    family, _ = members(
        [40, 40, 40, 40, None, None],
        [[5], [], [], [], [19], [5]],
        remarried=[False, False, True, True, False, False],
        weekly_benefit=[2000, 2000, 500, 0, 500, 2000],
    )
    (unpaid, _), (at_ceiling, _) = unusable_benefits(rules, family)
    assert (np.flatnonzero(unpaid).tolist(), np.flatnonzero(at_ceiling).tolist()) == ([2, 4], [0])
    with pytest.raises(ValueError, match="at the ceiling on the payment"):
        total(rules, 40, [5], weekly_benefit=2000)


def test_a_benefit_of_nothing_is_refused_if_orphans_would_be_paid():
    rules = replace(RULES["longshore"], remarried=calc.Shares())
    with pytest.raises(ValueError, match="nothing now"):
        total(rules, 40, [5], remarried=True, weekly_benefit=0)


def test_a_rise_above_the_laws_cap_is_held_to_it_with_a_warning():
    at_cap = calc.family_value(replace(BASIS, escalation=0.05), RULES["longshore"], 40)
    with pytest.warns(UserWarning, match="at most 5% a year"):
        above = calc.family_value(replace(BASIS, escalation=0.08), RULES["longshore"], 40)
    assert above.total == at_cap.total


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"rules": "feca"}, r"pass read_rules\('feca'\)"),
        ({"basis": BASIS.mortality}, "a FamilyBasis is needed"),
        ({"widow_age": np.array([14_610], "timedelta64[D]")}, "not dates or timedeltas"),
        ({"child_ages": [[np.timedelta64(900, "D")], []]}, "not dates or timedeltas"),
        ({"remarried": "no"}, "remarried must be True or False"),
        ({"weekly_benefit": -1}, "a weekly benefit must be zero or more"),
        ({"weekly_benefit": [500, None]}, "unless a weekly benefit is given"),
    ],
)
def test_a_wrong_argument_is_named(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        calc.family_value(**{"basis": BASIS, "rules": RULES["feca"], "widow_age": 40, **arguments})
