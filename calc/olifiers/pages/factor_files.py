"""The family calculator's files of factors: one for each law and life table but the book's own."""

import json

import numpy as np

from calc.life.factor_grid import factor_grid
from calc.olifiers.findings import today
from calc.site.calculators import data

SPOUSE_AGES = range(20, 91)
# Under every law, any later child adds less than half a unit in the last place.
LAST_RANK_THAT_COUNTS = 9
PLACES = 2

# Each file's address from the calculator's page.
FILES = {
    (law, table): f"factors/{law}.{table}.js"
    for law in today.LAWS
    for table in (today.OLD_TABLE, today.MODERN_TABLE)
    if (law, table) != (today.OLD_LAW, today.OLD_TABLE)
}


def script(law: str, table: str) -> str:
    """One file. Each child in turn has arrays by rate, the spouse's age and the child's."""
    terms = today.basis(table), today.rules(law)
    grid = factor_grid(*terms, SPOUSE_AGES, LAST_RANK_THAT_COUNTS, data.RATES)
    counted = [added for added in grid.additions if np.abs(added).max().round(PLACES)]
    factors = {
        "spouse": data.pack(grid.alone[:, :-1], PLACES),
        "additions": [data.pack(added[:, :-1], PLACES) for added in counted],
        "orphans": [data.pack(added[:, -1], PLACES) for added in counted],
    }
    return data.assignment(
        f"window.calculatorData.factors[{json.dumps(FILES[law, table])}]", factors
    )


def generated_files() -> dict[str, str]:
    """Every file of factors."""
    return {f"calculators/family/{file}": script(*key) for key, file in FILES.items()}
