"""Which column of a grid holds the rates or survivors that are wanted."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from calc.inputs.formats.source import Source, column_named, name_of_column
from calc.inputs.formats.text import SEXES, key
from calc.inputs.problems import note, quoted
from calc.inputs.tables import headings
from calc.inputs.tables.columns import Column, labels_of
from calc.inputs.tables.figures import look_like_survivors
from calc.inputs.tables.grid import Grid, cell, is_number
from calc.inputs.tables.headings import AGE, ATTAINED, FIGURES, SELECT, SURVIVORS, ULTIMATE
from calc.inputs.tables.row_choice import GROUPS
from calc.inputs.values import numbers

# The parts that name the column, as in `#q=Mortalite`. Each is also the kind that it then has.
FIGURE_PARTS = (headings.DEATH, headings.REMARRIAGE, SURVIVORS)

# These come before any looser name: a column headed "mortality" may hold central rates.
_EXACT = re.compile(
    r"(1000)?([qr]x?|rate)(per(1000|thousand|mille))?|lx?|survivors|living|remarriage(rate)?"
)
_PLAIN_AGE = re.compile(r"x|agex?|ages|ageyears")
_NUMBERED = re.compile(r"([qrl]x?|year)[0-9]+")


def choose_column(grid: Grid, source: Source, remarriage: bool) -> Column:
    """Return the column of rates or survivors, and name in a note any other that might be."""
    kinds = FIGURES if remarriage else FIGURES[1:]
    readable = [
        column
        for column in grid.columns
        if column.meaning.kind in kinds
        or (column.meaning.kind is None and not GROUPS.fullmatch(key(column.label)))
    ]
    filled = [column for column in readable if has_figures(grid, column)]
    readable = [c for c in readable if c in filled or (c.meaning.kind and not filled)]
    if column := _set_by_part(grid, source):
        return column
    _ask_between_tables(grid, readable, source)
    of_sex, sex_chosen = _of_one_sex(readable, source)
    named = source.pick(labels_of(of_sex), by_number=False)
    if named is None:
        parts = len(source.parts)
        column = _preferred(grid, of_sex, kinds, source)
        if len(source.parts) == parts:  # or else the column was chosen, by its number or words
            others = [
                c for c in readable if c in of_sex or not (sex_chosen and _sex_of(c, readable))
            ]
            _note_passed_over(grid, column, others, source)
    else:
        column = of_sex[named]
    if column.meaning.kind == SURVIVORS and column.is_capital_l and not column.label.isupper():
        note(
            f"{source.name}: {quoted(column.label)} is read as survivors, but a capital L usually "
            "means years lived; survivors are lx"
        )
    return column


def has_figures(grid: Grid, column: Column) -> bool:
    """Say whether any cell of a column is a number."""
    return any(is_number(cell(row, column)) for row in grid.rows)


def _set_by_part(grid: Grid, source: Source) -> Column | None:
    """Return the column that a part such as `#q=HEADING` names, if there is such a part."""
    kinds = [kind for kind in FIGURE_PARTS if kind in source.settings]
    if len(kinds) > 1:
        raise ValueError(f"{source.name}: give only one of #{kinds[0]}= and #{kinds[1]}=")
    if not kinds:
        return None
    name = source.settings[kinds[0]]
    if (place := column_named(name, labels_of(grid.columns))) is None:
        del source.settings[kinds[0]]
        raise _ask(grid, grid.columns, source, f"{source.name} has no column {quoted(name)}")
    column = grid.columns[place]
    # The column settles the sex, so a part that names one has nothing left to choose.
    sexes = {_sex_of(c, grid.columns) for c in grid.columns}
    source.pick(sorted(filter(None, sexes)), by_number=False)
    if column.meaning.kind == ULTIMATE and kinds[0] != SURVIVORS:
        return column
    return replace(column, meaning=replace(column.meaning, kind=kinds[0]))


def _part_for(grid: Grid, column: Column) -> str | None:
    """Return the part that reads a column, or None if its figures are not rates or survivors."""
    name = name_of_column(column.place, labels_of(grid.columns))
    texts = [numbers.bare(text) for row in grid.rows if is_number(text := cell(row, column))]
    for mark in ".,":
        with suppress(ValueError):
            figures = [float(numbers.plain_number(text, partial(str, mark))) for text in texts]
            if look_like_survivors(figures):
                return f"l={name}"
            if min(figures) >= 0 and max(figures) <= (column.meaning.scale or 1):
                return f"q={name}"
            if 0 <= figures[0] < figures[-1] <= max(figures) <= 1000 and any(
                n % 1 for n in figures
            ):
                return f"q={name}#per=1000"
    return None


def _ask(grid: Grid, columns: Sequence[Column], source: Source, problem: str) -> ValueError:
    """Return an error that offers each of these columns that could be read, with its ages."""
    choices = {}
    for column in columns:
        if column.meaning.kind in (None, *FIGURES) and (part := _part_for(grid, column)):
            ages = age_column(grid, column)
            rows = [row for row in grid.rows if is_number(cell(row, column))]
            choices[part] = f"ages {cell(rows[0], ages)} to {cell(rows[-1], ages)}"
    if choices:
        return ValueError(source.offer(f"{problem}; choose one:", choices))
    return ValueError(f"{problem}; name the rates with #q=HEADING or the survivors with #l=HEADING")


def _ask_between_tables(grid: Grid, columns: list[Column], source: Source) -> None:
    """Ask which is wanted if one sex has columns in two tables, each with its own ages."""
    tables: dict[str, set[int]] = {}
    for column in columns:
        for sex in {SEXES.get(word) for word in re.findall(r"\w\w+", column.label.casefold())}:
            if sex in ("male", "female"):
                tables.setdefault(sex, set()).add(age_column(grid, column).place)
    labels = labels_of(columns)
    others = [part for part in source.parts if key(part) not in SEXES or part in labels]
    if not others and any(len(ages) > 1 for ages in tables.values()):
        raise _ask(grid, columns, source, f"{source.name} holds several tables side by side")


def _sex_of(column: Column, columns: Sequence[Column]) -> str | None:
    # Beside qy, the custom is that qx is for men.
    partner = key(column.label)[:-1] + "y"
    beside_y = key(column.label).endswith("x") and partner in [key(c.label) for c in columns]
    return column.meaning.sex or ("male" if beside_y else None)


def _of_one_sex(columns: list[Column], source: Source) -> tuple[list[Column], bool]:
    """Return the columns of the sex that is chosen, or those that name none."""
    sexes = list(dict.fromkeys(filter(None, (_sex_of(column, columns) for column in columns))))
    chosen = source.pick(sexes, by_number=False)
    if chosen is None:
        plain = any(c.meaning.kind and not c.meaning.sex for c in columns)
        if plain or len(sexes) < 2 or source.would_pick(labels_of(columns)):
            return columns, False
        chosen = source.choose("sexes", sexes)
    return [column for column in columns if _sex_of(column, columns) == sexes[chosen]], True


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
        best = [c for c in best if not c.is_capital_l and c.label != "L"] or best
        chosen = source.pick(labels_of(best))
        chosen = source.pick_by_words(labels_of(best)) if chosen is None and best[1:] else chosen
        if chosen is None and len(best) > 1:
            raise _ask(grid, best, source, f"{source.name} holds {len(best)} columns of one kind")
        return best[chosen or 0]
    wanted = " or ".join(kind for kind in kinds if kind != ULTIMATE)
    message = f"{source.name}, line {grid.line}: found no column for {wanted}"
    for column in grid.columns:
        if column.meaning.kind == headings.REMARRIAGE:
            raise ValueError(f"{message}; {quoted(column.label)} is for remarriage")
    if any(column.meaning.kind == SELECT for column in grid.columns):
        raise ValueError(f"{message}; rates by duration or year need a column of ultimate rates")
    if (numbered := source.pick(labels_of(columns))) is not None:
        return columns[numbered]
    raise _ask(grid, columns, source, message)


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
        c for c in (*others, *unread) if c != read and might_count(c) and has_figures(grid, c)
    ]
    if passed:
        labels = labels_of([read, *passed])
        parts = (_part_for(grid, column) for column in passed if column in others)
        addresses = " or ".join(map(source.address, islice(filter(None, parts), 3)))
        choice = f"; to choose, write {addresses}" if addresses else ""
        note(
            f"{source.name}: the column {quoted(labels[0])} is read, and not "
            f"{', '.join(map(quoted, labels[1:9]))}{' or others' if labels[9:] else ''}{choice}"
        )


def age_column(grid: Grid, figure: Column) -> Column:
    """Return the nearest column of ages on the left, since each sex may have its own."""
    ages = [c for c in grid.columns if c.meaning.kind == AGE]
    ages = [c for c in ages if _PLAIN_AGE.fullmatch(key(c.label))] or ages
    ages = ages or [c for c in grid.columns if c.meaning.kind == ATTAINED]
    return next((c for c in reversed(ages) if c.place < figure.place), ages[0])
