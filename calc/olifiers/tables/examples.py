"""The three worked valuations that open the book."""

from collections.abc import Iterator

from calc.book import Bound, Line, Table, cell, example, line, total
from calc.olifiers.basis import WIDOW_AGES, Basis
from calc.olifiers.layout import HALF_A_PLACE, NUMERALS, ORDINALS, THOUSANDTHS, widow_table
from calc.olifiers.tables.bounds import early_child_bound
from calc.olifiers.tables.family_tables import first_child_bound
from calc.olifiers.tables.later_children import between_widows_bound

WIDOW_AGE = 30
FAMILIES = ((11, 17), (5, 11, 17), (2, 4, 7, 8))


def examples(basis: Basis) -> Table:
    """Each family, one line for each table consulted."""
    return example(
        "Three worked examples",
        f"How to value a widow of {WIDOW_AGE} with two, three and four children, per 100 of yearly"
        " wage. Take the widow and her youngest child from Table II, and add a figure for each"
        " further child in order of age.",
        [
            each
            for number, children in enumerate(FAMILIES, 1)
            for each in _lines(basis, number, children)
        ],
        show_steps=["3-total"],
        notes=["Table III serves for both the second child and the third."],
    )


def _lines(basis: Basis, number: int, children: tuple[int, ...]) -> Iterator[Line]:
    """One figure quoted for each child, and then their total."""
    bounds = {
        2: first_child_bound(basis),
        3: early_child_bound(basis),
        4: between_widows_bound(basis, 4),
    }
    allowed, quoted = 0.0, []
    for rank, age in enumerate(children, 1):
        source, key = widow_table(rank), f"{number}-child-{age}"
        size = float(bounds[source][WIDOW_AGE - WIDOW_AGES[0], age])
        who = f"widow of {WIDOW_AGE} and child" if rank == 1 else f"{ORDINALS[rank]} child"
        yield Line(
            key,
            f"Example {number}: {who} aged {age}, from Table {NUMERALS[source]}",
            cell(age, WIDOW_AGE, table=f"table-{source}"),
            THOUSANDTHS,
            Bound(
                size + HALF_A_PLACE,
                "It has the bound of the table's cell from which he copies it.",
                replayed=True,
            ),
        )
        allowed += size + 2 * HALF_A_PLACE
        quoted.append(line(key).named(rf"\mathrm{{{NUMERALS[source]}}}"))
    bound = Bound(allowed, "The bounds of the lines above are added together.", replayed=True)
    yield Line(f"{number}-total", f"Example {number}: total", total(quoted), THOUSANDTHS, bound)
