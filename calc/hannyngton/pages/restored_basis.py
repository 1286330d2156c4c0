"""Hannyngton's restored basis: its curves, and every repair with its evidence."""

import numpy as np

from calc.hannyngton.basis import FIRST_WIFE, book_basis
from calc.hannyngton.findings.restored_basis import (
    dearest_age,
    remaining,
    repair_count,
    repairs,
    wives_die_faster,
)
from calc.hannyngton.scheme import widows_pensions
from calc.site.charts import Series, line_chart
from calc.site.markup.pages import cell_target, hold, link
from calc.site.markup.text import number, plain_table

__all__ = [
    "hannyngton_dearest_age",
    "hannyngton_repair_count",
    "hannyngton_repairs",
    "hannyngton_survival_chart",
    "hannyngton_widow_chart",
]


def hannyngton_dearest_age() -> str:
    """The age at which a widow's pension is worth most."""
    return number(dearest_age(book_basis()))


def hannyngton_repair_count() -> dict[str, str]:
    """How many figures of the basis are `damaged` in the digital text, and how many `lost`."""
    damaged, lost = repair_count()
    return {"damaged": number(damaged), "lost": number(lost)}


def hannyngton_repairs() -> str:
    """Every repair, linked to its cell."""
    rows = [
        [link(f"{name}, {age}", cell_target(table, age, column)), fix.printed or "—", fix.evidence]
        for name, table, age, column, fix in repairs()
    ]
    return hold(plain_table(["Column and age", "Printed", "Repair and proof"], rows))


def hannyngton_survival_chart() -> str:
    """The four adult tables, from the same number at 20."""
    ages, faster = np.arange(20, 96), wives_die_faster(book_basis())
    return line_chart(
        "Of 100 at age 20, how many remain",
        f"Officers die faster than wives of the same age until {faster[0] - 1}, but more slowly"
        f" from {faster[0]} to {faster[-1]}. Young widows and daughters leave their tables fastest"
        " of all, because they marry.",
        [Series(name, ages, left) for name, left in remaining(book_basis(), ages).items()],
        x_label="Age",
        y_label="Remaining",
        places=1,
    )


def hannyngton_widow_chart() -> str:
    """The value of a widow's pension by age."""
    pensions = widows_pensions(book_basis())
    return line_chart(
        "The value of a widow's pension of 1 a year",
        "From 17 the value rises, as remarriage grows less likely. After"
        f" {hannyngton_dearest_age()} it falls, as fewer years of life are left.",
        [Series("Pension", FIRST_WIFE + np.arange(pensions.size), pensions)],
        x_label="Widow's age",
        y_label="Value of 1 a year",
        places=3,
    )
