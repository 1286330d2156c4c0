"""What a report tells a reader who would change it, in its workbook or on the site."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

# A table's name within its report, a row and a column.
Place = tuple[str, str, str]


@dataclass(frozen=True)
class Adjustable:
    """Inputs that the site lets a reader change, since a change reaches all that depends on them.

    They are the cells with no step in one `column` of a `table`, or only the one in `row`. A new
    figure must lie from `lowest` to `highest`, and in a `falling` column between its neighbours.
    """

    table: str
    column: str
    lowest: float
    highest: float
    falling: bool = False
    row: str = ""


@dataclass(frozen=True)
class Cover:
    """`headlines` are the cells to show, by label, and `limits` what a change cannot reach.

    `row_selectors` names, by table, the columns or lines of inputs that decided which rows other
    steps take. A new value in one would reach some of what follows from it, and not the rest.
    """

    title: str
    summary: str = "Every table of the report, from the edition Survivor Tables."
    headlines: Mapping[str, Place] = field(default_factory=dict)
    limits: Sequence[str] = ()
    row_selectors: Mapping[str, Sequence[str]] = field(default_factory=dict)
    adjustable: Sequence[Adjustable] = ()
