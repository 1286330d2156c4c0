"""Brown's observations on sons and daughters, beside Hannyngton's rates."""

import numpy as np

from calc.book import Bound, Column, Feed, Figures, Table
from calc.hannyngton.annex.experience import (
    CRUDE_RATE,
    EXPOSED,
    OBSERVED,
    PER_CENT,
    TWICE_ROUNDED,
    band_labels,
    experience,
    middle_ages,
)
from calc.hannyngton.annex.observations import COUNT, TOTAL, observations
from calc.hannyngton.basis import Basis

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
        Column(f"{sex}_{key}", label, sex.title())
        for sex in SEXES
        for key, label in (("exposed", EXPOSED), ("died", "Died"))
    ]


def brown_children(basis: Basis) -> Table:
    seen, hardy = observations("brown-children"), observations("hardy-children")
    figures = []
    for key, source in HARDY_COLUMNS.items():
        bengal = hardy[source][:20].sum()
        figures.append(seen.given(key, OBSERVED, feeds=[Feed(key, row=TOTAL)]))
        figures.append(Figures(key, ["bengal", TOTAL], [bengal, bengal + seen[key].sum()], COUNT))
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


def brown_c(basis: Basis) -> Table:
    seen = observations("brown-c")
    infants, rows = slice(5), [*seen.rows, "0-5"]
    ages = middle_ages(seen.rows)
    own_rate = "Farr's own rate. Deaths crowd into early infancy, so yearly figures cannot give it."
    figures = []
    chances = 1 - basis.sons.survival(ages), basis.daughters_dying[ages]
    for sex, dying in zip(SEXES, chances, strict=True):
        counts = {key: seen[key] for key in (f"{sex}_exposed", f"{sex}_died")}
        for key, column in counts.items():
            figures += seen.summed(key, OBSERVED)
            figures.append(Figures(key, ["0-5"], [column[infants].sum()], COUNT))
        exposed, died = (np.append(column, column[infants].sum()) for column in counts.values())
        figures.append(
            Figures(f"{sex}_mortality", rows, 100 * died / exposed, PER_CENT, TWICE_ROUNDED)
        )

        quoted = seen[f"{sex}_farr"]
        central = np.where(np.isnan(quoted), 100 * dying / (1 - dying / 2), np.nan)
        mean = np.fmax(quoted, central)[infants].mean()
        of_rounded = Bound(0.005, "It is the mean of five rates, each of two decimals.")
        figures.append(seen.given(f"{sex}_farr", own_rate, PER_CENT))
        figures.append(Figures(f"{sex}_farr", seen.rows, central, PER_CENT))
        figures.append(Figures(f"{sex}_farr", ["0-5"], [mean], PER_CENT, of_rounded))
    return Table(
        "Brown's Table C: mortality of children",
        "Children born in India beside Farr's English table, which Hannyngton used. More of them"
        " survived than Farr's table allows, so more would live to draw a pension.",
        "Ages",
        [
            *_children_columns(),
            *(Column(f"{sex}_mortality", sex.title(), "Observed, per cent") for sex in SEXES),
            *(Column(f"{sex}_farr", sex.title(), "Farr No. 3, per cent") for sex in SEXES),
        ],
        figures,
        [CRUDE_RATE, r"m_x = \frac{2\,(l_x - l_{x+1})}{l_x + l_{x+1}}"],
        [
            "From age 2, Farr's rates are recomputed as deaths over the mean number living, at the"
            " middle age of each band. His rate for 0 to 5 is the plain mean of the five above it."
        ],
        [*seen.rows[infants], "0-5", *seen.rows[5:]],
        band_labels(rows),
    )


def brown_e(basis: Basis) -> Table:
    seen, census = observations("brown-e"), observations("marriage-rates-1851")
    english = (100 * census["spinsters_married"] / census["spinsters_living"])[: len(seen.rows)]
    of_rounded = Bound(0.004, "It is four fifths of a rate with two decimals.")
    daughters, england = "Daughters of Indian officers", "England, per cent"
    return Table(
        "Brown's Table E: marriage of daughters",
        "The few marriages observed among officers' daughters, beside the English rates. Even"
        " after Hannyngton's cut of a fifth, the English rate is the higher from age 20.",
        "Ages",
        [
            Column("exposed", EXPOSED, daughters),
            Column("married", "Married", daughters),
            Column("marriage", "Per cent", daughters),
            Column("reduced", "1851, less a fifth", england),
            Column("england_1851", "1851", england),
            Column("england_1868", "1868", england, "Quoted by Brown without the counts."),
        ],
        [
            *experience(seen, "exposed", "married", "marriage", overall=False),
            Figures("reduced", seen.rows, 0.8 * english, PER_CENT, of_rounded),
            Figures(
                "england_1851",
                seen.rows,
                english,
                PER_CENT,
                TWICE_ROUNDED,
                [Feed("reduced", "times")],
            ),
        ],
        [CRUDE_RATE],
        labels=band_labels(seen.rows),
    )
