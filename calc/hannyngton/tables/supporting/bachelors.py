"""What the unmarried officers pay, and how far it goes towards the orphans' pensions."""

import numpy as np

from calc.book import (
    Bound,
    Column,
    Decimals,
    Figures,
    Line,
    Method,
    Rounding,
    Table,
    cell,
    example,
    line,
    total,
    whole,
)
from calc.hannyngton.basis import FIRST_HUSBAND, Basis
from calc.hannyngton.money import STERLING
from calc.hannyngton.observations import TOTAL, observations
from calc.hannyngton.scheme import RANKS
from calc.hannyngton.tables.conventions import WHOLE
from calc.hannyngton.tables.operands import RUPEES_TO_THE_POUND
from calc.hannyngton.tables.supporting.scales import RANK_NAMES

RECORDED = "From the records of the old funds."
NAMES = RANK_NAMES | {"colonel": "General Officer"}

SHARE_RELIED_ON = 3 / 4
CHILDREN_PER_FATHER = 5 / 2


def unmarried_scale(basis: Basis) -> Table:
    pay = observations("unmarried-scale")
    paid = "Monthly subscription"
    return Table(
        "Subscriptions of unmarried officers",
        "A bachelor subscribes 2% of his pay, in whole rupees, and half as much in Europe. The"
        " money goes towards the orphans' pensions, so he has no benefit from it until he marries.",
        "Rank",
        [
            Column("pay", "Pay", "Rupees a month", name="Monthly pay"),
            Column(
                "two_per_cent",
                "2% of it",
                "Rupees a month",
                name="2% of the monthly pay",
                symbol=r"\text{India}",
            ),
            Column(
                "india",
                "In India, rupees",
                paid,
                name="Bachelor's subscription in India",
                symbol=r"\text{India}",
            ),
            Column(
                "europe",
                "In Europe, £ s. d.",
                paid,
                name="Bachelor's subscription in Europe",
                symbol=r"\text{Europe}",
            ),
        ],
        [
            pay.given("pay", "The pay of the Staff Corps."),
            Figures("two_per_cent", pay.rows, whole(cell("pay") * 2 / 100), WHOLE),
            Figures("india", pay.rows, cell("two_per_cent"), WHOLE),
            Figures("europe", pay.rows, cell("india") / 2 / RUPEES_TO_THE_POUND, STERLING),
        ],
        show_steps=["two_per_cent", "europe"],
        labels=NAMES,
    )


def married_and_single(basis: Basis) -> Table:
    seen = observations("married-and-single")
    officers = cell("married") + cell("single")
    return Table(
        "Married and single officers",
        "The members of the Bengal fund at ten-year intervals. By the last count nearly half were"
        " married, and Hannyngton assumes one bachelor for each married officer.",
        "Year",
        [
            *(
                Column(key, key.title(), "Officers", name=f"{key.title()} officers")
                for key in seen.columns
            ),
            *(
                Column(
                    f"{key}_share",
                    key.title(),
                    "In 100",
                    name=f"{key.title()} officers in 100",
                    symbol=rf"\text{{{key} in 100}}",
                )
                for key in seen.columns
            ),
        ],
        [
            *(seen.given(key, RECORDED) for key in seen.columns),
            *(
                Figures(f"{key}_share", seen.rows, 100 * cell(key) / officers, WHOLE)
                for key in seen.columns
            ),
        ],
        show_steps=["married_share"],
    )


def children_per_father(basis: Basis) -> Table:
    seen = observations("children-per-father")
    fathers, sons, daughters = (seen[key].sum() for key in seen.columns)
    return Table(
        "Children living per father",
        "Two of the old funds counted their fathers and living children, and found"
        f" {(sons + daughters) / fathers:.2f} children for each father. For safety, Hannyngton"
        " assumes two and a half.",
        "Presidency",
        [Column(key, key.title(), name=f"Number of {key}") for key in seen.columns],
        [figures for key in seen.columns for figures in seen.summed(key, RECORDED)],
        labels={"bengal": "Bengal, 1856", "madras": "Madras, 1858", TOTAL: "Total"},
    )


def rate_in_aid(basis: Basis) -> Table:
    corps = observations("rate-in-aid")
    officers = corps["officers"]
    quoted = "Quoted from an earlier memorandum of Hannyngton's; see the note."
    paid = total(line(key) * cell("india", key, table="unmarried-scale") for key in corps.rows)
    return example(
        "The rate in aid",
        "How much the bachelors' subscriptions supply for each child. Hannyngton relies on three"
        " quarters of the mean subscription, and shares it among two and a half children. He then"
        " allots Rs 2½ to a son and Rs 3½ to a daughter, whose pension lasts longer.",
        [
            *(
                Line(key, f"{NAMES[key]}s", float(count), WHOLE, given=quoted)
                for key, count in zip(corps.rows, officers, strict=True)
            ),
            Line("corps", "The whole corps", total(map(line, corps.rows)), WHOLE),
            Line(
                "mean",
                "A bachelor's mean subscription, rupees a month",
                paid.named(r"\sum \text{officers} \times \text{subscription}") / line("corps"),
                Decimals(2),
                rounding=Rounding(2, cut=True),
                step_bound=Bound(
                    0.005, "He drops the mean's further decimals instead of rounding."
                ),
            ),
            Line(
                "taken",
                "Taken as",
                line("mean"),
                WHOLE,
                method=Method("He drops the fraction of a rupee, for safety."),
                rounding=Rounding(0, cut=True),
                step_bound=Bound(0.5, "He drops the fraction of a rupee."),
            ),
            Line(
                "rate",
                "The rate in aid for each child, rupees a month",
                line("taken") * SHARE_RELIED_ON / CHILDREN_PER_FATHER,
                WHOLE,
            ),
        ],
        show_steps=["mean", "rate"],
        notes=[
            "Hannyngton says that he took the numbers in each rank from a life table, and assumed"
            " that nobody retires. He does not give the ages of entry or promotion. No choice of"
            " whole ages gives his numbers from the officers' table, so this edition treats them"
            " as inputs.",
            "Suppose that officers enter at 18 and are promoted at 30, 38, 44 and 49, the ages"
            " that he uses for the donations. The officers' table then gives a mean subscription"
            f" of Rs {_stationary_mean(basis):.2f}.",
        ],
    )


def _stationary_mean(basis: Basis) -> float:
    """The mean subscription of a corps that is recruited evenly and never retires."""
    ages = np.arange(FIRST_HUSBAND, basis.officers.last_age + 1)
    promotions = np.searchsorted([rank.age for rank in RANKS[1:]], ages, side="right")
    living = basis.officers.survivors(ages)
    return float(living @ np.take([rank.unmarried for rank in RANKS], promotions) / living.sum())
