"""Both reports, recomputed and audited."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from typing import Any

from calc.audit import AuditedTable, Cell, Tally, audit
from calc.book import Report

REPORT_KEYS = ("hannyngton", "olifiers")


def report(key: str) -> Report[Any]:
    """The report `hannyngton` or `olifiers`."""
    if key not in REPORT_KEYS:
        raise ValueError(f"There is no report {key!r}; choose from {', '.join(REPORT_KEYS)}.")
    found: Report[Any] = import_module(f"calc.{key}.report").REPORT
    return found


@contextmanager
def _no_search_for_cycles() -> Iterator[None]:
    """The audit makes many lasting objects and no cycles, so the collector would waste time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if not gc.get_freeze_count():
            # Together these move everything to the oldest generation, unsearched.
            gc.freeze()
            gc.unfreeze()
        if collecting:
            gc.enable()


@cache
def _audited(key: str) -> dict[str, AuditedTable]:
    with _no_search_for_cycles():
        return audit(report(key))


def tables(key: str | None = None) -> dict[str, AuditedTable]:
    """The audited tables of one report, or of both, by id and in the books' order."""
    keys = [key] if key else REPORT_KEYS
    return {table_id: table for k in keys for table_id, table in _audited(k).items()}


def table(table_id: str) -> AuditedTable:
    """One audited table, by an id such as `olifiers/table-2`."""
    found = _audited(table_id.partition("/")[0]).get(table_id)
    if found is None:
        raise ValueError(f"There is no table {table_id!r}.")
    return found


def cells(key: str | None = None) -> Iterator[Cell]:
    """Every cell of one report, or of both."""
    for audited in tables(key).values():
        yield from audited.cells.values()


def tally(key: str | None = None) -> Tally:
    """The count of verdicts in one report, or in both."""
    total = Tally()
    for audited in tables(key).values():
        total.update(audited.tally)
    return total
