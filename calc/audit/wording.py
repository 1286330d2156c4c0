"""What the audit found of a cell, in plain text. The cards and the command `explain` share it."""

import math
import re

from calc.audit.cells import Cell, Verdict
from calc.book.styles import BAR, MINUS

MEANINGS = {
    Verdict.INPUT: "An observation or a chosen figure; never counted as agreement",
    Verdict.EXACT: "The recomputed value rounds to the printed figure",
    Verdict.ROUNDING: "Within what the author’s working precision allows",
    Verdict.METHOD: "Interpolated, graduated or loaded on purpose",
    Verdict.SLIP: "The author’s own error, or a figure it was carried into",
    Verdict.COPY: "Misread, misprinted or miswritten, and carried nowhere",
    Verdict.UNREADABLE: "Lost or scrambled in the digital text, and filled in here",
    Verdict.UNEXPLAINED: "A difference that nothing here accounts for",
}
ERRORS = (Verdict.SLIP, Verdict.COPY, Verdict.UNEXPLAINED)

_FRACTION = re.compile(r"\\frac\{(\d+)\}\{(\d+)\}")
_MARKUP = re.compile(r"\\[a-z]+ ?|[\\${}]")


def is_unprinted(cell: Cell) -> bool:
    """Whether this is one of the figures that the book takes and never prints."""
    return not cell.printed and cell.verdict is Verdict.INPUT


def inherits(cell: Cell) -> bool:
    """Whether the cell is in error only because an earlier one is."""
    return cell.inherited and cell.verdict in ERRORS


def characters(text: str) -> str:
    r"""The printed characters, without the LaTeX that the scanner put round a few.

    >>> characters(r"$4\frac{1}{2}$"), characters(r"8\cdot 37")
    ('4 1/2', '8·37')
    """
    if "\\" in text or "$" in text:
        text = re.sub(r"\\cdot ?", "·", _FRACTION.sub(r" \1/\2", text))
        text = _MARKUP.sub("", re.sub(r"\\bar\{(\d)\}", rf"\1{BAR}", text)).strip()
    return text


def in_full(value: float | None) -> str:
    """A computed value to twelve significant figures, with no exponent.

    >>> in_full(0.0000614361234567), in_full(-2.5), in_full(None)
    ('0.0000614361234567', '−2.5', '')
    """
    if value is None:
        return ""
    text = f"{value:.12g}"
    if "e" in text:
        places = min(max(0, 11 - math.floor(math.log10(abs(value)))), 24)
        text = f"{value:.{places}f}".rstrip("0").rstrip(".") if places else f"{value:.0f}"
    return text.replace("-", MINUS)


def remark(cell: Cell) -> str:
    """Whether the print follows from the step, and whether the step is the exact route."""
    text = ""
    if cell.follows is False:
        text = "The printed figure does not follow from these."
    elif cell.follows and cell.gives is not None and cell.value is not None:
        near = abs(cell.gives - cell.value) > cell.unit / 2
        allowance = ", within the rounding of this step" if near else ""
        text = f"The printed figure follows{allowance}."
    if cell.figures and (approximation := cell.figures.approximates):
        text += f" {approximation.reason} The recomputed value takes the exact route."
    return text.strip()
