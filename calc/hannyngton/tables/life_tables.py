"""The five life tables, and the logarithms that verify the joint tables."""

import numpy as np

from calc.book import (
    UNPRINTED,
    Column,
    Figures,
    Rounding,
    Significant,
    Table,
    cell,
    kept,
    log,
)
from calc.book.rounding import significant
from calc.hannyngton.basis import FIRST_HUSBAND, FIRST_WIFE, LAST_DAUGHTER, Basis
from calc.hannyngton.restored import restored
from calc.hannyngton.tables.conventions import (
    LOG,
    SEVEN_PLACE_LOG,
    SOLVED,
    WHOLE,
    logarithms,
    replayed_exactly,
)
from calc.hannyngton.tables.operands import living

# For each table: its heading, the letter for an age, and its lives in words.
_GROUPS = {
    "officers": ("Officers", "x", "Officers living"),
    "wives": ("Wives", "y", "Wives living"),
    "widows": ("Widows, to death or remarriage", "w", "Widows living and not remarried"),
    "daughters": ("Daughters, to death or marriage", "u", "Daughters living and unmarried"),
    "sons": ("Sons", "s", "Sons living out of 100,000"),
}
_WHOLE_PERSONS = replayed_exactly("He counts in whole persons.")


def life_tables(basis: Basis) -> Table:
    columns, figures = [], []
    for name, (group, age, words) in _GROUPS.items():
        total, lives = f"{name}_sum", _lives(basis, name)
        columns += [
            Column(name, f"$l_{age}$", group, name=words),
            Column(total, rf"$\sum l_{age}$", group, name=f"Sum of the {words.lower()}"),
        ]
        step = cell(total, shift=1, optional=True) + cell(name)
        ages = sorted(age for run in lives for age in run.rows)
        figures += [*lives, Figures(total, ages, step, WHOLE)]
    return Table(
        "Life tables",
        "The numbers living at each age in the five tables on which the whole scheme rests."
        " Widows and daughters leave their tables by marriage as well as by death.",
        "Age",
        columns,
        figures,
        show_steps=["officers_sum"],
        notes=[
            "The digital text scrambles the sons' columns. This edition fills them from his table"
            " of sons' annuities: it scales the number living to 100,000 births, and sums it up to"
            " age 21. Too little survives to confirm that the book did the same."
        ],
    )


def _lives(basis: Basis, name: str) -> list[Figures]:
    """The adults' tables are inputs. The children's are formed from other tables."""
    if name == "daughters":
        step = 10 ** cell("log_living", table="unmarried-logarithms") / 10
        # At 26 he rounds down a number that ends in .6, as both tables of daughters' D show.
        others = [age for age in range(LAST_DAUGHTER + 1) if age != 26]
        return [
            Figures(name, ages, step, WHOLE, _WHOLE_PERSONS, rounding=Rounding(0, cut))
            for ages, cut in ((others, False), ([26], True))
        ]
    table = getattr(basis, name)
    if name == "sons":
        step = 100_000 * cell("living", table="sons") / cell("living", 0, table="sons")
        return [Figures(name, table.ages, step, WHOLE, _WHOLE_PERSONS)]
    return [
        Figures(name, table.ages, table.lx, WHOLE, given=SOLVED, repairs=restored(name).repairs)
    ]


def _places_of_b(b: float) -> int:
    """B has eight figures, or seven below 100, and never more than seven decimals."""
    return min(significant(8 if b >= 100 else 7)(b), 7)


def joint_logarithms(basis: Basis) -> Table:
    ages = np.arange(FIRST_HUSBAND, basis.officers.last_age + 1)
    wives = np.arange(FIRST_WIFE, basis.wives.last_age + 1)
    deaths = living("officers") - cell("officers", table="life-tables", shift=1, optional=True)
    midway = cell("wives_midway", table=UNPRINTED)
    discounted = midway * cell("v_half", table="interest").named("v^{y+1/2}")
    b = kept(discounted, places=significant(7, 4)) * cell("pension", table="widows-mean")
    # He adds up the logarithms of the factors, and does not take that of D or B itself.
    log_d = kept(log(living("wives")), places=7) + cell("log_v", table="interest")
    log_b = (
        kept(log(midway), places=7)
        + cell("log_v_half", table="interest")
        + cell("logarithm", table="widows-mean")
    )
    return Table(
        "Logarithms and factors for the joint tables",
        "Adding two of these logarithms gives the logarithm of any D in the joint tables, so a"
        " reader could check the calculating machine by hand. They are also this edition's best"
        " evidence for restoring the life tables of officers and wives.",
        "Age",
        [
            Column("log_officers", "$l_x$", "Logarithm of", name="Logarithm of officers living"),
            Column("log_wives", "$D_y$", "Logarithm of", name="Logarithm of the wives' D"),
            Column("log_deaths", "$d_x$", "Logarithm of", name="Logarithm of officers dying"),
            Column("log_b", "$B_y$", "Logarithm of", name="Logarithm of the wives' factor B"),
            Column("deaths", "$d_x$", "Number", name="Officers dying within the year"),
            Column("b", "$B_y$", "Number", name="Wives' factor B, for pensions that begin"),
        ],
        [
            logarithms("log_officers", ages, living("officers")),
            logarithms("log_deaths", ages, cell("deaths")),
            Figures("log_wives", wives, log_d, LOG, SEVEN_PLACE_LOG),
            Figures("log_b", wives, log_b, LOG, SEVEN_PLACE_LOG),
            Figures("deaths", ages, deaths, WHOLE, given=SOLVED),
            Figures(
                "b",
                wives,
                b,
                Significant(8, places=6),
                replayed_exactly("He rounds each factor."),
                rounding=Rounding(_places_of_b, other_way=[28]),
            ),
        ],
        show_steps=["deaths", "b"],
        notes=[
            "The factor $B$ uses the number of wives living at the middle of each year of age."
            " When that number ends in a half, Hannyngton rounds it up one time and down the next."
        ],
    )
