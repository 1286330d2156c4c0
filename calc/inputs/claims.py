"""A file of claims: one family a row, read a batch at a time."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from calc.inputs import numbers
from calc.inputs.problems import quoted
from calc.inputs.sheet import Batch, Sheet
from calc.inputs.text import MEGABYTE, File, name_of, read_text
from calc.life.arrays import Floats

LARGEST_FILE = 200 * MEGABYTE

_COLUMNS = {
    "id": ["claim", "claim id"],
    "widow_age": ["widow's age", "age of widow"],
    "child_ages": ["children's ages", "children ages", "child age", "ages of children"],
    "wage": ["wages", "yearly wage", "annual wage"],
    "years_widowed": ["years since widowhood"],
    "value": [],
}
_REQUIRED = ("id", "widow_age", "child_ages", "wage")
_TOTALS = ("total", "totals", "total:", "subtotal", "grand total")

# Cells already in their plain form are converted a whole column at a time.
_PLAIN_YEARS = {"": np.nan} | {str(age): float(age) for age in range(numbers.OLDEST + 1)}
_PLAIN_WAGES = re.compile(r"(?:[0-9]{1,14}+(?:[.,](?![0-9]{3}\n)[0-9]++)?+\n)*+")


@dataclass(frozen=True, eq=False)
class Claims:
    """A batch of families. NaN stands for nobody, or for a blank."""

    lines: Sequence[int]
    cells: list[list[str]]  # tidied text, by column of `ClaimsFile.headings`
    widow_age: Floats
    child_ages: Floats  # (families, children)
    wage: Floats
    years_widowed: Floats
    done: float  # the share of the file read so far


class ClaimsFile:
    """Reads claims. A bad cell is recorded in `bad_rows` and read as a blank."""

    def __init__(self, file: File, encoding: str | None = None, decimal: str | None = None) -> None:
        text = read_text(file, LARGEST_FILE, encoding)
        self._sheet = sheet = Sheet(text, name_of(file), _COLUMNS, _REQUIRED, decimal)
        self.name, self.bad_rows = sheet.name, sheet.bad_rows
        self.has_years = sheet.has("years_widowed")
        own = [*_REQUIRED, "years_widowed"] if self.has_years else list(_REQUIRED)
        others = [n for n, text in enumerate(sheet.headings) if text and not sheet.name_of(text)]
        self._places = [*map(sheet.index, own), *others]
        self.headings = [*own, *(sheet.headings[n] for n in others)]
        self._wage = partial(numbers.wage, decimal_mark=sheet.decimal_mark(sheet.index("wage")))

    def __iter__(self) -> Iterator[Claims]:
        return map(self._claims, self._sheet.batches())

    def _claims(self, batch: Batch) -> Claims:
        cells = [batch.cells[place] for place in self._places]

        def tidy(column: int, rewrite: Callable[[str], str]) -> list[str]:
            label, rows = self.headings[column], zip(batch.lines, cells[column], strict=True)
            cells[column] = [self._sheet.read(n, label, rewrite, text) or "" for n, text in rows]
            return cells[column]

        def years(column: int) -> Floats:
            try:
                return np.fromiter(map(_PLAIN_YEARS.__getitem__, cells[column]), float)
            except KeyError:
                return np.array([_PLAIN_YEARS[text] for text in tidy(column, _plain_years)])

        if "total" in "".join(cells[0]).lower():
            tidy(0, _not_a_total)
        widow_age = years(1)
        children = _padded(cells[2])
        if children is None:
            children = _padded(tidy(2, _plain_children))
            assert children is not None
        wages, joined = cells[3], "\n".join([*cells[3], ""])
        if joined.count("\n") == len(wages) and _PLAIN_WAGES.fullmatch(joined):
            if "," in joined:
                wages = cells[3] = joined.replace(",", ".").split()
        else:
            wages = [text or "0" for text in tidy(3, self._wage)]
        wage = np.fromiter(map(float, wages), float, len(wages))
        widowed = years(4) if self.has_years else np.zeros(wage.size)
        return Claims(batch.lines, cells, widow_age, children, wage, widowed, batch.done)


def _not_a_total(text: str) -> str:
    if text.lower() in _TOTALS:
        raise ValueError(f"{quoted(text)} marks a row of totals, which is not a claim; remove it")
    return text


def _plain_years(text: str) -> str:
    return str(numbers.years(text)) if text else ""


def _plain_children(text: str) -> str:
    ages = re.sub(r";|,\s", " ", numbers.tidy(text)).split()
    if any("," in age for age in ages):
        raise ValueError(f"must be separated by spaces, not commas as in {quoted(text)}")
    return " ".join(map(str, numbers.ages(ages)))


def _padded(child_ages: list[str]) -> Floats | None:
    """Turn lists of ages into one row each, padded with NaN; None unless all are plain."""
    text = np.frombuffer("\n".join(["\0\0", *child_ages, ""]).encode(), np.uint8)
    digit = (text >= ord("0")) & (text <= ord("9"))
    ends = np.flatnonzero(digit[:-1] & ~digit[1:])
    places = (text - np.uint8(ord("0"))) * digit
    units, tens, hundreds = (places[ends - back].astype(np.int16) for back in range(3))
    ages = units + 10 * tens + 100 * hundreds * digit[ends - 1]
    counts = np.diff(ends.searchsorted(np.flatnonzero(text == ord("\n"))))
    # Plain text is exactly as long as these ages written out with single spaces between.
    length = ages.size * 2 + (ages > 9).sum() + (ages > 99).sum() + (counts == 0).sum() + 3
    if (
        (counts.size, text.size) != (len(child_ages), length)
        or (text == ord(" ")).sum() != ages.size - np.count_nonzero(counts)
        or counts.max() > numbers.MOST_CHILDREN
        or ages.max(initial=0) > numbers.OLDEST
    ):
        return None
    padded = np.full((counts.size, counts.max()), np.nan)
    padded[np.arange(counts.max()) < counts[:, None]] = ages
    return padded
