"""The two calculators, and the files of values that they look up."""

from collections.abc import Callable

from calc.olifiers.findings import adding
from calc.site.calculators import family, officer
from calc.site.text import percent

__all__ = ["adding_error", "family_calculator", "officer_calculator"]


def family_calculator() -> str:
    """The form and the results for a family under any of the shipped laws."""
    return family.form()


def adding_error(basis: str) -> str:
    """The most by which the family calculator was found to miss the exact value."""
    return percent(adding.worst_error(basis), 2)


def officer_calculator() -> str:
    """The form and the results for an officer in Hannyngton's scheme."""
    return officer.form()


def generated_files() -> dict[str, Callable[[], str]]:
    """Each calculator's printed figures. Its computed values are among the early files."""
    return {
        "calculators/family/book.js": family.book,
        "calculators/officer/book.js": officer.book,
    }
