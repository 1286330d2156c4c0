"""Hannyngton's adopted scale beside its computed cost."""

from functools import cache

import numpy as np

from calc import edition
from calc.hannyngton.basis import book_basis
from calc.hannyngton.disparity import LAST_AGE
from calc.hannyngton.orphans import DAUGHTER, SON, contribution
from calc.hannyngton.quotes import quote
from calc.hannyngton.scheme import EXCHANGE, RANKS, Rank, pension_factor, subscription_factor
from calc.life.arrays import Floats, Integers
from calc.site.charts import Series, line_chart
from calc.site.text import number, plain_table

__all__ = [
    "hannyngton_age_limits",
    "hannyngton_children_margins",
    "hannyngton_margin_chart",
    "hannyngton_margins",
    "hannyngton_scale_summary",
]


def hannyngton_margins() -> str:
    """Each donation as recomputed and as adopted, for the author's own couples."""
    rows = []
    for rank in RANKS:
        terms = quote(rank.key, rank.age, rank.wife_age)
        row = [rank.name, f"{rank.age}, {rank.wife_age}"]
        for d in (terms.marriage, terms.promotion):
            row += (
                [number(d.computed), number(d.adopted), number(d.margin, signed=True)]
                if d
                else ["—"] * 3
            )
        rows.append(row)
    headings = ["Cost on marriage", "Adopted", "Margin", "Cost on promotion", "Adopted", "Margin"]
    return plain_table(["Rank", "Ages", *headings], rows, "Donations in rupees")


@cache
def _margins_by_age(rank: Rank) -> tuple[Integers, Floats]:
    basis, ages = book_basis(), np.arange(rank.age - 4, min(rank.age + 16, LAST_AGE + 1))
    wives = ages - (rank.age - rank.wife_age)
    pension = rank.pension * EXCHANGE * pension_factor(basis, ages, wives)
    paid = 12 * rank.subscription * subscription_factor(basis, ages, wives)
    return ages, rank.marriage - (pension - paid)


def hannyngton_margin_chart() -> str:
    """The margin on marriage by the officer's age."""
    return line_chart(
        "The margin in the donation on marriage",
        "In each rank the margin shrinks as the officer marries later. It"
        " is gone within a few years of the age that the author assumed.",
        [Series(rank.name, *_margins_by_age(rank)) for rank in RANKS],
        x_label="Officer's age at marriage",
        y_label="Rupees",
        places=0,
    )


def hannyngton_age_limits() -> str:
    """The first age, from the author's own, at which the donation on marriage falls short."""
    rows = []
    for rank in RANKS:
        ages, margins = _margins_by_age(rank)
        short = ages[(margins < 0) & (ages >= rank.age)]
        limit = number(short[0]) if short.size else f"Over {ages[-1]}"
        rows.append([rank.name, number(rank.age - rank.wife_age), number(rank.age), limit])
    return plain_table(["Rank", "Wife younger by", "Age assumed", "First age short"], rows)


def hannyngton_children_margins() -> str:
    """The monthly contributions as recomputed and as adopted."""
    rows = [
        [
            terms.child.key.title(),
            *(
                number(x, 3)
                for x in (
                    terms.monthly,
                    terms.child.rate_in_aid,
                    terms.computed,
                    terms.child.subscription,
                )
            ),
            number(terms.margin, 3, True),
        ]
        for terms in map(contribution, (SON, DAUGHTER))
    ]
    headings = ["Child", "Cost", "Rate in aid", "Left to the father", "Adopted", "Margin"]
    return plain_table(headings, rows, "Rupees a month, after the donation on birth")


def hannyngton_scale_summary() -> dict[str, str]:
    """The range of the margins on marriage, and how the scale for disparity meets its cost."""
    margins = [quote(r.key, r.age, r.wife_age).marriage.margin for r in RANKS]
    cells = edition.table("hannyngton/disparity-scale").cells.values()
    gaps = np.array([cell.difference for cell in cells], dtype=float)
    return {
        "least": number(min(margins)),
        "most": number(max(margins)),
        "entries": number(gaps.size),
        "short": number((gaps < -0.5).sum()),
        "shortfall": number(-gaps.min()),
        "excess": number(gaps.max()),
        "colonel": number(quote("colonel", 50, 30).marriage.computed, 2),
    }
