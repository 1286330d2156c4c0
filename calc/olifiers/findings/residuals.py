"""How the printed figures stand to the computed ones."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calc.audit.cells import Cell, Verdict
from calc.life.arrays import Floats
from calc.olifiers.layout import HALF_A_PLACE


@dataclass(frozen=True, eq=False)
class Comparison:
    """The three values of some cells, in their order. NaN stands for a figure that is lost."""

    printed: Floats
    recomputed: Floats
    as_worked: Floats

    @classmethod
    def of(cls, cells: Iterable[Cell]) -> "Comparison":
        return cls(*np.array([(c.value, c.recomputed, c.as_worked) for c in cells], dtype=float).T)

    @property
    def excess(self) -> Floats:
        """Printed less recomputed."""
        return self.printed - self.recomputed

    @property
    def left_by_replay(self) -> Floats:
        """Printed less as worked."""
        return self.printed - self.as_worked

    @property
    def above(self) -> int:
        """How many figures are too high by more than half their last place."""
        return int(np.sum(self.excess > HALF_A_PLACE))

    @property
    def below(self) -> int:
        """How many figures are too low by more than half their last place."""
        return int(np.sum(self.excess < -HALF_A_PLACE))

    @property
    def replayed_share(self) -> float:
        """The share of the total excess that the replay of his working gives."""
        return float((self.as_worked - self.recomputed).sum() / self.excess.sum())


def median_size(differences: ArrayLike) -> float:
    """The median distance from zero, leaving out NaN."""
    return float(np.nanmedian(np.abs(differences)))


class Support(NamedTuple):
    """The `inputs` behind a part of the basis, and how many `checks` on it are `agreeing`."""

    inputs: int
    checks: int
    agreeing: int


def support(cells: Collection[Cell], prefix: str) -> Support:
    """Count a table's inputs, and its other cells in the columns whose keys begin so."""
    others = [cell for cell in cells if cell.verdict is not Verdict.INPUT]
    checks = [cell.verdict for cell in others if cell.column.startswith(prefix)]
    agreeing = checks.count(Verdict.EXACT) + checks.count(Verdict.ROUNDING)
    return Support(len(cells) - len(others), len(checks), agreeing)
