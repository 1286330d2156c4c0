"""The digits that a report's text confuses, as its proved faults of copying show."""

import math

from calc import edition
from calc.audit.misreadings import DIGITS
from calc.site.charts.frame import BOTTOM, LEFT, RIGHT, TOP, Scale, axes, figure
from calc.site.markup.text import number, plain_table

__all__ = ["confusions", "confusions_chart"]


def _pairs(report: str) -> list[tuple[tuple[str, str], int]]:
    """Each printed digit and right digit with its count, the commonest first."""
    seen = edition.misreadings(report).seen.most_common()
    return [(edit, count) for edit, count in seen if isinstance(edit, tuple)]


def confusions(report: str) -> dict[str, str]:
    """The number of `proved` copies, and the three `commonest` changes of digit in words."""
    first, *rest = (
        f"{printed} instead of {right} ({number(count)} times)"
        for (printed, right), count in _pairs(report)[:3]
    )
    commonest = f"{first}, followed by {' and '.join(rest)}" if rest else first
    return {"proved": number(edition.misreadings(report).proved), "commonest": commonest}


def confusions_chart(report: str) -> str:
    """A square for each change of digit, with an area that is in proportion to its count."""
    counts = dict(_pairs(report))
    across, down = Scale(-0.5, 9.5, LEFT, RIGHT), Scale(-0.5, 9.5, TOP, BOTTOM)
    rules = "".join(f"M{LEFT} {down(digit - 0.5)}H{RIGHT}" for digit in range(10))
    marks = [f'<path class="grid" d="{rules}"/>']
    for (printed, right), count in counts.items():
        side = 23 * math.sqrt(count / max(counts.values()))
        x, y = across(int(printed)), down(int(right))
        marks.append(
            f'<rect class="bars series-1" x="{x - side:.1f}" y="{y - side / 2:.1f}"'
            f' width="{side:.1f}" height="{side:.1f}"/>'
        )
        if count >= 10:
            marks.append(f'<text x="{x + 2:g}" y="{y + 4:g}">{count}</text>')
    labels = axes(across.ticks(1), down.ticks(1), "Digit in the text", "Right digit", grid=False)
    rows = [[right, *(counts.get((printed, right), "") for printed in DIGITS)] for right in DIGITS]
    return figure(
        "How often the text has one digit instead of another",
        f"The commonest fault is {confusions(report)['commonest']}.",
        "".join(marks) + labels,
        [],
        plain_table(["Right digit", *(f"Read as {digit}" for digit in DIGITS)], rows),
    )
