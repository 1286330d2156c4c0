"""Hannyngton's adopted scale beside its computed cost."""

from calc import edition
from calc.hannyngton.findings import scale
from calc.hannyngton.orphans import DAUGHTER, SON, contribution
from calc.hannyngton.quotes import quote
from calc.hannyngton.scheme import RANKS
from calc.site.charts import Series, line_chart
from calc.site.markup.text import number, plain_table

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
    for terms in scale.own_couples():
        rank = terms.rank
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


def hannyngton_margin_chart() -> str:
    """The margin on marriage by the officer's age."""
    return line_chart(
        "The margin in the donation on marriage",
        "In each rank the margin shrinks as the officer marries later, and"
        f" is gone within {max(scale.years_to_spare())} years of the age that the author assumed.",
        [Series(rank.name, *scale.margins_by_age(rank)) for rank in RANKS],
        x_label="Officer's age at marriage",
        y_label="Rupees",
        places=0,
    )


def hannyngton_age_limits() -> str:
    """The first age, from the author's own, at which the donation on marriage falls short."""
    rows = []
    for rank in RANKS:
        short, (ages, _) = scale.first_age_short(rank), scale.margins_by_age(rank)
        limit = number(short) if short else f"Over {ages[-1]}"
        rows.append([rank.name, number(rank.age - rank.wife_age), number(rank.age), limit])
    return plain_table(["Rank", "Wife younger by", "Age assumed", "Pays too little from"], rows)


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
    margins = [terms.marriage.margin for terms in scale.own_couples()]
    fit = scale.disparity_fit(edition.table("hannyngton/disparity-scale").cells.values())
    return {
        "least": number(min(margins)),
        "most": number(max(margins)),
        **{name: number(figure) for name, figure in fit._asdict().items()},
        "soonest": number(min(scale.years_to_spare())),
        "latest": number(max(scale.years_to_spare())),
        "colonel": number(quote("colonel", 50, 30).marriage.computed, 2),
    }
