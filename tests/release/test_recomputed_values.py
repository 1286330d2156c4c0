"""The recomputed values are those of release 0.2.0, until a corrected result says otherwise."""

import json
import math
from pathlib import Path

import pytest

from calc import edition

STORED = Path(__file__).parent / "stored" / "0.2.0" / "recomputed.json"


def checksum(table):
    """Each value counts by its proportional change, with a weight that depends on its place."""
    values = [cell.recomputed for _, cell in sorted(table.cells.items())]
    return math.fsum((1 + at % 7) * math.asinh(1e6 * v) for at, v in enumerate(values) if v)


def test_each_table_has_the_released_values():
    released = json.loads(STORED.read_text(encoding="utf-8"))
    now = {table_id: checksum(edition.table(table_id)) for table_id in released}
    assert now == pytest.approx(released, rel=0, abs=1e-5)
