"""The donations on marriage and promotion, the scale adopted from them, and the assurance."""

from dataclasses import dataclass

import numpy as np

from calc.book import Bound, Column, Decimals, Feed, Figures, Significant, Step, Table, example
from calc.book.working import half_unit
from calc.hannyngton.basis import Basis
from calc.hannyngton.columns import FIRST_HUSBAND, couples
from calc.hannyngton.disparity import half_deferred
from calc.hannyngton.money import STERLING
from calc.hannyngton.scheme import EXCHANGE, MONTHLY, RANKS, RETIREMENT_AGE
from calc.hannyngton.tables.common import (
    CHOSEN,
    DONATION,
    FIVE_FIGURES,
    ONE_OUT,
    THREE_PLACES,
    WHOLE,
    cut_short,
    reciprocal_bound,
)
from calc.hannyngton.tables.single_lives import officer_columns
from calc.life.arrays import Floats

_KEYS = [rank.key for rank in RANKS]
_NAMES = {rank.key: rank.name for rank in RANKS}
_AGES = np.array([rank.age for rank in RANKS])
_WIVES = np.array([rank.wife_age for rank in RANKS])
_SUBSCRIPTIONS = np.array([12.0 * rank.subscription for rank in RANKS])
_POUNDS = np.array([float(rank.pension) for rank in RANKS])
_TWO_PLACES = Decimals(2)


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
    half_product = half_deferred(basis, _AGES, _WIVES)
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
    pensions = _POUNDS * EXCHANGE
    columns, figures = [], []

    def add(group: str, label: str, run: Figures) -> None:
        columns.append(Column(run.column, label, group))
        figures.append(run)

    def given(column: str, values: Floats) -> Figures:
        return Figures(column, _KEYS, values, WHOLE, given=CHOSEN)

    def annuity(column: str, values: Floats, *feeds: Feed) -> Figures:
        return Figures(column, _KEYS, values, THREE_PLACES, Bound(0.001, ONE_OUT, True), feeds)

    def money(column: str, values: Floats, amounts: Floats, *feeds: Feed) -> Figures:
        return Figures(
            column, _KEYS, values, _TWO_PLACES, Bound(0.001 * amounts, ONE_OUT, True), feeds
        )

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
        money(
            "subscription_value",
            done.subscription_value,
            _SUBSCRIPTIONS,
            Feed("marriage", factor=-1),
        ),
    )
    add(
        group,
        "Its rise",
        money(
            "subscription_step_value",
            done.subscription_step_value,
            _steps(_SUBSCRIPTIONS),
            Feed("promotion", factor=-1),
        ),
    )
    add(group, "Pension", money("pension_value", done.pension_value, pensions, Feed("marriage")))
    add(
        group,
        "Its rise",
        money("pension_step_value", done.pension_step_value, _steps(pensions), Feed("promotion")),
    )
    add(group, "Donation on marriage", money("marriage", done.marriage, pensions + _SUBSCRIPTIONS))
    add(
        group,
        "Donation on promotion",
        money(
            "promotion",
            np.where(done.promotion > 0, done.promotion, np.nan),
            _steps(pensions + _SUBSCRIPTIONS),
        ),
    )
    return Table(
        "Donations on marriage and promotion",
        "For a typical couple in each rank, the donation is the value of the pension less that of"
        " the subscription. On promotion, it is the same for the rise in each. The book's three"
        " steps stand side by side.",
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


def married_scale(basis: Basis) -> Table:
    done = work_donations(basis)

    def adopted(column: str, values: list[float]) -> Figures:
        return Figures(column, _KEYS, values, WHOLE, given=CHOSEN)

    def beside(computed: Floats, asked: list[float]) -> dict[str, str]:
        return {
            key: f"{cost:,.0f} ({price - cost:+,.0f})".replace("-", "\N{MINUS SIGN}")
            for key, cost, price in zip(_KEYS, computed, asked, strict=True)
            if np.isfinite(cost)
        }

    marriage = [float(rank.marriage) for rank in RANKS]
    promotion = [rank.promotion or np.nan for rank in RANKS]
    return Table(
        "The scale for married officers",
        "What the scheme asks and gives in each rank. The author rounded the computed donations up"
        " to leave a margin.",
        "Rank",
        [
            Column("marriage", "On marriage", "Donation, Rs"),
            Column("promotion", "On promotion", "Donation, Rs"),
            Column("subscription", "India, Rs", "Monthly subscription"),
            Column("subscription_europe", "Europe, £ s d", "Monthly subscription"),
            Column("pension_india", "India, Rs a month", "Widow's pension"),
            Column("pension", "Europe, £ a year", "Widow's pension"),
        ],
        [
            adopted("marriage", marriage),
            adopted("promotion", promotion),
            adopted("subscription", list(_SUBSCRIPTIONS / 12)),
            Figures("subscription_europe", _KEYS, _SUBSCRIPTIONS / 12 / 20, STERLING, given=CHOSEN),
            Figures(
                "pension_india",
                _KEYS,
                _POUNDS * EXCHANGE / 12,
                WHOLE,
                Bound(0.5, "Taken to a convenient whole rupee, up or down."),
            ),
            adopted("pension", list(_POUNDS)),
        ],
        notes=[
            "The rate for Europe is half that for India, with the rupee taken as two shillings."
        ],
        rows=_KEYS[::-1],
        labels={**_NAMES, "colonel": "General officer or colonel"},
        remarks={
            "Computed on marriage (margin)": beside(done.marriage, marriage),
            "Computed on promotion (margin)": beside(done.promotion, promotion),
        },
    )


def assurance_example(basis: Basis) -> Table:
    age, assured, months = 35, 1200, 24
    value = float(officer_columns(basis).assurance[age - FIRST_HUSBAND])
    instalments = float(((1 + basis.interest / 12) ** -np.arange(months)).sum())
    return example(
        "An assurance for passage money",
        "Paragraph 26 suggests that an officer insure his life for his family's passage home,"
        " paying at once or over two years.",
        [
            Step("age", "His age", age, WHOLE, given=CHOSEN),
            Step("sum assured", "The sum assured, Rs", assured, WHOLE, given=CHOSEN),
            Step(
                "single payment",
                f"Paid at once: that times $A_{{35}} = {value:.6f}$",
                assured * value,
                WHOLE,
            ),
            Step(
                "instalment",
                "Or monthly for two years, in advance",
                assured * value / instalments,
                WHOLE,
            ),
        ],
        [r"A_x = v - (1 - v) a_x"],
    )
