"""The family contributions for a son and a daughter, and the scale adopted from them."""

from calc.book import Bound, Column, Decimals, Feed, Figures, Step, Table, example
from calc.hannyngton import children
from calc.hannyngton.basis import Basis
from calc.hannyngton.children import OF_AGE, Annuities
from calc.hannyngton.money import RUPEES, RUPEES_AND_ANNAS, STERLING
from calc.hannyngton.orphans import DAUGHTER, SON, Child
from calc.hannyngton.scheme import EXCHANGE, MONTHLY
from calc.hannyngton.tables.common import CHOSEN, THREE_PLACES, WHOLE

_FORMULA = r"\text{monthly} = \frac{m \, (a_u - a_{xu}) - f}{12 \, (a_{xu} + 0.458)}"
_HALF = Bound(0.0005, "A mean of three-place values; a half may be rounded either way.", True)


def _into(row: str, factor: float = 1) -> list[Feed]:
    return [Feed("value", factor=factor, row=row)]


def _steps(
    basis: Basis, child: Child, alone: Annuities, joint: Annuities, places: int
) -> list[Step]:
    working = basis.working

    def first_year(start: int) -> float:
        return float(working.round(children.after_father(basis, alone, joint, start)[:2].mean(), 3))

    parts = [first_year(start) for start in (0, 6, 12)]
    steps = [
        Step(
            "immediate",
            "1 a year after the father's death, as the mean of ages 0 and 1",
            parts[0],
            THREE_PLACES,
            _HALF,
            _into("sum"),
        ),
        Step("deferred to 6", "The same from age 6", parts[1], THREE_PLACES, _HALF, _into("sum")),
        Step("deferred to 12", "The same from age 12", parts[2], THREE_PLACES, _HALF, _into("sum")),
    ]
    if child.last_age is None:
        adult = first_year(OF_AGE)
        half = float(working.round(adult / 2, 3))
        parts.append(adult + half)
        steps += [
            Step(
                "deferred to 21",
                "The same from age 21",
                adult,
                THREE_PLACES,
                _HALF,
                _into("after 21"),
            ),
            Step(
                "half as much",
                "Half of that, as the last rise is £15",
                half,
                THREE_PLACES,
                _HALF,
                _into("after 21"),
            ),
            Step("after 21", "Together, from age 21", parts[-1], THREE_PLACES, _HALF, _into("sum")),
        ]
    total = sum(parts)
    rupees = 10 * total * EXCHANGE
    factor = float(working.round(working.round(joint.annuity[:2], 3).mean() + MONTHLY, 3))
    monthly = float(
        working.slipped(f"{child.key}-monthly", (rupees - child.donation) / 12 / factor)
    )

    def carried(times: float) -> Bound:
        return Bound(
            0.001 * times, "The sum of the means may be out by one in the third place.", True
        )

    per_month, money = carried(10 * EXCHANGE / 12 / factor), Decimals(places)
    return [
        *steps,
        Step("sum", "Their sum", total, THREE_PLACES, carried(1), _into("pounds", 10)),
        Step(
            "pounds", "Times £10", 10 * total, Decimals(2), carried(10), _into("rupees", EXCHANGE)
        ),
        Step("rupees", "In rupees", rupees, money, carried(10 * EXCHANGE), _into("balance")),
        Step("donation", "Less the donation on birth", child.donation, money, given=CHOSEN),
        Step(
            "balance",
            "Left for the subscription to meet",
            rupees - child.donation,
            money,
            carried(10 * EXCHANGE),
            [Feed("value", "times", row="monthly")],
        ),
        Step(
            "joint annuity",
            "1 a year, paid monthly while father and child both live",
            factor,
            THREE_PLACES,
            _HALF,
            [Feed("value", "over", row="monthly")],
        ),
        Step(
            "monthly",
            "The balance over 12 times that: Rs a month",
            monthly,
            THREE_PLACES,
            per_month,
            _into("contribution"),
        ),
        Step(
            "rate in aid",
            "Less the rate in aid from unmarried officers",
            child.rate_in_aid,
            THREE_PLACES,
            given=CHOSEN,
        ),
        Step(
            "contribution",
            "The father's contribution, Rs a month",
            monthly - child.rate_in_aid,
            THREE_PLACES,
            per_month,
        ),
    ]


def sons_contribution(basis: Basis) -> Table:
    return example(
        "The contribution for a son",
        "An orphaned son has £10 a year, rising by £10 at 6 and again at 12, until he is 21.",
        _steps(basis, SON, children.sons(basis), children.fathers_and_sons(basis), 1),
        [_FORMULA.replace("u}", "s}").replace("a_u", "a_s")],
    )


def daughters_contribution(basis: Basis) -> Table:
    steps = _steps(
        basis, DAUGHTER, children.daughters(basis), children.fathers_and_daughters(basis), 2
    )
    for child in (SON, DAUGHTER):
        rupees, annas, pies = RUPEES.split(child.subscription)
        adopted = {
            "donation": (f"Adopted for a {child.key}: Rs on birth", child.donation),
            "rupees": ("and each month, rupees", rupees),
            "annas": ("annas", annas),
            "pies": ("pies", pies),
        }
        steps += [
            Step(f"{child.key} {key}", *row, WHOLE, given=CHOSEN) for key, row in adopted.items()
        ]
    return example(
        "The contribution for a daughter",
        "An orphaned daughter has a son's pension until 21, and then £45 a year until she"
        " marries or dies.",
        steps,
        [_FORMULA],
    )


def children_scale(basis: Basis) -> Table:
    rows = [SON.key, DAUGHTER.key]
    donations, monthly = (
        [SON.donation, DAUGHTER.donation],
        [SON.subscription, DAUGHTER.subscription],
    )
    return Table(
        "The contributions for children",
        "What a father pays for each child. The sums are the same in Europe as in India.",
        "For each",
        [
            Column("donation", "On birth", "In India, rupees and annas"),
            Column("subscription", "Monthly", "In India, rupees and annas"),
            Column("donation_europe", "On birth", "In Europe, £ s d"),
            Column("subscription_europe", "Monthly", "In Europe, £ s d"),
        ],
        [
            Figures("donation", rows, donations, RUPEES_AND_ANNAS, given=CHOSEN),
            Figures("subscription", rows, monthly, RUPEES_AND_ANNAS, given=CHOSEN),
            Figures(
                "donation_europe",
                rows,
                [d / EXCHANGE for d in donations],
                STERLING,
                Bound(0.5, "Taken to the nearest pound."),
            ),
            Figures(
                "subscription_europe",
                rows,
                [m / EXCHANGE for m in monthly],
                STERLING,
                Bound(0.025, "Taken to the nearest shilling."),
            ),
        ],
        labels={row: row.title() for row in rows},
    )
