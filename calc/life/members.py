"""Families as callers give them, turned into arrays with one row a family."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calc.life.arrays import Floats, Integers, floats, whole_years
from calc.life.rules import STATUSES, Rules

Flags = NDArray[np.bool_]

_OLDEST = 10_000
_LISTS = (list, tuple)
_ROWS = (list, tuple, np.ndarray)
_UNSAID = "\0"  # Pads a list of statuses, so that one that is too short can be refused.
_CODES = {status: code for code, status in enumerate(STATUSES)} | {_UNSAID: -1}


@dataclass(frozen=True, eq=False)
class Members:
    """The members of many families. An age of NaN stands for nobody."""

    widow_age: Floats  # (families,)
    widower: Flags  # (families,)
    years_widowed: Integers  # (families,)
    child_ages: Floats  # (families, children)
    child_status: Integers | None  # (families, children), places in STATUSES; None if all plain
    wage: Floats | None  # (families,), yearly; None to value per 100

    def __getitem__(self, rows: Integers | Flags | slice) -> "Members":
        return Members(
            self.widow_age[rows],
            self.widower[rows],
            self.years_widowed[rows],
            self.child_ages[rows],
            None if self.child_status is None else self.child_status[rows],
            None if self.wage is None else self.wage[rows],
        )

    def age_limits(self, rules: Rules) -> Floats | float:
        """Return the birthday that ends each child's pension. An uncovered status is refused."""
        if self.child_status is None:
            return rules.age_limit
        status = np.where(np.isnan(self.child_ages), 0, self.child_status)
        used = np.bincount(status.ravel(), minlength=len(STATUSES)) > 0
        limits = [rules.limit_for(name) if used[n] else 0 for n, name in enumerate(STATUSES)]
        return np.array(limits, dtype=np.float64)[status]


def members(
    widow_age: Any,
    child_ages: Any = (),
    years_widowed: Any = 0,
    child_status: Any = None,
    widower: Any = False,
    wage: Any = None,
) -> tuple[Members, tuple[int, ...]]:
    """Check and broadcast the arguments of `family_value`; also return the families' shape."""
    _check_same_rows(widow_age, child_ages, years_widowed, child_status, widower, wage)
    widows = _ages(widow_age, "the widow's age")
    years = np.asarray(years_widowed)
    if years.dtype.kind not in "iu":  # a column is blank where there is no widow
        years = floats(years_widowed, "years_widowed")
        years = np.where(np.isnan(years) & np.isnan(widows), 0, years)
    years, men = whole_years(years, "years_widowed"), _flags(widower, widows)
    wages = _wages(0 if wage is None else wage)
    shape = np.broadcast_shapes(widows.shape, years.shape, men.shape, wages.shape)

    by_family = _is_column(child_ages) and shape == (len(child_ages),)
    children = np.atleast_1d(_ages(_rows(child_ages, by_family), "a child's age"))
    if children.ndim == widows.ndim == 1 and widows.size > 1:
        columns = _is_column(child_ages) and _is_column(widow_age)
        if columns or children.size == widows.size:
            warnings.warn(
                f"each of the {widows.size} widows is given all {children.size} children; "
                "for one child each write [[a], [b]], and for the same children [[a, b]]",
                stacklevel=3,
            )
    shape = np.broadcast_shapes(shape, children.shape[:-1])
    count, width = int(np.prod(shape)), children.shape[-1]

    def by_child(values: NDArray[Any]) -> NDArray[Any]:
        return np.broadcast_to(values, (*shape, width)).reshape(count, width)

    status = None
    if child_status is not None:
        status = _codes(_rows(child_status, by_family, width, _UNSAID))
        if status.ndim and status.shape[-1] != width:
            raise ValueError("child_status must have the shape of child_ages")
        stray = (status > 0) & (status.shape == children.shape)
        if np.where(np.isnan(children), stray, status < 0).any():
            raise ValueError('child_status must have one status for each child, "" for none')
        status = np.maximum(status, 0)
    return Members(
        np.broadcast_to(widows, shape).ravel(),
        np.broadcast_to(men, shape).ravel(),
        np.broadcast_to(years, shape).ravel(),
        by_child(children),
        by_child(status) if status is not None and status.any() else None,
        None if wage is None else np.broadcast_to(wages, shape).ravel(),
    ), shape


def _is_column(values: Any) -> bool:
    """Say whether this is a column of a data frame, such as a pandas Series."""
    return hasattr(values, "to_numpy") and len(getattr(values, "shape", ())) == 1


def _check_same_rows(*arguments: Any) -> None:
    """Columns are paired by position, which is wrong if they hold their rows in other orders."""
    indexes = [a.index for a in arguments if hasattr(getattr(a, "index", None), "equals")]
    for index in indexes[1:]:
        reordered = len(index) == len(indexes[0]) and not index.equals(indexes[0])
        if reordered and set(index) == set(indexes[0]):
            raise ValueError("the columns have their rows in different orders; sort them alike")


def _is_missing(value: Any) -> bool:
    unequal = value != value
    # pandas' NA is neither equal nor unequal to itself.
    return value is None or not isinstance(unequal, bool | np.bool_) or bool(unequal)


def _rows(values: Any, by_family: bool, least_width: int = 0, pad: str | None = None) -> Any:
    """Pad lists of any lengths. `by_family` makes each lone value a row too."""
    if hasattr(values, "to_numpy"):
        values = np.asarray(values)
    if isinstance(values, np.ndarray):
        if values.dtype != object or values.ndim != 1:
            return values[:, None] if by_family else values
    elif not isinstance(values, list | tuple):
        return values
    depths = [1 if _is_flat(row) else np.ndim(row) for row in values]
    if max(depths, default=0) > 1 or not (by_family or any(depths)):
        return values
    rows = [row if depth else [row] for row, depth in zip(values, depths, strict=True)]
    width = max([least_width, *map(len, rows)])
    # An empty row of statuses means that no child has one. A short row may be a mistake.
    pads = (pad if len(row) and not _is_missing(row[0]) else None for row in rows)
    padded = [[*row, *[fill] * (width - len(row))] for row, fill in zip(rows, pads, strict=True)]
    return padded or np.zeros((0, 1))


def _is_flat(row: Any) -> bool:
    return isinstance(row, _LISTS) and not (row and isinstance(row[0], _ROWS))


def _ages(values: Any, name: str) -> Floats:
    ages = floats(values, name)
    bad = (ages < 0) | (ages >= _OLDEST)
    if bad.any():
        raise ValueError(f"{name} must be a number of years from 0, not {ages[bad].flat[0]:g}")
    return ages


def _wages(wage: Any) -> Floats:
    wages = floats(wage, "wages")
    good = (wages >= 0) & (wages < np.inf)
    if not good.all():
        raise ValueError(f"a wage must be zero or more, not {wages[~good].flat[0]:g}")
    return wages


def _flags(widower: Any, widows: Floats) -> Flags:
    flags = np.asarray(widower)
    if flags.dtype == bool:
        return flags
    try:
        numbers = floats(widower, "widower")
    except ValueError:
        numbers = np.array(-1.0)
    if not ((numbers == 0) | (numbers == 1) | (np.isnan(numbers) & np.isnan(widows))).all():
        raise ValueError("widower must be True or False for each family")
    return np.asarray(numbers == 1)


def _codes(status: Any) -> Integers:
    if isinstance(status, np.ndarray) and status.dtype.kind in "iu":
        if status.size and not 0 <= status.min() <= status.max() < len(STATUSES):
            raise ValueError("unknown status; a child may be student or disabled")
        return status.astype(np.int64, copy=False)
    cells = np.asarray(status, dtype=object)
    try:
        codes = [0 if _is_missing(cell) else _CODES[cell] for cell in cells.flat]
    except (KeyError, TypeError) as unknown:
        raise ValueError(f"unknown status {unknown}; a child may be student or disabled") from None
    return np.array(codes, dtype=np.int64).reshape(cells.shape)
