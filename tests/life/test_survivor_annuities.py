"""Annuities with escalation, guarantees and survivors, against a sum over every pair of deaths."""

import itertools

import numpy as np
import pytest

import calc

HIS = calc.LifeTable.from_lx([100, 90, 70, 45, 15, 0], first_age=60)
HERS = calc.LifeTable.from_lx([100, 95, 85, 70, 50, 25, 10, 0], first_age=58)
# What each annuity pays, given whether he lives and whether she does.
KINDS = {
    "single": (lambda *a, **o: calc.annuity(a[0], a[2], a[4], **o), lambda he, she: he),
    "joint": (calc.joint_annuity, lambda he, she: he and she),
    "last": (calc.last_survivor_annuity, lambda he, she: he or she),
    "half": (calc.joint_and_survivor_annuity, lambda he, she: he or she / 2),
    "either": (
        lambda *a, **o: calc.joint_and_survivor_annuity(*a, 0.75, either_death=True, **o),
        lambda he, she: 1 if he and she else 0.75 * (he or she),
    ),
}


def by_hand(pays, x, y, due, term, deferred, escalation, guaranteed):
    total = 0
    for his, hers in itertools.product(range(6), range(8)):  # whole years lived
        chance = HIS.deaths(x + his) / HIS.survivors(x) * HERS.deaths(y + hers) / HERS.survivors(y)
        for year in range(12 if term is None else term):
            t = deferred + year + (not due)
            judged = deferred if year < guaranteed else t
            paid = pays(his >= judged, hers >= judged) * (1 + escalation) ** year
            total += chance * paid * 1.04**-t
    return total


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "terms",
    [
        (False, None, 0, 0, 0),
        (True, None, 0, 0.03, 10),
        (False, 4, 1, 0.1, 2),
        (True, 3, 2, -0.2, 0),
    ],
)
def test_equals_a_sum_over_every_pair_of_deaths(kind, terms):
    function, pays = KINDS[kind]
    options = dict(zip(("due", "term", "deferred", "escalation", "guaranteed"), terms, strict=True))
    found = function(HIS, HERS, np.array([60, 61]), 59, 0.04, **options)
    assert found == pytest.approx([by_hand(pays, x, 59, *terms) for x in (60, 61)])


def test_a_reversion_rises_from_today():
    found = calc.reversionary_annuity(HIS, HERS, 60, 59, 0.04, escalation=0.05)
    expected = by_hand(lambda he, she: she and not he, 60, 59, False, None, 0, 0.05, 0)
    assert found == pytest.approx(expected)


@pytest.mark.parametrize(("frequency", "due"), [(12, True), (12, False), (calc.CONTINUOUS, False)])
def test_frequent_payments_against_makehams_law(frequency, due):
    a, b, c = 0.00022, 2.7e-6, 1.124
    steps = min(frequency, 2000)
    year, step = np.divmod(np.arange(60 * steps), steps)
    t = year + (step + (0.5 if frequency > 12 else not due)) / steps
    alive = np.exp(-a * t - b * c**65 * (c**t - 1) / np.log(c))
    expected = (np.where(year < 10, 1, alive) * 1.02**year * 1.05**-t).sum() / steps
    options = {"frequency": frequency, "due": due, "escalation": 0.02, "guaranteed": 10}
    found = calc.annuity(calc.LifeTable.from_makeham(a, b, c), 65, 0.05, woolhouse=True, **options)
    assert found == pytest.approx(expected, rel=1e-6)


def test_terms_and_guarantees_broadcast():
    grid = calc.annuity(HIS, 60, 0, term=[[2], [3]], guaranteed=[0, 2])
    assert grid == pytest.approx(np.array([[1.6, 2], [2.05, 2.45]]))


def test_the_expectation_of_life_is_the_mean_of_the_years_lived():
    deaths = np.array([10, 20, 25, 30, 15]) / 100
    assert calc.expectation_of_life(HIS, 60) == pytest.approx(deaths @ (np.arange(5) + 0.5))
    assert calc.expectation_of_life(HIS, 60, curtate=True) == pytest.approx(deaths @ np.arange(5))
    assert calc.expectation_of_life(HIS, 60, term=2) == pytest.approx(0.05 + 0.3 + 1.4)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"escalation": 3}, "for 3% write 0.03"),
        ({"escalation": "3%"}, "escalation"),
        ({"guaranteed": 1.5}, "whole number"),
        ({"guaranteed": 5, "term": 4}, "more than the term"),
        ({"survivor_share": 50}, "from 0 to 1"),
    ],
)
def test_impossible_terms_are_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        calc.joint_and_survivor_annuity(HIS, HERS, 60, 59, 0.04, **options)
