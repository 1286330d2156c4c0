"""Annuities for unmarried daughters: alone, with the father, and after his death."""

import numpy as np

from calc.book import Bound, Column, Decimals, Feed, Figures, Significant, Table
from calc.hannyngton import children
from calc.hannyngton.basis import LAST_DAUGHTER, Basis
from calc.hannyngton.children import FATHER_OLDER_BY, OF_AGE
from calc.hannyngton.tables.common import SOLVED, THREE_PLACES, WHOLE, cut_short, in_runs
from calc.hannyngton.tables.statuses import (
    DIFFERENCE,
    FROM_D,
    FROM_N,
    annuity_figures,
    deferred_figures,
    reciprocal_figures,
    sum_bound,
)

_STARTS = (6, 12, OF_AGE)


def daughters(basis: Basis) -> Table:
    of = children.daughters(basis)
    ages = of.ages[: LAST_DAUGHTER + 1]
    # The sum gains its extra place one row before D does.
    places, sum_places = children.daughters_places(ages), children.daughters_places(ages + 1)
    sum_places[99:] = 9

    def style(places: int) -> Significant:
        return Significant(9, point=False, places=places)

    return Table(
        "Unmarried daughters: annuities",
        "The value of 1 a year to a daughter until she marries or dies. It dips in the late teens,"
        " when marriage is most likely.",
        "Age",
        [
            Column("d", "$D_u$"),
            Column("n", "$N_u$"),
            Column("reciprocal", "$D_u^{-1}$"),
            Column("annuity", "$a_u$"),
        ],
        [
            *in_runs("d", ages, of.D[ages], places, style, cut_short, FROM_D),
            *in_runs("n", ages[:-1], of.N[ages[:-1]], sum_places[:-1], style, sum_bound, FROM_N),
            reciprocal_figures(of, LAST_DAUGHTER),
            annuity_figures(of, 101, [Feed("annuity", table="hannyngton/daughters-reversionary")]),
        ],
        [r"D_u = \frac{l_u v^u}{l_0}", r"a_u = \frac{N_u}{D_u}"],
        ["The first three columns have no decimal point."],
    )


def fathers_daughters(basis: Basis) -> Table:
    of = children.fathers_and_daughters(basis)
    ages, places = of.ages, children.fathers_daughters_places(of.ages)
    fathers = basis.officers.survivors(ages + FATHER_OLDER_BY)
    pairs = Bound(0.5, "A product of two whole numbers of lives, rounded or cut short.", True)
    onward = Feed("annuity", factor=-1, table="hannyngton/daughters-reversionary")

    def style(places: int) -> Decimals:
        return Decimals(places, 2)

    return Table(
        "Fathers and daughters: joint annuities",
        "The value of 1 a year while a daughter is unmarried and her father, 34 years older, is"
        " alive. It prices his subscription for her.",
        "Daughter's age",
        [
            Column("mean_age", "$(x + u)/2$"),
            Column("fathers", "$l_x$"),
            Column("pairs", "$l_{xu}$"),
            Column("d", "$D_{xu}$"),
            Column("n", "$N_{xu}$"),
            Column("reciprocal", "$D_{xu}^{-1}$"),
            Column("annuity", "$a_{xu}$"),
        ],
        [
            Figures("mean_age", ages, ages + FATHER_OLDER_BY / 2, WHOLE),
            Figures("fathers", ages, fathers, WHOLE, feeds=[Feed("pairs", "times")], given=SOLVED),
            Figures("pairs", ages, of.living, WHOLE, pairs, [Feed("d", "times")]),
            *in_runs("d", ages, of.D, places, style, cut_short, FROM_D),
            *in_runs("n", ages, of.N, places, style, sum_bound, FROM_N),
            reciprocal_figures(of, len(ages) - 1),
            annuity_figures(of, len(ages), [onward]),
        ],
        [
            r"l_{xu} = \frac{l_x l_u}{10{,}000}",
            r"D_{xu} = 10 \, l_{xu} \, v^{(x+u)/2}",
            r"a_{xu} = \frac{N_{xu}}{D_{xu}}",
        ],
    )


def daughters_reversionary(basis: Basis) -> Table:
    alone, joint = children.daughters(basis), children.fathers_and_daughters(basis)
    values = children.after_father(basis, alone, joint)
    return Table(
        "Daughters: reversionary annuities",
        "The value of 1 a year to a daughter from her father's death until she marries or dies."
        " He is 34 years older.",
        "Daughter's age",
        [Column("annuity", "$a_u - a_{xu}$")],
        [Figures("annuity", joint.ages, values, THREE_PLACES, DIFFERENCE)],
        [r"a_{x|u} = a_u - a_{xu}"],
    )


def daughters_deferred(basis: Basis) -> Table:
    alone, joint = children.daughters(basis), children.fathers_and_daughters(basis)
    figures = []
    for start in _STARTS:
        ages, after = np.arange(start + 1), f"reversionary_{start}"
        values = children.after_father(basis, alone, joint, start)[ages]
        figures += [
            deferred_figures(f"single_{start}", alone, start, start + 1, [Feed(after)]),
            deferred_figures(f"joint_{start}", joint, start, start + 1, [Feed(after, factor=-1)]),
            Figures(after, ages, values, THREE_PLACES, DIFFERENCE),
        ]
    groups = {
        "single": "Daughter alone",
        "joint": "With her father",
        "reversionary": "Reversionary",
    }
    return Table(
        "Daughters: deferred annuities",
        "The same three annuities when nothing is paid before the age of 6, 12 or 21. A pension"
        " that rises at those ages is valued as a sum of them.",
        "Daughter's age",
        [
            Column(f"{key}_{n}", f"From {n}", group)
            for key, group in groups.items()
            for n in _STARTS
        ],
        figures,
        [r"{}_{n|}a_u = \frac{N_{u+n}}{D_u}"],
    )
