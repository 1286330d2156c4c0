"""What a report has to say on the first sheet of its workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

# A table's name within its report, a row and a column.
Place = tuple[str, str, str]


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
