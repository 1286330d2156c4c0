"""An author's own errors, and the file that lists them."""

import fnmatch
import tomllib
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SHOWN = ("printed", "witnessed", "fitted")


@dataclass(frozen=True)
class Change:
    """In one cell, the author `wrote` a wrong figure or `added` an error to the right one.

    The cell is in `table`, and `at` holds its row and its column. In a report whose functions
    compute their own values, `table` and `at` are instead the name and the place that a function
    passes to `Working.slipped`. A cell that is `unaffected` is one into which the steps would carry
    the error, and he did not.
    """

    table: str
    at: tuple[int | str, ...] = ()
    wrote: float | None = None
    added: float = 0.0
    unaffected: bool = False

    def applied(self, value: float) -> float:
        """What he had in place of `value`."""
        return value + self.added if self.wrote is None else self.wrote


@dataclass(frozen=True)
class Slip:
    """One error of the author's, made of `changes` to one cell or a few.

    It is `shown` in one of three ways. The book has `printed` the wrong figure, or another
    figure has `witnessed` it, or it is only `fitted` to its effects. `formerly` holds the ids
    under which it was released, which are still addresses.

    The steps show how far it reaches. `tables` is needed only by a report whose functions compute
    their own values, and holds patterns for every table that the slip can reach there.
    """

    id: str
    title: str
    evidence: str
    tables: tuple[str, ...]
    changes: tuple[Change, ...]
    shown: str = "fitted"
    formerly: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.shown not in SHOWN:
            raise ValueError(f"{self.id}: shown is {self.shown!r}; choose from {', '.join(SHOWN)}")

    def among(self, names: Collection[str]) -> set[str]:
        """Those of these tables, named without their report, that `tables` matches."""
        return {name for pattern in self.tables for name in fnmatch.filter(names, pattern)}


def read_slips(path: Path) -> tuple[Slip, ...]:
    """Read a report's slips.toml."""
    entries = tomllib.loads(path.read_text(encoding="utf-8")).get("slip", [])
    try:
        return tuple(
            Slip(
                entry["id"],
                entry["title"],
                " ".join(entry["evidence"].split()),
                tuple(entry.get("tables", ())),
                tuple(_change(**change) for change in entry["changes"]),
                entry.get("shown", "fitted"),
                tuple(entry.get("formerly", ())),
            )
            for entry in entries
        )
    except (KeyError, TypeError, ValueError) as error:
        raise ValueError(f"{path}: a slip has a missing or unknown field: {error}") from error


def _change(**fields: Any) -> Change:
    """A change names a `cell` by table, row and column, or else a `step` for `Working.slipped`."""
    if "step" in fields:
        return Change(fields.pop("step"), tuple(fields.pop("at", ())), **fields)
    table, row, column = fields.pop("cell")
    return Change(table, (row, column), **fields)
