"""Annuities for unmarried daughters: alone, with the father, and after his death."""

import numpy as np

from calc.book import (
    UNPRINTED,
    Bound,
    Column,
    Decimals,
    Figures,
    Rounding,
    Significant,
    Table,
    cell,
    line,
    term,
)
from calc.hannyngton.basis import DAUGHTERS_BORN, FATHER_OLDER_BY, LAST_DAUGHTER, OF_AGE, Basis
from calc.hannyngton.steps import RATE
from calc.hannyngton.tables.annuity_columns import (
    SHOWN,
    annuities,
    headings,
    in_runs,
    reciprocals,
    reversions,
    sums,
    terms,
)
from calc.hannyngton.tables.conventions import SOLVED, THREE_PLACES, WHOLE
from calc.hannyngton.tables.operands import living, v
from calc.life.arrays import Integers

_STARTS = (6, 12, OF_AGE)
_LAST_V, _LAST_ANNUITY = 100, 100


def _places(ages: Integers) -> Integers:
    """The decimals that the daughters' D is carried to."""
    return 6 + np.searchsorted([51, 88, 100], ages, side="right")


def _with_father(basis: Basis) -> Integers:
    """The ages of a daughter whose father may still be alive."""
    return np.arange(basis.officers.last_age - FATHER_OLDER_BY + 1)


def daughters(basis: Basis) -> Table:
    # His table of interest ends before the daughters' table does.
    ages, oldest = np.split(np.arange(LAST_DAUGHTER + 1), [_LAST_V + 1])
    summed, last_sum = np.split(np.arange(LAST_DAUGHTER), [-1])
    share = living("daughters") / DAUGHTERS_BORN

    def style(places: int) -> Significant:
        return Significant(9, point=False, places=places)

    return Table(
        "Unmarried daughters: annuities",
        "The value of 1 a year to a daughter until she marries or dies. It is lowest in her late"
        " teens, just before the ages at which she is most likely to marry.",
        "Age",
        headings("u", "a daughter"),
        [
            *in_runs(
                ages, _places(ages), lambda run, p: terms(run, p, style(p), share * v(shown="u"))
            ),
            terms(oldest, 9, style(9), share / (1 + RATE) ** oldest),
            # Each time that he adds a decimal place, N gets it one age earlier than D does.
            *in_runs(summed, _places(summed + 1), lambda run, p: sums(run, p, style(p))),
            sums(last_sum, 9, style(9), later=line("old daughters", table=UNPRINTED)),
            reciprocals(range(LAST_DAUGHTER)),
            annuities(range(_LAST_ANNUITY + 1)),
        ],
        show_steps=SHOWN,
        notes=["The book prints the first three columns without a decimal point."],
    )


def fathers_daughters(basis: Basis) -> Table:
    ages = _with_father(basis)
    places = np.searchsorted([52, 58], ages, side="right")
    fathers, half_gap = ages + FATHER_OLDER_BY, FATHER_OLDER_BY // 2
    whole = Bound(
        0.5,
        "He multiplies two whole numbers of lives, and then either rounds the result or drops"
        " its fraction.",
        replayed=True,
    )

    def discounted(run: Integers, places: int) -> Figures:
        """Only in this table he discounts by the mean of the two ages. No annuity changes."""
        step = 10 * cell("pairs") * v(run + half_gap, "(x+u)/2")
        return terms(run, places, Decimals(places, 2), step)

    return Table(
        "Fathers and daughters: joint annuities",
        "The value of 1 a year while a daughter is unmarried and her father, who is 34 years"
        " older, is alive. Hannyngton uses it to value the father's subscription for her.",
        "Daughter's age",
        [
            Column("mean_age", "$(x + u)/2$", name="Mean of the father's age and the daughter's"),
            Column("fathers", "$l_x$", name="Fathers living"),
            Column("pairs", "$l_{xu}$", name="Fathers living with an unmarried daughter"),
            *headings("xu", "father and daughter"),
        ],
        [
            Figures("mean_age", ages, (term(fathers) + ages) / 2, WHOLE),
            Figures("fathers", ages, living("officers", fathers), WHOLE, given=SOLVED),
            Figures(
                "pairs",
                ages,
                cell("fathers") * living("daughters") / 10_000,
                WHOLE,
                whole,
                step_bound=whole,
                rounding=Rounding(0),
            ),
            *in_runs(ages, places, discounted),
            *in_runs(ages, places, lambda run, p: sums(run, p, Decimals(p, 2))),
            reciprocals(ages[:-1]),
            annuities(ages[:-1]),
            Figures("annuity", ages[-1:], cell("n") / cell("d"), THREE_PLACES),
        ],
        show_steps=("pairs", *SHOWN),
    )


def daughters_reversionary(basis: Basis) -> Table:
    alone, joint = cell("annuity", table="daughters"), cell("annuity", table="fathers-daughters")
    return Table(
        "Daughters: reversionary annuities",
        "The value of 1 a year to a daughter from her father's death until she marries or dies."
        " He is 34 years older.",
        "Daughter's age",
        [
            Column(
                "annuity",
                "$a_u - a_{xu}$",
                name="Daughter's reversionary annuity",
                symbol="a_{x|u}",
            )
        ],
        [reversions("annuity", _with_father(basis), alone, joint)],
        show_steps=["annuity"],
    )


def daughters_deferred(basis: Basis) -> Table:
    figures = []
    for n in _STARTS:
        ages = range(n + 1)
        figures += [
            annuities(ages, f"single_{n}", start=n, table="daughters"),
            annuities(ages, f"joint_{n}", start=n, table="fathers-daughters"),
            reversions(f"reversionary_{n}", ages, cell(f"single_{n}"), cell(f"joint_{n}")),
        ]
    groups = {
        "single": ("Daughter alone", "Annuity for a daughter", "a_u"),
        "joint": ("With her father", "Annuity for father and daughter", "a_{xu}"),
        "reversionary": ("Reversionary", "Daughter's reversionary annuity", "a_{x|u}"),
    }
    return Table(
        "Daughters: deferred annuities",
        "A daughter's annuity, her joint annuity with her father and her reversionary annuity,"
        " when nothing is paid before she is 6, 12 or 21. Her pension rises at those ages, so"
        " Hannyngton values it as a sum of such annuities.",
        "Daughter's age",
        [
            Column(
                f"{key}_{n}",
                f"From {n}",
                group,
                name=f"{name}, deferred to {n}",
                symbol=rf"{symbol} \text{{ from {n}}}",
            )
            for key, (group, name, symbol) in groups.items()
            for n in _STARTS
        ],
        figures,
        show_steps=["single_6", "reversionary_6"],
    )
