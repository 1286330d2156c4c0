"""Read the restored columns in data/hannyngton/basis, with the evidence for each repair."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from calc.book import Repair
from calc.life.arrays import Floats, Integers
from calc.paths import DATA

FOLDER = DATA / "hannyngton" / "basis"


@dataclass(frozen=True, eq=False)
class Restored:
    """A column of figures by age. `repairs` has each one that the digital text lost or damaged."""

    ages: Integers
    values: Floats
    repairs: Mapping[str, Repair]


@cache
def restored(name: str) -> Restored:
    """The file `name`.tsv, whose columns are the age, the figure, `printed` and `evidence`."""
    with (FOLDER / f"{name}.tsv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file, delimiter="\t"))[1:]
    ages = np.array([int(row[0]) for row in rows])
    values = np.array([float(row[1]) for row in rows])
    ages.flags.writeable = values.flags.writeable = False
    return Restored(ages, values, {row[0]: Repair(row[2], row[3]) for row in rows if row[2:]})
