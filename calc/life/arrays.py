"""Array types, and the checks that turn a caller's numbers into them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

_MOST_YEARS = 10_000


def whole_years(values: ArrayLike, name: str) -> Integers:
    """Return `values` as integers, refusing fractions, negatives and anything else."""
    array = np.asarray(values)
    if array.dtype.kind not in "iuf":
        raise ValueError(f"{name} must be a whole number of years, not {values!r}")
    if array.dtype == np.int64 and array.size:
        least, greatest = extremes(array)
        if least >= 0 and greatest < _MOST_YEARS:
            return array
    good = (array >= 0) & (array < _MOST_YEARS)
    if array.dtype.kind == "f":
        good &= array == np.floor(array)
    if not good.all():
        raise ValueError(
            f"{name} must be a whole number of years from 0, not {array[~good].flat[0]:g}"
        )
    return array.astype(np.int64, copy=False)


def one_age(value: int, name: str) -> int:
    """Return a single whole age."""
    if type(value) is int and 0 <= value < _MOST_YEARS:
        return value
    return int(whole_years(value, name))


def extremes(array: NDArray[Any]) -> tuple[Any, Any]:
    """Return the least and greatest of a non-empty array, NaN if it has one.

    On a table's worth of numbers this is several times as fast as `min` and `max`.
    """
    return array.item(array.argmin()), array.item(array.argmax())


def column(values: ArrayLike, name: str) -> Floats:
    """Return a private copy of a non-empty run of finite numbers."""
    array = np.array(values, dtype=np.float64)
    if array.ndim != 1 or array.size == 0:
        raise ValueError(f"{name} must be a non-empty list of numbers, one for each age")
    least, greatest = extremes(array)
    if not -np.inf < least <= greatest < np.inf:
        raise ValueError(f"{name} has a missing or infinite value")
    return array


def check_rates(rates: Floats, first_age: int, name: str) -> None:
    """Refuse rates outside 0 to 1. The first axis of `rates` is age."""
    least, greatest = extremes(rates)
    if not 0 <= least <= greatest <= 1:
        bad = np.argwhere(~((rates >= 0) & (rates <= 1)))
        rate = rates[tuple(bad[0])]
        hint = "; divide rates per thousand by 1000" if rate > 1 else ""
        raise ValueError(
            f"{name} must lie between 0 and 1, but is {rate:g} at age {first_age + bad[0, 0]}{hint}"
        )


def frozen(array: Floats) -> Floats:
    """Mark an array read-only and return it."""
    array.setflags(write=False)
    return array
