"""The book's formulae against the general engine, which reaches the same values another way."""

from dataclasses import replace

import numpy as np
import pytest

from calc import CONTINUOUS, LifeTable, annuity, family_value, joint_annuity
from calc.olifiers.additions import addition, multipliers, orphan_addition
from calc.olifiers.basis import CHILD_AGES, RULES, WIDOW_AGES, YEARS_LEFT, book_basis
from calc.olifiers.widow import widow_value

RATES = [0, 0.035, 0.08]


@pytest.mark.parametrize("interest", RATES)
@pytest.mark.parametrize("graduation", ["new-york", "special"])
def test_a_widow_and_three_children_add_up_to_the_family_value(interest, graduation):
    basis = replace(book_basis(), interest=interest)
    by_tables = widow_value(basis, graduation) + addition(basis, 1)[:, [0, 9, 9]].sum(axis=1)
    family = family_value(basis.family_basis(graduation), RULES, WIDOW_AGES, [9, 0, 9])
    assert by_tables == pytest.approx(family.total, abs=0.02)


@pytest.mark.parametrize("interest", RATES)
@pytest.mark.parametrize("rank", range(4, 13))
def test_an_addition_is_the_difference_of_two_families(interest, rank):
    basis = replace(book_basis(), interest=interest)
    # Ages 0 to 18 follow the constant factor and ages 20 on the law, so one table serves both.
    constant = basis.law.s ** np.arange(20)
    law = basis.mortality.survival(16, [0, 1, 2]) * constant[-1]
    children = LifeTable.from_lx(np.append(constant, law)).close()
    family = replace(basis.family_basis("special"), child_mortality=children)
    rules = replace(RULES, age_limit=22)

    def added(widow):
        younger = [0] * (rank - 1)
        both = [
            family_value(family, rules, widow, ages).total for ages in (younger, [*younger, 20])
        ]
        return both[1] - both[0]

    assert addition(basis, rank)[:, 16] == pytest.approx(added(WIDOW_AGES), abs=1e-7)
    assert orphan_addition(basis, rank)[16] == pytest.approx(added(None), abs=1e-7)


@pytest.mark.parametrize("interest", RATES)
@pytest.mark.parametrize("graduation", ["new-york", "special"])
def test_the_authors_multiples_of_joint_annuities_give_each_addition(interest, graduation):
    basis = replace(book_basis(), interest=interest)
    lives, paid = basis.mortality, {"term": YEARS_LEFT, "frequency": CONTINUOUS}
    for rank in range(1, 13):
        orphans = with_widow = 0
        for earlier, (alone, *with_her) in enumerate(multipliers(rank).T):
            rate = basis.interest_with(earlier)
            orphans += alone * annuity(lives, CHILD_AGES, rate, **paid)
            for times, widows in zip(with_her, (lives, basis.widows(graduation)), strict=True):
                ages = WIDOW_AGES[:, None], CHILD_AGES
                with_widow += times * joint_annuity(widows, lives, *ages, rate, **paid)
        assert orphan_addition(basis, rank) == pytest.approx(orphans, abs=1e-8)
        assert addition(basis, rank, graduation) == pytest.approx(orphans + with_widow, abs=1e-8)


def test_each_further_child_adds_less_but_never_less_than_nothing():
    additions = np.array([addition(book_basis(), rank) for rank in range(1, 13)])
    assert (np.diff(additions, axis=0) < 1e-9).all()
    assert (additions > -1e-9).all()


def test_the_first_three_children_are_below_the_cap():
    assert multipliers(3).tolist() == [[15, 0, 0], [-5, 0, 0], [0, 0, 0]]
    assert addition(book_basis(), 3).shape == (WIDOW_AGES.size, CHILD_AGES.size)
