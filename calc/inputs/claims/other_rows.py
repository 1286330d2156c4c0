"""Rows that are not claims: totals, averages, footnotes and repeated headings."""

import re
from collections.abc import Sequence
from itertools import compress

from calc.inputs.claims import fields, words
from calc.inputs.claims.columns import Columns
from calc.inputs.formats.labels import key
from calc.inputs.formats.sheet import Batch, Sheet
from calc.inputs.problems import quoted

_SUMMARIES = ("total", "sum", "average", "avg", "mean", "median", "count", "minimum", "maximum")
_WORD = f"(?:grand|sub)?(?:{'|'.join(_SUMMARIES)})s?"
_IS_SUMMARY = re.compile(_WORD)  # matched against the `key` of a cell
_MENTIONS_SUMMARY = re.compile(rf"\b{_WORD}\b", re.IGNORECASE)
_STARTS_AS_NOTE = re.compile(r"[*†]|(?:source|note)s?\s*:", re.IGNORECASE)


class OtherRows:
    """Takes such rows out of each batch, with a note.

    A row that might be a claim with something missing is left in, to be refused.

    Attributes:
        count: How many have been passed over.
        breaks: The lines of the totals and footnotes, across which no claim continues.
    """

    def __init__(self, sheet: Sheet, columns: Columns) -> None:
        self._sheet, self._columns, self._notes = sheet, columns, sheet.notes
        self._id = columns.places["id"]
        self._pay = [columns.places[field] for field in columns.pay]
        people = ("relation", *fields.AGE, *fields.SPOUSE)
        self._people = [columns.places[f] for f in people if f in columns.places] + columns.children
        self.count = 0
        self.breaks: list[int] = []

    def removed_from(self, batch: Batch) -> Batch:
        """Return the batch without them."""
        kept = [True] * len(batch.lines)
        for row in self._suspects(batch):
            line, cells = batch.lines[row], [column[row] for column in batch.cells]
            if line not in self._sheet.bad_rows and (reason := self._reason(cells)):
                kept[row] = False
                self.count += 1
                example = quoted(" ".join(filter(None, cells)))
                self._notes.add([line], f"passed over as {reason}", example)
                if cells != self._sheet.headings:
                    self.breaks.append(line)
            elif _MENTIONS_SUMMARY.search(cells[self._id]):
                message = "an id reads like a summary, but the row is taken for a claim"
                self._notes.add([line], message, quoted(cells[self._id]))
        if all(kept):
            return batch
        columns = [list(compress(column, kept)) for column in batch.cells]
        return Batch(list(compress(batch.lines, kept)), columns, batch.done)

    def _suspects(self, batch: Batch) -> Sequence[int]:
        """Return the rows to examine. Whole columns are tested first, as most batches have none."""
        if self._columns.by_dependant:
            relations = batch.cells[self._columns.places["relation"]]
            odd = {text for text in set(relations) if words.find_relation(text) is None}
            return [row for row, text in enumerate(relations) if text in odd] if odd else []
        ids, pay = batch.cells[self._id], batch.cells[self._pay[0]]
        joined, heading = " ".join(ids).lower(), self._sheet.headings[self._id]
        whole = all(ids) and all(pay) and heading not in ids
        return [] if whole and not any(word in joined for word in _SUMMARIES) else range(len(ids))

    def _reason(self, cells: list[str]) -> str | None:
        claim = cells[self._id]
        anybody = any(cells[place] for place in self._people)
        paid = any(cells[place] for place in self._pay)
        if cells == self._sheet.headings:
            return "a repeat of the headings"
        # A label stands in the id's column, in place of a person, or first in a row without an id.
        labels = [claim or next(filter(None, cells)), cells[self._people[0]]]
        if any(_IS_SUMMARY.fullmatch(key(label)) for label in labels):
            return "a summary"
        if not anybody and _MENTIONS_SUMMARY.search(claim):
            return "a summary"
        if not paid and (_STARTS_AS_NOTE.match(claim) or (not anybody and claim.count(" ") > 1)):
            return "a footnote"
        return None if claim or anybody else "naming no claim and no dependant"
