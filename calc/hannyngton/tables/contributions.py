"""The family contributions for a son and a daughter, and the scale adopted from them."""

from calc.book import (
    Bound,
    Column,
    Decimals,
    Expression,
    Figures,
    Line,
    Rounding,
    Table,
    cell,
    example,
    line,
    term,
    total,
)
from calc.hannyngton.basis import OF_AGE, Basis
from calc.hannyngton.money import RUPEES, RUPEES_AND_ANNAS, STERLING
from calc.hannyngton.orphans import DAUGHTER, SON, Child
from calc.hannyngton.steps import CONTRIBUTION, mean, monthly
from calc.hannyngton.tables.conventions import CHOSEN, THREE_PLACES, WHOLE
from calc.hannyngton.tables.operands import RUPEES_TO_THE_POUND

_SHOWN = ("joint annuity", *CONTRIBUTION)
_HALF = Bound(
    0.0005,
    "He takes the mean of two figures with three decimals. When it ends in a half, he may"
    " round it up or down.",
    replayed=True,
)


def _mean(key: str, label: str, step: Expression) -> Line:
    return Line(key, label, step, THREE_PLACES, _HALF, rounding=Rounding(3))


def _annuities(child: Child) -> list[Line]:
    """The value of 1 a year after the father's death, from each age at which the pension rises.

    The last line is their sum, in units of £10 a year.
    """

    def first_year(key: str, label: str, start: int) -> Line:
        column, table = _reversion(child, start)
        return _mean(key, label, mean(cell(column, 0, table=table), cell(column, 1, table=table)))

    lines = [
        first_year(
            "immediate", "1 a year after the father's death, as the mean of ages 0 and 1", 0
        ),
        first_year("deferred to 6", "The same from age 6", 6),
        first_year("deferred to 12", "The same from age 12", 12),
    ]
    parts = list(lines)
    if child.last_age is None:
        adult = first_year("deferred to 21", "The same from age 21", OF_AGE)
        half = _mean("half as much", "Half of that, as the last rise is £15", line(adult.key) / 2)
        parts.append(_total("after 21", "Together, from age 21", [adult, half], _HALF))
        lines += [adult, half, parts[-1]]
    return [*lines, _total("sum", "Their sum", parts, _from_means(1))]


def _reversion(child: Child, start: int) -> tuple[str, str]:
    """The column and the table of a child's reversionary annuity from the age `start`."""
    if not start:
        return "annuity", f"{child.key}s-reversionary"
    if child is SON:
        return f"deferred_{start}", "sons-reversionary"
    return f"reversionary_{start}", "daughters-deferred"


def _total(key: str, label: str, parts: list[Line], bound: Bound) -> Line:
    return Line(key, label, total(line(part.key) for part in parts), THREE_PLACES, bound)


def _from_means(times: float | Expression) -> Bound:
    """The bound of a figure that is so many `times` the sum of the means."""
    reason = (
        "This figure comes from the sum of the means above, which may be out by one in its third"
        " decimal."
    )
    return Bound(lambda run: run.of(0.001 * term(times)), reason, replayed=True)


def _lines(child: Child, money: Decimals) -> list[Line]:
    """Formula 21, for a child in its first year."""
    at_birth, at_one = (
        cell("annuity", age, table=f"fathers-{child.key}s").named(rf"\text{{annuity at {age}}}")
        for age in (0, 1)
    )
    in_rupees = _from_means(10 * RUPEES_TO_THE_POUND)
    per_month = _from_means(10 * RUPEES_TO_THE_POUND / 12 / line("joint annuity"))
    on_birth = cell("donation", child.key, table="children-scale")
    return [
        *_annuities(child),
        Line("pounds", "Times £10", 10 * line("sum"), Decimals(2), _from_means(10)),
        Line("rupees", "In rupees", line("pounds") * RUPEES_TO_THE_POUND, money, in_rupees),
        Line("donation", "Less the donation on birth", on_birth, money, given=CHOSEN),
        Line(
            "balance",
            "Left for the subscription to meet",
            CONTRIBUTION["balance"],
            money,
            in_rupees,
        ),
        _mean(
            "joint annuity",
            "1 a year, paid monthly while father and child both live",
            monthly(mean(at_birth, at_one)),
        ),
        Line(
            "monthly",
            "The balance over 12 times that: Rs a month",
            CONTRIBUTION["monthly"],
            THREE_PLACES,
            per_month,
        ),
        Line(
            "rate in aid",
            "Less the rate in aid from unmarried officers",
            child.rate_in_aid,
            THREE_PLACES,
            given=CHOSEN,
        ),
        Line(
            "contribution",
            "The father's contribution, Rs a month",
            CONTRIBUTION["contribution"],
            THREE_PLACES,
            per_month,
        ),
    ]


def sons_contribution(basis: Basis) -> Table:
    return example(
        "The contribution for a son",
        "An orphaned son has £10 a year, rising by £10 at 6 and again at 12, until he is 21.",
        _lines(SON, Decimals(1)),
        show_steps=_SHOWN,
    )


def daughters_contribution(basis: Basis) -> Table:
    lines = _lines(DAUGHTER, Decimals(2))
    for child in (SON, DAUGHTER):
        rupees, annas, pies = RUPEES.split(child.subscription)
        adopted = {
            "donation": (f"Adopted for a {child.key}: Rs on birth", child.donation),
            "rupees": ("and each month, rupees", rupees),
            "annas": ("annas", annas),
            "pies": ("pies", pies),
        }
        lines += [
            Line(f"{child.key} {key}", *row, WHOLE, given=CHOSEN) for key, row in adopted.items()
        ]
    return example(
        "The contribution for a daughter",
        "An orphaned daughter has a son's pension until 21, and then £45 a year until she"
        " marries or dies.",
        lines,
        show_steps=_SHOWN,
    )


def children_scale(basis: Basis) -> Table:
    rows = [SON.key, DAUGHTER.key]
    donations: list[float] = [SON.donation, DAUGHTER.donation]
    subscriptions = [SON.subscription, DAUGHTER.subscription]
    india, europe = "In India, rupees and annas", "In Europe, £ s d"

    def in_both(column: str, rupees: list[float], near: Bound) -> list[Figures]:
        pounds = cell(column) / RUPEES_TO_THE_POUND
        return [
            Figures(column, rows, rupees, RUPEES_AND_ANNAS, given=CHOSEN),
            Figures(f"{column}_europe", rows, pounds, STERLING, near, step_bound=near),
        ]

    return Table(
        "The contributions for children",
        "What a father pays for each child. The sums are the same in Europe as in India.",
        "For each",
        [
            Column("donation", "On birth", india, name="Donation on a birth"),
            Column("subscription", "Monthly", india, name="Monthly subscription for a child"),
            Column("donation_europe", "On birth", europe, name="Donation on a birth, in sterling"),
            Column("subscription_europe", "Monthly", europe, name="Subscription in sterling"),
        ],
        [
            *in_both("donation", donations, Bound(0.5, "He rounded this to the nearest pound.")),
            *in_both(
                "subscription",
                subscriptions,
                Bound(0.025, "He rounded this to the nearest shilling."),
            ),
        ],
        labels={row: row.title() for row in rows},
    )
