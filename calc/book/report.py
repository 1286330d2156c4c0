"""A report, as the audit needs it: a basis, a function for each table, and the slips."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from calc.book.table import Table
from calc.book.working import Slip, Working

Basis = TypeVar("Basis")


@dataclass(frozen=True)
class Report(Generic[Basis]):
    """`tables` maps each name, as in `table-2`, to its function, in the book's order.

    `basis` gives the report's basis for a way of working. A table function must return the
    same cells however it is worked.
    """

    key: str
    basis: Callable[[Working], Basis]
    tables: Mapping[str, Callable[[Basis], Table]]
    slips: tuple[Slip, ...] = ()
