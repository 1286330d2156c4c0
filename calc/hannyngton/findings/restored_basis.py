"""The restored basis: how its tables compare, and what had to be repaired."""

from typing import NamedTuple

import numpy as np

from calc.book import Repair
from calc.hannyngton.basis import FIRST_WIFE, Basis
from calc.hannyngton.restored import restored
from calc.hannyngton.scheme import widows_pensions
from calc.life.arrays import Floats, Integers

# Each restored column: its name, and the table and column that print it.
_COLUMNS = {
    "officers": ("Officers", "life-tables", "officers"),
    "wives": ("Wives", "life-tables", "wives"),
    "widows": ("Widows", "life-tables", "widows"),
    "daughters-marrying": ("Daughters marrying", "unmarried-elements", "marrying"),
    "daughters-logarithms": ("Daughters' logarithms", "unmarried-logarithms", "log_staying"),
}


class Repaired(NamedTuple):
    """A repair to the column of the basis called `name`, with the address of its cell."""

    name: str
    table: str
    age: str
    column: str
    repair: Repair


def repairs() -> list[Repaired]:
    """Every figure of the basis that the digital text damaged or lost."""
    return [
        Repaired(name, f"hannyngton/{table}", age, column, repair)
        for key, (name, table, column) in _COLUMNS.items()
        for age, repair in restored(key).repairs.items()
    ]


def repair_count() -> tuple[int, int]:
    """How many of those figures are damaged, and how many lost."""
    lost = [not each.repair.printed for each in repairs()]
    return lost.count(False), lost.count(True)


def wives_die_faster(basis: Basis) -> range:
    """The first run of ages, from 20, at which a wife is likelier than an officer to die."""
    ages = np.arange(20, basis.wives.last_age)
    faster = ages[basis.wives.survival(ages) < basis.officers.survival(ages)]
    run = faster[faster - faster[0] == np.arange(faster.size)]
    return range(run[0], run[-1] + 1)


def dearest_age(basis: Basis) -> int:
    """The age at which a widow's pension is worth most."""
    return FIRST_WIFE + int(widows_pensions(basis).argmax())


def remaining(basis: Basis, ages: Integers) -> dict[str, Floats]:
    """Of 100 at the first of `ages`, how many are still in each adult table at each of them."""
    tables = {
        "Officers": basis.officers,
        "Wives": basis.wives,
        "Widows, not remarried": basis.widows,
        "Daughters, not married": basis.daughters,
    }
    return {name: 100 * table.survival(ages[0], ages - ages[0]) for name, table in tables.items()}
