"""A function for each table."""

from collections.abc import Callable
from functools import partial

from calc.book import Table
from calc.olifiers.basis import Basis
from calc.olifiers.tables import (
    commutation_tables,
    examples,
    family_tables,
    later_children,
    widow_tables,
)

TABLES: dict[str, Callable[[Basis], Table]] = {
    "examples": examples.examples,
    "table-1": widow_tables.table_1,
    "table-2": family_tables.table_2,
    "table-3": family_tables.table_3,
    **{f"table-{rank}": partial(later_children.interpolated, rank) for rank in range(4, 8)},
    "table-8": later_children.table_8,
    "table-9": family_tables.table_9,
    "table-10": commutation_tables.table_10,
    "table-11": commutation_tables.table_11,
    "table-12": widow_tables.table_12,
}
