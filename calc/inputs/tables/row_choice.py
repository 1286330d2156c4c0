"""Which rows of a grid make the table that is wanted. A file may stack years or sexes."""

import re
from contextlib import suppress

from calc.inputs.formats.source import Source
from calc.inputs.formats.text import SEXES, key
from calc.inputs.problems import quoted
from calc.inputs.tables import headings
from calc.inputs.tables.columns import Column
from calc.inputs.tables.grid import Grid, Row, cell, is_number

# The headings of columns that tell one table from another.
GROUPS = re.compile(r"sex|gender|(calendar|birth)?year(ofbirth)?|period|cohort|country|table")


def choose_rows(grid: Grid, age: Column, figure: Column, source: Source) -> list[Row]:
    """Return the rows of one table, without footnotes."""
    rows: list[Row] = []
    sections: dict[int, int] = {}  # of each line: how many breaks come before it
    titles = [grid.title]
    for row in grid.rows:
        if not is_text(row, age, figure):
            rows.append(row)
            sections[row[0]] = len(titles) - 1
        elif rows and sections[rows[-1][0]] == len(titles) - 1:
            titles.append(" ".join(row[1]))
        else:
            titles[-1] += " " + " ".join(row[1])

    def ages_repeat() -> bool:
        ages = [cell(row, age) for row in rows]
        return len(ages) > len(set(ages)) + 1  # one repeat is a slip, which names its line

    for column in grid.columns:
        values = list(dict.fromkeys(cell(row, column) for row in rows))
        known = GROUPS.fullmatch(key(column.label))
        worded = column.meaning.kind is None and not any(map(is_number, values))
        if known or (worded and 1 < len(values) <= len(rows) / 2 and ages_repeat()):
            labels = [SEXES.get(key(value), value) for value in values]
            chosen = source.pick(labels, by_number=False)
            if chosen is None and len(values) > 1 and ages_repeat() and all(values):
                what = f"tables, by {quoted(column.label)}"
                chosen = source.choose(what, labels, by_number=not is_number(values[0]))
            if chosen is not None:
                rows = [row for row in rows if cell(row, column) == values[chosen]]
    used = sorted({sections[line] for line, _ in rows})
    if len(used) > 1 and ages_repeat():
        about = [" ".join(titles[n].split()).strip(",; ")[-80:] for n in used]
        chosen = source.pick_by_words(about)
        if chosen is None:
            chosen = source.choose("tables", [str(n + 1) for n in range(len(used))], about)
        return [row for row in rows if sections[row[0]] == used[chosen]]
    source.pick_by_words([grid.title])
    return rows


def is_text(row: Row, ages: Column, figures: Column) -> bool:
    """Tell a footnote or a repeated heading from a row whose age is mistyped."""
    age, figure = cell(row, ages), cell(row, figures)
    with suppress(ValueError):
        headings.read_age(age)
        return False
    # An unquoted "Source: Census, 2020" puts a year where the figure would be.
    dated = re.search(r":|[^\W\d]{2} [^\W\d]{2}", age) and re.fullmatch(r"[12][0-9]{3}\.?", figure)
    return bool(dated) or not is_number(figure)
