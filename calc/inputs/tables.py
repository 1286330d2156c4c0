"""Users' own tables of mortality and remarriage, from CSV or XTbML."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from calc.inputs import table_csv, xtbml
from calc.inputs.problems import note
from calc.inputs.series import Figures, consecutive
from calc.inputs.text import File, name_of, read_text
from calc.life.remarriage import Remarriage
from calc.life.table import LifeTable


def read_life_table(
    file: File, *, encoding: str | None = None, decimal: str | None = None
) -> LifeTable:
    """Read a life table from CSV (`age` with `q` or `l`) or XTbML, told apart by content.

    Args:
        file: The path.
        encoding: The encoding, if it is not Unicode or Windows-1252.
        decimal: `"."` or `","`, if the numbers leave the decimal mark in doubt.

    Raises:
        ValueError: With the cause, and the line where there is one.

    >>> from calc.paths import DATA
    >>> table = read_life_table(DATA / "samples" / "mortality.csv")
    >>> table.first_age, table.closed
    (0, True)
    """
    figures = _read(file, False, encoding, decimal)
    with _naming(file):
        ages = consecutive(figures.by_age)
        values = [figures.by_age[age] for age in ages]
        table = (LifeTable.from_lx if figures.survivors else LifeTable.from_qx)(values, ages[0])
    if not figures.survivors:
        young = [rate for age, rate in figures.by_age.items() if 5 <= age <= 40]
        if young and min(young) > 0.05:
            note(f"{name_of(file)}: over 5% of the young die each year; are these per thousand?")
    if table.closed and table.last_age == ages[-1] + (not figures.survivors):
        note(
            f"{name_of(file)} stops with 1 life in {table.lx[0] / table.lx[-1]:,.0f} "
            f"left at age {table.last_age}; those left are taken to die within the year"
        )
    return table


def read_remarriage(
    file: File, *, encoding: str | None = None, decimal: str | None = None
) -> Remarriage:
    """Read rates of remarriage, select or not, from CSV (`age` with `r`, `q` or `l`) or XTbML.

    The options and errors are those of `read_life_table`.

    >>> from calc.paths import DATA
    >>> read_remarriage(DATA / "samples" / "select-remarriage.csv").select_years
    3
    """
    figures = _read(file, True, encoding, decimal)
    with _naming(file):
        ages = consecutive(figures.by_age)
        rates = np.array([figures.by_age[age] for age in ages])
        if figures.survivors:
            unmarried = LifeTable.from_lx(rates, ages[0]).close()
            rates = 1 - unmarried.survival(unmarried.ages[: len(ages) - 1])
        table = Remarriage.from_rates(rates, ages[0])
        if figures.select:
            entry = consecutive(figures.select)
            table = table.with_select([figures.select[age] for age in entry], entry[0])
            if table.first_age > min(entry[0] + table.select_years, entry[-1] + 1):
                raise ValueError(f"the ultimate rates start at {ages[0]}, after the select end")
    if 0.01 < rates[-1] < 1:
        note(
            f"{name_of(file)} stops at age {ages[0] + rates.size - 1} with a rate of "
            f"{rates[-1]:.3g}; nobody older is taken to remarry"
        )
    return table


def _read(file: File, remarriage: bool, encoding: str | None, decimal: str | None) -> Figures:
    text = read_text(file, encoding=encoding)
    if text.lstrip().startswith("<"):
        with _naming(file):
            return xtbml.read_figures(text, remarriage)
    return table_csv.read_figures(text, name_of(file), remarriage, decimal)


@contextmanager
def _naming(file: File) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{name_of(file)}: {error}") from None
