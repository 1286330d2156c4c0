"""Which rows of a grid make the table that is wanted. A file may stack years or sexes."""

import re
from contextlib import suppress

from calc.inputs.formats.labels import SEXES, key
from calc.inputs.formats.source import Source
from calc.inputs.problems import quoted
from calc.inputs.tables import headings
from calc.inputs.tables.columns import Column
from calc.inputs.tables.grid import Grid, Row, is_number

_GROUPS = re.compile(r"sex|gender|(calendar|birth)?year(ofbirth)?|period|cohort|country|table")


def is_group(column: Column) -> bool:
    """Say whether a column is headed as one that tells tables apart, such as Sex or Year."""
    return bool(_GROUPS.fullmatch(key(column.label)))


def choose_rows(grid: Grid, age: Column, figure: Column, source: Source) -> list[Row]:
    """Return the rows of one table, without footnotes."""
    rows: list[Row] = []
    # A section is a run of rows. Its title is the text between it and the section before.
    titles, section_of = [grid.title], {}
    for row in grid.rows:
        if not is_text(row, age, figure):
            rows.append(row)
            section_of[row.line] = len(titles) - 1
        elif rows and section_of[rows[-1].line] == len(titles) - 1:
            titles.append(" ".join(row.cells))
        else:
            titles[-1] += " " + " ".join(row.cells)
    for column in grid.columns:
        rows = _of_one_group(rows, column, age, source)
    sections = sorted({section_of[row.line] for row in rows})
    if len(sections) > 1 and _ages_repeat(rows, age):
        about = [" ".join(titles[n].split()).strip(",; ")[-80:] for n in sections]
        chosen = source.pick_by_words(about)
        if chosen is None:
            chosen = source.choose("tables", [str(n + 1) for n in range(len(sections))], about)
        return [row for row in rows if section_of[row.line] == sections[chosen]]
    source.pick_by_words([grid.title])  # a part may name the only table by its title
    return rows


def _of_one_group(rows: list[Row], column: Column, age: Column, source: Source) -> list[Row]:
    """If a column tells tables apart, return the rows of the one that is chosen."""
    values = list(dict.fromkeys(row.at(column) for row in rows))
    stacked = len(values) > 1 and _ages_repeat(rows, age)
    worded = column.kind is None and not any(map(is_number, values))
    if not (is_group(column) or (stacked and worded and len(values) <= len(rows) / 2)):
        return rows
    labels = [SEXES.get(key(value), value) for value in values]
    chosen = source.pick(labels, by_number=False)
    if chosen is None and stacked and all(values):
        what = f"tables, by {quoted(column.label)}"
        chosen = source.choose(what, labels, by_number=not is_number(values[0]))
    return rows if chosen is None else [row for row in rows if row.at(column) == values[chosen]]


def _ages_repeat(rows: list[Row], age: Column) -> bool:
    """One repeat is not enough. It is a slip, and will be reported with its line."""
    return len(rows) > len({row.at(age) for row in rows}) + 1


def is_text(row: Row, ages: Column, figures: Column) -> bool:
    """Tell a footnote or a repeated heading from a row whose age is mistyped."""
    age, figure = row.at(ages), row.at(figures)
    with suppress(ValueError):
        headings.read_age(age)
        return False
    # An unquoted "Source: Census, 2020" puts a year where the figure would be.
    dated = re.search(r":|[^\W\d]{2} [^\W\d]{2}", age) and re.fullmatch(r"[12][0-9]{3}\.?", figure)
    return bool(dated) or not is_number(figure)
