"""How a person who computes by hand shortens a number."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calc.life.arrays import Floats

# A number of decimal places, or a function that gives it from the number being rounded.
Places = int | Callable[[float], int]


@dataclass(frozen=True)
class Rounding:
    """To so many decimal `places`. With `cut`, the further digits are dropped.

    In the rows listed in `other_way`, the book shows that the author took the farther of the two
    neighbouring values. If the rounding is not `carried`, he rounded only for the print, and an
    operand that has `slack` takes the unrounded value.

    >>> Rounding(2).apply(0.125), Rounding(2, cut=True).apply(0.129)
    (0.13, 0.12)
    >>> Rounding(2, other_way=[30]).apply(0.121, row="30")
    0.13
    """

    places: Places
    cut: bool = False
    other_way: Collection[int] = ()
    carried: bool = True

    def unit(self, value: float) -> float:
        """One unit in the last place that is kept of `value`."""
        return 10.0 ** -(self.places(value) if callable(self.places) else self.places)

    def apply(self, value: float, row: str = "") -> float:
        """`value` as he wrote it in this row."""
        unit = self.unit(value)
        nearer = to_unit(value, unit, self.cut)
        if self.other_way and int(row) in self.other_way:
            return to_unit(nearer - unit if nearer > value else nearer + unit, unit)
        return nearer


def to_unit(value: float, unit: float, cut: bool = False) -> float:
    """A whole number of units. A half goes away from zero, despite floating-point error."""
    scale = round(1 / unit) if unit < 1 else 1 / unit
    count = math.floor(abs(value) * scale * (1 + 1e-14) + (0.0 if cut else 0.5))
    return math.copysign(count / scale if unit < 1 else count * unit, value)


def significant(figures: int, least_places: int = -99) -> Callable[[float], int]:
    """The places that keep so many significant figures, and never fewer than `least_places`.

    >>> significant(5)(1234567.0), significant(5, least_places=0)(1234567.0)
    (-2, 0)
    """
    return lambda value: max(figures - 1 - math.floor(math.log10(abs(value) or 1)), least_places)


def magnitude(values: ArrayLike) -> Floats:
    """The power of ten of each value's first figure; 0 for a value of 0."""
    size = np.abs(np.asarray(values, dtype=float))
    return np.asarray(np.floor(np.log10(np.where(size > 0, size, 1.0))))


def half_unit(values: ArrayLike, figures: int) -> Floats:
    """The most that rounding to so many significant figures can move each value."""
    return np.asarray(0.5 * 10.0 ** (magnitude(values) - figures + 1))
