"""Which column of a grid holds the rates or survivors that are wanted."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from calc.inputs.formats.labels import SEXES, column_named, key, name_of_column, place_of
from calc.inputs.formats.source import Source
from calc.inputs.problems import note, quoted
from calc.inputs.tables.columns import Column, labels_of
from calc.inputs.tables.figures import look_like_survivors
from calc.inputs.tables.grid import Grid, is_number
from calc.inputs.tables.headings import DEATH, FIGURES, REMARRIAGE, SELECT, SURVIVORS, ULTIMATE
from calc.inputs.tables.row_choice import is_group
from calc.inputs.values import numbers

# The parts that name the column, as in `#q=Mortalite`. Each is also the kind that it then has.
FIGURE_PARTS = (DEATH, REMARRIAGE, SURVIVORS)

# These come before any looser name: a column headed "mortality" may hold central rates.
_EXACT = re.compile(
    r"(1000)?([qr]x?|rate)(per(1000|thousand|mille))?|lx?|survivors|living|remarriage(rate)?"
)
_NUMBERED = re.compile(r"([qrl]x?|year)[0-9]+")
_LIKE_RATES = re.compile(r"^[qrl]x|^[qr]\b|rate|mortal|prob|male|men\b")


def choose_column(grid: Grid, source: Source, remarriage: bool) -> Column:
    """Return the column of rates or survivors, and name in a note any other that might be."""
    if column := _set_by_part(grid, source):
        return column
    kinds = FIGURES if remarriage else FIGURES[1:]
    candidates = [c for c in grid.of_kind(*kinds, None) if c.kind or not is_group(c)]
    candidates = [c for c in candidates if grid.figures(c)] or grid.of_kind(*kinds)
    _ask_between_tables(grid, candidates, source)
    of_sex, sex_chosen = _of_one_sex(candidates, source)
    earlier_choices = len(source.chosen)
    named = source.pick(labels_of(of_sex), by_number=False)
    column = _preferred(grid, of_sex, kinds, source) if named is None else of_sex[named]
    if len(source.chosen) == earlier_choices:  # no part named the column itself
        others = [
            c for c in candidates if c in of_sex or not (sex_chosen and _sex_of(c, candidates))
        ]
        _note_passed_over(grid, column, others, source)
    if column.kind == SURVIVORS and column.is_capital_l and not column.label.isupper():
        note(
            f"{source.name}: {quoted(column.label)} is read as survivors, but a capital L usually "
            "means years lived; survivors are lx"
        )
    return column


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
    if column.kind == ULTIMATE and kinds[0] != SURVIVORS:
        return column
    return replace(column, kind=kinds[0])


def _part_for(grid: Grid, column: Column) -> str | None:
    """Return the part that reads a column, or None if its figures are not rates or survivors."""
    name = name_of_column(column.place, labels_of(grid.columns))
    texts = grid.figures(column)
    for mark in ".,":
        with suppress(ValueError):
            figures = [float(numbers.plain_number(text, partial(str, mark))) for text in texts]
            if look_like_survivors(figures):
                return f"l={name}"
            if min(figures) >= 0 and max(figures) <= (column.scale or 1):
                return f"q={name}"
            rises = 0 <= figures[0] < figures[-1] and max(figures) <= 1000
            if rises and not all(figure.is_integer() for figure in figures):
                return f"q={name}#per=1000"
    return None


def _ask(grid: Grid, columns: Sequence[Column], source: Source, problem: str) -> ValueError:
    """Return an error that offers each of these columns that could be read, with its ages."""
    choices = {}
    for column in columns:
        if column.kind in (None, *FIGURES) and (part := _part_for(grid, column)):
            ages = grid.ages_of(column)
            rows = [row for row in grid.rows if is_number(row.at(column))]
            choices[part] = f"ages {rows[0].at(ages)} to {rows[-1].at(ages)}"
    if choices:
        return ValueError(source.offer(f"{problem}; choose one:", choices))
    return ValueError(f"{problem}; name the rates with #q=HEADING or the survivors with #l=HEADING")


def _ask_between_tables(grid: Grid, columns: list[Column], source: Source) -> None:
    """Ask which is wanted if one sex has columns in two tables, each with its own ages."""
    tables: dict[str, set[int]] = {}
    for column in columns:
        for sex in {SEXES.get(word) for word in re.findall(r"\w\w+", column.label.casefold())}:
            if sex in ("male", "female"):
                tables.setdefault(sex, set()).add(grid.ages_of(column).place)
    labels = labels_of(columns)
    others = [part for part in source.parts if key(part) not in SEXES or part in labels]
    if not others and any(len(ages) > 1 for ages in tables.values()):
        raise _ask(grid, columns, source, f"{source.name} holds several tables side by side")


def _sex_of(column: Column, columns: Sequence[Column]) -> str | None:
    # Beside qy, the custom is that qx is for men.
    partner = key(column.label)[:-1] + "y"
    beside_y = key(column.label).endswith("x") and partner in [key(c.label) for c in columns]
    return column.sex or ("male" if beside_y else None)


def _of_one_sex(columns: list[Column], source: Source) -> tuple[list[Column], bool]:
    """Return the columns of the sex that is chosen, or those that name none."""
    sexes = list(dict.fromkeys(filter(None, (_sex_of(column, columns) for column in columns))))
    chosen = source.pick(sexes, by_number=False)
    if chosen is None:
        plain = any(c.kind and not c.sex for c in columns)
        named = any(place_of(part, labels_of(columns)) is not None for part in source.parts)
        if plain or named or len(sexes) < 2:
            return columns, False
        chosen = source.choose("sexes", sexes)
    return [column for column in columns if _sex_of(column, columns) == sexes[chosen]], True


def _preferred(grid: Grid, columns: list[Column], kinds: Sequence[str], source: Source) -> Column:
    """Return the best column. `kinds` puts rates before survivors, which are more rounded."""

    def rank(column: Column) -> tuple[bool, int, bool]:
        exact = any(_EXACT.fullmatch(key(text)) for text in column.texts)
        exact |= column.kind == ULTIMATE and REMARRIAGE in kinds
        return not exact, [*kinds, None].index(column.kind), (column.scale or 1) > 100

    known = [c for c in columns if c.kind or (c.bare and c.sex)]
    if not known:
        return _unrecognised(grid, columns, kinds, source)
    known = [c for c in known if c.kind and not c.sex] or known
    least = min(map(rank, known))
    best = [column for column in known if rank(column) == least]
    # A life table often has both lx and Lx, which differ in nothing but case.
    best = [c for c in best if not c.is_capital_l and c.label != "L"] or best
    chosen = source.pick(labels_of(best))
    if chosen is None and len(best) > 1:
        chosen = source.pick_by_words(labels_of(best))
        if chosen is None:
            raise _ask(grid, best, source, f"{source.name} holds {len(best)} columns of one kind")
    return best[chosen or 0]


def _unrecognised(
    grid: Grid, columns: list[Column], kinds: Sequence[str], source: Source
) -> Column:
    """Where no heading is known, return the column that a part numbers, or else ask."""
    wanted = " or ".join(kind for kind in kinds if kind != ULTIMATE)
    message = f"{source.name}, line {grid.line}: found no column for {wanted}"
    if unwanted := grid.of_kind(REMARRIAGE):
        raise ValueError(f"{message}; {quoted(unwanted[0].label)} is for remarriage")
    if grid.of_kind(SELECT):
        raise ValueError(f"{message}; rates by duration or year need a column of ultimate rates")
    if (numbered := source.pick(labels_of(columns))) is not None:
        return columns[numbered]
    raise _ask(grid, columns, source, message)


def _note_passed_over(grid: Grid, read: Column, others: Sequence[Column], source: Source) -> None:
    def might_count(column: Column) -> bool:
        if column.kind == SURVIVORS and column.sex == read.sex:
            return False  # the same table again, which the reader checks
        named = _NUMBERED.fullmatch(key(column.label)) or _LIKE_RATES.search(column.label.lower())
        if column.kind or column.sex or named:
            return True
        figures = grid.figures(column)
        return 2 * sum(text.startswith(("0.", "0,")) for text in figures) > len(figures)

    unread = [c for c in grid.of_kind(REMARRIAGE) if c not in others]
    passed = [c for c in (*others, *unread) if c != read and grid.figures(c) and might_count(c)]
    if passed:
        labels = labels_of([read, *passed])
        parts = (_part_for(grid, column) for column in passed if column in others)
        addresses = " or ".join(map(source.address, islice(filter(None, parts), 3)))
        choice = f"; to choose, write {addresses}" if addresses else ""
        note(
            f"{source.name}: the column {quoted(labels[0])} is read, and not "
            f"{', '.join(map(quoted, labels[1:9]))}{' or others' if labels[9:] else ''}{choice}"
        )
