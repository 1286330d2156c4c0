"""Which slips reach each cell."""

from collections.abc import Mapping, Sequence

import numpy as np

from calc.audit.cells import Cell, Verdict
from calc.book import Slip
from calc.life.arrays import Floats


def name_slips(cells: Mapping[int, Cell], slips: Sequence[Slip], effects: Floats) -> None:
    """Name the slips in each cell, and in the cause of each `slip` verdict.

    `effects` has a row for each slip made alone, and the keys of `cells` are its columns.
    A slip reaches a cell if it moves it by half a unit in the last printed place. If
    smaller effects add up to the printed figure, the largest of them is named. If no slip
    alone moves it at all, there is none to name, and it is unexplained.
    """
    sizes = np.nan_to_num(np.abs(effects))
    moved = [place for place in np.flatnonzero(sizes.any(axis=0)).tolist() if place in cells]
    halves = np.array([cells[place].unit or _unit(cells[place]) for place in moved]) * 0.4999
    counts = (sizes[:, moved] >= halves).sum(axis=0).tolist()
    orders = np.argsort(-sizes[:, moved], axis=0, kind="stable").T.tolist()
    for place, count, order in zip(moved, counts, orders, strict=True):
        cell = cells[place]
        if cell.verdict is Verdict.SLIP:
            named = [slips[k] for k in order[: count or 1]]
            cell.slips = tuple([slip.id for slip in named])
            cell.cause = ". ".join([slip.title for slip in named]) + "."
        elif count:
            cell.slips = tuple([slips[k].id for k in order[:count]])
    for cell in cells.values():
        if cell.verdict is Verdict.SLIP and not cell.slips:
            cell.verdict = Verdict.UNEXPLAINED
            cell.cause = "No one slip moves it, though the replay of them all together comes to it."


def _unit(cell: Cell) -> float:
    """The last place of a figure that is lost, as the book would have written it."""
    assert cell.figures is not None and cell.as_worked is not None
    reading = cell.figures.style.read(cell.write(cell.as_worked), cell.as_worked)
    return reading.unit if reading else np.inf
