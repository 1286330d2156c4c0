"""The tables that Hannyngton compared before he chose his rates of mortality and marriage."""

import numpy as np

from calc.book import Column, Decimals, Feed, Figures, Table
from calc.hannyngton.annex.hardy import indian_children
from calc.hannyngton.annex.observations import TOTAL, observations
from calc.hannyngton.annex.styles import WHOLE
from calc.hannyngton.basis import Basis
from calc.life import LifeTable, annuity

BIRTHS = 10_000
CONDITIONS = ("bachelors", "spinsters", "widowers", "widows")
QUOTED = "Quoted from a table that the report does not print."


def expectation_of_life(basis: Basis) -> Table:
    ages = np.arange(15, 61, 5)
    english = LifeTable.from_qx(basis.daughters_dying).close()
    return Table(
        "Expectation of life of women, by three tables",
        "The years that a woman of each age has still to live, on average. At most ages Brown's"
        " table gives officers' wives longer than the women of England, so Hannyngton distrusted"
        " it and kept Davies's.",
        "Age",
        [
            Column("farr", "Farr", "England"),
            Column("brown", "Brown", "Officers' wives", QUOTED),
            Column("davies", "Davies", "Officers' wives"),
        ],
        [
            Figures(key, ages, annuity(table, ages, 0.0) + 0.5, Decimals(2))
            for key, table in (("farr", english), ("davies", basis.wives))
        ],
        [r"e_y = \frac{1}{2} + \frac{l_{y+1} + l_{y+2} + \cdots}{l_y}"],
        ["Farr's column is recomputed from the daughters' rates of mortality, without marriage."],
    )


def child_survival(basis: Basis) -> Table:
    ages = np.arange(5, 21, 5)
    indian = indian_children(basis)
    radix = "The number of births with which the comparison starts."
    return Table(
        "Children surviving, by three tables",
        "The survivors of 10,000 births. Children born in India fared no worse than English boys,"
        " so Hannyngton took Farr's English Life Table No. 3 for sons and daughters.",
        "Age",
        [
            Column("indian", "Born in India", given=radix),
            Column("farr", "Farr No. 3, males", given=radix),
            Column("carlisle", "Milne's Carlisle", given=QUOTED),
        ],
        [
            Figures("indian", ages[:-1], BIRTHS * indian[ages[:-1]] / indian[0], WHOLE),
            Figures("farr", ages, BIRTHS * basis.sons.survival(0, ages), WHOLE),
        ],
        [r"10000 \, \frac{l_x}{l_0}"],
    )


def marriage_rates_1851(basis: Basis) -> Table:
    census = observations("marriage-rates-1851")
    figures = []
    for who in CONDITIONS:
        living, married, rate = (f"{who}_{part}" for part in ("living", "married", "rate"))
        figures += census.summed(living, "Counted at the census of 1851.", [Feed(rate, "over")])
        figures += census.summed(
            married, "The Registrar General's estimate.", [Feed(rate, "times")]
        )
        per_cent = 100 * census.with_total(married) / census.with_total(living)
        figures.append(Figures(rate, census.rows_and_total, per_cent, Decimals(3)))
    groups = {"living": "Living in 1851", "married": "Married in 1851", "rate": "Married per 100"}
    return Table(
        "Marriages in England, 1851",
        "The Registrar General's rates of marriage, by five years of age. Four fifths of the"
        " spinsters' rate became Hannyngton's rate for officers' daughters.",
        "Age",
        [
            Column(f"{who}_{part}", who.title(), group)
            for part, group in groups.items()
            for who in CONDITIONS
        ],
        figures,
        [r"\text{rate} = 100 \times \frac{\text{married}}{\text{living}}"],
        rows=[TOTAL, *census.rows],
        labels={TOTAL: "All ages", "80": "80 and over"},
    )
