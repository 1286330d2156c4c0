"""Sort the cells that nothing else explains into `copy` and `unexplained`.

A fault of the printer or the scanner is carried nowhere. So an error that reappears in a later
step is never a copy, however much it looks like one, and nor is the step that inherits it.
"""

import math
from collections.abc import Iterator, Mapping, Sequence

from calc.audit.cells import AuditedTable, Cell, Verdict
from calc.audit.digits import digit_fault
from calc.audit.patterns import shifts
from calc.book import Feed

_SOUND = {Verdict.INPUT, Verdict.EXACT, Verdict.ROUNDING, Verdict.METHOD, Verdict.SLIP}


def settle(suspects: Sequence[Cell], tables: Mapping[str, AuditedTable]) -> None:
    """Give each suspect its verdict and cause."""
    carried: dict[int, str] = {}
    cleared: dict[int, str] = {}
    for cell in suspects:
        for later, agrees_with_error in _later_steps(cell, tables):
            if later.verdict is Verdict.UNEXPLAINED and agrees_with_error:
                carried[id(cell)] = f"The error is carried into {_name(later, cell)}."
                carried.setdefault(id(later), f"It follows from the error at {_name(cell, later)}.")
            elif later.verdict in _SOUND and not agrees_with_error:
                cleared.setdefault(
                    id(cell), f"The next step ({_name(later, cell)}) used the right figure."
                )

    in_runs = {id(cell) for run in shifts(suspects) for cell in run}
    for cell in suspects:
        assert cell.figures is not None
        repair = cell.figures.repairs.get(cell.row)
        if id(cell) in carried:
            cell.cause = carried[id(cell)] + " No named slip accounts for it."
        elif repair and repair.printed == cell.printed:
            cell.verdict, cell.cause = Verdict.COPY, repair.evidence
        elif id(cell) in cleared:
            cell.verdict = Verdict.COPY
            cell.cause = f"{digit_fault(cell)} {cleared[id(cell)]}".strip()
        elif id(cell) in in_runs:
            cell.cause = (
                "Neighbouring rows are out by the same amount. No named slip accounts for it."
            )
        elif fault := digit_fault(cell):
            cell.verdict, cell.cause = Verdict.COPY, fault
        else:
            cell.cause = "Outside the bound, with no named slip or single faulty digit behind it."


def _later_steps(cell: Cell, tables: Mapping[str, AuditedTable]) -> Iterator[tuple[Cell, bool]]:
    """Each cell formed from this one, and whether it is what the error would have made it."""
    wrong, right = cell.value, cell.as_worked
    if wrong is None or right is None or cell.figures is None:
        return
    for feed in cell.figures.feeds:
        row = feed.row(cell.row) if callable(feed.row) else feed.row or cell.row
        later = tables[feed.table or cell.table].cells.get((str(row), feed.column))
        if later is None or later.value is None or later.as_worked is None:
            continue
        predicted = _carry(feed, later.as_worked, wrong, right)
        slack = abs(_carry(feed, later.as_worked, right + cell.tolerance, right) - later.as_worked)
        if math.isfinite(predicted + slack):
            yield later, _gap(later, predicted) <= later.tolerance + slack


def _gap(later: Cell, predicted: float) -> float:
    assert later.figures is not None
    reading = later.figures.style.read(later.printed, predicted)
    return abs(reading.value - predicted) if reading else math.inf


def _carry(feed: Feed, later: float, wrong: float, right: float) -> float:
    if feed.effect == "added":
        return later + feed.factor * (wrong - right)
    if wrong * right <= 0:
        return math.nan
    if feed.effect == "log":
        return later + feed.factor * math.log10(wrong / right)
    return later * wrong / right if feed.effect == "times" else later * right / wrong


def _name(cell: Cell, seen_from: Cell) -> str:
    table = "" if cell.table == seen_from.table else cell.table.partition("/")[2] + ", "
    return f"{table}row {cell.row}, column {cell.column}"
