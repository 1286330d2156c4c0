"""Hannyngton's slips: what each one reaches, what it cost, and what is left unexplained."""

from collections import Counter, defaultdict
from functools import cache

from calc import edition
from calc.audit import AuditedTable, Cell, Tally, Verdict
from calc.audit.patterns import alignments, shifts
from calc.book import Slip
from calc.hannyngton import costs
from calc.hannyngton.basis import slips
from calc.hannyngton.tables.joint_lives import SUMMED_GAPS, joint_lives_name
from calc.site.charts import category_map
from calc.site.pages import cell_target, hold, link
from calc.site.strips import strips
from calc.site.text import counted, number, percent, plain_table, rich
from calc.site.verdicts import ERRATA

__all__ = [
    "hannyngton_annuity_map",
    "hannyngton_costliest",
    "hannyngton_left_over",
    "hannyngton_slip_summary",
    "hannyngton_slips",
    "hannyngton_unexplained",
]

_GAP_OF = {f"hannyngton/{joint_lives_name(gap)}": gap for gap in SUMMED_GAPS}
_AXES = {"x_label": "Husband's age less wife's", "y_label": "Husband's age"}
_KINDS = {
    "factors": ("widow-", "mean-", "wives-", "half-year-", "b-"),
    "payments": ("lieutenant-", "colonel-", "disparity-", "son-"),
    "sums": ("joint-", "reversionary-"),
    "reciprocals": ("reciprocal-",),
}


def _kind(slip: Slip) -> str:
    return next((kind for kind, starts in _KINDS.items() if slip.id.startswith(starts)), "other")


def _joint_tables() -> list[AuditedTable]:
    return [edition.table(name) for name in _GAP_OF]


@cache
def _reached() -> dict[str, list[Cell]]:
    found: dict[str, list[Cell]] = defaultdict(list)
    for cell in edition.cells("hannyngton"):
        for slip in cell.slips:
            found[slip].append(cell)
    return found


@cache
def _printed_costs() -> dict[Slip, costs.Effect]:
    return {slip: costs.on_printed_donations(slip) for slip in slips()}


def _by_cost() -> list[tuple[Slip, costs.Effect]]:
    return sorted(_printed_costs().items(), key=lambda pair: -abs(pair[1].rupees))


def hannyngton_slip_summary() -> dict[str, str]:
    """The headline figures, and the number of slips of each kind."""
    _, worst = _by_cost()[0]
    return {
        "cells": number(edition.tally("hannyngton")[Verdict.SLIP]),
        "costly": number(sum(abs(effect.rupees) >= 0.5 for _, effect in _by_cost())),
        "largest": number(abs(worst.rupees)),
        **{kind: number(count) for kind, count in Counter(map(_kind, slips())).items()},
    }


def hannyngton_costliest(count: int) -> str:
    """The slips that moved the book's own donations most."""
    rows = [
        [
            link(slip.title, f"findings/hannyngton-slips.md#{slip.id}"),
            number(len(_reached()[slip.id])),
            number(effect.rupees, signed=True),
            effect.where.capitalize(),
        ]
        for slip, effect in _by_cost()[:count]
    ]
    return hold(plain_table(["Slip", "Cells", "Rupees", "Donation most affected"], rows))


def hannyngton_slips(kind: str) -> str:
    """Every slip of one kind, with its evidence, its cost and a map of its reach."""
    return hold("".join(_entry(slip) for slip in slips() if _kind(slip) == kind))


def _entry(slip: Slip) -> str:
    cells = _reached()[slip.id]
    joint = [cell for cell in cells if cell.table in _GAP_OF]
    if _kind(slip) == "factors" and joint:
        others = strips(cell for cell in cells if cell.table not in _GAP_OF)
        reach = _map(slip, joint)
        reach += f'<details class="aside"><summary>In the other tables</summary>{others}</details>'
    else:
        reach = strips(cells)
    return (
        f'<section class="slip" id="{slip.id}"><h3>{rich(slip.title)}</h3>'
        f'<p>{rich(slip.evidence)}</p><p class="cost">Reaches {counted(len(cells), "cell")}.'
        f" {rich(_cost(slip))}</p>{reach}</section>"
    )


def _cost(slip: Slip) -> str:
    printed, colonel = _printed_costs()[slip], costs.on_any_colonel(slip)
    monthly = costs.on_contributions(slip)
    parts = ["Moves none of the book's donations by half a rupee."]
    if abs(printed.rupees) >= 0.5:
        parts = [f"Moves the book's donations by up to {_rupees(printed, 0)}."]
    if abs(colonel.rupees) >= 0.5:
        parts.append(f"For any colonel, up to {_rupees(colonel, 0)}.")
    if abs(monthly.rupees) >= 0.0005:
        parts.append(f"Moves a monthly contribution by {_rupees(monthly, 3)}.")
    return " ".join(parts)


def _rupees(effect: costs.Effect, places: int) -> str:
    return f"Rs\N{NO-BREAK SPACE}{number(effect.rupees, places, signed=True)} ({effect.where})"


def _map(slip: Slip, cells: list[Cell]) -> str:
    working, annuity = "Only a sum or a reciprocal", "An annuity"
    places = {
        (_GAP_OF[c.table], int(c.row)): "Not reached"
        for t in _joint_tables()
        for c in (t.cells[row, "reciprocal"] for row in t.rows)
    }
    for cell in sorted(cells, key=lambda cell: cell.column in ("joint", "reversionary")):
        is_annuity = cell.column in ("joint", "reversionary")
        places[_GAP_OF[cell.table], int(cell.row)] = annuity if is_annuity else working
    return category_map(
        "Its reach in the joint tables",
        f"{slip.title}: it moves {counted(len(cells), 'cell')} in the joint tables.",
        places,
        {"Not reached": "quiet", working: "series-0", annuity: "series-1"},
        **_AXES,
    )


def hannyngton_annuity_map(column: str) -> str:
    """The verdict on every `joint` or `reversionary` annuity in the 41 tables."""
    cells = [c for table in _joint_tables() for c in table.cells.values() if c.column == column]
    agreeing = "exact or rounding"
    places = {
        (_GAP_OF[c.table], int(c.row)): agreeing
        if c.verdict in (Verdict.EXACT, Verdict.ROUNDING)
        else str(c.verdict)
        for c in cells
    }
    tally = Tally.of(cells)
    return category_map(
        f"Verdicts on the {column} annuities",
        f"Of {number(tally.checked)} annuities, {number(tally[Verdict.SLIP])} carry a slip."
        " Wrong sums show as vertical streaks, and wrong factors as diagonal edges.",
        places,
        {agreeing: "quiet", **{str(verdict): str(verdict) for verdict in ERRATA}},
        **_AXES,
    )


def hannyngton_unexplained() -> str:
    """The unexplained cells, by group of tables."""
    groups: dict[str, Tally] = defaultdict(Tally)
    for cell in edition.cells("hannyngton"):
        if cell.table in _GAP_OF:
            annuity = cell.column in ("joint", "reversionary")
            name = "Joint and reversionary annuities" if annuity else "Their sums and reciprocals"
        else:
            name = "Grids of D" if "-d-" in cell.table else "All other tables"
        groups[name][cell.verdict] += 1
    rows = [
        [
            name,
            number(t.checked),
            number(t[Verdict.UNEXPLAINED]),
            percent(t.share(Verdict.UNEXPLAINED)),
        ]
        for name, t in sorted(groups.items(), reverse=True)
    ]
    return plain_table(["Cells", "Checked", "Unexplained", "Share"], rows)


def hannyngton_left_over() -> dict[str, str]:
    """What the search of the residuals still finds, once the named slips are replayed."""
    left = [c for c in edition.cells("hannyngton") if c.verdict is Verdict.UNEXPLAINED]
    lines = [
        line
        for column in ("reciprocal", "joint", "reversionary")
        for key in (lambda c: int(c.row), lambda c: int(c.row) - _GAP_OF[c.table])
        for line in alignments(_joint_tables(), column, key)
    ]
    rows = [
        [
            link(
                edition.table(run[0].table).table.title,
                cell_target(run[0].table, run[0].row, run[0].column),
            ),
            f"{run[0].row} to {run[-1].row}",
            run[0].printed,
            run[0].write(run[0].as_worked),
        ]
        for run in shifts(left)
    ]
    last_digit = sum(abs((c.value or 0) - (c.as_worked or 0)) < 10 * c.unit for c in left)
    return {
        "cells": number(len(left)),
        "last_digit": number(last_digit),
        "lines": number(len(lines)) if lines else "no",
        "runs": plain_table(["Table", "Ages", "First printed", "As worked"], rows),
    }
