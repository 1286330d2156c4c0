"""The two calculators, and the files of values that they look up."""

from collections.abc import Callable

from calc.site.calculators import family, officer

__all__ = ["family_calculator", "officer_calculator"]


def family_calculator() -> str:
    """The form and the results for a family on Olifiers' basis."""
    return family.form()


def officer_calculator() -> str:
    """The form and the results for an officer in Hannyngton's scheme."""
    return officer.form()


def generated_files() -> dict[str, Callable[[], str]]:
    """Each calculator's data."""
    return {
        "calculators/family/data.js": family.script,
        "calculators/officer/data.js": officer.script,
    }
