"""What the later steps say about a figure: did the author go on from it, or from another?"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calc.audit.cells import Verdict
from calc.audit.ledger import Ledger, readable
from calc.audit.verdicts import HALF
from calc.book import Node
from calc.book.steps import Estimate, Span

# How many later steps must agree, to overturn a figure that passes its own tests.
QUORUM = 2
# A figure is cleared if more than this many later steps clear it for each that carries it.
MAJORITY = 2
# If a change of one unit would satisfy them, they only show that he kept a further place.
SMALLEST_CHANGE = 2


class Witnesses(NamedTuple):
    """The later cells that hold only with the printed figure, and only with the expected one."""

    carrying: list[Node]
    clearing: list[Node]


def witnesses(ledger: Ledger, node: Node, expected: Estimate) -> Witnesses:
    """Ask each cell formed from this one, which should have been `expected`.

    A witness that it was carried is set aside in two cases. One misreading may be repeated down
    a column, and so look carried. And among many later cells, one may fit it by accident.
    """
    carrying, clearing = _votes(ledger, node, expected)
    if clearing:
        carrying = [user for user in carrying if not _miscopied(ledger, user)]
    if len(clearing) > MAJORITY * len(carrying):
        carrying = [user for user in carrying if _far_out(ledger, user)]
    return Witnesses(carrying, clearing)


def _miscopied(ledger: Ledger, node: Node) -> bool:
    return _in_doubt(ledger, node) and bool(_votes(ledger, node, ledger.as_worked(node)).clearing)


def _far_out(ledger: Ledger, node: Node) -> bool:
    """Whether a cell misses the replay by more than any last digit could."""
    value, _, unit = ledger.as_worked(node)
    return _in_doubt(ledger, node) and abs(ledger.authors_value[node].value - value) >= 10 * unit


def _in_doubt(ledger: Ledger, node: Node) -> bool:
    cell = ledger.cells[node]
    return cell.verdict is Verdict.UNEXPLAINED and not cell.mended


def _votes(ledger: Ledger, node: Node, expected: Estimate) -> Witnesses:
    found = Witnesses([], [])
    for user in node.users:
        if not readable(ledger.cells[user]):
            continue
        # Its other operands may be faulty too, so try them both ways.
        doubtful = [s for s in user.sources if s is not node and _in_doubt(ledger, s)]
        ways = [{}, {s: ledger.as_worked(s) for s in doubtful}] if doubtful else [{}]
        as_printed, as_expected = (
            any(ledger.follows(user, ledger.result_if(user, way | figure)) for way in ways)
            for figure in ({}, {node: expected})
        )
        if as_printed != as_expected:
            (found.carrying if as_printed else found.clearing).append(user)
    return found


def overturned(ledger: Ledger, node: Node) -> tuple[Estimate, list[Node]] | None:
    """Another figure on which later steps agree, and those steps, for a cell that seems sound.

    That figure must mend most of the later steps that fail, break none that holds, and be one
    that the cell's own two tests would pass.
    """
    if len(node.users) < QUORUM:
        return None
    failing = [u for u in node.users if ledger.holds(u) is False]
    if len(failing) >= QUORUM:
        failing = [u for u in failing if not _otherwise_spoilt(ledger, u, node)]
    if len(failing) < QUORUM:
        return None
    changes = {user: _changes(ledger, node, user) for user in failing}
    limits = [_own_limits(ledger, node)]
    if len(_whole_changes(changes, limits)) < QUORUM:
        return None
    limits += [_changes(ledger, node, user) for user in node.users if ledger.holds(user)]
    wanted = _whole_changes(changes, limits)
    groups = ([u for u, (a, b) in wanted.items() if a <= k <= b] for k, _ in wanted.values())
    agreed = max(groups, key=len, default=[])
    if len(agreed) < QUORUM or 2 * len(agreed) <= len(failing):
        return None
    least, most = max(wanted[u][0] for u in agreed), min(wanted[u][1] for u in agreed)
    if min(abs(least), abs(most)) < SMALLEST_CHANGE:
        return None
    value, _, unit = ledger.authors_value[node]
    return Estimate(value + unit * (least + most) / 2, unit * (most - least) / 2, unit), agreed


def _whole_changes(
    changes: Mapping[Node, Span], limits: Sequence[Span]
) -> dict[Node, tuple[int, int]]:
    """The least and the most whole change that mends each step within `limits`, if any does."""
    low, high = max(limit[0] for limit in limits), min(limit[1] for limit in limits)
    whole = {
        user: (math.ceil(max(least, low)), math.floor(min(most, high)))
        for user, (least, most) in changes.items()
    }
    return {user: (least, most) for user, (least, most) in whole.items() if least <= most}


def _otherwise_spoilt(ledger: Ledger, user: Node, node: Node) -> bool:
    """Whether another operand of `user`, not formed from `node`, fails its own step."""
    return any(
        ledger.holds(source) is False
        for source in user.sources
        if source is not node and node not in source.sources and not ledger.cells[source].mended
    )


def _own_limits(ledger: Ledger, node: Node) -> Span:
    """The changes to a figure, in units of its last place, that would leave it sound."""
    value, _, unit = ledger.authors_value[node]
    result, centre = ledger.result(node), ledger.as_worked(node)
    if result and math.isfinite(result.radius):
        centre = Estimate(result.value, result.radius + HALF * unit)
    middle, width = (centre.value - value) / unit, centre.radius / unit
    return middle - width, middle + width


def _changes(ledger: Ledger, node: Node, user: Node) -> Span:
    """The changes to a figure, in the same units, with which the step of `user` would hold."""
    his, later, result = ledger.authors_value[node], ledger.cells[user], ledger.result(user)
    moved = ledger.result_if(user, {node: his._replace(value=his.value + his.unit)})
    assert result is not None and later.value is not None
    gap, allowed = later.value - result.value, result.radius + HALF * later.unit
    slope = moved.value - result.value if moved else 0.0
    if not slope:
        return (-math.inf, math.inf) if abs(gap) <= allowed else (1.0, 0.0)
    ends = (gap - allowed) / slope, (gap + allowed) / slope
    return min(ends), max(ends)
