"""The columns of a table by age, and what their headings, on one line or several, say of them."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain

from calc.inputs.formats.labels import column_letter, key
from calc.inputs.tables.headings import AGE, AGES, FIGURES, SELECT, ULTIMATE, Meaning, meaning

MOST_COLUMNS = 1000

_UNITS = ("no", "number", "rate", "years")


@dataclass(frozen=True, kw_only=True)
class Column(Meaning):
    """A column, and what its headings together say of it."""

    place: int
    texts: tuple[str, ...]  # from the top down

    @property
    def label(self) -> str:
        """Its own heading, or its letter."""
        return self.texts[-1] if self.texts else f"column {column_letter(self.place)}"

    @property
    def is_capital_l(self) -> bool:
        """Whether it is headed Lx, which usually means years lived and not survivors."""
        return bool(re.search(r"(?<![A-Za-z])L[ _(]?[xy]", " ".join(self.texts)))


def labels_of(columns: Sequence[Column]) -> list[str]:
    """Return their own headings, with those above wherever that tells two apart."""
    counts = Counter(column.label for column in columns)
    return [c.label if counts[c.label] == 1 else " ".join(c.texts) for c in columns]


def are_units(cells: list[str]) -> bool:
    """Say whether a line gives units, such as "no." and "rate", under the true headings."""
    units = [key(text) for text in cells if text and meaning(text).kind != AGE]
    return len(set(units)) > 1 and all(unit in _UNITS for unit in units)


def columns_under(header: list[list[str]], age_row: int, keep_blanks: bool) -> list[Column]:
    """Return the columns under some lines of headings, of which one has the heading of age."""
    filled = max(n for row in header for n, text in enumerate(row, 1) if text)
    width = min(max(map(len, header)) if keep_blanks else filled, MOST_COLUMNS)
    header = [(row + [""] * width)[:width] for row in header]
    return _sexes_in_order([_column(header, age_row, place) for place in range(width)], header)


def _column(header: list[list[str]], age_row: int, place: int) -> Column:
    texts = [_over(header, row, place) for row in range(len(header))]
    # M alone usually heads central rates of death, but beside F it is a sex.
    beside_f = "m" in map(key, texts) and "f" in map(key, chain(*header))
    found = [meaning("male" if beside_f and key(text) == "m" else text) for text in texts]
    own = found[age_row] if header[age_row][place] else Meaning()
    # The lowest heading is the most particular; but (1), (2) only number the columns.
    named = [m for m, text in zip(found, texts, strict=True) if m.kind and text[0] != "("]
    main = named[-1] if named and own.kind not in AGES else own
    if main.kind == SELECT and texts[-1].isdigit() and "1" not in header[-1]:
        main = Meaning()  # a stray number, not one of a run of years
    elif main.kind == SELECT and any(m.kind == ULTIMATE for m in found):
        main = Meaning(ULTIMATE)
    return Column(
        place=place,
        texts=tuple(filter(None, texts)),
        kind=main.kind,
        years=main.years,
        sex=next((m.sex for m in reversed(found) if m.sex), None),
        scale=next((m.scale for m in reversed(found) if m.scale), None),
        bare=any(texts) and all(m.bare for m in found),
    )


def _over(header: list[list[str]], row: int, place: int) -> str:
    """Return a heading. One that was merged stretches right, over the headings below it."""
    if header[row][place] or not any(lower[place] for lower in header[row + 1 :]):
        return header[row][place]
    text = next((text for text in reversed(header[row][:place]) if text), "")
    return "" if meaning(text).kind in AGES else text


def _sexes_in_order(columns: list[Column], header: list[list[str]]) -> list[Column]:
    """Where each sex has one column of a kind, its name may stand anywhere above its columns."""
    for row in header:
        sexes = [m.sex for m in map(meaning, row) if m.bare and m.sex]
        for kind in FIGURES:
            same = [column for column in columns if column.kind == kind]
            if len(same) == len(sexes) == len(set(sexes)) > 1:
                for column, sex in zip(same, sexes, strict=True):
                    columns[column.place] = replace(column, sex=sex)
    return columns
