"""The three worked valuations that open the book."""

from collections.abc import Iterator

import numpy as np

from calc.book import Bound, Feed, Step, Table, example
from calc.olifiers.basis import Basis
from calc.olifiers.by_hand import HALF_A_PLACE
from calc.olifiers.family_tables import table_2, table_3, table_4
from calc.olifiers.layout import ORDINALS, THOUSANDTHS

WIDOW_AGE = 30
FAMILIES = ((11, 17), (5, 11, 17), (2, 4, 7, 8))


def examples(basis: Basis) -> Table:
    """Each family, one line for each table consulted."""
    second_or_third = ("III", table_3(basis))
    by_rank = [("II", table_2(basis)), second_or_third, second_or_third, ("IV", table_4(basis))]
    return example(
        "Three worked examples",
        f"How to value a widow of {WIDOW_AGE} with two, three and four children, per 100 of yearly"
        " wage. Take the widow and her youngest child from Table II, and add a figure for each"
        " further child in order of age.",
        [
            step
            for number, children in enumerate(FAMILIES, 1)
            for step in _steps(basis, number, children, by_rank)
        ],
        [r"\text{value} = \mathrm{II} + \mathrm{III} + \mathrm{III} + \mathrm{IV} + \cdots"],
        ["Table III serves for both the second child and the third."],
    )


def _steps(
    basis: Basis, number: int, children: tuple[int, ...], by_rank: list[tuple[str, Table]]
) -> Iterator[Step]:
    total, allowed, total_key = 0.0, 0.0, f"{number}-total"
    for rank, (age, (numeral, table)) in enumerate(zip(children, by_rank, strict=False), 1):
        exact, size = _look_up(table, age)
        value = float(basis.working.round(exact, 3))
        who = f"widow of {WIDOW_AGE} and child" if rank == 1 else f"{ORDINALS[rank]} child"
        yield Step(
            f"{number}-child-{age}",
            f"Example {number}: {who} aged {age}, from Table {numeral}",
            value,
            THOUSANDTHS,
            Bound(size + HALF_A_PLACE, "The bound of the cell that is quoted.", replayed=True),
            [Feed("value", row=total_key)],
        )
        total, allowed = total + value, allowed + size + 2 * HALF_A_PLACE
    bound = Bound(allowed, "The sum of the bounds of the lines above.", replayed=True)
    yield Step(total_key, f"Example {number}: total", total, THOUSANDTHS, bound)


def _look_up(table: Table, child_age: int) -> tuple[float, float]:
    """The value and the bound of the cell for the examples' widow and this child."""
    run = next(f for f in table.figures if f.column == str(child_age) and WIDOW_AGE in f.rows)
    row = list(run.rows).index(WIDOW_AGE)
    assert run.bound is not None
    return float(np.asarray(run.values)[row]), float(np.asarray(run.bound.size)[row])
