"""Tables II to IX: what children add to a widow's value, and their value without her."""

from dataclasses import replace

import numpy as np

from calc.book import Bound, Column, Feed, Figures, Method, Table, Working
from calc.olifiers import by_hand
from calc.olifiers.basis import CHILD_AGES, Basis
from calc.olifiers.by_hand import Replay
from calc.olifiers.children import addition, orphan_addition
from calc.olifiers.formulae import addition_formula, orphan_formula
from calc.olifiers.grids import column, grid, pivots_and_lines, printed_ages
from calc.olifiers.layout import (
    ORDINALS,
    ORPHAN_RANKS,
    THOUSANDTHS,
    orphan_column,
    youngest_printed,
)
from calc.olifiers.widow import widow_value
from calc.olifiers.widow_tables import WIDOW_BOUND

_CHILD_REASON = (
    "The child's annuity may differ by a unit in its fourth place, and is taken 15 times."
)
_EARLY_REASON = (
    f"{_CHILD_REASON} The joint annuity may differ by a unit in its third, and is taken 5 times."
    f" Where the widow is less than {by_hand.SETTLED_GAP} years older than the child, he eased"
    " the steps between half years of equal age, so one such step is allowed."
)
_ORPHAN_REASON = (
    f"{_CHILD_REASON} Each annuity on several children is divided by a force of six places, and"
    " its error is multiplied as in the formula. Each product is rounded to three places."
)
_LATER_REASON = (
    "The bounds of Tables III and IX, on which this table is built; half a unit for each product;"
    " and three standard deviations of the rounding in the D's of Tables X and XI, multiplied as"
    " in the formula."
)
_SYMBOLS = (
    r"Every annuity runs until the child aged $y$ is 18. $\bar a^{(m)}_y$ lasts while that child"
    r" and $m - 1$ younger ones live, $\bar a^{(m)}_{xy}$ needs the widow alive too, and"
    r" $\bar a'^{(m)}_{xy}$ needs her alive and not remarried."
)
_SPECIAL = "Remarriage follows the special graduation of Table XI, and not that of Table I."
_EQUAL_AGES = (
    "He valued widow and child as two lives of one equal age, taken to the nearest half year."
    " The as-worked values do the same."
)


def table_2(basis: Basis) -> Table:
    """A widow and one child."""
    child, bound = _early_child(basis)
    values = widow_value(basis)[:, None] + child
    reason = f"The bounds of Tables I and III together. {_EARLY_REASON}"
    sizes = bound + np.asarray(WIDOW_BOUND.size)
    return grid(
        2,
        "Widow or widower and one child",
        "The value, per 100 of yearly wage, of the benefits to a widow and her youngest child.",
        [column(y, values, Bound(sizes[:, y], reason, replayed=True)) for y in printed_ages(1)],
        r"\mathrm{II}_{xy} = \mathrm{I}_x + 15\,\bar a_y - 5\,\bar a_{xy}",
        [
            "The widow is aged $x$, and the annuities run until the child aged $y$ is 18. Her own"
            " value, from Table I, is on the New York graduation of remarriage.",
            _EQUAL_AGES,
        ],
    )


def table_3(basis: Basis) -> Table:
    """The addition for a second or a third child."""
    values, bound = _early_child(basis)
    return grid(
        3,
        "Addition for a second or third child",
        "What a second or a third child adds, per 100 of yearly wage: 10 a year while the widow"
        " lives and 15 afterwards. The cap is not reached, so remarriage makes no difference.",
        [
            column(
                y,
                values,
                Bound(bound[:, y], _EARLY_REASON, replayed=True),
                feeds=[Feed(str(y), table="olifiers/table-2")],
            )
            for y in printed_ages(2)
        ],
        r"\mathrm{III}_{xy} = 15\,\bar a_y - 5\,\bar a_{xy}",
        [
            "The widow is aged $x$. The annuities run until the child aged $y$ is 18, and are"
            " made continuous by the trapezoid rule.",
            _EQUAL_AGES,
        ],
    )


def table_4(basis: Basis) -> Table:
    """The addition for a fourth child."""
    return _interpolated(basis, 4)


def table_5(basis: Basis) -> Table:
    """The addition for a fifth child."""
    return _interpolated(basis, 5)


def table_6(basis: Basis) -> Table:
    """The addition for a sixth child."""
    return _interpolated(basis, 6)


def table_7(basis: Basis) -> Table:
    """The addition for a seventh child."""
    return _interpolated(basis, 7)


def table_8(basis: Basis) -> Table:
    """The addition for an eighth child, which the author graduated freehand."""
    exact = addition(basis, 8)
    worked, bound = by_hand.between_children(replace(basis, working=Working(by_hand=True)), 8)
    lowest, highest = (worked - bound - exact).min(axis=0), (worked + bound - exact).max(axis=0)
    reason = "The preface says that this table was graduated to give safe values."
    values = worked if basis.working.by_hand else exact
    return grid(
        8,
        "Addition for an eighth child",
        _purpose(8),
        [
            column(y, values, method=Method(reason, (lowest[y], highest[y])))
            for y in printed_ages(8)
        ],
        addition_formula(8),
        [
            _SYMBOLS,
            _SPECIAL,
            "The graduation cannot be replayed. The as-worked values are those he started from:"
            " his formula for children aged 7, 10, 13, 15 and 17, with straight lines between."
            " A cell counts as method if it lies within the range that his rounding could give"
            " those values in its column, found as for Table VII. That range is wide, and a small"
            " misprint could hide in it.",
        ],
    )


def table_9(basis: Basis) -> Table:
    """Children with no widow."""
    figures = []
    for rank in ORPHAN_RANKS:
        worked, bound = by_hand.orphan(basis, rank)
        values = worked if basis.working.by_hand else orphan_addition(basis, rank)
        ages = CHILD_AGES[youngest_printed(rank, widow=False) :]
        size = Bound(bound[ages], _ORPHAN_REASON if rank > 1 else _CHILD_REASON, replayed=True)
        feeds = [Feed(orphan_column(later)) for later in ORPHAN_RANKS[1:] if rank == 1]
        figures.append(Figures(orphan_column(rank), ages, values[ages], THOUSANDTHS, size, feeds))
    later = [
        Column(orphan_column(rank), ORDINALS[rank].capitalize(), "Addition for a later child")
        for rank in ORPHAN_RANKS[1:]
    ]
    return Table(
        title="Table IX. Children alone",
        purpose="The value, per 100 of yearly wage, of each child's pension when there is no"
        " widow: 15 a year until 18, within the family's cap of 66⅔.",
        stub="Child's age",
        columns=[Column(orphan_column(1), "Each of the first four"), *later],
        figures=figures,
        formulae=[orphan_formula(rank) for rank in ORPHAN_RANKS],
        notes=[
            r"Every annuity runs until the child aged $y$ is 18. $\bar a^{(m)}_y$ lasts while that"
            " child and $m - 1$ younger ones live.",
            "He valued five or more children as an annuity-certain, with the yearly factor $v s^m$"
            " read from five-place logarithms. The large multipliers magnify that rounding until"
            " it is most of the last two columns. The as-worked values replay it.",
        ],
    )


def _early_child(basis: Basis) -> Replay:
    worked = by_hand.early_child(basis)
    return worked if basis.working.by_hand else Replay(addition(basis, 1), worked.bound)


def _interpolated(basis: Basis, rank: int) -> Table:
    worked, bound = by_hand.between_widows(basis, rank)
    values = worked if basis.working.by_hand else addition(basis, rank)
    return grid(
        rank,
        f"Addition for a {ORDINALS[rank]} child",
        _purpose(rank),
        [
            run
            for y in printed_ages(rank)
            for run in pivots_and_lines(y, values, bound, _LATER_REASON)
        ],
        addition_formula(rank),
        [
            _SYMBOLS,
            _SPECIAL,
            "He calculated the widows aged 20, 22, 25, 27, 30 and every second age after, and drew"
            " straight lines between. The as-worked values do the same, and take the terms for one"
            " child from Table III and those for several children alone from Table IX.",
            "The bound must allow for the rounding of his commutation columns, which the"
            " multipliers magnify, so a small fault can hide within it. The findings on his slips"
            " list those that are known.",
        ],
    )


def _purpose(rank: int) -> str:
    return (
        f"What the {ORDINALS[rank]} child, counting from the youngest, adds to the value of a"
        " widow's family per 100 of yearly wage, within the cap of 66⅔."
    )
