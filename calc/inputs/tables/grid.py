"""Find a table by age in a page: its headings, which may take several lines, and its rows."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from calc.inputs.formats.source import NoHeader, Page
from calc.inputs.formats.text import DELIMITERS, column_letter, key
from calc.inputs.tables import headings
from calc.inputs.tables.headings import AGE, ATTAINED, SELECT, Meaning
from calc.inputs.values import numbers

SPACES = " "  # the delimiter of columns lined up with blanks
FIGURES = (headings.REMARRIAGE, headings.ULTIMATE, headings.DEATH, headings.SURVIVORS)

_TITLE_LINES, _HEADER_ROWS, _MOST_COLUMNS = 50, 4, 1000
_meaning = lru_cache(maxsize=2000)(headings.meaning)

Row = tuple[int, list[str]]  # its line, and its trimmed cells


@dataclass(frozen=True)
class Column:
    """A column, and what its headings together say of it."""

    place: int
    texts: tuple[str, ...]  # from the top down
    meaning: Meaning

    @property
    def label(self) -> str:
        """Its own heading, or its letter."""
        return self.texts[-1] if self.texts else f"column {column_letter(self.place)}"


@dataclass(frozen=True)
class Grid:
    """A table with an age column. `rows` runs to the end of the page, footnotes included."""

    page: Page
    delimiter: str
    title: str  # whatever stands above the headings
    line: int  # of the heading of age
    columns: list[Column]
    rows: list[Row]


def is_number(text: str) -> bool:
    """Say whether a cell is a figure, with whichever marks."""
    return bool(re.fullmatch(r"[-+]?[.,]?[0-9][0-9.,'’ ]*([eE][-+]?[0-9]+)?", numbers.bare(text)))


def find_grid(page: Page) -> Grid:
    """Return the first table with headings for age and a known figure, or else for age alone."""
    lines = io.StringIO(page.text, newline="").readlines()
    fallback = None
    for delimiter in "," if page.title is not None else DELIMITERS + SPACES:
        for start, line in enumerate(lines[:_TITLE_LINES]):
            if delimiter == SPACES or delimiter in line or '"' in line:
                grid = _grid(page, lines, start, delimiter)
                if grid and any(column.meaning.kind in FIGURES for column in grid.columns):
                    return replace(grid, rows=_body(grid, lines))
                if grid and grid.rows and not fallback:
                    fallback = grid
    if fallback:
        return replace(fallback, rows=_body(fallback, lines))
    if turned := _ages_across(page, lines):
        return turned
    raise NoHeader(
        f"{page.name}: found no column for age; a table needs a header with age and its rates "
        "or survivors, such as age,q"
    )


def _ages_across(page: Page, lines: Sequence[str]) -> Grid | None:
    """Turn a table with a row for each year and a column for each age into one by age.

    In a message, its "line" is then the number of the column.
    """
    for start, line in enumerate(lines[:_TITLE_LINES]):
        if found := re.match(rf"(?i)year([{DELIMITERS}])0\1 ?1\1", line.replace('"', "")):
            (_, ages), *years = _parsed(lines, start, found[1], strict=False)
            padded = [(cells + [""] * len(ages))[: len(ages)] for _, cells in years]
            header, *body = map(list, zip(["age", *ages[1:]], *padded, strict=True))
            columns = _columns([["", "q"], header], 1, keep_blanks=False)
            rows = [(place, cells) for place, cells in enumerate(body, 2) if cells[0]]
            return Grid(page, found[1], "".join(lines[:start]), start + 1, columns, rows)
    return None


def _parsed(lines: Sequence[str], start: int, delimiter: str, strict: bool) -> Iterator[Row]:
    """Yield the rows that are not blank."""
    if delimiter == SPACES:
        for n in range(start, len(lines)):
            if cells := re.sub(r"(?<=[0-9]) (and|or) (over|older)", "+", lines[n]).split():
                yield n + 1, cells
        return
    # Blanks after a closing quote would be taken for a broken quotation.
    after_quote = re.compile(rf'" +(?=[{delimiter}\r\n]|\Z)')
    texts = (after_quote.sub('"', lines[n]) for n in range(start, len(lines)))
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = start + 1
    try:
        for cells in reader:
            if "".join(cells).strip():
                yield line, [" ".join(cell.split()) for cell in cells]
            line = start + reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise ValueError(
                f"line {line}: a quotation is broken or a cell is too long ({error})"
            ) from None


def _body(grid: Grid, lines: Sequence[str]) -> list[Row]:
    """Read on from the first row under the headings."""
    if not grid.rows:
        return []
    try:
        rows = list(_parsed(lines, grid.rows[0][0] - 1, grid.delimiter, strict=True))
    except ValueError as error:
        raise ValueError(f"{grid.page.name}, {error}") from None
    return rows


def _grid(page: Page, lines: Sequence[str], start: int, delimiter: str) -> Grid | None:
    """Return the table whose heading of age is on this line, with only its first row."""
    rows = _parsed(lines, start, delimiter, strict=False)
    line, cells = next(rows, (0, []))
    if line != start + 1 or len(cells) < 2 or any(cells[_MOST_COLUMNS:]):
        return None
    ages = [n for n, text in enumerate(cells) if _meaning(text).kind in (AGE, ATTAINED)]
    if not ages:
        return None
    header, first = [cells], []
    for row in rows:
        if len(header) == _HEADER_ROWS or not _continues_header(row[1], ages[0]):
            first = [row]
            break
        header.append(row[1])
    named = any(_meaning(text).kind in FIGURES for text in cells)
    above = [
        row
        for n in range(max(start - 6, 0), start)
        for _, row in _parsed([lines[n]], 0, delimiter, strict=False)
        if delimiter != SPACES and _heads_columns(row, figures=not named and start - n <= 2)
    ]
    columns = _columns([*above, *header], len(above), keep_blanks=page.title is not None)
    return Grid(page, delimiter, "".join(lines[:start]), line, columns, first)


def _continues_header(cells: list[str], age: int) -> bool:
    """A further line of headings has no age, and no figures but the numbers of its columns."""
    if re.match("[0-9]", "".join(cells[age : age + 1])):
        return False
    figures = [text for text in cells if is_number(text)]
    counting = [[str(n + first) for n in range(len(figures))] for first in (0, 1)]
    return not figures or (len(figures) > 1 and figures in counting)


def _heads_columns(cells: list[str], figures: bool) -> bool:
    """Say whether a line above the heading of age names sexes or, if wanted, figures."""
    meanings = [_meaning(text) for text in cells if text]
    sexes = any(m.bare and m.sex in ("male", "female") for m in meanings)
    title = not any(cells[1:])
    return (sexes and not title) or (figures and any(m.kind in FIGURES for m in meanings))


def _columns(header: list[list[str]], age_row: int, keep_blanks: bool) -> list[Column]:
    filled = max(n for row in header for n, text in enumerate(row, 1) if text)
    width = min(max(map(len, header)) if keep_blanks else filled, _MOST_COLUMNS)
    header = [(row + [""] * width)[:width] for row in header]
    with_f = any(key(text) == "f" for row in header for text in row)
    columns = []
    for place in range(width):
        texts = [_over(header, row, place) for row in range(len(header))]
        found = [_meaning("male" if with_f and key(text) == "m" else text) for text in texts]
        own = found[age_row] if header[age_row][place] else Meaning()
        # The lowest heading is the most particular; but (1), (2) only number the columns.
        named = [m for m, text in zip(found, texts, strict=True) if m.kind and text[0] != "("]
        kind = own if own.kind in (AGE, ATTAINED) else named[-1] if named else own
        meaning = replace(
            kind,
            sex=next((m.sex for m in reversed(found) if m.sex), None),
            scale=next((m.scale for m in reversed(found) if m.scale), None),
            bare=any(texts) and all(m.bare for m in found),
        )
        if kind.kind == SELECT and any(m.kind == headings.ULTIMATE for m in found):
            meaning = replace(meaning, kind=headings.ULTIMATE, years=0)
        if kind.kind == SELECT and texts[-1].isdigit() and "1" not in header[-1]:
            meaning = replace(meaning, kind=None)  # a stray number, not one of a run of years
        columns.append(Column(place, tuple(filter(None, texts)), meaning))
    return _sexes_in_order(columns, header)


def _over(header: list[list[str]], row: int, place: int) -> str:
    """Return a heading. One that was merged stretches right, over the headings below it."""
    if header[row][place] or not any(lower[place] for lower in header[row + 1 :]):
        return header[row][place]
    text = next((text for text in reversed(header[row][:place]) if text), "")
    return "" if _meaning(text).kind in (AGE, ATTAINED) else text


def _sexes_in_order(columns: list[Column], header: list[list[str]]) -> list[Column]:
    """Where each sex has one column of a kind, its name may stand anywhere above its columns."""
    for row in header:
        sexes = [m.sex for m in map(_meaning, row) if m.bare and m.sex]
        for kind in FIGURES if len(set(sexes)) == len(sexes) > 1 else ():
            same = [column for column in columns if column.meaning.kind == kind]
            for column, sex in zip(same, sexes, strict=True) if len(same) == len(sexes) else ():
                columns[column.place] = replace(column, meaning=replace(column.meaning, sex=sex))
    return columns
