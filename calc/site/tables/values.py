"""A cell's values as the page writes them."""

import math
import re
from functools import cache
from html import escape

from calc.audit import Cell, Verdict
from calc.audit.wording import characters
from calc.book import Significant
from calc.book.styles import BAR, MINUS
from calc.site.markup.text import number

_SEAM = "</mark><mark>"
_DIGIT = re.compile(rf"(\d{BAR}?)")


def as_printed(text: str) -> str:
    r"""The printed characters as HTML, without the LaTeX that the scanner put round a few.

    >>> as_printed(r"$4\frac{1}{2}$"), as_printed(r"8\cdot 37"), as_printed("<5")
    ('4 1/2', '8·37', '&lt;5')
    """
    return escape(characters(text), quote=False)


@cache
def mark_digits(first: str, second: str) -> tuple[str, str]:
    """Two figures, given as HTML, with the digits that differ between them marked.

    >>> mark_digits("515·740", "505.740")
    ('5<mark>1</mark>5·740', '5<mark>0</mark>5.740')
    >>> mark_digits("1.235", "1.2345")
    ('1.235', '1.23<mark>4</mark>5')
    """
    if first.replace("·", ".") == second:
        return first, second
    ours, theirs = _DIGIT.split(first), _DIGIT.split(second)  # The digits are at the odd places.
    if len(ours) == len(theirs):
        for i in range(1, len(ours), 2):
            if ours[i][0] != theirs[i][0]:
                ours[i], theirs[i] = f"<mark>{ours[i]}</mark>", f"<mark>{theirs[i]}</mark>"
    else:
        head = _shared(ours[1::2], theirs[1::2])
        tail = _shared(ours[2 * head + 1 :: 2][::-1], theirs[2 * head + 1 :: 2][::-1])
        for parts in (ours, theirs):
            for i in range(2 * head + 1, len(parts) - 2 * tail, 2):
                parts[i] = f"<mark>{parts[i]}</mark>"
    return "".join(ours).replace(_SEAM, ""), "".join(theirs).replace(_SEAM, "")


def _shared(ours: list[str], theirs: list[str]) -> int:
    """How many digits agree from the start."""
    shorter = min(len(ours), len(theirs))
    return next((i for i in range(shorter) if ours[i][0] != theirs[i][0]), shorter)


def compared(cell: Cell) -> tuple[str, str, str]:
    """The printed, recomputed and as-worked figures in the book's format, as HTML.

    Digits are marked where a computed figure departs from the printed one.
    """
    printed, recomputed = as_printed(cell.printed), cell.write(cell.recomputed)
    worked = recomputed if cell.as_worked == cell.recomputed else cell.write(cell.as_worked)
    if cell.verdict in (Verdict.EXACT, Verdict.UNREADABLE) or not recomputed:
        return printed, recomputed, worked
    marked = mark_digits(printed, recomputed)
    return *marked, marked[1] if worked == recomputed else mark_digits(printed, worked)[1]


def difference(cell: Cell) -> str:
    """Printed minus recomputed. Figures with no point differ in units of their last place."""
    if cell.verdict is Verdict.EXACT:
        return "0"
    gap = cell.difference
    if gap is None or cell.figures is None or cell.verdict is Verdict.UNREADABLE:
        return ""
    style = cell.figures.style
    if abs(gap) <= cell.unit / 2 and cell.verdict is Verdict.INPUT:
        return "0"
    if isinstance(style, Significant) and not style.point:
        return number(gap / cell.unit, signed=True)
    power = math.log10(cell.unit)
    if abs(power - round(power)) < 1e-9:
        return number(gap, max(0, -round(power)), signed=True)
    return (MINUS if gap < 0 else "+") + style.write(abs(gap))
