"""Find a table by age in a page: its headings, which may take several lines, and its rows."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise

from calc.inputs.formats.source import NoHeader, Source, column_named, name_of_column
from calc.inputs.formats.survey import NEVER_CALCULATED
from calc.inputs.formats.text import DELIMITERS
from calc.inputs.formats.workbook import Page
from calc.inputs.problems import quoted
from calc.inputs.tables.columns import (
    MOST_COLUMNS,
    Column,
    are_units,
    columns_under,
    heads_columns,
    labels_of,
    names_groups,
)
from calc.inputs.tables.headings import AGE, ATTAINED, FIGURES, OTHER, Meaning, meaning
from calc.inputs.values import numbers

SPACES = " "  # the delimiter of columns lined up with blanks

_TITLE_LINES, _HEADER_ROWS = 50, 4
_RUN = 5  # rows, over which a column must count upwards to be taken for ages
_AGE_AND_WORD = re.compile(r"([0-9]{1,3})(?: [^\W\d]+\.?)?")  # as in "60 Jahre"

Row = tuple[int, list[str]]  # its line, and its trimmed cells


@dataclass(frozen=True)
class Grid:
    """A table with an age column. `rows` runs to the end of the page, footnotes included."""

    page: Page
    delimiter: str
    title: str  # whatever stands above the headings
    line: int  # of the heading of age
    columns: list[Column]
    rows: list[Row]


def cell(row: Row, column: Column) -> str:
    """Return a cell, blank if the row stops short of it."""
    return row[1][column.place] if column.place < len(row[1]) else ""


def is_number(text: str) -> bool:
    """Say whether a cell is a figure, with whichever marks, or a formula without its result."""
    if text == NEVER_CALCULATED:
        return True
    return bool(re.fullmatch(r"[-+]?[.,]?[0-9][0-9.,'’ ]*([eE][-+]?[0-9]+)?", numbers.bare(text)))


def find_grid(page: Page, source: Source) -> Grid:
    """Return the first table with headings for age and a known figure, or else for age alone."""
    lines = io.StringIO(page.text, newline="").readlines()
    if "age" in source.settings:
        return _with_chosen_ages(page, lines, source)
    fallback = None
    for delimiter in "," if page.title is not None else DELIMITERS + SPACES:
        for start, line in enumerate(lines[:_TITLE_LINES]):
            if delimiter == SPACES or delimiter in line or '"' in line:
                grid = _grid(page, lines, start, delimiter)
                if grid and delimiter == SPACES and not _has_ages(grid, lines):
                    continue
                if grid and any(column.meaning.kind in FIGURES for column in grid.columns):
                    return replace(grid, rows=_body(grid, lines))
                if grid and not fallback and _has_ages(grid, lines):
                    fallback = grid
    if fallback:
        return replace(fallback, rows=_body(fallback, lines))
    if turned := _ages_across(page, lines):
        return turned
    return _with_chosen_ages(page, lines, source)


def _has_ages(grid: Grid, lines: Sequence[str]) -> bool:
    """Tell a true heading of age from an "x" or an "age" in a title."""
    ages = [column for column in grid.columns if column.meaning.kind in (AGE, ATTAINED)]
    rows = islice(_parsed(lines, grid.line, grid.delimiter, strict=False), _TITLE_LINES)
    return any(re.match("[0-9]", cell(row, column)) for row in rows for column in ages)


def _with_chosen_ages(page: Page, lines: Sequence[str], source: Source) -> Grid:
    """Return the table whose ages are in the column `#age=` names, or offer those that could be."""
    grid, counting = _grid_by_figures(page, lines)
    name = source.settings.get("age")
    message = f"{page.name}: found no column {'for age' if name is None else quoted(name)}"
    if grid is None:
        raise NoHeader(
            f"{message}; a table needs a header with age and its rates or survivors, such as age,q"
        )
    labels = labels_of(grid.columns)
    if name is None or (place := column_named(name, labels)) is None:
        choices = {f"age={name_of_column(place, labels)}": "" for place in counting}
        raise NoHeader(source.offer(f"{message}; if it is one of these, choose it:", choices), 0)
    columns = [
        replace(column, meaning=Meaning(OTHER)) if column.meaning.kind == AGE else column
        for column in grid.columns
    ]
    columns[place] = replace(columns[place], meaning=Meaning(AGE))
    rows = _body(grid, lines)
    for row in rows:
        if (age := _AGE_AND_WORD.fullmatch(cell(row, columns[place]))) and any(
            map(is_number, row[1])
        ):
            row[1][place] = age[1]
    return replace(grid, columns=columns, rows=rows)


def _grid_by_figures(page: Page, lines: Sequence[str]) -> tuple[Grid | None, list[int]]:
    """Find a table by its columns that count upwards as ages do, and return their places too."""
    for delimiter in "," if page.title is not None else DELIMITERS + SPACES:
        rows = list(islice(_parsed(lines, 0, delimiter, strict=False), _TITLE_LINES + _RUN))
        for top in range(1, len(rows)):
            columns = list(zip(*(cells for _, cells in rows[top : top + _RUN]), strict=False))
            counting = [n for n, texts in enumerate(columns[:MOST_COLUMNS]) if _counts_up(texts)]
            above = rows[max(top - (1 if delimiter == SPACES else _HEADER_ROWS), 0) : top]
            header = [row for row in above if any(row[1][1:])]  # the rest are titles
            if counting and header and len(columns) > 1:
                texts = [cells for _, cells in header]
                found = columns_under(texts, len(texts) - 1, keep_blanks=True)
                title = "".join(lines[: header[0][0] - 1])
                grid = Grid(page, delimiter, title, header[-1][0], found, [rows[top]])
                return grid, [place for place in counting if place < len(found)]
    return None, []


def _counts_up(texts: Sequence[str]) -> bool:
    ages = [int(found[1]) for text in texts if (found := _AGE_AND_WORD.fullmatch(text))]
    rises = {later - age for age, later in pairwise(ages)}
    return len(ages) == len(texts) > 2 and rises in ({1}, {0, 1})


def _ages_across(page: Page, lines: Sequence[str]) -> Grid | None:
    """Turn a table with a row for each year and a column for each age into one by age.

    In a message, its "line" is then the number of the column.
    """
    for start, line in enumerate(lines[:_TITLE_LINES]):
        if found := re.match(rf"(?i)year([{DELIMITERS}])0\1 ?1\1", line.replace('"', "")):
            (_, ages), *years = _parsed(lines, start, found[1], strict=False)
            padded = [(cells + [""] * len(ages))[: len(ages)] for _, cells in years]
            header, *body = map(list, zip(["age", *ages[1:]], *padded, strict=True))
            columns = columns_under([["", "q"], header], 1, keep_blanks=False)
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
    if line != start + 1 or len(cells) < 2 or any(cells[MOST_COLUMNS:]):
        return None
    ages = [n for n, text in enumerate(cells) if meaning(text).kind in (AGE, ATTAINED)]
    if not ages:
        return None
    header, first = [cells], []
    for row in rows:
        if len(header) == _HEADER_ROWS or not _continues_header(row[1], ages[0]):
            first = [row]
            break
        header.append(row[1])
    named = any(meaning(text).kind in FIGURES for text in cells) and not are_units(cells)
    above = [
        row
        for n in range(max(start - 6, 0), start)
        for _, row in _parsed([lines[n]], 0, delimiter, strict=False)
        if delimiter != SPACES
        and (
            heads_columns(row, figures=not named and start - n <= 2)
            or (start - n == 1 and names_groups(row, cells))
        )
    ]
    if are_units(cells) and above and any(meaning(text).kind in FIGURES for text in above[-1]):
        # The headings come down to take the place of their units.
        true_headings = above.pop() + [""] * len(cells)
        header[0] = [text if n in ages else true_headings[n] for n, text in enumerate(cells)]
    columns = columns_under([*above, *header], len(above), keep_blanks=page.title is not None)
    return Grid(page, delimiter, "".join(lines[:start]), line, columns, first)


def _continues_header(cells: list[str], age: int) -> bool:
    """A further line of headings has no age, and no figures but the numbers of its columns."""
    if re.match("[0-9]", "".join(cells[age : age + 1])):
        return False
    figures = [text for text in cells if is_number(text)]
    counting = [[str(n + first) for n in range(len(figures))] for first in (0, 1)]
    return not figures or (len(figures) > 1 and figures in counting)
