"""Faults of copying that the book's other cells expose."""

from functools import cache

from calc.book import Repair
from calc.olifiers.basis import read_rows
from calc.paths import DATA


def witnessed(table: int, column: int) -> dict[str, Repair]:
    """The exposed faults in one column of the table with this number, by row."""
    return _read().get((table, column), {})


@cache
def _read() -> dict[tuple[int, int], dict[str, Repair]]:
    found: dict[tuple[int, int], dict[str, Repair]] = {}
    for entry in read_rows(DATA / "olifiers" / "copies.tsv"):
        table = int(entry["table"])
        witness = "Tables I and III give" if table == 2 else "The neighbouring rows give"
        evidence = f"{witness} {entry['witnessed']}, which one changed or swapped digit restores."
        column = found.setdefault((table, int(entry["column"])), {})
        column[entry["row"]] = Repair(entry["printed"], evidence)
    return found
