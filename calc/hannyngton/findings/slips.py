"""The author's slips: what each one reaches and cost, and what they leave unexplained."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cache

from calc.audit.cells import AuditedTable, Cell, Tally, Verdict
from calc.audit.patterns import alignments, shifts
from calc.book import Slip
from calc.hannyngton.basis import slips
from calc.hannyngton.findings import costs
from calc.hannyngton.tables.operands import SUMMED_GAPS, joint_lives_name

GAP_OF = {f"hannyngton/{joint_lives_name(gap)}": gap for gap in SUMMED_GAPS}
ANNUITIES = ("joint", "reversionary")

_KINDS = {
    "factors": ("widow-", "mean-", "wives-", "half-year-", "b-"),
    "payments": ("colonel-", "disparity-", "son-"),
    "sums": ("joint-", "reversionary-"),
    "reciprocals": ("reciprocal-",),
}


def kind(slip: Slip) -> str:
    """Where it lies: in the `factors`, `payments`, `sums` or `reciprocals`, or some `other`."""
    return next((name for name, starts in _KINDS.items() if slip.id.startswith(starts)), "other")


def reached(cells: Iterable[Cell]) -> dict[str, list[Cell]]:
    """The cells that each slip accounts for, by its id."""
    found: dict[str, list[Cell]] = defaultdict(list)
    for cell in cells:
        for slip in cell.slips if cell.verdict is Verdict.SLIP else ():
            found[slip].append(cell)
    return found


@cache
def by_cost() -> dict[Slip, costs.Effect]:
    """Each slip's largest effect on a donation that the book computes, the costliest first."""
    effects = {slip: costs.on_printed_donations(slip) for slip in slips()}
    return dict(sorted(effects.items(), key=lambda pair: -abs(pair[1].rupees)))


def costly() -> list[Slip]:
    """The slips that move such a donation by half a rupee or more, the costliest first."""
    return [slip for slip, effect in by_cost().items() if abs(effect.rupees) >= 0.5]


def widest(cells: Iterable[Cell], count: int) -> list[Slip]:
    """So many slips, those behind the most cells with the verdict `slip`."""
    behind = Counter(slip for cell in cells if cell.verdict is Verdict.SLIP for slip in cell.slips)
    return sorted(slips(), key=lambda slip: -behind[slip.id])[:count]


def spoilt_by(cells: Iterable[Cell], some: Iterable[Slip]) -> int:
    """How many cells have the verdict `slip`, with one of these slips behind it."""
    ids = {slip.id for slip in some}
    return sum(cell.verdict is Verdict.SLIP and not ids.isdisjoint(cell.slips) for cell in cells)


def slight_share(cells: Iterable[Cell]) -> float:
    """Of the cells with the verdict `slip`, the share that are out by under one in a thousand."""
    wrong = [cell for cell in cells if cell.verdict is Verdict.SLIP]
    return sum(abs(c.difference or 0) < abs(c.recomputed or 0) / 1000 for c in wrong) / len(wrong)


def tallies_by_group(cells: Iterable[Cell]) -> dict[str, Tally]:
    """The verdicts on the joint tables' annuities, their other columns, the grids and the rest."""
    groups: dict[str, Tally] = defaultdict(Tally)
    for cell in cells:
        if cell.table not in GAP_OF:
            name = "Grids of D" if "-d-" in cell.table else "All other tables"
        elif cell.column in ANNUITIES:
            name = "Joint and reversionary annuities"
        else:
            name = "Sums and reciprocals of the joint tables"
        groups[name][cell.verdict] += 1
    return dict(sorted(groups.items(), reverse=True))


def unexplained(cells: Iterable[Cell]) -> list[Cell]:
    """Those that nothing accounts for."""
    return [cell for cell in cells if cell.verdict is Verdict.UNEXPLAINED]


def in_last_digit(cells: Iterable[Cell]) -> int:
    """How many are within ten units, in their last place, of the as-worked value."""
    return sum(abs((c.value or 0) - (c.as_worked or 0)) < 10 * c.unit for c in cells)


def shifted_runs(cells: Iterable[Cell]) -> int:
    """How many runs of successive ages among these cells are all out by one amount."""
    return sum(1 for _ in shifts(cells))


def spoilt_lines(tables: Mapping[str, AuditedTable]) -> int:
    """On how many ages of husband or of wife most cells of a column of the joint tables are out."""
    joint = [tables[name] for name in GAP_OF]
    return sum(
        len(alignments(joint, column, age))
        for column in ("reciprocal", *ANNUITIES)
        for age in (lambda c: int(c.row), lambda c: int(c.row) - GAP_OF[c.table])
    )
