"""What the steps show of Olifiers' arithmetic, when they are worked on his own printed figures."""

from collections.abc import Iterable
from typing import NamedTuple

from calc.audit.cells import Cell, Verdict
from calc.audit.verdicts import HALF


class Agreement(NamedTuple):
    """Of the `tested` figures, how many are `following` from the print within one step's rounding.

    `from_basis` and `from_print` count those that the replay, and the step, give to the last digit.
    """

    tested: int
    from_basis: int
    from_print: int
    following: int


def agreement(cells: Iterable[Cell]) -> Agreement:
    """The counts for those of `cells` whose step can be tested."""
    tested = [cell for cell in cells if cell.follows is not None]
    return Agreement(
        tested=len(tested),
        from_basis=sum(_distance(cell, cell.as_worked) <= HALF * cell.unit for cell in tested),
        from_print=sum(_distance(cell, cell.gives) <= HALF * cell.unit for cell in tested),
        following=sum(bool(cell.follows) for cell in tested),
    )


def unexplained_origins(cells: Iterable[Cell], *, beyond: float) -> tuple[list[Cell], list[Cell]]:
    """Where unexplained errors start: those over `beyond` units from their step, and the rest."""
    origins = [c for c in cells if c.verdict is Verdict.UNEXPLAINED and not c.inherited]
    large = [c for c in origins if _distance(c, c.gives) > (beyond + HALF) * c.unit]
    return large, [cell for cell in origins if cell not in large]


def hidden_copies(cells: Iterable[Cell]) -> list[Cell]:
    """The faults of copying that lie within their bound, so that only a step shows them."""
    copies = (cell for cell in cells if cell.verdict is Verdict.COPY)
    return [cell for cell in copies if _within_bound(cell)]


def _within_bound(cell: Cell) -> bool:
    method = cell.figures.method if cell.figures else None
    if method and method.between and cell.difference is not None:
        low, high = method.between
        return low <= cell.difference <= high
    return _distance(cell, cell.as_worked) <= cell.tolerance


def _distance(cell: Cell, figure: float | None) -> float:
    """How far the printed figure is from another. Infinite, if either is missing."""
    return float("inf") if cell.value is None or figure is None else abs(cell.value - figure)
