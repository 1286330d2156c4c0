"""Brown's observations on officers, wives and widows, beside Hannyngton's rates."""

import numpy as np
from numpy.typing import NDArray

from calc.book import Bound, Column, Figures, Table, cell
from calc.book.steps import Expression
from calc.hannyngton.basis import Basis
from calc.hannyngton.observations import TOTAL, observations
from calc.hannyngton.tables.operands import living, living_in_annuities
from calc.hannyngton.tables.supporting.experience import (
    EXPOSED,
    OBSERVED,
    PER_CENT,
    TWICE_ROUNDED,
    band_labels,
    experience,
    middle_ages,
)


def _leaving(who: str, ages: NDArray[np.int64]) -> Expression:
    """The part of those living at each age who leave the table within the year, per cent."""
    lives = living if who == "wives" else living_in_annuities
    return 100 * (1 - lives(who, ages, shift=1).named("l_{x+1}") / lives(who, ages).named("l_x"))


def brown_a(basis: Basis) -> Table:
    seen = observations("brown-a")
    graduated = [f"{100 * (1 - p):.2f}" for p in basis.officers.survival(middle_ages(seen.rows))]
    per_cent = "Mortality per cent"
    not_his = "Brown's figure. It does not follow from the officers' table; see the note."
    return Table(
        "Brown's Table A: mortality of officers",
        "The deaths among officers of all three presidencies, which Brown thought the best"
        " evidence yet gathered. At the younger ages, officers died somewhat faster than"
        " Hannyngton's table assumes.",
        "Ages",
        [
            Column("exposed", EXPOSED, name="Officers' years at risk"),
            Column("died", "Died", name="Officers who died"),
            Column("mortality", "Observed", per_cent, name="Officers seen to die, per cent"),
            Column(
                "hannyngton",
                "Ascribed to Hannyngton",
                per_cent,
                given=not_his,
                name="Officers' mortality that Brown ascribes to Hannyngton",
            ),
        ],
        experience(seen, "exposed", "died", "mortality"),
        show_steps=["mortality"],
        notes=[
            "The rates that Brown ascribes to Hannyngton do not follow from Hannyngton's table of"
            " officers. They rise and fall as raw observations do, and may be Neison's rates"
            " before he smoothed them. This edition adds the column “Per cent in the officers'"
            " table”, which gives the rate that Hannyngton did use at the middle age of each band."
        ],
        labels=band_labels(seen.rows),
        remarks={"Per cent in the officers' table": dict(zip(seen.rows, graduated, strict=True))},
    )


def brown_women(basis: Basis) -> Table:
    seen = observations("brown-women")
    widows = [row for row in seen.rows if row.endswith("widows")]
    figures = [*seen.summed("exposed", OBSERVED), *seen.summed("died", OBSERVED)]
    figures.append(seen.given("married", OBSERVED))
    figures += [seen.total(key, "widows", among=widows) for key in seen.columns]
    labels = {
        "madras-wives": "Madras Military Fund, from 1808 (Brown): wives",
        "madras-widows": "The same: widows",
        "bengal-widows": "Bengal Military Fund, 1800 to 1847 (Neison): widows",
        "civil-wives": "Bengal Civil Fund, 1850 to 1862 (Brown): wives",
        "civil-widows": "The same: widows",
        TOTAL: "Total of wives and widows",
        "widows": "Total of widows",
    }
    return Table(
        "Brown's observations on wives and widows",
        "The funds whose records Brown pooled for his Table B, with the years of life, the deaths"
        " and the remarriages that each supplied.",
        "Source",
        [
            Column("exposed", EXPOSED, name="Women's years at risk"),
            Column("died", "Died", name="Women who died"),
            Column("married", "Married", name="Widows who married"),
        ],
        figures,
        rows=list(labels),
        labels=labels,
    )


def brown_b(basis: Basis) -> Table:
    seen = observations("brown-b")
    rows, ages = np.array(seen.rows), middle_ages(seen.rows)
    # Where Neison gives no rate of dying, no widow remarries, so all who leave the table die.
    old = np.isnan(seen["widows_mortality"])
    whole_lives = 100 / basis.widows.survivors(ages)
    reason = (
        "The widows' table counts whole lives, so the number who leave it in a year may be out by"
        " one."
    )
    in_whole_lives = Bound(whole_lives[old], reason)
    of_the_rest = Bound(whole_lives[~old] + 0.005, f"{reason} The rate of dying has two decimals.")
    neison = (
        "This is Neison's rate. It cannot be recomputed, because the widows' table does not"
        " separate deaths from remarriages."
    )
    women, widows, his = "Wives and widows", "Widows", "Hannyngton's basis, per cent"
    return Table(
        "Brown's Table B: mortality and remarriage of women",
        "The deaths and remarriages that Brown gathered from several funds, beside the rates in"
        " Hannyngton's tables. From 40 to 80, the women observed died at rates well below those of"
        " the wives' table.",
        "Ages",
        [
            Column("exposed", EXPOSED, women, name="Women's years at risk"),
            Column("died", "Died", women, name="Women who died"),
            Column("mortality", "Per cent", women, name="Women seen to die, per cent"),
            Column("widows_exposed", EXPOSED, widows, name="Widows' years at risk"),
            Column("married", "Married", widows, name="Widows who married"),
            Column("marriage", "Per cent", widows, name="Widows seen to marry, per cent"),
            Column(
                "wives_mortality",
                "Wives dying",
                his,
                name="Wives dying on Hannyngton's basis, per cent",
            ),
            Column(
                "widows_mortality",
                "Widows dying",
                his,
                name="Widows dying on Hannyngton's basis, per cent",
            ),
            Column(
                "widows_marriage",
                "Widows marrying",
                his,
                name="Widows marrying on Hannyngton's basis, per cent",
            ),
        ],
        [
            *experience(seen, "exposed", "died", "mortality"),
            *experience(seen, "widows_exposed", "married", "marriage"),
            Figures(
                "wives_mortality",
                rows,
                _leaving("wives", ages),
                PER_CENT,
                TWICE_ROUNDED,
                step_bound=TWICE_ROUNDED,
            ),
            seen.given("widows_mortality", neison, PER_CENT),
            Figures(
                "widows_mortality",
                rows[old],
                _leaving("widows", ages[old]),
                PER_CENT,
                in_whole_lives,
                step_bound=in_whole_lives,
            ),
            Figures(
                "widows_marriage",
                rows[~old],
                _leaving("widows", ages[~old]) - cell("widows_mortality", slack=0.5),
                PER_CENT,
                of_the_rest,
                step_bound=Bound(whole_lives[~old], reason),
            ),
        ],
        show_steps=["mortality", "wives_mortality"],
        notes=[
            "This edition recomputes Hannyngton's rates at the middle age of each band. His"
            " widows' table gives only deaths and remarriages together. So under 60, the edition"
            " takes Brown's figure for the deaths, and counts all other widows who leave the table"
            " as remarried. For the first band, Brown's rate of remarriage is the one at 18,"
            " though the middle age is 17.",
            "Brown's first two rates for wives differ from Hannyngton's table. Brown says in"
            " paragraph 30 that Davies later corrected his table up to age 27, so Brown may be"
            " quoting the uncorrected rates.",
        ],
        labels=band_labels(seen.rows),
    )
