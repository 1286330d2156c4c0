"""Limits in money: on the wage that counts, and on what a family draws."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calc.life.arrays import Floats, Integers
from calc.life.members import Members
from calc.life.rules import Rules

WEEKS = 52  # in a year of wages

_NO_PENSION = 1e-300  # a cap must be above zero


def counted_wage(rules: Rules, wage: Floats | float) -> Floats:
    """Return the yearly wage on which the shares are reckoned."""
    return np.clip(wage, rules.wage_floor, rules.wage_ceiling)


def portions(rules: Rules, family: Members) -> Iterator[tuple[Rules, Integers | slice, Floats]]:
    """Yield rules, some rows of `family` and a multiplier for each of those rows.

    A family's value in money is the sum of its values per 100 under each of these rules, times
    its multipliers. Usually there is one portion. But a limit on the payment in money gives a
    family a cap of its own. Every payment is a straight line in the cap between the levels that
    the shares can add up to, so that family is a blend of the two levels beside its cap.
    """
    if (wages := family.wage) is None:
        yield rules, slice(None), np.ones(family.widow_age.size)
        return
    counted = counted_wage(rules, wages)
    limit = np.minimum(rules.payment_ceiling, wages if rules.within_wage else np.inf)
    hers, theirs = rules.payments(family.child_ages.shape[1])
    levels = np.unique(np.append(0, [hers, hers + theirs]).round(12))
    limited = 100 * limit < levels[-1] * counted
    if not limited.any():
        yield rules, slice(None), counted / 100
        return
    yield rules, np.flatnonzero(~limited), counted[~limited] / 100
    rows = np.flatnonzero(limited)
    caps = 100 * np.broadcast_to(limit, wages.shape)[rows] / counted[rows]
    for level in levels:
        share = np.interp(caps, levels, levels == level)
        if (used := share > 0).any():
            capped = replace(rules, cap=max(float(level), _NO_PENSION))
            yield capped, rows[used], (share * counted[rows])[used] / 100
