"""Read a transcription: one file of `printed/`, with tabs between fields.

    # A comment.
    note        A remark for the reader on the state of the text.
    unreadable  40..49  joint|reversionary  Why these rows and columns (* for all) are lost.
    witness     82      joint   Which input was restored from these figures.
    line        row     joint   reversionary
    3515        49      8.378   2.955
    stray       3516    49      8.378

A `line` heading names the columns of the rows below it, and may recur. Each row gives its line
in the digital text. A row may recur with other columns; an empty field is no cell.
A `stray` row holds figures that the text has in these places, but that make no cell: a second
figure in one place, or one where the book can only have had a blank.
"""

from collections.abc import Container
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple


@dataclass(frozen=True)
class Block:
    """Cells that are unreadable, or are witnesses. None stands for every row or column."""

    rows: Container[str] | None
    columns: Container[str] | None
    reason: str

    def covers(self, row: str, column: str) -> bool:
        in_rows = self.rows is None or row in self.rows
        return in_rows and (self.columns is None or column in self.columns)


class Figure(NamedTuple):
    """The characters that the digital text has at a row and column, on one of its lines."""

    row: str
    column: str
    line: int
    text: str


@dataclass
class Transcription:
    """The line and the characters of each cell, by row and column."""

    cells: dict[tuple[str, str], tuple[int, str]] = field(default_factory=dict)
    blocks: list[Block] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    strays: list[Figure] = field(default_factory=list)
    witnesses: list[Block] = field(default_factory=list)

    def damage(self, row: str, column: str) -> str:
        """The reason why this cell is declared unreadable, or nothing."""
        return next((block.reason for block in self.blocks if block.covers(row, column)), "")


def read_transcription(path: Path) -> Transcription:
    """Read one file, naming the line of any fault in it."""
    result = Transcription()
    columns: list[str] = []
    for number, text in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if not text.strip() or text.startswith("#"):
            continue
        first, *fields = text.split("\t")
        if first.isdecimal() and 0 < len(fields) <= len(columns) + 1:
            line, row = int(first), fields[0]
            for column, printed in zip(columns, fields[1:], strict=False):
                entry = line, printed
                if printed and result.cells.setdefault((row, column), entry) is not entry:
                    raise ValueError(f"{path}, line {number}: {row}, {column} is given twice")
        elif first == "stray" and 2 < len(fields) <= len(columns) + 2 and fields[0].isdecimal():
            result.strays += [
                Figure(fields[1], column, int(fields[0]), printed)
                for column, printed in zip(columns, fields[2:], strict=False)
                if printed
            ]
        elif first == "line" and fields[:1] == ["row"]:
            columns = fields[1:]
        elif first == "note" and len(fields) == 1:
            result.notes.append(fields[0])
        elif first in ("unreadable", "witness") and len(fields) == 3:
            blocks = result.blocks if first == "unreadable" else result.witnesses
            blocks.append(Block(_keys(fields[0]), _keys(fields[1]), fields[2]))
        else:
            raise ValueError(
                f"{path}, line {number}: expected a heading, a note, a block,"
                f" or a row of at most {len(columns)} cells"
            )
    return result


def _keys(text: str) -> set[str] | None:
    if text == "*":
        return None
    keys: set[str] = set()
    for part in text.split("|"):
        first, dots, last = part.partition("..")
        keys.update(map(str, range(int(first), int(last) + 1)) if dots else [part])
    return keys
