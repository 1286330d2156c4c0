"""The figures of the method page: one cell's values, and the audit's measured power."""

from itertools import groupby

from calc import edition
from calc.audit.power import condemned_rate, read_trials
from calc.site.markup.text import number, percent, plain_table

__all__ = ["cell_value", "planted_faults", "planted_neighbours", "stepped_share"]

_DIGITS = ("Last digit", "Second last", "Third last")


def cell_value(table_id: str, row: str | int, column: str | int, which: str) -> str:
    """A cell's `recomputed` or `as_worked` value, or what its step `gives`, in the book's style."""
    cell = edition.table(table_id).cells[str(row), str(column)]
    return cell.write(getattr(cell, which))


def stepped_share() -> str:
    """The share of the checked cells that have a step."""
    return percent(edition.stepped() / edition.tally().checked)


def planted_faults() -> str:
    """The share of planted faults that pass as sound, by table and by digit."""
    rows = []
    for group, found in groupby(read_trials(), lambda trial: trial.group):
        trials = list(found)
        fewest = min(trial.planted for trial in trials)
        rows.append([group, *(percent(trial.rate) for trial in trials), number(fewest)])
    return plain_table(["Faults that pass", *_DIGITS, "Tried for each digit"], rows)


def planted_neighbours() -> str:
    """How many sound figures are condemned with every hundred planted faults."""
    stored, rows = read_trials(), []
    for key in edition.REPORT_KEYS:
        rates = (
            condemned_rate([t for t in stored if (t.report, t.digit) == (key, digit)])
            for digit in range(1, len(_DIGITS) + 1)
        )
        rows.append([edition.title(key), *(number(100 * rate, 1) for rate in rates)])
    return plain_table(["Sound figures condemned, per 100 faults", *_DIGITS], rows)
