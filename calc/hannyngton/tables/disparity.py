"""The computation, the scale and the examples for a wide gap in age."""

import numpy as np

from calc.book import Bound, Column, Feed, Figures, Method, Step, Table, example
from calc.hannyngton.basis import Basis
from calc.hannyngton.columns import FIRST_WIFE
from calc.hannyngton.disparity import LAST_AGE, SCALES, factors, scale, values
from calc.hannyngton.scheme import EXCHANGE, RANKS, find_rank
from calc.hannyngton.tables.common import DONATION, ONE_OUT, THREE_PLACES, WHOLE

_PARABOLA = "Interpolated by the author, on a parabola through three ages five years apart."
_STEPPED = Bound(
    1.5, "Two products in whole rupees, and differences added in whole rupees.", replayed=True
)


def disparity_computation(basis: Basis) -> Table:
    figures: list[Figures] = []
    labels: dict[str, str] = {}
    for gap in (15, 20, 25, 30):
        ages = np.arange(gap + FIRST_WIFE, LAST_AGE + 1, 5)
        rows = [f"gap {gap} age {age}" for age in ages]
        labels |= {row: f"{age} and {age - gap}" for row, age in zip(rows, ages, strict=True)}
        reduced, rupees = factors(basis, gap, ages)
        into = {
            side: [Feed(f"{rank.key}_{side}", "times") for rank in RANKS]
            for side in ("subscription", "pension")
        }
        figures += [
            Figures(
                "annuity",
                rows,
                reduced,
                THREE_PLACES,
                Bound(0.001, ONE_OUT, True),
                into["subscription"],
            ),
            Figures(
                "rupees",
                rows,
                rupees,
                THREE_PLACES,
                Bound(0.001 * EXCHANGE, ONE_OUT, True),
                into["pension"],
            ),
        ]
        for rank in RANKS:
            amounts = 12 * rank.subscription, rank.pension * EXCHANGE
            for side, value, amount in zip(
                into, values(basis, rank, gap, ages), amounts, strict=True
            ):
                bound = Bound(0.001 * amount, ONE_OUT, True)
                figures.append(Figures(f"{rank.key}_{side}", rows, value, WHOLE, bound))
    paid, received = "Value of the subscription, Rs", "Value of the pension, Rs"
    return Table(
        "Donations for a wide gap in age: the computation",
        "At every fifth age, the value of each rank's subscription and pension when the wife is"
        " 15 to 30 years the younger. Their difference is the donation.",
        "His age and hers",
        [
            Column("annuity", "Of 1 a year", paid),
            *(Column(f"{rank.key}_subscription", rank.name, paid) for rank in RANKS),
            Column("rupees", "Of £1 a year", received),
            *(Column(f"{rank.key}_pension", rank.name, received) for rank in RANKS),
        ],
        figures,
        [DONATION],
        rows=list(labels),
        labels=labels,
    )


def disparity_scale(basis: Basis) -> Table:
    return Table(
        "Donations for a wide gap in age: the scale",
        "The donation on marriage, in rupees, that replaces the ordinary one when the wife is 15"
        " or more years the younger.",
        "Husband's age",
        [Column(s.key, f"Gap {s.gap}", find_rank(s.rank).name) for s in SCALES],
        [
            Figures(
                s.key,
                s.ages,
                scale(basis, s),
                WHOLE,
                _STEPPED,
                method=Method(_PARABOLA, rows=sorted(set(s.ages) - set(s.pivots.tolist()))),
            )
            for s in SCALES
        ],
        [DONATION],
        [
            "The recomputed figure is the donation at that very age. The author computed captains"
            " and majors at 40, 45 and 50, lieutenant-colonels at 45, 50 and 55, and colonels at"
            " 50, 55 and 60."
        ],
    )


def disparity_examples(basis: Basis) -> Table:
    def looked_up(rank: str, age: int, wife_age: int) -> list[Step]:
        column = next(s for s in SCALES if (s.rank, s.gap) == (rank, age - wife_age))
        donation = scale(basis, column)[column.ages.index(age)]
        return [
            Step(
                f"{rank} gap",
                f"A {rank} of {age} marries a wife of {wife_age}: the gap",
                column.gap,
                WHOLE,
            ),
            Step(
                f"{rank} of {age}",
                "His donation, Rs",
                donation,
                WHOLE,
                _STEPPED,
                method=Method(_PARABOLA),
            ),
        ]

    subscription, pension = map(float, values(basis, find_rank("colonel"), 20, 50))
    whole = Bound(0, "Each product is kept in whole rupees, which is replayed.", replayed=True)
    result = "colonel of 50"
    return example(
        "Donations for a wide gap in age: three examples",
        "One donation worked from the computation, and two read from the scale.",
        [
            Step(
                "pension value",
                "A colonel of 50 marries a wife of 30: her pension is worth, Rs",
                pension,
                WHOLE,
                whole,
                [Feed("value", row=result)],
            ),
            Step(
                "subscription value",
                "His subscription is worth",
                subscription,
                WHOLE,
                whole,
                [Feed("value", factor=-1, row=result)],
            ),
            Step(result, "His donation is the difference", pension - subscription, WHOLE, whole),
            *looked_up("captain", 37, 22),
            *looked_up("colonel", 54, 29),
        ],
        [DONATION],
    )
