"""The figures of a table of mortality or remarriage, from CSV, a sheet or lined-up text."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial

from calc.inputs.formats.source import Source
from calc.inputs.problems import BadRows, note, quoted
from calc.inputs.tables import headings
from calc.inputs.tables.choice import age_column, cell, choose_column, choose_rows
from calc.inputs.tables.figures import Figures, look_like_survivors
from calc.inputs.tables.grid import FIGURES, SPACES, Column, Grid, Row, is_number
from calc.inputs.tables.headings import ATTAINED, EXPECTATION, SELECT, SURVIVORS, ULTIMATE
from calc.inputs.values import numbers
from calc.inputs.values.decimal_mark import DecimalMark

_MISSING = re.compile(r"[-–—.…]*|#?n/?a|nan", re.IGNORECASE)
_CENTENARIAN = 100


def read_figures(grid: Grid, source: Source, remarriage: bool, decimal: str | None) -> Figures:
    """Read ages with survivors or rates, and for remarriage any select years."""
    column = choose_column(grid, source, remarriage)
    age = age_column(grid, column)
    rows = choose_rows(grid, age, column, source)
    reader = _Reader(grid, rows, source.name, decimal)
    ages, open_ended = reader.ages(age)
    years = _select_columns(grid, column, source, remarriage)
    attained = [c for c in grid.columns if c.meaning.kind == ATTAINED and c != age]
    if attained and (len(years) > 1 or column.meaning.kind == ULTIMATE or (years and remarriage)):
        # A printed select table gives, in each row, the ultimate rate of some years later.
        own_ages, _ = reader.ages(attained[0], beside=column)
    else:
        older = column.meaning.years if column.meaning.kind == ULTIMATE else 0
        own_ages = {line: at + older for line, at in ages.items()}
        in_every_row = all(is_number(cell(row, c)) for row in rows for c in (*years[:1], column))
        if years and in_every_row and column.meaning.kind == ULTIMATE and not older:
            note(
                f"{source.name}: {quoted(column.label)} is read as the rate at the age in its own "
                f"row; if it is for {len(years)} years later, add a column headed attained age"
            )

    survivors = reader.holds_survivors(column)
    by_age = reader.series(column, own_ages, survivors, shares_rows=bool(years))
    select = reader.select(years, ages) if remarriage else {}
    reader.bad_rows.raise_any()
    if not survivors and not remarriage:
        reader.compare_survivors(column, ages, by_age)
    expectation = any(c.meaning.kind == EXPECTATION for c in grid.columns)
    cut_short = open_ended or (expectation and max(by_age, default=0) >= _CENTENARIAN)
    return Figures(by_age, survivors, select, cut_short)


def _select_columns(grid: Grid, read: Column, source: Source, remarriage: bool) -> list[Column]:
    """Return the columns for the first years, in order."""
    years = [
        column
        for column in grid.columns
        if column.meaning.kind == SELECT and column.meaning.sex in (None, read.meaning.sex)
    ]
    years.sort(key=lambda column: column.meaning.years)
    if years and not remarriage:
        note(
            f"{source.name} has select rates, from the column {quoted(years[0].label)}; only "
            f"the ultimate rates, {quoted(read.label)}, are read"
        )
    elif years:
        first = min(years[0].meaning.years, 1)
        if (
            [column.meaning.years for column in years] != list(range(first, first + len(years)))
            or read.meaning.kind == SURVIVORS
            or any(re.search(r"\[x ?[-−]", column.label) for column in years)
        ):
            raise ValueError(
                f"{source.name}: select rates need the columns year_1, year_2, ... and r, "
                "by the age at widowhood"
            )
    return years


class _Reader:
    """Reads the cells of the chosen rows, and gathers their faults."""

    def __init__(self, grid: Grid, rows: Sequence[Row], name: str, decimal: str | None) -> None:
        self._grid, self._name, self._decimal = grid, name, decimal
        self.bad_rows = BadRows(name)
        self._rows = [row for row in rows if self._fits(row)]

    def _fits(self, row: Row) -> bool:
        (line, cells), width = row, len(self._grid.columns)
        if self._grid.delimiter == SPACES and len(cells) != width:
            self.bad_rows.add(line, f"the row has {len(cells)} cells, and the header {width}")
        elif any(cells[width:]):
            self.bad_rows.add(
                line,
                f"the row has more cells than the header's {width}; "
                f"a cell that holds {self._grid.delimiter!r} must be in quotes",
            )
        else:
            return True
        return False

    def ages(self, column: Column, beside: Column | None = None) -> tuple[dict[int, int], bool]:
        """Return the age of each line, and whether the oldest stands for all older too."""
        lines: dict[int, int] = {}
        open_ages = []
        for row in self._rows:
            text, line = cell(row, column), row[0]
            others = [c for c in self._grid.columns if c.meaning.kind == column.meaning.kind]
            if not text and (
                not cell(row, beside) if beside else any(cell(row, c) for c in others)
            ):
                continue  # another table, beside this one, is longer
            try:
                age, is_open = headings.read_age(text)
            except ValueError as error:
                self.bad_rows.add(line, f"age {error}")
                continue
            open_ages += [age] * is_open
            if lines.setdefault(age, line) != line:
                self.bad_rows.add(
                    line, f"age {age} is also on line {lines[age]}; give one table, one row an age"
                )
        return {line: age for age, line in sorted(lines.items())}, max(
            lines, default=0
        ) in open_ages

    def holds_survivors(self, column: Column) -> bool:
        """Go by the heading, or by the figures if it names only a sex or something unknown."""
        if column.meaning.kind or column.meaning.scale:
            return column.meaning.kind == SURVIVORS
        parse = self._parser(column, survivors=True)
        with suppress(ValueError):
            texts = (cell(row, column) for row in self._rows)
            return look_like_survivors([parse(t) for t in texts if not _MISSING.fullmatch(t)])
        return False

    def series(
        self, column: Column, ages: Mapping[int, int], survivors: bool, shares_rows: bool
    ) -> dict[int, float]:
        """Return a column by age. It may be blank after its end, or where others run further."""
        parse, rows = self._parser(column, survivors), dict(self._rows)
        label = column.meaning.kind or quoted(column.label)
        filled = [n for n in ages if not _MISSING.fullmatch(cell((n, rows[n]), column))]
        first, last = (ages[filled[0]], ages[filled[-1]]) if filled else (0, numbers.OLDEST)
        by_age: dict[int, float] = {}
        listed = set(ages.values())
        for line, age in ages.items():
            row = (line, rows[line])
            if not first <= age <= last:
                ended = (0 if survivors else 1) in by_age.values()
                # One blank beside another table is more likely a slip than a shorter table.
                several = (first - 2 if age < first else last + 2) in listed
                # Survivors go one age beyond their own rates.
                beyond = age > last and not survivors and self._has(row, [SURVIVORS])
                if ended or shares_rows or beyond or (several and self._has(row, [None, *FIGURES])):
                    continue
            by_age[age] = self._read(line, label, parse, cell(row, column))
        return by_age

    def _has(self, row: Row, kinds: Sequence[str | None]) -> bool:
        return any(is_number(cell(row, c)) for c in self._grid.columns if c.meaning.kind in kinds)

    def select(self, columns: Sequence[Column], ages: Mapping[int, int]) -> dict[int, list[float]]:
        """Return the select rates of the ages that have them."""
        parsers = [(column, self._parser(column, survivors=False)) for column in columns]
        return {
            ages[row[0]]: [
                self._read(row[0], _year(c), parse, cell(row, c)) for c, parse in parsers
            ]
            for row in self._rows
            if row[0] in ages and not all(_MISSING.fullmatch(cell(row, c)) for c in columns)
        }

    def compare_survivors(
        self, read: Column, ages: Mapping[int, int], rates: Mapping[int, float]
    ) -> None:
        """Note a column of survivors that is not the same table as the rates."""
        for column in self._grid.columns:
            same = (column.meaning.kind, column.meaning.sex) == (SURVIVORS, read.meaning.sex)
            if (
                same
                and not column.label.startswith("L")
                and age_column(self._grid, column) == (age_column(self._grid, read))
            ):
                parse, living = self._parser(column, survivors=True), {}
                for row in self._rows:
                    with suppress(ValueError, KeyError):
                        living[ages[row[0]]] = parse(cell(row, column))
                for age, rate in rates.items():
                    expected = living.get(age, 0) * (1 - rate)
                    # Survivors are rounded to whole lives, and rates to three places at worst.
                    slack = 1 + living.get(age, 0) / 1000
                    if expected and abs(living.get(age + 1, expected) - expected) > slack:
                        note(
                            f"{self._name}: {quoted(read.label)} is read, and "
                            f"{quoted(column.label)} disagrees with it at age {age}"
                        )
                        return

    def _read(self, line: int, label: str, parse: Callable[[str], float], text: str) -> float:
        try:
            return parse(text)
        except ValueError as error:
            cause = f"{label} {error}"
        self.bad_rows.add(line, cause)
        return 0.0

    def _parser(self, column: Column, survivors: bool) -> Callable[[str], float]:
        cells = [cell(row, column) for row in self._rows]
        in_workbook = self._grid.page.title is not None
        mark = DecimalMark(lambda: cells, self._usual_mark(column), self._decimal, in_workbook)
        if survivors:
            return partial(_survivors, mark)
        scale = column.meaning.scale or 1
        if in_workbook and scale == 100 and all(re.match(r"0|1$|$|.*e-", text) for text in cells):
            # A cell that shows 12% holds 0.12, and its format is not known here.
            raise ValueError(
                f"{self._name}: {quoted(column.label)} says per cent, but no figure under it is "
                "above 1; if the cells are formatted as percentages, take the % from the heading"
            )
        return partial(_rate, mark, scale)

    def _usual_mark(self, column: Column) -> str | None:
        """A file separated by commas has decimal points. Any other may show its mark elsewhere."""
        if self._grid.delimiter == ",":
            return "."
        others = (t for _, row in self._rows for n, t in enumerate(row) if n != column.place)
        marks = [mark for text in others if (mark := numbers.only_mark(text))]
        return marks[0] if len(marks) > 1 and len(set(marks)) == 1 else None


def _year(column: Column) -> str:
    return f"year_{column.meaning.years}"


def _survivors(mark: DecimalMark, text: str) -> float:
    survivors = float(numbers.plain_number(mark.checked(text), mark))
    if survivors < 0:
        raise ValueError(f"must not be negative, but is {text}")
    return survivors


def _rate(mark: DecimalMark, scale: int, text: str) -> float:
    scale = {"%": 100, "‰": 1000}.get(text[-1:], scale)
    figure = text.rstrip("%‰")
    # A rate cannot exceed its scale, which seldom leaves room for a thousands mark.
    if scale < 1000 or (scale == 1000 and not re.fullmatch("1[.,]000", figure)):
        plain = numbers.plain_number(figure, lambda: "," if "," in figure else ".")
    else:
        plain = numbers.plain_number(mark.checked(figure), mark)
    rate = float(plain) / scale
    if not 0 <= rate <= 1:
        hint = "; if the rates are per thousand, head the column q_per_1000"
        raise ValueError(
            f"must lie between 0 and {scale}, but is {text}{hint if rate > 1 == scale else ''}"
        )
    return rate
