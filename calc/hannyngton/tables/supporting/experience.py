"""What Brown's tables share: bands of ages, and crude rates from counts of lives and events."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from calc.book import Bound, Decimals, Figures, cell
from calc.hannyngton.observations import TOTAL, Observations

PER_CENT = Decimals(2)
OBSERVED = "Observed in the Indian funds, and gathered by Brown."
TWICE_ROUNDED = Bound(
    0.0005, "Brown rounds each rate to three decimals, and then rounds the result to two."
)
EXPOSED = "Exposed to risk"


def middle_ages(bands: Sequence[str]) -> NDArray[np.int64]:
    """The middle year of age of each band: 17 for `15-20`, and 4 for `4`."""
    return np.array([sum(map(int, band.split("-"))) // (1 + ("-" in band)) for band in bands])


def band_labels(rows: Sequence[str]) -> dict[str, str]:
    """Headings for the bands of ages and the total."""
    return {TOTAL: "Total"} | {row: row.replace("-", " to ") for row in rows if "-" in row}


def experience(
    seen: Observations, exposed: str, events: str, rate: str, *, overall: bool = True
) -> list[Figures]:
    """Two columns of observations with their totals, and the rate per cent that they give."""
    rows = [*seen.observed(events), TOTAL] if overall else seen.observed(events)
    return [
        *seen.summed(exposed, OBSERVED),
        *seen.summed(events, OBSERVED),
        crude_rate(rate, rows, exposed, events),
    ]


def crude_rate(column: str, rows: Sequence[str], exposed: str, events: str) -> Figures:
    """A column of rates per cent, formed from the columns `exposed` and `events`."""
    step = 100 * cell(events).named(r"\text{events}") / cell(exposed)
    return Figures(column, rows, step, PER_CENT, TWICE_ROUNDED, step_bound=TWICE_ROUNDED)
