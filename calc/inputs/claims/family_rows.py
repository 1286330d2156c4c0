"""Claims with one family in a row. Each batch of rows is a batch of claims."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from calc.inputs.claims import child_lists, fields, words
from calc.inputs.claims.batch import Claims
from calc.inputs.claims.cells import Cells, first_of_pay
from calc.inputs.formats.sheet import Batch
from calc.inputs.problems import quoted
from calc.life.arrays import Floats, Integers

_REMARRIED = re.compile(r"\s*:\s*re-?married$", re.IGNORECASE)
_IS_MALE = {"widow": 0, "widower": 1, "spouse": np.nan}


class FamilyRows:
    """Turns rows into claims.

    Attributes:
        fields: Those that the result repeats, in their tidied form.
    """

    def __init__(self, cells: Cells) -> None:
        self._cells, self._sheet, columns = cells, cells.sheet, cells.columns
        _, self._spouse, self._children, pay = map(columns.field, fields.BY_FAMILY.required)
        self.fields = ["id", self._spouse, self._children, pay]
        if "years_widowed" in columns.places:
            self.fields.append("years_widowed")
        self._commas = child_lists.comma_mark(self._sheet, columns.children, columns.places[pay])
        self._last_family: dict[str, str] = {}

    def claims(
        self, batches: Iterable[Batch], others: Sequence[int], reading: Callable[[float], None]
    ) -> Iterator[Claims]:
        """Yield the claims as they are read, so that `reading` has nothing to be told."""
        return (self._claims(batch, others) for batch in batches)

    def _claims(self, batch: Batch, others: Sequence[int]) -> Claims:
        cells, columns = self._cells, self._cells.columns
        lines = np.array(batch.lines)
        other_cells = [batch.cells[place].copy() for place in others]
        texts = {field: cells.texts(batch, field) for field in self.fields}
        self._note_repeats(batch.lines, cells.ids(batch), texts[self._spouse])
        widow_age, marked = self._spouses(batch, texts[self._spouse])

        listed = child_lists.joined_children(self._sheet, columns.children, batch)
        tidy = partial(
            child_lists.plain_list, ages=cells.dates.child_ages, decimal_mark=self._commas
        )
        child_ages, status = cells.convert(self._children, batch.lines, listed, self._ages, tidy)
        texts[self._children] = listed

        pay = first_of_pay({field: cells.amounts(batch, field) for field in columns.pay})
        for line in lines[np.isnan(pay).all(axis=0)]:
            self._sheet.bad_rows.add(line, f"{columns.pay[0]} is blank")
        years = cells.read(batch, *fields.YEARS)
        if "years_widowed" in texts:
            texts["years_widowed"] = [f"{n:.0f}" if n >= 0 else "" for n in years.tolist()]
        male = np.full(lines.size, _IS_MALE[self._spouse.partition("_")[0]], dtype=float)
        if "spouse_sex" in columns.places:
            male = cells.read(batch, "spouse_sex")
        remarried = cells.read(batch, "remarried")
        claims = Claims(
            lines=lines,
            child_lines=np.broadcast_to(lines[:, None], child_ages.shape),
            cells=[*texts.values(), *other_cells],
            other_cells=other_cells,
            widow_age=widow_age,
            widower=male,
            years_widowed=years,
            years_remarried=np.fmin(remarried, marked),
            child_ages=child_ages,
            child_status=status,
            wage=pay[0],
            weekly_benefit=pay[1],
            done=batch.done,
        )
        return claims.without(self._sheet.bad_rows)

    def _spouses(self, batch: Batch, texts: list[str]) -> tuple[Floats, Floats]:
        """Return the ages, and infinity for each that is marked as in 40:remarried."""
        marked = []
        if ":" in "".join(texts):
            marked = [row for row, text in enumerate(texts) if _REMARRIED.search(text)]
            texts[:] = [_REMARRIED.sub("", text) for text in texts]
        widow_age = self._cells.ages(
            self._spouse, batch.lines, texts, self._cells.dates.spouse_ages
        )
        for row in np.flatnonzero(widow_age < 1).tolist():
            cause = f"{self._spouse} is {texts[row]}; if there is none, leave it blank"
            self._sheet.bad_rows.add(batch.lines[row], cause)
        years_remarried = np.full(len(texts), np.nan)
        for row in marked:
            texts[row] += ":remarried"
            years_remarried[row] = np.inf
        return widow_age, years_remarried

    def _ages(self, lists: list[str]) -> tuple[Floats, Integers | None]:
        if self._children == "child_ages" and (ages := child_lists.whole_ages(lists)) is not None:
            return ages, None
        return child_lists.exact_ages(lists, self._cells.dates.child_ages)

    def _note_repeats(self, lines: Sequence[int], ids: list[str], spouses: list[str]) -> None:
        """Point out rows that look like one family with a row for each child."""
        seen, self._last_family = self._last_family, {ids[-1]: spouses[-1]}
        if ids[0] in seen or len(set(ids)) < len(ids) or not words.DITTO.isdisjoint(ids):
            for line, claim, spouse in zip(lines, ids, spouses, strict=True):
                if claim in words.DITTO or (
                    claim and claim in seen and spouse in (seen[claim], "")
                ):
                    self._sheet.notes.add(
                        [line],
                        "an id is repeated, and this looks like one family; each row is valued as "
                        "a family of its own, so list all the children of one family in one row",
                        quoted(claim),
                    )
                seen[claim] = spouse
