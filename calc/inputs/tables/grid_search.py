"""Find a table by age in a page: its headings, which may take several lines, and its rows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise, product

from calc.inputs.formats.labels import column_named, name_of_column
from calc.inputs.formats.pages import NoHeader
from calc.inputs.formats.source import Source
from calc.inputs.formats.text import BROKEN_CSV, DELIMITERS
from calc.inputs.formats.workbook import Page
from calc.inputs.problems import quoted
from calc.inputs.tables.columns import MOST_COLUMNS, Column, are_units, columns_under, labels_of
from calc.inputs.tables.grid import SPACES, Grid, Row, is_number
from calc.inputs.tables.headings import AGE, AGES, FIGURES, OTHER, meaning

_TITLE_LINES, _HEADER_ROWS, _LINES_ABOVE = 50, 4, 6
_RUN = 5  # rows, over which a column must count upwards to be taken for ages
_AGE_AND_WORD = re.compile(r"([0-9]{1,3})(?: [^\W\d]+\.?)?")  # as in "60 Jahre"


def find_grid(page: Page, source: Source) -> Grid:
    """Return the table in a page, found by its headings or, failing that, by its figures."""
    lines = io.StringIO(page.text, newline="").readlines()
    if "age" not in source.settings:
        if grid := _grid_by_headings(page, lines):
            return _with_all_rows(grid, lines)
        if grid := _ages_across(page, lines):
            return grid
    return _with_chosen_ages(page, lines, source)


def _delimiters(page: Page) -> str:
    return "," if page.title is not None else DELIMITERS + SPACES


def _grid_by_headings(page: Page, lines: Sequence[str]) -> Grid | None:
    """Return the first table with headings for age and a known figure, or else for age alone."""
    fallback = None
    for delimiter, (start, line) in product(_delimiters(page), enumerate(lines[:_TITLE_LINES])):
        may_split = delimiter == SPACES or delimiter in line or '"' in line
        if may_split and (grid := _grid_at(page, lines, start, delimiter)):
            # An "x" or an "age" in a title is no heading of age, as it has no ages under it.
            rows = islice(_parsed(lines, grid.line, delimiter), _TITLE_LINES)
            has_ages = any(re.match("[0-9]", r.at(c)) for r in rows for c in grid.of_kind(*AGES))
            if grid.of_kind(*FIGURES) and (has_ages or delimiter != SPACES):
                return grid
            if has_ages:
                fallback = fallback or grid
    return fallback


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
    columns = [replace(c, kind=OTHER) if c.kind == AGE else c for c in grid.columns]
    ages = columns[place] = Column(kind=AGE, place=place, texts=columns[place].texts)
    grid = _with_all_rows(replace(grid, columns=columns), lines)
    for row in grid.rows:
        if (age := _AGE_AND_WORD.fullmatch(row.at(ages))) and any(map(is_number, row.cells)):
            row.cells[place] = age[1]
    return grid


def _grid_by_figures(page: Page, lines: Sequence[str]) -> tuple[Grid | None, list[int]]:
    """Find a table by its columns that count upwards as ages do, and return their places too."""
    for delimiter in _delimiters(page):
        rows = list(islice(_parsed(lines, 0, delimiter), _TITLE_LINES + _RUN))
        for top in range(1, len(rows)):
            columns = list(zip(*(cells for _, cells in rows[top : top + _RUN]), strict=False))
            counting = [n for n, texts in enumerate(columns[:MOST_COLUMNS]) if _counts_up(texts)]
            above = rows[max(top - (1 if delimiter == SPACES else _HEADER_ROWS), 0) : top]
            header = [row for row in above if any(row.cells[1:])]  # the rest are titles
            if counting and header and len(columns) > 1:
                texts = [cells for _, cells in header]
                found = columns_under(texts, len(texts) - 1, keep_blanks=True)
                title = "".join(lines[: header[0].line - 1])
                grid = Grid(page, delimiter, title, header[-1].line, found, [rows[top]])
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
            (_, ages), *years = _parsed(lines, start, found[1])
            padded = [(cells + [""] * len(ages))[: len(ages)] for _, cells in years]
            header, *body = map(list, zip(["age", *ages[1:]], *padded, strict=True))
            columns = columns_under([["", "q"], header], 1, keep_blanks=False)
            rows = [Row(place, cells) for place, cells in enumerate(body, 2) if cells[0]]
            return Grid(page, found[1], "".join(lines[:start]), start + 1, columns, rows)
    return None


def _parsed(
    lines: Sequence[str], start: int, delimiter: str, strict: bool = False
) -> Iterator[Row]:
    """Yield the rows that are not blank."""
    if delimiter == SPACES:
        for n in range(start, len(lines)):
            if cells := re.sub(r"(?<=[0-9]) (and|or) (over|older)", "+", lines[n]).split():
                yield Row(n + 1, cells)
        return
    # Blanks after a closing quote would be taken for a broken quotation.
    after_quote = re.compile(rf'" +(?=[{delimiter}\r\n]|\Z)')
    texts = (after_quote.sub('"', lines[n]) for n in range(start, len(lines)))
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = start + 1
    try:
        for cells in reader:
            if "".join(cells).strip():
                yield Row(line, [" ".join(cell.split()) for cell in cells])
            line = start + reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise ValueError(f"line {line}: {BROKEN_CSV} ({error})") from None


def _with_all_rows(grid: Grid, lines: Sequence[str]) -> Grid:
    """Read on from the one row that a grid has while it is only a candidate."""
    start = grid.rows[0].line - 1 if grid.rows else len(lines)
    try:
        return replace(grid, rows=list(_parsed(lines, start, grid.delimiter, strict=True)))
    except ValueError as error:
        raise ValueError(f"{grid.page.name}, {error}") from None


def _grid_at(page: Page, lines: Sequence[str], start: int, delimiter: str) -> Grid | None:
    """Return the table whose heading of age is on this line, with only its first row."""
    rows = _parsed(lines, start, delimiter)
    line, cells = next(rows, (0, []))
    if line != start + 1 or len(cells) < 2 or any(cells[MOST_COLUMNS:]):
        return None
    ages = [n for n, text in enumerate(cells) if meaning(text).kind in AGES]
    if not ages:
        return None
    header, first = [cells], []
    for row in rows:
        if len(header) == _HEADER_ROWS or not _continues_header(row.cells, ages[0]):
            first = [row]
            break
        header.append(row.cells)
    above = [] if delimiter == SPACES else _headings_above(lines, start, delimiter, cells)
    if are_units(cells) and above and _names_figures(above[-1]):
        # The headings come down to take the place of their units.
        true_headings = above.pop() + [""] * len(cells)
        header[0] = [text if n in ages else true_headings[n] for n, text in enumerate(cells)]
    columns = columns_under([*above, *header], len(above), keep_blanks=page.title is not None)
    return Grid(page, delimiter, "".join(lines[:start]), line, columns, first)


def _headings_above(
    lines: Sequence[str], start: int, delimiter: str, own: list[str]
) -> list[list[str]]:
    """Return the lines that head columns, above the one that has the heading of age (`own`)."""
    lacks_figures = are_units(own) or not _names_figures(own)
    repeats = max(Counter(t for t in own if meaning(t).kind in FIGURES).values(), default=0)
    above = []
    for distance in range(min(start, _LINES_ABOVE), 0, -1):
        for _, cells in _parsed([lines[start - distance]], 0, delimiter):
            sexes = any(m.bare and m.sex in ("male", "female") for m in map(meaning, cells))
            figures = lacks_figures and distance <= 2 and _names_figures(cells)
            # In any language, one name for each repeat of a heading tells the repeats apart.
            groups = distance == 1 and sum(map(bool, cells)) == repeats > 1
            if (sexes and any(cells[1:])) or figures or groups:
                above.append(cells)
    return above


def _names_figures(cells: list[str]) -> bool:
    return any(meaning(text).kind in FIGURES for text in cells)


def _continues_header(cells: list[str], age: int) -> bool:
    """A further line of headings has no age, and no figures but the numbers of its columns."""
    if re.match("[0-9]", "".join(cells[age : age + 1])):
        return False
    figures = [text for text in cells if is_number(text)]
    counting = [[str(n + first) for n in range(len(figures))] for first in (0, 1)]
    return not figures or (len(figures) > 1 and figures in counting)
