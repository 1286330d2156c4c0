import pytest

from calc import edition
from calc.hannyngton.tables import TABLES


@pytest.fixture(scope="session")
def supporting():
    """The audited tables that support the main ones, by name."""
    modules = {name: getattr(function, "__module__", "") for name, function in TABLES.items()}
    names = [name for name, module in modules.items() if ".supporting." in module]
    return {name: edition.table(f"hannyngton/{name}") for name in names}


@pytest.fixture(scope="session")
def verdicts(supporting):
    """The set of verdicts in a table, or in one of its columns."""

    def find(name, column=None):
        cells = supporting[name].cells.values()
        return {cell.verdict for cell in cells if column in (None, cell.column)}

    return find


@pytest.fixture(scope="session")
def written(supporting):
    """A cell's recomputed value, as the book would print it."""

    def find(name, row, column="value"):
        cell = supporting[name].cells[str(row), column]
        return cell.write(cell.recomputed)

    return find
