"""Tables I and XII: the widow alone, and the annuities behind her value."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calc.book.rounding import Rounding
from calc.book.steps import Expression
from calc.book.styles import Decimals
from calc.book.table import Bound, Column, Figures, Table
from calc.life.arrays import Integers
from calc.olifiers.basis import CHILD_AGES, RULES, WIDOW_AGES, Basis
from calc.olifiers.layout import THOUSANDTHS
from calc.olifiers.tables.bounds import HALF_A_LOG
from calc.olifiers.tables.unprinted import DELTA, unprinted
from calc.olifiers.widow import WIDOW_ALONE

WIDOW_BOUND = Bound(
    RULES.remarriage_sum * 0.00001,
    "The annuity is his own figure from Table XII, so it adds no error. His value of 1 on"
    " remarriage may be out by one in its fifth decimal, and he multiplies it by 60.",
    replayed=True,
)

_ANNUITY_BOUND = Bound(
    0.0005,
    "He rounds a yearly annuity to three decimals, and rounds separately the correction that makes"
    " it continuous. The second rounding can add half a unit.",
)
_LAST_ANNUITY_AGE = 80


def table_1(basis: Basis) -> Table:
    """The widow or widower alone."""
    return Table(
        title="Table I. Widow or widower alone",
        purpose="The value, per 100 of yearly wage, of a pension of 30 a year until death or"
        " remarriage, with two years' pension in one sum on remarriage.",
        stub="Widow's age",
        columns=[
            Column(
                "value", "Value", name="Value of a widow alone (Table I)", symbol=r"\mathrm{I}_x"
            )
        ],
        figures=[Figures("value", WIDOW_AGES, WIDOW_ALONE, THOUSANDTHS, WIDOW_BOUND)],
        show_steps=["value"],
        notes=[
            r"The annuity $\bar a'_x$ and the value of 1 on remarriage $\bar E'_x$ come from Table"
            " XII, and use the New York rates of remarriage. Olifiers rounded both before he"
            " multiplied them, so few of his figures agree with the recomputed ones in the last"
            " digit.",
            "The preface speaks of an immediate payment of two years' pension. The table shows"
            " that he means a sum paid when the widow remarries.",
        ],
    )


def table_12(basis: Basis) -> Table:
    """Continuous annuities, and the value of 1 on remarriage."""
    group = "1 a year, paid continuously"
    return Table(
        title="Table XII. Continuous annuities, and the value of 1 on remarriage",
        purpose="The values from which Table I is made, with annuities to a woman for life and"
        " to a child until 18.",
        stub="Age",
        columns=[
            Column("child", "To a child until 18", group, name="Annuity until 18 (Table XII)"),
            Column(
                "death",
                "Until death",
                group,
                name="Annuity until death (Table XII)",
                symbol=r"\bar a_x",
            ),
            Column(
                "remarriage",
                "Until death or remarriage",
                group,
                name="Annuity until death or remarriage (Table XII)",
                symbol=r"\bar a'_x",
            ),
            Column(
                "sum",
                "1 on remarriage",
                name="Value of 1 paid on remarriage (Table XII)",
                symbol=r"\bar E'_x",
            ),
        ],
        figures=[*_on_one_life(), *_on_a_widow(basis)],
        show_steps=["death", "sum"],
        notes=[
            r"The first formula also gives the annuity until death or remarriage, $\bar a'_x$. For"
            " that, it counts only the widows who are neither dead nor remarried, on the New York"
            r" rates, and its $\mu_x$ is the force of death and remarriage together. The book does"
            r" not print the columns $D$, $\bar N$ and $M'$, so this edition supplies them.",
            "This edition recovered the rates of remarriage from the annuities alone. So the last"
            " column, the value of 1 on remarriage, is an independent check on those rates.",
        ],
    )


def _on_one_life() -> Iterator[Figures]:
    """Woolhouse's formula for life, and the same less its value from 18 onwards."""
    limit = RULES.age_limit
    reaching_18 = unprinted("D", limit) / unprinted("D")
    correction = unprinted("force") + DELTA - reaching_18 * (unprinted("force", limit) + DELTA)
    to_18 = (unprinted("N") - unprinted("N", limit)) / unprinted("D") - correction / 12
    yield _annuities("child", CHILD_AGES, to_18)
    yield _annuities("death", np.arange(WIDOW_AGES[0], _LAST_ANNUITY_AGE + 1), _for_life(""))


def _on_a_widow(basis: Basis) -> Iterator[Figures]:
    ages = basis.new_york.first_age + np.arange(basis.new_york.ultimate.size)
    solved = "This edition recovered the New York rates of remarriage from this column."
    his_own = basis.new_york_annuities.get(basis.interest)
    yield replace(
        _annuities("remarriage", ages, _for_life("widows-")), given=solved, as_worked=his_own
    )

    bound = Bound(
        lambda run: 2 * HALF_A_LOG * run.values + 0.000005,
        "He divides one sum by another, and worked both with five-place logarithms. He rounds once"
        " more when he discounts the result for half a year.",
    )
    step = unprinted("widows-M") / unprinted("widows-D")
    yield Figures("sum", ages, step, Decimals(5), bound, step_bound=bound, rounding=Rounding(5))


def _for_life(prefix: str) -> Expression:
    """Woolhouse's formula on the unprinted columns whose keys begin with `prefix`."""
    n, d, force = (unprinted(prefix + key) for key in ("N", "D", "force"))
    return n / d - (force + DELTA) / 12


def _annuities(column: str, ages: Integers, step: Expression) -> Figures:
    bound = _ANNUITY_BOUND
    return Figures(column, ages, step, THOUSANDTHS, bound, step_bound=bound, rounding=Rounding(3))
