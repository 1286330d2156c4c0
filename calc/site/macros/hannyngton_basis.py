"""Hannyngton's restored basis: its curves, and every repair with its evidence."""

import numpy as np

from calc.hannyngton.basis import book_basis
from calc.hannyngton.columns import widows
from calc.hannyngton.restored import restored
from calc.site.charts import Series, line_chart
from calc.site.pages import cell_target, hold, link
from calc.site.text import number, plain_table

__all__ = [
    "hannyngton_repair_count",
    "hannyngton_repairs",
    "hannyngton_survival_chart",
    "hannyngton_widow_chart",
]

# Each restored column: its name, and the table and column that print it.
_COLUMNS = {
    "officers": ("Officers", "life-tables", "officers"),
    "wives": ("Wives", "life-tables", "wives"),
    "widows": ("Widows", "life-tables", "widows"),
    "daughters-marrying": ("Daughters marrying", "unmarried-elements", "marrying"),
    "daughters-logarithms": ("Daughters' logarithms", "unmarried-logarithms", "log_staying"),
}


def hannyngton_repair_count() -> dict[str, str]:
    """How many figures of the basis are `damaged` in the digital text, and how many `lost`."""
    lost = [not r.printed for name in _COLUMNS for r in restored(name).repairs.values()]
    return {"damaged": number(len(lost) - sum(lost)), "lost": number(sum(lost))}


def hannyngton_repairs() -> str:
    """Every repair, linked to its cell."""
    rows = [
        [
            link(f"{label}, {age}", cell_target(f"hannyngton/{table}", age, column)),
            repair.printed or "—",
            repair.evidence,
        ]
        for name, (label, table, column) in _COLUMNS.items()
        for age, repair in restored(name).repairs.items()
    ]
    return hold(plain_table(["Column and age", "Printed", "Repair and proof"], rows))


def hannyngton_survival_chart() -> str:
    """The four adult tables, from the same number at 20."""
    basis, ages = book_basis(), np.arange(20, 96)
    tables = {
        "Officers": basis.officers,
        "Wives": basis.wives,
        "Widows, not remarried": basis.widows,
        "Daughters, not married": basis.daughters,
    }
    return line_chart(
        "Of 100 at age 20, how many remain",
        "Officers die faster than their wives. Widows and daughters leave their tables faster"
        " still until about 40, because they marry.",
        [Series(name, ages, 100 * table.survival(20, ages - 20)) for name, table in tables.items()],
        x_label="Age",
        y_label="Remaining",
        places=1,
    )


def hannyngton_widow_chart() -> str:
    """The value of a widow's pension by age."""
    of = widows(book_basis())
    return line_chart(
        "The value of a widow's pension of 1 a year",
        "The value rises until the late thirties, as remarriage grows less likely, and then falls.",
        [Series("Pension", of.ages, of.pension)],
        x_label="Widow's age",
        y_label="Years' purchase",
        places=3,
    )
