"""Read the fields of a batch of rows, a whole column at a time, in either layout."""

import math
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

import numpy as np

from calc.inputs.claims import words
from calc.inputs.claims.columns import Columns
from calc.inputs.claims.past_dates import PastDates
from calc.inputs.formats.sheet import Batch, Sheet
from calc.inputs.formats.survey import NEVER_CALCULATED
from calc.inputs.values import numbers
from calc.inputs.values.ages import Ages, Remembered
from calc.inputs.values.decimal_mark import DecimalMark
from calc.life.arrays import Floats
from calc.life.wages import WEEKS

T = TypeVar("T")

# Lines of bare numbers, none of which is like 1,200 or 1.200.
_PLAIN_AMOUNTS = re.compile(r"(?:[0-9]{1,14}+(?:[.,](?![0-9]{3}\n)[0-9]++)?+\n)*+")
_ERROR = re.compile(r"#(?:N/A|ERROR|[A-Z/0]+[!?])")


class Cells:
    """A bad cell is recorded in the sheet's `bad_rows`, and is read as a blank."""

    def __init__(self, sheet: Sheet, columns: Columns, dates: PastDates) -> None:
        self.sheet, self.columns, self.dates = sheet, columns, dates
        self._marks = {field: sheet.decimal_mark(columns.places[field]) for field in columns.pay}
        readers: dict[str, Callable[[str], float]] = {
            "relation": words.relation,
            "status": words.status,
            "sex": words.is_male,
            "spouse_sex": words.is_male,
            "years_widowed": lambda text: numbers.years(text) if text else math.nan,
            "date_of_death": dates.years_widowed,
            "remarried": dates.years_remarried,
        }
        self._readers = {field: Remembered(read) for field, read in readers.items()}

    def texts(self, batch: Batch, field: str) -> list[str]:
        """Return the batch's own list of a field's cells."""
        return batch.cells[self.columns.places[field]]

    def convert(
        self,
        field: str,
        lines: Sequence[int],
        texts: list[str],
        at_once: Callable[[list[str]], T],
        tidy: Callable[[str], str],
    ) -> T:
        """Convert a column `at_once` if it is plain. If not, first `tidy` each cell in place."""
        try:
            return at_once(texts)
        except ValueError:
            rows = zip(lines, texts, strict=True)
            texts[:] = [self._attempt(field, line, tidy, text) or "" for line, text in rows]
            return at_once(texts)

    def ages(self, field: str, lines: Sequence[int], texts: list[str], reader: Ages) -> Floats:
        """Return one age a cell. None may have a status after it."""

        def at_once(texts: list[str]) -> Floats:
            if ":" in "".join(texts):
                raise ValueError("a cell holds a status, or a time of day")
            return reader.of(texts)

        return self.convert(field, lines, texts, at_once, reader.plain)

    def read(self, batch: Batch, *need: str) -> Floats:
        """Return the codes or years of whichever of these fields the file has, or else NaN."""
        if not (field := self.columns.field(need)):
            return np.full(len(batch.lines), np.nan)
        attempt = partial(self._attempt, field)
        return self._readers[field].column_or_nan(batch.lines, self.texts(batch, field), attempt)

    def ids(self, batch: Batch) -> list[str]:
        """Return the ids, and record any that is a spreadsheet's error."""
        ids = self.texts(batch, "id")
        if "#" in "".join(ids):
            for line, text in zip(batch.lines, ids, strict=True):
                if text == NEVER_CALCULATED or _ERROR.fullmatch(text):
                    self._attempt("id", line, _refuse_error, text)
        return ids

    def amounts(self, batch: Batch, field: str) -> Floats:
        """Return the wages by the year, or the benefits by the week. Their cells are tidied."""
        texts, mark = self.texts(batch, field), self._marks[field]
        filled = list(filter(None, texts))
        joined = "\n".join([*filled, ""])
        bare = joined.count("\n") == len(filled) and _PLAIN_AMOUNTS.fullmatch(joined)
        if not bare or any(sign in joined and mark.groups_with(sign) for sign in ".,"):
            tidy, rows = partial(_plain_amount, mark), zip(batch.lines, texts, strict=True)
            texts[:] = [self._attempt(field, line, tidy, text) or "" for line, text in rows]
        elif "," in joined:
            texts[:] = [text.replace(",", ".") for text in texts]
        figures = texts if all(texts) else [text or "nan" for text in texts]
        amounts = np.fromiter(map(float, figures), float, len(figures))
        return amounts * WEEKS if field == "weekly_wage" else amounts

    def _attempt(self, field: str, line: int, parse: Callable[[str], T], text: str) -> T | None:
        if field not in self.columns.dispensable:
            return self.sheet.bad_rows.read(field, line, parse, text)
        try:
            return parse(text)
        except ValueError as error:
            self.sheet.notes.add([line], f"{field} is taken to be blank", f"{field} {error}")
            return None


def _plain_amount(mark: DecimalMark, text: str) -> str:
    # A spreadsheet's format for accounts shows nothing as "$ -".
    if words.is_blank(numbers.without_currency(text)):
        return ""
    return numbers.wage(mark.checked(text), mark)


def _refuse_error(text: str) -> None:
    raise ValueError(f"is the error {text}")


def first_of_pay(amounts: dict[str, Floats]) -> Floats:
    """Return a row of wages and a row of benefits, in which each claim has at most one.

    `amounts` holds one field of pay, or two of which the first comes before the second.
    """
    (field, first), *rest = amounts.items()
    second = np.where(np.isnan(first), rest[0][1] if rest else np.nan, np.nan)
    return np.array([second, first] if field == "weekly_benefit" else [first, second])
