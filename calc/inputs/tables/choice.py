"""Which columns and rows of a grid make the table that is wanted, and what is passed over."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from calc.inputs.formats.source import Source
from calc.inputs.formats.text import SEXES, key
from calc.inputs.problems import note, quoted
from calc.inputs.tables import headings
from calc.inputs.tables.grid import FIGURES, Column, Grid, Row, is_number
from calc.inputs.tables.headings import AGE, ATTAINED, SELECT, SURVIVORS, ULTIMATE
from calc.inputs.values import numbers

_GROUPS = re.compile(r"sex|gender|(calendar|birth)?year(ofbirth)?|period|cohort|country|table")
# These come before any looser name: a column headed "mortality" may hold central rates.
_EXACT = re.compile(
    r"(1000)?([qr]x?|rate)(per(1000|thousand|mille))?|lx?|survivors|living|remarriage(rate)?"
)
_PLAIN_AGE = re.compile(r"x|agex?|ages|ageyears")
_NUMBERED = re.compile(r"([qrl]x?|year)[0-9]+")


def cell(row: Row, column: Column) -> str:
    """Return a cell, blank if the row stops short of it."""
    return row[1][column.place] if column.place < len(row[1]) else ""


def choose_column(grid: Grid, source: Source, remarriage: bool) -> Column:
    """Return the column of rates or survivors, and name in a note any other that might be."""
    kinds = FIGURES if remarriage else FIGURES[1:]
    readable = [
        column
        for column in grid.columns
        if column.meaning.kind in kinds
        or (column.meaning.kind is None and not _GROUPS.fullmatch(key(column.label)))
    ]
    filled = [column for column in readable if _has_figures(grid, column)]
    readable = [c for c in readable if c in filled or (c.meaning.kind and not filled)]
    of_sex, sex_chosen = _of_one_sex(readable, source)
    named = source.pick(_labels(of_sex), by_number=False)
    if named is None:
        parts = len(source.parts)
        column = _preferred(grid, of_sex, kinds, source)
        if len(source.parts) == parts:  # or else the column was chosen, by its number
            _note_passed_over(grid, column, of_sex if sex_chosen else readable, source)
    else:
        column = of_sex[named]
    if column.meaning.kind == SURVIVORS and _is_capital(column) and not column.label.isupper():
        note(
            f"{source.name}: {quoted(column.label)} is read as survivors, but a capital L usually "
            "means years lived; survivors are lx"
        )
    return column


def _has_figures(grid: Grid, column: Column) -> bool:
    return any(is_number(cell(row, column)) for row in grid.rows)


def _labels(columns: Sequence[Column]) -> list[str]:
    """Return their own headings, with those above wherever that tells two apart."""
    counts = Counter(column.label for column in columns)
    return [c.label if counts[c.label] == 1 else " ".join(c.texts) for c in columns]


def _is_capital(column: Column) -> bool:
    return bool(re.search(r"(?<![A-Za-z])L[ _(]?[xy]", " ".join(column.texts)))


def _of_one_sex(columns: list[Column], source: Source) -> tuple[list[Column], bool]:
    """Return the columns of the sex that is chosen, or those that name none."""

    def sex_of(column: Column) -> str | None:
        # Beside qy, the custom is that qx is for men.
        partner = key(column.label)[:-1] + "y"
        beside_y = key(column.label).endswith("x") and partner in [key(c.label) for c in columns]
        return column.meaning.sex or ("male" if beside_y else None)

    sexes = list(dict.fromkeys(filter(None, map(sex_of, columns))))
    chosen = source.pick(sexes, by_number=False)
    if chosen is None:
        plain = any(c.meaning.kind and not c.meaning.sex for c in columns)
        if plain or len(sexes) < 2 or source.would_pick(_labels(columns)):
            return columns, False
        chosen = source.choose("sexes", sexes)
    return [column for column in columns if sex_of(column) == sexes[chosen]], True


def _preferred(grid: Grid, columns: list[Column], kinds: Sequence[str], source: Source) -> Column:
    """Rates come before survivors, which are usually more rounded."""
    known = [c for c in columns if c.meaning.kind or (c.meaning.bare and c.meaning.sex)]
    known = [c for c in known if c.meaning.kind and not c.meaning.sex] or known
    if known:
        order = [*kinds, None]
        exact = [
            any(map(_EXACT.fullmatch, map(key, c.texts)))
            or (c.meaning.kind == ULTIMATE and len(kinds) == len(FIGURES))
            for c in known
        ]
        rank = [
            (not named, order.index(c.meaning.kind), (c.meaning.scale or 1) > 100)
            for c, named in zip(known, exact, strict=True)
        ]
        best = [column for column, place in zip(known, rank, strict=True) if place == min(rank)]
        # A life table often has both lx and Lx, which differ in nothing but case.
        best = [c for c in best if not _is_capital(c) and c.label != "L"] or best
        return best[source.choose("columns of the same kind", _labels(best))]
    wanted = " or ".join(kind for kind in kinds if kind != ULTIMATE)
    message = f"{source.name}, line {grid.line}: found no column for {wanted}"
    for column in grid.columns:
        if column.meaning.kind == headings.REMARRIAGE:
            raise ValueError(f"{message}; {quoted(column.label)} is for remarriage")
    if any(column.meaning.kind == SELECT for column in grid.columns):
        raise ValueError(f"{message}; rates by duration or year need a column of ultimate rates")
    if not columns:
        raise ValueError(message)
    if (numbered := source.pick(_labels(columns))) is not None:
        return columns[numbered]
    choices = source.choices(_labels(columns))
    raise ValueError("\n".join([f"{message}; if one of these holds them, choose it:", *choices]))


def _note_passed_over(grid: Grid, read: Column, others: Sequence[Column], source: Source) -> None:
    def might_count(column: Column) -> bool:
        kind, sex = column.meaning.kind, column.meaning.sex
        if kind == SURVIVORS and sex == read.meaning.sex:
            return False  # the same table again, which the reader checks
        if kind or sex or _NUMBERED.fullmatch(key(column.label)):
            return True
        telling = re.search(r"^[qrl]x|^[qr]\b|rate|mortal|prob|male|men\b", column.label.lower())
        figures = [numbers.bare(text) for row in grid.rows if is_number(text := cell(row, column))]
        return bool(telling) or 2 * sum(t[:2] in ("0.", "0,") for t in figures) > len(figures)

    unread = [c for c in grid.columns if c.meaning.kind == headings.REMARRIAGE and c not in others]
    passed = [
        c for c in (*others, *unread) if c != read and might_count(c) and _has_figures(grid, c)
    ]
    if passed:
        labels = _labels([read, *passed])
        choice = f"; to choose, write {source.address(labels[1])}" if passed[0] in others else ""
        note(
            f"{source.name}: the column {quoted(labels[0])} is read, and not "
            f"{', '.join(map(quoted, labels[1:9]))}{' or others' * (len(labels) > 9)}{choice}"
        )


def age_column(grid: Grid, figure: Column) -> Column:
    """Return the nearest column of ages on the left, since each sex may have its own."""
    ages = [c for c in grid.columns if c.meaning.kind == AGE]
    ages = [c for c in ages if _PLAIN_AGE.fullmatch(key(c.label))] or ages
    ages = ages or [c for c in grid.columns if c.meaning.kind == ATTAINED]
    return next((c for c in reversed(ages) if c.place < figure.place), ages[0])


def choose_rows(grid: Grid, age: Column, figure: Column, source: Source) -> list[Row]:
    """Return the rows of one table, without footnotes. A file may stack years or sexes."""
    rows: list[Row] = []
    sections: dict[int, int] = {}  # of each line: how many breaks come before it
    titles = [grid.title]
    for row in grid.rows:
        if not _is_text(cell(row, age), cell(row, figure)):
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
        known = _GROUPS.fullmatch(key(column.label))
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


def _is_text(age: str, figure: str) -> bool:
    """Tell a footnote or a repeated heading from a row whose age is mistyped."""
    with suppress(ValueError):
        headings.read_age(age)
        return False
    # An unquoted "Source: Census, 2020" puts a year where the figure would be.
    dated = re.search(r":|[^\W\d]{2} [^\W\d]{2}", age) and re.fullmatch(r"[12][0-9]{3}\.?", figure)
    return bool(dated) or not is_number(figure)
