"""A simulation of lifetimes that shares no arithmetic with calc.life."""

import itertools

import numpy as np
import pytest

TRIALS = 200_000


def time_of_exit(rates, random):
    """Draw the time of an event with these yearly rates, evenly spread within its year."""
    happened_by = 1 - np.cumprod(1 - np.asarray(rates))
    year = np.searchsorted(happened_by, random.random(TRIALS))
    return np.where(year < len(rates), year + random.random(TRIALS), np.inf)


def simulate_family(rules, interest, widow_deaths, remarriages, children, seed=1914):
    """Return the simulated widow's pension, sum on remarriage and children's pensions.

    `widow_deaths` (None for no widow) and `remarriages` are her yearly rates from today;
    `children` holds each child's yearly rates of death from today to the age limit.
    """
    random = np.random.default_rng(seed)
    death = np.zeros(TRIALS) if widow_deaths is None else time_of_exit(widow_deaths, random)
    wedding = time_of_exit(remarriages, random)
    leaving = [np.minimum(time_of_exit(rates, random), len(rates)) for rates in children]
    events = np.sort([np.zeros(TRIALS), death, np.minimum(wedding, death), *leaving], axis=0)
    to_widow, to_children = np.zeros((2, TRIALS))
    for start, end in itertools.pairwise(events):
        count = sum((left > start for left in leaving), np.zeros(TRIALS))
        force = np.log1p(interest)
        years = (np.exp(-force * start) - np.exp(-force * end)) / force if force else end - start
        for shares, holds in (
            (rules.widowed, (death > start) & (wedding > start)),
            (rules.remarried, (death > start) & (wedding <= start)),
            (rules.orphaned, death <= start),
        ):
            hers = np.full(TRIALS, float(shares.widow))
            if shares.widow_with_children is not None:
                hers[count > 0] = shares.widow_with_children
            theirs = shares.each_child * count + np.where(count > 0, shares.among_children, 0)
            to_widow += holds * years * np.minimum(hers, rules.cap)
            capped = np.minimum(hers + theirs, rules.cap) - np.minimum(hers, rules.cap)
            to_children += holds * years * capped
    on_remarriage = (wedding < death) * (1 + interest) ** -np.minimum(wedding, death)
    return to_widow, rules.remarriage_sum * on_remarriage, to_children


@pytest.fixture
def assert_simulated():
    def check(value, *case):
        parts = (value.widow, value.remarriage_sum, value.children)
        for computed, trials in zip(parts, simulate_family(*case), strict=True):
            # Four standard errors, and 0.1% for the trapezoid rule's bias of about δ/12 a year.
            allowed = 4 * trials.std() / np.sqrt(TRIALS) + 0.001 * trials.mean()
            assert computed == pytest.approx(trials.mean(), abs=allowed)

    return check
