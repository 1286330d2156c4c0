"""Identities that hold on any table."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calc
from calc import CONTINUOUS, FamilyBasis, LifeTable, Remarriage, Rules, Shares

seeded = settings(derandomize=True, max_examples=40, deadline=None, database=None)
rates = st.lists(st.floats(0, 0.6), min_size=1, max_size=40)
tables = st.builds(lambda q, age: LifeTable.from_qx([*q, 1], age), rates, st.integers(0, 30))
interests = st.just(0.0) | st.floats(-0.02, 0.2)
years = st.integers(0, 50)
timings = st.fixed_dictionaries(
    {
        "frequency": st.sampled_from([1, 2, 12, CONTINUOUS]),
        "due": st.booleans(),
        "woolhouse": st.booleans(),
    }
)


def close(value):
    return pytest.approx(value, abs=1e-9)


@seeded
@given(tables, tables, interests, timings, st.none() | years)
def test_single_is_joint_plus_reversionary(first, second, interest, timing, term):
    pair = (first, second, first.ages[:, None], second.ages, interest)
    joint = calc.joint_annuity(*pair, term=term, **timing)
    reversionary = calc.reversionary_annuity(*pair, term=term, **timing)
    single = calc.annuity(second, second.ages, interest, term=term, **timing)
    assert joint + reversionary == close(np.broadcast_to(single, joint.shape))


@seeded
@given(tables, tables, interests, years, years)
def test_joint_annuity_is_the_sum_of_its_payments(first, second, interest, deferred, term):
    x, y = first.ages[:, None], second.ages
    expected = np.zeros((x.size, y.size))
    for t in range(deferred + 1, deferred + term + 1):
        expected += first.survival(x, t) * second.survival(y, t) / (1 + interest) ** t
    value = calc.joint_annuity(first, second, x, y, interest, term=term, deferred=deferred)
    assert value == close(expected)


@seeded
@given(tables, tables)
def test_assurance_is_one_at_zero_interest(first, second):
    assert calc.assurance(first, first.ages, 0) == close(1)
    assert calc.joint_assurance(first, second, first.ages[:, None], second.ages, 0) == close(1)


@seeded
@given(tables, interests, years)
def test_endowment_assurance_is_one_less_interest_in_advance(table, interest, term):
    case = (table, table.ages, interest)
    endowment = calc.assurance(*case, term=term) + calc.pure_endowment(*case, term)
    due = calc.annuity(*case, term=term, due=True)
    assert endowment == close(1 - interest / (1 + interest) * due)


@seeded
@given(tables, interests, timings, years)
def test_whole_life_is_temporary_plus_deferred(table, interest, timing, n):
    case = (table, table.ages, interest)
    parts = calc.annuity(*case, term=n, **timing) + calc.annuity(*case, deferred=n, **timing)
    assert parts == close(calc.annuity(*case, **timing))


@seeded
@given(tables, interests, st.integers(-1, 1))
def test_commutation_columns_give_the_same_values(table, interest, gap):
    one = calc.commutation(table, interest)
    assert calc.annuity(table, one.ages, interest, due=True) == close(one.N / one.D)
    assert calc.assurance(table, one.ages, interest) == close(one.M / one.D)
    two = calc.joint_commutation(table, table, gap, interest)
    pair = (table, table, two.ages + gap, two.ages, interest)
    assert calc.joint_annuity(*pair, due=True) == close(two.N / two.D)
    assert calc.joint_assurance(*pair) == close(two.M / two.D)


@seeded
@given(tables, tables, interests)
def test_survivor_pension_on_her_own_table_is_the_reversionary_annuity(first, second, interest):
    def payments_from_the_end_of_the_year(ages):
        living = second.survivors(ages) - second.deaths(ages) / 2
        worth = calc.annuity(second, ages, interest) * second.survivors(ages) / living
        return worth * (1 + interest) ** 0.5

    pair = (first, second, first.ages[:, None], second.ages, interest)
    value = calc.survivor_pension(*pair, payments_from_the_end_of_the_year)
    assert value == close(calc.reversionary_annuity(*pair))


@seeded
@given(tables, rates)
def test_every_widow_dies_or_remarries(table, weddings):
    remarriage = Remarriage.from_rates(weddings, table.first_age)
    widows = calc.until_remarriage(table, remarriage)
    q = table.deaths(widows.ages) / table.survivors(widows.ages)
    dying = widows.lx @ (q * (1 - remarriage.rate(widows.ages) / 2)) / widows.lx[0]
    assert dying + calc.remarriage_assurance(table, remarriage, table.first_age, 0) == close(1)


@seeded
@given(tables, interests, st.lists(st.integers(0, 17), max_size=10), st.floats(1, 100))
def test_uncapped_children_add_up_and_a_cap_only_lowers(table, interest, children, cap):
    young = LifeTable.from_qx(np.linspace(0.2, 0.01, 18))
    basis = FamilyBasis(mortality=table, child_mortality=young, interest=interest)
    rules = Rules(
        widowed=Shares(widow=30, each_child=10), orphaned=Shares(each_child=10), age_limit=18
    )
    ages = np.array(children, dtype=int)
    each = calc.annuity(young, ages, interest, term=18 - ages, frequency=CONTINUOUS)
    free = calc.family_value(basis, rules, table.first_age, children)
    capped = calc.family_value(basis, replace(rules, cap=cap), table.first_age, children)
    assert free.children == close(10 * each.sum())
    assert capped.total <= free.total + 1e-9
