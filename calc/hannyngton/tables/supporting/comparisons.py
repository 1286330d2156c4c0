"""The tables that Hannyngton compared before he chose his rates of mortality and marriage."""

import numpy as np

from calc.book import UNPRINTED, Column, Decimals, Figures, Table, cell, term
from calc.hannyngton.basis import FIRST_WIFE, Basis
from calc.hannyngton.observations import TOTAL, observations
from calc.hannyngton.tables.conventions import WHOLE
from calc.hannyngton.tables.operands import living, living_in_annuities, woman_surviving

FARR = "farr_expectation"
BIRTHS = 10_000
CONDITIONS = ("bachelors", "spinsters", "widowers", "widows")
QUOTED = "Quoted from a table that the report does not print."


def farrs_expectations(basis: Basis) -> list[Figures]:
    """The unprinted column of an English woman's years to live, each from that a year older."""
    ages, runs = range(FIRST_WIFE, len(basis.daughters_dying)), []
    for age in ages:
        # Those who reach the table's last age live half a year more.
        later = cell(FARR, shift=1) if age < ages[-1] else term(0.5)
        runs.append(Figures(FARR, [age], 0.5 + woman_surviving(age) * (0.5 + later), Decimals(4)))
    return runs


def expectation_of_life(basis: Basis) -> Table:
    ages = np.arange(15, 61, 5)
    later_years = cell("wives_sum", table="life-tables", shift=1) / living("wives", ages)
    return Table(
        "Expectation of life of women, by three tables",
        "The years that a woman of each age has still to live, on average. At most ages, Brown's"
        " table has officers' wives living longer than the women of England. Hannyngton distrusted"
        " that result, and kept Davies's table.",
        "Age",
        [
            Column("farr", "Farr", "England", name="Years to live by Farr's table"),
            Column(
                "brown",
                "Brown",
                "Officers' wives",
                given=QUOTED,
                name="Years to live by Brown's table",
            ),
            Column(
                "davies",
                "Davies",
                "Officers' wives",
                name="Years to live by Davies's table",
                symbol="e_y",
            ),
        ],
        [
            Figures("farr", ages, cell(FARR, table=UNPRINTED), Decimals(2)),
            Figures("davies", ages, 0.5 + later_years, Decimals(2)),
        ],
        show_steps=["davies"],
        notes=[
            "This edition recomputes Farr's column from the death rates in the daughters' table,"
            " which are Farr's, and leaves marriage out."
        ],
    )


def child_survival(basis: Basis) -> Table:
    ages = np.arange(5, 21, 5)
    boys, born = living_in_annuities("sons", ages), living_in_annuities("sons", 0)
    radix = "The number of births with which the comparison starts."
    return Table(
        "Children surviving, by three tables",
        "The survivors of 10,000 births. Children born in India fared no worse than English boys,"
        " so Hannyngton took Farr's English Life Table No. 3 for sons and daughters.",
        "Age",
        [
            Column(
                "indian", "Born in India", given=radix, name="Survivors of 10,000 born in India"
            ),
            Column(
                "farr",
                "Farr No. 3, males",
                given=radix,
                name="Survivors of 10,000 English boys",
                symbol=r"\text{survivors}",
            ),
            Column(
                "carlisle",
                "Milne's Carlisle",
                given=QUOTED,
                name="Survivors of 10,000 born in Carlisle",
            ),
        ],
        [
            Figures(
                "indian", ages[:-1], cell("living", table="hardy-life-table", slack=0.5) / 10, WHOLE
            ),
            Figures("farr", ages, BIRTHS * boys / born, WHOLE),
        ],
        show_steps=["farr"],
    )


def marriage_rates_1851(basis: Basis) -> Table:
    census = observations("marriage-rates-1851")
    figures = []
    for who in CONDITIONS:
        counted, married, rate = (f"{who}_{part}" for part in ("living", "married", "rate"))
        figures += census.summed(counted, "Counted at the census of 1851.")
        figures += census.summed(married, "The Registrar General's estimate.")
        step = 100 * cell(married) / cell(counted)
        figures.append(Figures(rate, [*census.observed(married), TOTAL], step, Decimals(3)))
    groups = {"living": "Living in 1851", "married": "Married in 1851", "rate": "Married per 100"}
    return Table(
        "Marriages in England, 1851",
        "The Registrar General's rates of marriage, by five years of age. Four fifths of the"
        " spinsters' rate became Hannyngton's rate for officers' daughters.",
        "Age",
        [
            Column(
                f"{who}_{part}",
                who.title(),
                group,
                name=f"English {who} {group.lower()}",
                symbol=rf"\text{{{part}}}",
            )
            for part, group in groups.items()
            for who in CONDITIONS
        ],
        figures,
        show_steps=["spinsters_rate"],
        rows=[TOTAL, *census.rows],
        labels={TOTAL: "All ages", "80": "80 and over"},
    )
