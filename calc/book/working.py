"""A way of working: exactly or by hand, and with or without the author's slips."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calc.book.rounding import magnitude
from calc.book.slips import Change, Slip
from calc.life.arrays import Floats

__all__ = ["Change", "Slip", "Working"]


@dataclass(frozen=True)
class Working:
    """How a report's arithmetic is done. The default is exact and makes no slip.

    Steps need only the two fields. The methods serve a report whose functions compute their own
    values, as releases 0.1 and 0.2 had them do.

    >>> float(Working().round(12.3504, 3)), float(Working(by_hand=True).round(12.3504, 3))
    (12.3504, 12.35)
    """

    by_hand: bool = False
    slips: tuple[Slip, ...] = ()

    def round(self, values: ArrayLike, places: ArrayLike) -> Floats:
        """Keep `places` decimals, with a half going up."""
        return self._keep(values, places, 0.5)

    def cut(self, values: ArrayLike, places: ArrayLike) -> Floats:
        """Keep `places` decimals, dropping the rest."""
        return self._keep(values, places, 0.0)

    def figures(self, values: ArrayLike, count: int) -> Floats:
        """Keep `count` significant figures."""
        return self.round(values, count - 1 - magnitude(values))

    def slipped(self, step: str, values: ArrayLike, *axes: Sequence[Any] | NDArray[Any]) -> Floats:
        """`values` with the slips that name `step`. Each of `axes` labels one dimension."""
        result = np.array(values, dtype=float)
        for change in (c for slip in self.slips for c in slip.changes if c.table == step):
            place = tuple(list(axis).index(at) for axis, at in zip(axes, change.at, strict=True))
            result[place] = change.applied(result[place])
        return result

    def _keep(self, values: ArrayLike, places: ArrayLike, lift: float) -> Floats:
        exact = np.asarray(values, dtype=float)
        if not self.by_hand:
            return exact
        scale = 10.0 ** np.asarray(places, dtype=float)
        kept = np.floor(np.abs(exact) * scale * (1 + 1e-14) + lift) / scale
        return np.asarray(np.copysign(kept, exact))
