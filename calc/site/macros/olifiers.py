"""Figures and charts for the findings on Olifiers' basis and way of working."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from calc.audit import Cell, Verdict
from calc.olifiers.basis import WIDOW_AGES, Graduation, book_basis
from calc.olifiers.children import addition, orphan_addition
from calc.olifiers.layout import NUMERALS
from calc.olifiers.report import REPORT
from calc.olifiers.widow import widow_value
from calc.site.charts import Series, bar_chart, heat_map, line_chart
from calc.site.olifiers_witnesses import table_cells
from calc.site.pages import link
from calc.site.text import number, plain_table

__all__ = [
    "olifiers_cap_chart",
    "olifiers_graduation_chart",
    "olifiers_graduation_evidence",
    "olifiers_graduation_gap",
    "olifiers_inputs",
    "olifiers_law",
    "olifiers_replay_table",
    "olifiers_residual_map",
    "olifiers_survival_chart",
    "olifiers_widow_chart",
]

_GRADUATIONS: dict[Graduation, str] = {"new-york": "New York", "special": "Special"}


def olifiers_law() -> str:
    """The recovered law of mortality, as a displayed formula."""
    law = book_basis().law
    ageing = rf"{np.format_float_positional(law.b)} \times {law.c}^x"
    return rf"$$\mu_x = {law.a} + {ageing} \qquad s = e^{{-{law.a}}} = {law.s:.6f}$$"


def olifiers_inputs() -> str:
    """The cells that each part of the basis came from, and the nearest cells that check it."""
    parts = [
        ("Makeham's law", 10, "D", "The other D columns"),
        ("Special graduation", 11, "D", "The other D columns"),
        ("New York graduation", 12, "sum", "1 on remarriage"),
    ]
    rows = []
    for name, table, prefix, witness in parts:
        cells = table_cells(table).values()
        inputs = sum(cell.verdict is Verdict.INPUT for cell in cells)
        checks = [c for c in cells if c.column.startswith(prefix) and c.verdict != Verdict.INPUT]
        agreeing = sum(cell.verdict in (Verdict.EXACT, Verdict.ROUNDING) for cell in checks)
        rows.append([name, _table_link(table), inputs, witness, f"{agreeing} of {len(checks)}"])
    return plain_table(["Part", "Table", "Cells used", "Checked by", "Within rounding"], rows)


def olifiers_survival_chart() -> str:
    """Of 100 widows aged 20, how many are alive, and how many are still widows."""
    basis, ages = book_basis(), np.arange(20, 101)
    tables = {"Alive": basis.mortality}
    tables |= {f"Not remarried: {name}": basis.widows(key) for key, name in _GRADUATIONS.items()}
    return line_chart(
        "What becomes of 100 widows aged 20",
        "Deaths come slowly until about 60. Remarriage takes most of the widows by 30, and slightly"
        " more of them on the New York graduation.",
        [Series(name, ages, 100 * table.survival(20, ages - 20)) for name, table in tables.items()],
        x_label="Age",
        y_label="Number left",
        places=1,
    )


def olifiers_graduation_chart() -> str:
    """Both graduations of the rate of remarriage."""
    basis, ages = book_basis(), np.arange(20, 66)
    return line_chart(
        "The two graduations of remarriage",
        "Both fall to almost nothing at 65. The New York rates start higher, cross the smooth"
        " special curve several times, and dip below it in the late forties.",
        [
            Series(name, ages, 100 * basis.remarriage(k).rate(ages))
            for k, name in _GRADUATIONS.items()
        ],
        x_label="Widow's age",
        y_label="Remarriages in a year, per 100 widows",
    )


def olifiers_graduation_evidence() -> str:
    """How near each table comes to the print on either graduation."""
    basis = book_basis()
    both = [replace(basis, special=basis.new_york), replace(basis, new_york=basis.special)]
    rows = []
    for table in (1, 2, 4, 5, 6, 7):
        cells, gaps = table_cells(table), []
        for one in both:
            runs = REPORT.tables[f"table-{table}"](one).figures
            pairs = (
                (r.column, *p) for r in runs for p in zip(r.rows, np.asarray(r.values), strict=True)
            )
            gaps.append(_median(_printed(cells[str(row), key]) - x for key, row, x in pairs))
        follows = list(_GRADUATIONS.values())[int(np.argmin(gaps))]
        rows.append([_table_link(table), *(number(gap, 3) for gap in gaps), follows])
    caption = "Median distance of the printed figures from the recomputed, per 100 of wage"
    return plain_table(["Table", "On New York", "On special", "Follows"], rows, caption)


def olifiers_graduation_gap() -> str:
    """The most by which the choice of graduation moves a widow's value, and at what age."""
    gaps = np.abs(widow_value(book_basis(), "special") - widow_value(book_basis()))
    return f"{number(gaps.max(), 1)} per 100 of wage, at age {WIDOW_AGES[gaps.argmax()]}"


def olifiers_widow_chart() -> str:
    """Table I as printed, against both graduations."""
    printed = [_printed(cell) for cell in table_cells(1).values()]
    lines = [Series(n, WIDOW_AGES, widow_value(book_basis(), k)) for k, n in _GRADUATIONS.items()]
    return line_chart(
        "A widow's value by age",
        "The value rises with age as remarriage grows less likely, peaks in the early forties, and"
        " then falls with her remaining life. The printed figures lie on the New York curve.",
        [*lines, Series("Table I, as printed", WIDOW_AGES, printed, points=True)],
        x_label="Widow's age",
        y_label="Value per 100 of wage",
        zero=False,
    )


def olifiers_cap_chart(child_age: int) -> str:
    """What a child of this age adds at each rank in the family."""
    basis, ranks = book_basis(), range(1, 10)
    series = {
        f"Widow aged {age}": [addition(basis, r)[age - WIDOW_AGES[0], child_age] for r in ranks]
        for age in (25, 45)
    }
    series["No widow"] = [orphan_addition(basis, rank)[child_age] for rank in ranks]
    return bar_chart(
        f"What a child aged {child_age} adds, by its place in the family",
        "The first three children add the same. Beside a widow, the fourth adds less and the fifth"
        " far less, though a young widow's remarriage keeps up the value of the fifth to the"
        " seventh. With no widow the fall comes a child later and is steeper.",
        ranks,
        series,
        x_label="Place, counting from the youngest",
        y_label="Addition per 100 of wage",
    )


def olifiers_residual_map(
    table: int, steps: tuple[float, float, float], description: str, as_worked: bool = False
) -> str:
    """A map of printed less recomputed, or less as worked, for one of Tables II to VIII."""
    residuals = {
        (int(cell.row), int(cell.column)): _residual(cell, as_worked)
        for cell in table_cells(table).values()
    }
    title = f"Table {NUMERALS[table]}: printed less {'as worked' if as_worked else 'recomputed'}"
    axes = {"x_label": "Widow's age", "y_label": "Child's age"}
    return heat_map(title, description, residuals, steps, **axes)


def olifiers_replay_table() -> str:
    """How much of each table's residuals the replay of his working removes."""
    rows = []
    for table in (1, 2, 3, 4, 5, 6, 7, 9):
        cells = table_cells(table).values()
        sizes = [_median(_residual(cell, worked) for cell in cells) for worked in (False, True)]
        sizes.append(_median(cell.tolerance for cell in cells))
        rows.append([_table_link(table), *(number(size, 4) for size in sizes)])
    caption = "Median distance of the printed figures, per 100 of wage"
    return plain_table(["Table", "From recomputed", "From as worked", "Allowed"], rows, caption)


def _table_link(table: int) -> str:
    return link(NUMERALS[table], f"olifiers/table-{table}.md")


def _printed(cell: Cell) -> float:
    return math.nan if cell.value is None else cell.value


def _residual(cell: Cell, as_worked: bool) -> float:
    computed = cell.as_worked if as_worked else cell.recomputed
    assert computed is not None
    return _printed(cell) - computed


def _median(residuals: Iterable[float]) -> float:
    return float(np.nanmedian(np.abs(list(residuals))))
