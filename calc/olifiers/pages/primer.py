"""The family that the primer values."""

from collections.abc import Sequence
from dataclasses import replace

from calc.life.family import FamilyValue, family_value
from calc.olifiers.basis import RULES, book_basis

__all__ = ["primer_family"]


def primer_family(
    widow_age: int, child_ages: Sequence[int] = (), remarriage: bool = True
) -> FamilyValue:
    """A family under the New York law, on Olifiers' basis or on the same without remarriage."""
    basis = book_basis().family_basis()
    if not remarriage:
        basis = replace(basis, remarriage=None)
    return family_value(basis, RULES, widow_age, child_ages)
