"""Brown's observations on sons and daughters, beside Hannyngton's rates."""

import numpy as np

from calc.book import Bound, Column, Figures, Table, cell, total
from calc.book.steps import Expression
from calc.hannyngton.basis import Basis
from calc.hannyngton.observations import COUNT, TOTAL, observations
from calc.hannyngton.tables.operands import living_in_annuities, woman_surviving
from calc.hannyngton.tables.supporting.experience import (
    EXPOSED,
    OBSERVED,
    PER_CENT,
    TWICE_ROUNDED,
    band_labels,
    crude_rate,
    experience,
    middle_ages,
)

SEXES = ("sons", "daughters")
HARDY_COLUMNS = {
    "sons_exposed": "males_living",
    "sons_died": "males_dying",
    "daughters_exposed": "females_living",
    "daughters_died": "females_dying",
}
FUNDS = {
    "madras": "Madras Military Fund, 1808 to 1857",
    "madras-annuitants": "Its annuitants, 1808 to 1857",
    "bengal": "Bengal Military Fund, to 1850",
    "bengal-civil": "Bengal Civil Fund, 1850 to 1863",
    "madras-medical": "Madras Medical Fund, 1824 to 1855",
    TOTAL: "Total",
}


def _children_columns() -> list[Column]:
    return [
        column
        for sex in SEXES
        for column in (
            Column(f"{sex}_exposed", EXPOSED, sex.title(), name=f"{sex.title()}' years at risk"),
            Column(f"{sex}_died", "Died", sex.title(), name=f"{sex.title()} who died"),
        )
    ]


def brown_children(basis: Basis) -> Table:
    seen = observations("brown-children")
    figures = []
    for key, source in HARDY_COLUMNS.items():
        under_20 = total(cell(source, age, table="hardy-children") for age in range(20))
        funds = total(cell(key, fund) for fund in FUNDS if fund != TOTAL)
        figures += [
            seen.given(key, OBSERVED),
            Figures(key, ["bengal"], under_20, COUNT),
            Figures(key, [TOTAL], funds, COUNT),
        ]
    return Table(
        "Brown's observations on children",
        "The funds whose records of children under 20 Brown pooled for his Table C. The Bengal"
        " Military Fund's figures are Hardy's, and are recomputed from his table.",
        "Source",
        _children_columns(),
        figures,
        rows=list(FUNDS),
        labels=FUNDS,
    )


def _farrs_rate(sex: str, age: int) -> Expression:
    """The deaths in a year of age, per 100 of the mean number living."""
    if sex == "sons":
        now = living_in_annuities(sex, age).named("l_x")
        later = living_in_annuities(sex, age + 1).named("l_{x+1}")
        return 200 * (now - later) / (now + later)
    return 200 * (1 - woman_surviving(age)) / (1 + woman_surviving(age))


def brown_c(basis: Basis) -> Table:
    seen = observations("brown-c")
    infants, rows = slice(5), [*seen.rows, "0-5"]
    ages = middle_ages(seen.rows)
    own_rate = (
        "This is Farr's own rate. It cannot be recomputed from a table by whole years, because so"
        " many infants die early in the year."
    )
    figures = []
    of_rounded = Bound(0.005, "It is the mean of five rates, each of two decimals.")
    for sex in SEXES:
        counts, farr = (f"{sex}_exposed", f"{sex}_died"), f"{sex}_farr"
        for key in counts:
            figures += [*seen.summed(key, OBSERVED), seen.total(key, "0-5", seen.rows[infants])]
        figures.append(crude_rate(f"{sex}_mortality", rows, *counts))
        figures.append(seen.given(farr, own_rate, PER_CENT))
        for row, age, quoted in zip(seen.rows, ages.tolist(), seen[farr], strict=True):
            if np.isnan(quoted):
                figures.append(Figures(farr, [row], _farrs_rate(sex, age), PER_CENT))
        of_five = total(cell(farr, row) for row in seen.rows[infants]) / 5
        figures.append(Figures(farr, ["0-5"], of_five, PER_CENT, of_rounded))
    return Table(
        "Brown's Table C: mortality of children",
        "The death rates of children born in India, beside those of Farr's English table, which"
        " Hannyngton used. More children survived than Farr's table assumes, so more would live to"
        " draw a pension.",
        "Ages",
        [
            *_children_columns(),
            *(
                Column(
                    f"{sex}_mortality",
                    sex.title(),
                    "Observed, per cent",
                    name=f"{sex.title()} seen to die, per cent",
                    symbol=r"\text{observed}",
                )
                for sex in SEXES
            ),
            *(
                Column(
                    f"{sex}_farr",
                    sex.title(),
                    "Farr No. 3, per cent",
                    name=f"{sex.title()} dying by Farr's table, per cent",
                    symbol=r"\text{Farr}",
                )
                for sex in SEXES
            ),
        ],
        figures,
        show_steps=["sons_mortality", "sons_farr"],
        notes=[
            "From age 2, this edition recomputes Farr's rate at the middle age of each band, as"
            " the deaths in that year divided by the mean number living. The rate that Brown gives"
            " as Farr's for ages 0 to 5 is the simple mean of the five yearly rates above it."
        ],
        rows=[*seen.rows[infants], "0-5", *seen.rows[5:]],
        labels=band_labels(rows),
    )


def brown_e(basis: Basis) -> Table:
    seen, census = observations("brown-e"), observations("marriage-rates-1851")
    english = cell("spinsters_rate", census.rows[: len(seen.rows)], table="marriage-rates-1851")
    of_rounded = Bound(0.004, "It is four fifths of a rate with two decimals.")
    daughters, england = "Daughters of Indian officers", "England, per cent"
    return Table(
        "Brown's Table E: marriage of daughters",
        "The few marriages observed among officers' daughters, beside the English rates."
        " Hannyngton took four fifths of the English rates. Even so, in every band of ages under"
        " 50 he assumed more marriages than Brown found.",
        "Ages",
        [
            Column("exposed", EXPOSED, daughters, name="Daughters' years at risk"),
            Column("married", "Married", daughters, name="Daughters who married"),
            Column("marriage", "Per cent", daughters, name="Daughters seen to marry, per cent"),
            Column(
                "reduced",
                "1851, less a fifth",
                england,
                name="Four fifths of the English rate of marriage",
            ),
            Column("england_1851", "1851", england, name="English rate of marriage in 1851"),
            Column(
                "england_1868",
                "1868",
                england,
                given="Quoted by Brown without the counts.",
                name="English rate of marriage in 1868",
            ),
        ],
        [
            *experience(seen, "exposed", "married", "marriage", overall=False),
            Figures("reduced", seen.rows, 0.8 * cell("england_1851"), PER_CENT, of_rounded),
            Figures("england_1851", seen.rows, english, PER_CENT, TWICE_ROUNDED),
        ],
        show_steps=["marriage"],
        notes=[
            "The first row seems to show daughters marrying faster than Hannyngton assumed, but it"
            " misleads. He applied each English rate to the first age of its band, so"
            f" {100 * basis.daughters_marrying[15]:.2f} is his rate at 15 alone. His mean rate for"
            f" ages 15 to 19 is {100 * basis.daughters_marrying[15:20].mean():.2f}. Brown is"
            " therefore right to say that the observed rate is lower."
        ],
        labels=band_labels(seen.rows),
    )
