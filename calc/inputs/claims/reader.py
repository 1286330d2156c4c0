"""Open a file of claims, in either layout, and account for every column and row of it."""

from collections.abc import Callable, Collection, Iterator
from datetime import date
from functools import partial

from calc.inputs.claims import fields
from calc.inputs.claims.batch import Claims
from calc.inputs.claims.cells import Cells
from calc.inputs.claims.columns import Columns
from calc.inputs.claims.dependant_rows import DependantRows
from calc.inputs.claims.family_rows import FamilyRows
from calc.inputs.claims.header import with_header
from calc.inputs.claims.other_rows import OtherRows
from calc.inputs.claims.past_dates import PastDates
from calc.inputs.formats.pages import read_page
from calc.inputs.formats.sheet import Batch
from calc.inputs.formats.source import Source
from calc.inputs.formats.text import MEGABYTE, File
from calc.inputs.problems import account

LARGEST_FILE = 200 * MEGABYTE


class ClaimsFile:
    """Gives the claims of a file in batches, and records the rows that it refuses.

    Attributes:
        columns: Which column holds each field.
        has_years: Whether any column gives the years widowed.
        fields: Those that a result repeats, in their tidied form.
        headings: Those of `Claims.cells`: the `fields`, and for families the other columns.
        other_headings: Those of `Claims.other_cells`, the user's own columns.
        bad_rows: The faults so far. A claim that has one is left out of its batch.
        notes: The notes on particular rows, which `tell` gives.
    """

    def __init__(
        self,
        file: File,
        *,
        encoding: str | None = None,
        decimal: str | None = None,
        on: date | None = None,
        date_order: str | None = None,
        choices: fields.Choices = (),
        unneeded: Collection[str] = (),
        detailed: bool = False,
        keep_going: bool = False,
    ) -> None:
        """Find the header and choose the columns.

        Args:
            file: A path with any parts, or "-".
            encoding: The encoding, if it is not Unicode or Windows-1252.
            decimal: The decimal mark, if the numbers leave it in doubt.
            on: The date of the valuation.
            date_order: Whether the day or the month comes first, if the dates leave it in doubt.
            choices: The user's own choices of a heading for a field.
            unneeded: Optional fields that would make no difference to the values.
            detailed: Whether to keep the user's other columns even with one dependant a row.
            keep_going: Whether to read on however many rows are bad.
        """
        source, find_header = Source(file), partial(with_header, choices=choices, decimal=decimal)
        self._sheet = sheet = read_page(source, find_header, encoding, LARGEST_FILE)
        source.finish()
        self.name, self.bad_rows, self.notes = sheet.name, sheet.bad_rows, sheet.notes
        self.bad_rows.keep_going = keep_going
        self.columns = columns = Columns(sheet, choices, bool(on), unneeded)
        self.has_years = bool(columns.field(fields.YEARS))
        self._other_rows = others = OtherRows(sheet, columns)
        cells = Cells(sheet, columns, PastDates(sheet, columns, on, date_order))
        self._layout = (
            DependantRows(cells, others.breaks) if columns.by_dependant else FamilyRows(cells)
        )
        self.fields = self._layout.fields
        self._others = self._other_columns() if detailed or not columns.by_dependant else []
        self.other_headings = [sheet.headings[place] for place in self._others]
        self.headings = self.fields + ([] if columns.by_dependant else self.other_headings)
        self._rows = 0
        self._filled: set[int] = set()  # the unused columns that hold anything

    @property
    def is_first_form(self) -> bool:
        """Whether the file has the four columns id, widow_age, child_ages and wage."""
        return tuple(self.fields[:4]) == fields.FIRST_FORM

    @property
    def ids_are_numbers(self) -> bool:
        """Whether the file is a workbook that holds every id as a number."""
        return self._sheet.holds_no_text(self.columns.places["id"])

    def batches(self, reading: Callable[[float], None] = lambda done: None) -> Iterator[Claims]:
        """Yield the claims. `reading` is told the share of the work done until the first."""
        return self._layout.claims(self._rows_of_claims(), self._others, reading)

    def tell_columns(self) -> bool:
        """Give the account of the columns. Return whether it holds nothing out of the usual."""
        return self.columns.tell(self._filled)

    def tell(self, claims: int) -> None:
        """Give the account of the columns and rows, once so many claims have been valued."""
        usual = self.tell_columns()
        passed, refused = self._other_rows.count, len(self.bad_rows.causes)
        account(
            f"{self.name}: {_counted(self._rows, 'row')} under the header, of which {passed:,} "
            f"passed over and {refused:,} refused; {_counted(claims, 'claim')} valued",
            usual and not passed and not (refused and self.bad_rows.keep_going),
        )
        self.notes.tell()

    def _other_columns(self) -> list[int]:
        """Return the headed columns that a result does not already give in its own form."""
        columns = self.columns
        given = self.fields
        if columns.by_dependant:
            given = ["id", "relation", "status", "years_widowed", *fields.AGE, *columns.pay[:1]]
        taken = {columns.places.get(field) for field in given} | {*columns.children}
        return [
            place
            for place, heading in enumerate(self._sheet.headings)
            if heading and place not in taken and not columns.is_result(place)
        ]

    def _rows_of_claims(self) -> Iterator[Batch]:
        for batch in self._sheet.batches():
            self._rows += len(batch.lines)
            self._filled.update(n for n in self.columns.unused if any(batch.cells[n]))
            batch = self._other_rows.removed_from(batch)
            if batch.lines:
                yield batch


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
