import numpy as np
import pytest

from calc import edition


@pytest.fixture(scope="session")
def printed():
    """A printed column as its ages and its figures."""

    def column(table, key):
        cells = edition.table(f"olifiers/table-{table}").cells.values()
        pairs = [(int(c.row), float(c.printed)) for c in cells if c.column == str(key)]
        ages, figures = zip(*pairs, strict=True)
        return np.array(ages), np.array(figures)

    return column
