"""The scales of pension in the body of the report: proposed, existing and adopted."""

from itertools import accumulate

from calc.book import Column, Figures, Table, cell, total
from calc.hannyngton.basis import Basis
from calc.hannyngton.observations import observations
from calc.hannyngton.orphans import DAUGHTER
from calc.hannyngton.scheme import RANKS
from calc.hannyngton.tables.conventions import CHOSEN, WHOLE

SENIOR_FIRST = RANKS[::-1]
RANK_NAMES = {rank.key: rank.name for rank in SENIOR_FIRST}


def norman_scale(basis: Basis) -> Table:
    proposed = "Proposed by Norman."
    return Table(
        "The pensions that Norman proposed",
        "Norman's scale of December 1868, which he set near the mean of the three old funds. Each"
        " figure is the total that the pensioner would receive. The State would pay the British"
        " Army's rate, and the new fund would pay the rest. The book prints the scale twice.",
        "Pensioner",
        [
            Column(
                "quoted",
                "In paragraph 2",
                "Pounds a year",
                given=proposed,
                name="Norman's pension, as quoted",
            ),
            Column(
                "memorandum",
                "In Norman's paper",
                "Pounds a year",
                given=proposed,
                name="Norman's pension",
            ),
        ],
        labels={
            **{key: f"Widow of a {name.lower()}" for key, name in RANK_NAMES.items()},
            "infant": "Orphan under 5",
            "son": "Son from 5 to 19, unless provided for sooner",
            "daughter": "Daughter from 5 until she marries",
        },
    )


def widows_pension_scales(basis: Basis) -> Table:
    funds = observations("statement-4")
    labels = {
        "old-funds": "Mean of the three old funds",
        "norman": "Norman's proposal",
        "british": "British Army, paid by the State",
        "adopted": "Supplement from the new fund",
    }
    quoted = "Quoted from Norman's paper or from the British Army's scale."
    figures = []
    for rank in SENIOR_FIRST:
        three = total(
            cell(fund, rank.key, table="statement-4").named(
                rf"\text{{{fund.partition('_')[0].title()}}}"
            )
            for fund in funds.columns
        )
        figures.append(Figures(rank.key, ["old-funds"], three / 3, WHOLE))
        adopted = cell("pension", rank.key, table="married-scale")
        figures.append(Figures(rank.key, ["adopted"], adopted, WHOLE, given=CHOSEN))
    return Table(
        "Four scales of widows' pensions",
        "How Hannyngton chose the new fund's pensions. When they are added to the British Army's"
        " pensions, they come near Norman's proposal. They rise by £30 with each rank.",
        "Scale",
        [
            Column(
                key,
                name,
                "Pounds a year",
                given=quoted,
                name=f"Pension of a {name.lower()}'s widow",
                symbol=r"\text{mean}",
            )
            for key, name in RANK_NAMES.items()
        ],
        figures,
        show_steps=["colonel@old-funds"],
        notes=[
            "The first row is the mean of the pensions that the three old funds paid in England,"
            " which are in Statement IV."
        ],
        rows=list(labels),
        labels=labels,
    )


def age_gaps(basis: Basis) -> Table:
    gaps = [rank.age - rank.wife_age for rank in RANKS]
    return Table(
        "The gap in age assumed for each rank",
        "The years by which a husband is taken to be older than his wife. One gap for each rank"
        " lets the scheme ask one donation of everyone in that rank.",
        "Rank",
        [Column("gap", "Years", name="Years by which the husband is the elder")],
        [Figures("gap", [rank.key for rank in RANKS], gaps, WHOLE, given=CHOSEN)],
        labels=RANK_NAMES | {"colonel": "General Officer"},
    )


def orphan_scales(basis: Basis) -> Table:
    adopted = {
        "under-6": "New fund: under 6",
        "6-12": "New fund: 6 to 12",
        "12-21": "New fund: 12 to 21",
        "from-21": "New fund: daughters from 21 until marriage",
    }
    labels = {
        "sons-under-6": "Old funds: sons under 6",
        "sons-6-12": "Old funds: sons of 6 to 12",
        "sons-12-21": "Old funds: sons of 12 to 21",
        "daughters-under-6": "Old funds: daughters under 6",
        "daughters-6-12": "Old funds: daughters of 6 to 12",
        "daughters-from-12": "Old funds: daughters from 12 until marriage",
        **{key: f"British Army: a {name.lower()}'s child" for key, name in RANK_NAMES.items()},
        **adopted,
    }
    pensions = list(accumulate(rise for _, rise in DAUGHTER.rises))
    return Table(
        "Scales of orphans' pensions",
        "Three scales for orphans. The first is roughly what the old funds paid. The second is the"
        " British Army's compassionate allowance, which depends on the father's rank. The third is"
        " what the new fund would add, which depends only on the child's age.",
        "Scale",
        [
            Column(
                "pension",
                "Pounds a year",
                given="An existing scale, as Hannyngton states it.",
                name="Orphan's yearly pension",
            )
        ],
        [Figures("pension", list(adopted), pensions, WHOLE, given=CHOSEN)],
        rows=list(labels),
        labels=labels,
    )
