"""Annuities for sons to the age of 21: alone, with the father, and after his death."""

import numpy as np

from calc.book import Column, Expression, Figures, Table, cell
from calc.hannyngton.basis import FATHER_OLDER_BY, OF_AGE, Basis
from calc.hannyngton.tables.annuity_columns import (
    SHOWN,
    annuities,
    headings,
    reciprocals,
    reversions,
    sums,
    terms,
)
from calc.hannyngton.tables.conventions import SOLVED, WHOLE
from calc.hannyngton.tables.operands import living, v

_STARTS = (6, 12)
_AGES = np.arange(OF_AGE + 1)


def sons(basis: Basis) -> Table:
    return Table(
        "Sons: temporary annuities",
        "The value of 1 a year to a son until he is 21, on English Life Table No. 3.",
        "Son's age",
        [
            Column("living", "$l_s$", name="Sons living"),
            *headings("s", "a son"),
            *_deferred_headings("Annuity for a son"),
        ],
        [
            Figures("living", _AGES, basis.sons.survivors(_AGES), WHOLE, given=SOLVED),
            *_annuities(cell("living") * v(shown="s")),
        ],
        show_steps=SHOWN,
    )


def fathers_sons(basis: Basis) -> Table:
    fathers = living("officers", _AGES + FATHER_OLDER_BY)
    return Table(
        "Fathers and sons: joint annuities",
        "The value of 1 a year while a son is under 21 and his father, who is 34 years older, is"
        " alive. Hannyngton uses it to value the father's subscription for him.",
        "Son's age",
        [
            Column("fathers", "$l_x$", name="Fathers living"),
            *headings("xs", "father and son"),
            *_deferred_headings("Annuity for father and son"),
        ],
        [
            Figures("fathers", _AGES, fathers, WHOLE, given=SOLVED),
            # In this table alone he looks up each reciprocal under five figures of D.
            *_annuities(cell("fathers") * cell("d", table="sons") / 100_000, figures=5),
        ],
        show_steps=SHOWN,
    )


def sons_reversionary(basis: Basis) -> Table:
    starts = {"annuity": 0} | {f"deferred_{start}": start for start in _STARTS}
    name = "Son's reversionary annuity"
    return Table(
        "Sons: reversionary annuities",
        "The value of 1 a year to a son from his father's death until he is 21.",
        "Son's age",
        [
            Column("annuity", "$a_s - a_{xs}$", name=name, symbol="a_{x|s}"),
            *_deferred_headings(name),
        ],
        [
            reversions(
                column,
                range(start or OF_AGE),
                alone=cell(column, table="sons"),
                joint=cell(column, table="fathers-sons"),
            )
            for column, start in starts.items()
        ],
        show_steps=["annuity"],
    )


def _deferred_headings(name: str) -> list[Column]:
    return [
        Column(f"deferred_{n}", f"From {n}", "Deferred", name=f"{name}, deferred to {n}")
        for n in _STARTS
    ]


def _annuities(d: Expression, figures: int = 6) -> list[Figures]:
    """Formula 22: the sums stop at 21."""
    return [
        terms(_AGES, places=0, style=WHOLE, step=d),
        sums(_AGES, places=0, style=WHOLE),
        reciprocals(range(OF_AGE), figures),
        annuities(range(OF_AGE)),
        *(annuities(range(n), f"deferred_{n}", start=n) for n in _STARTS),
    ]
