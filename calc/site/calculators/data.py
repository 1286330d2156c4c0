"""What both calculators' data files hold: packed arrays of values, and the printed cells."""

import json
import re
import string
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from calc import edition
from calc.site.markup.pages import slug
from calc.site.tables.verdicts import ERRATA

PERCENTS = [half / 2 for half in range(17)]
RATES = [percent / 100 for percent in PERCENTS]

_ALPHABET = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
_BITS = 5
_ZEROS = re.compile("AAAAA+")


def pack(values: ArrayLike, places: int) -> dict[str, object]:
    """An array in about a byte a value, which `unpack` in core.js reverses.

    The values are rounded and differenced along each axis, which leaves small whole numbers. Each
    is doubled, with the odd numbers for negatives, and written five bits to a character, lowest
    first. A character's sixth bit says that another follows. A run of zeros is its length in
    brackets.

    >>> pack([[1.0, 1.1], [1.1, 3.0]], places=1)
    {'shape': (2, 2), 'places': 1, 'text': 'UCCkB'}
    >>> pack([7] * 100, places=0)["text"]
    'O(99)'
    """
    exact = np.asarray(values, dtype=float)
    if not np.isfinite(exact).all():
        raise ValueError("A calculator's values must all be finite.")
    whole = np.rint(exact * 10**places).astype(np.int64)
    for axis in range(whole.ndim):
        whole = np.diff(whole, axis=axis, prepend=0)
    unsigned = (2 * np.abs(whole) - (whole < 0)).ravel()
    # Nearly every value fits in one character, so the others' further digits are put in afterwards.
    long = np.flatnonzero(unsigned >= 2**_BITS)
    rest = unsigned[long, None] >> np.arange(_BITS, int(unsigned.max()).bit_length(), _BITS)
    after = np.repeat(long + 1, np.count_nonzero(rest, axis=1))
    left = np.insert(unsigned, after, rest[rest > 0])
    digits = (left & (2**_BITS - 1)) + 2**_BITS * (left >= 2**_BITS)
    text = np.frombuffer(_ALPHABET.encode(), np.uint8)[digits].tobytes().decode()
    text = _ZEROS.sub(lambda run: f"({len(run[0])})", text)
    return {"shape": whole.shape, "places": places, "text": text}


def printed(table_id: str, columns: Sequence[str] = ()) -> dict[str, object]:
    """A table's printed figures, or those of some `columns`, with keys as in a cell's address.

    Each row lists a figure for each column, or None. An erratum has its verdict after a bar.
    """
    audited = edition.table(table_id)
    keys = columns or [column.key for column in audited.table.columns]

    def figure(row: str, column: str) -> str | None:
        cell = audited.cells.get((row, column))
        if cell is None:
            return None
        return cell.printed + (f"|{cell.verdict}" if cell.verdict in ERRATA else "")

    return {
        "page": f"../../{table_id}.html",
        "columns": [slug(key) for key in keys],
        "rows": {slug(row): [figure(row, key) for key in keys] for row in audited.rows},
    }


def script(data: Mapping[str, object], book_interest: float) -> str:
    """A classic script that hands `data` to the page. A page read from disk cannot fetch JSON."""
    rates = {"percents": PERCENTS, "bookRate": PERCENTS.index(round(100 * book_interest, 1))}
    return assignment("window.calculatorData", {**rates, **data})


def book(tables: Mapping[str, object]) -> str:
    """The script that adds some `printed` tables to those data."""
    return assignment("window.calculatorData.book", tables)


def assignment(target: str, data: Mapping[str, object]) -> str:
    """A statement of JavaScript that sets `target` to `data`."""
    return f"{target}={json.dumps(data, separators=(',', ':'))};\n"
