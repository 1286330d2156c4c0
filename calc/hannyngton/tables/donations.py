"""The donations on marriage and promotion, computed for a typical couple in each rank."""

from dataclasses import dataclass

import numpy as np

from calc.book import Bound, Column, Decimals, Feed, Figures, Significant, Table
from calc.book.working import half_unit
from calc.hannyngton.basis import Basis
from calc.hannyngton.columns import couples
from calc.hannyngton.disparity import half_deferred
from calc.hannyngton.scheme import EXCHANGE, MONTHLY, RANKS, RETIREMENT_AGE
from calc.hannyngton.tables.common import (
    CHOSEN,
    DONATION,
    FIVE_FIGURES,
    THREE_PLACES,
    WHOLE,
    cut_short,
    reciprocal_bound,
)
from calc.life.arrays import Floats

_KEYS = [rank.key for rank in RANKS]
_NAMES = {rank.key: rank.name for rank in RANKS}
_AGES = np.array([rank.age for rank in RANKS])
_WIVES = np.array([rank.wife_age for rank in RANKS])
_SUBSCRIPTIONS = np.array([12.0 * rank.subscription for rank in RANKS])
_POUNDS = np.array([float(rank.pension) for rank in RANKS])
_TWO_PLACES = Decimals(2)
_COPIED = Bound(0, "Copied or formed from three-place values, which is replayed.", True)


@dataclass(frozen=True, eq=False)
class Donations:
    """The computation for the five ranks. A `step` is the rise from the rank below."""

    joint: Floats
    half_product: Floats
    reversionary: Floats
    subscription_value: Floats
    subscription_step_value: Floats
    pension_value: Floats
    pension_step_value: Floats
    marriage: Floats
    promotion: Floats


def work_donations(basis: Basis) -> Donations:
    of, working = couples(basis), basis.working
    place = of.place(_AGES, _WIVES)
    joint, reversionary = (
        working.round(of.joint[place], 3) + MONTHLY,
        working.round(of.reversionary[place], 3),
    )
    half_product = working.slipped("half-product", half_deferred(basis, _AGES, _WIVES), _KEYS)
    subscription = _SUBSCRIPTIONS * (joint - half_product)
    subscription_step = _steps(_SUBSCRIPTIONS) * (joint - half_product)
    pension = _POUNDS * EXCHANGE * reversionary
    pension_step = working.slipped("pension-step", _steps(_POUNDS) * EXCHANGE * reversionary, _KEYS)
    marriage = working.slipped("marriage-donation", pension - subscription, _KEYS)
    promotion = pension_step - subscription_step
    return Donations(
        joint,
        half_product,
        reversionary,
        subscription,
        subscription_step,
        pension,
        pension_step,
        marriage,
        promotion,
    )


def _steps(amounts: Floats) -> Floats:
    return np.append(np.nan, np.diff(amounts))


def donations(basis: Basis) -> Table:
    of, done = couples(basis), work_donations(basis)
    later_wives = _WIVES + RETIREMENT_AGE - _AGES
    now, later = of.place(_AGES, _WIVES), of.place(RETIREMENT_AGE, later_wives)
    exchanged = Bound(
        0.0005 * _POUNDS + 0.005 * done.reversionary,
        "The exchange is kept to three places in the annuity, or to two in the pension.",
        True,
    )
    columns, figures = [], []

    def add(group: str, label: str, run: Figures) -> None:
        columns.append(Column(run.column, label, group))
        figures.append(run)

    def given(column: str, values: Floats) -> Figures:
        return Figures(column, _KEYS, values, WHOLE, given=CHOSEN)

    def annuity(column: str, values: Floats, *feeds: Feed) -> Figures:
        return Figures(column, _KEYS, values, THREE_PLACES, _COPIED, feeds)

    def money(column: str, values: Floats, *feeds: Feed) -> Figures:
        return Figures(column, _KEYS, values, _TWO_PLACES, exchanged, feeds)

    group, inverse, D = "1. The annuities", of.reciprocal[now], of.D[later]
    add(group, "His age", given("age", _AGES))
    add(group, "Her age", given("wife", _WIVES))
    add(group, "His age on retiring", given("later_age", np.full(5, RETIREMENT_AGE)))
    add(group, "Her age then", Figures("later_wife", _KEYS, later_wives, WHOLE))
    bound = reciprocal_bound(of.D[now], inverse)
    add(group, "$D_{xy}^{-1}$ now", Figures("reciprocal", _KEYS, inverse, FIVE_FIGURES, bound))
    bound = cut_short(2 * half_unit(D, 6))
    add(group, "$D_{xy}$ then", Figures("later_d", _KEYS, D, Significant(6, places=0), bound))
    add(
        group,
        "$a_{xy}$ then",
        annuity("later_annuity", of.joint[later] + MONTHLY, Feed("half_product", "times")),
    )
    add(
        group,
        "Half their product",
        annuity("half_product", done.half_product, Feed("reduced", factor=-1)),
    )
    add(group, "$a_{xy}$ now", annuity("joint", done.joint, Feed("reduced")))
    add(
        group,
        "Reduced annuity",
        annuity("reduced", done.joint - done.half_product, Feed("subscription_value", "times")),
    )
    add(
        group,
        "Reversionary annuity",
        annuity("reversionary", done.reversionary, Feed("pension_value", "times")),
    )

    group = "2. The yearly amounts"
    add(group, "Subscription, Rs", given("subscription", _SUBSCRIPTIONS))
    add(
        group,
        "Its rise",
        Figures("subscription_step", _KEYS, np.nan_to_num(_steps(_SUBSCRIPTIONS)), WHOLE),
    )
    add(group, "Pension, £", given("pension", _POUNDS))
    add(group, "Its rise", Figures("pension_step", _KEYS, _steps(_POUNDS), WHOLE))
    add(group, "Pension, Rs", Figures("rupees", _KEYS, _POUNDS * EXCHANGE, _TWO_PLACES))
    add(group, "Its rise", Figures("rupees_step", _KEYS, _steps(_POUNDS) * EXCHANGE, _TWO_PLACES))

    group = "3. Present values and donations, Rs"
    add(
        group,
        "Subscription",
        money("subscription_value", done.subscription_value, Feed("marriage", factor=-1)),
    )
    add(
        group,
        "Its rise",
        money(
            "subscription_step_value", done.subscription_step_value, Feed("promotion", factor=-1)
        ),
    )
    add(group, "Pension", money("pension_value", done.pension_value, Feed("marriage")))
    add(
        group,
        "Its rise",
        money("pension_step_value", done.pension_step_value, Feed("promotion")),
    )
    add(group, "Donation on marriage", money("marriage", done.marriage))
    add(
        group,
        "Donation on promotion",
        money("promotion", np.where(done.promotion > 0, done.promotion, np.nan)),
    )
    return Table(
        "Donations on marriage and promotion",
        "For a typical couple in each rank, the donation is the value of the pension less that of"
        " the subscription. On promotion, it is the same for the rise in each.",
        "Rank",
        columns,
        figures,
        [DONATION],
        [
            "The joint annuities here include 0.458 for monthly payment, though the book's headings"
            " do not say so.",
            "A captain's rise in subscription more than pays for his rise in pension, so the book"
            " leaves that donation blank.",
        ],
        _KEYS,
        _NAMES,
    )
