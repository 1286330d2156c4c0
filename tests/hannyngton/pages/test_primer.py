"""The primer's working adds up, and what its prose says about the figures is true."""

import numpy as np
import pytest

from calc import annuity
from calc.hannyngton.basis import book_basis
from calc.hannyngton.pages.primer import (
    primer_annuity_terms,
    primer_couple,
    primer_pension_terms,
)
from calc.olifiers.pages.primer import primer_family


@pytest.mark.parametrize("case", [(50, 30), (25, 20), (50, 30, 0.03)])
def test_the_years_shown_add_up_to_the_library_values(case):
    couple = primer_couple(*case)
    assert np.prod(couple.annuity_factors(), axis=0).sum() == pytest.approx(couple.his_annuity)
    assert np.prod(couple.pension_factors(), axis=0).sum() == pytest.approx(couple.pension)
    assert f">{couple.his_annuity:.4f}<" in primer_annuity_terms(couple)
    assert f">{couple.pension:.4f}<" in primer_pension_terms(couple)


def test_the_steps_reach_the_colonels_donation_in_the_disparity_scale():
    couple = primer_couple(50, 30)
    by_the_steps = 160 * 240 / 23 * couple.pension - 300 * (couple.joint + 0.458)
    assert by_the_steps == pytest.approx(couple.donation("colonel").computed)
    assert by_the_steps == pytest.approx(4813, abs=2)


def test_a_young_widow_is_cheaper_and_an_old_one_outlasts_a_wife():
    basis = book_basis()
    young, middle_aged, old = annuity(basis.widows, [20, 45, 60], basis.interest)
    assert young < middle_aged
    assert old > annuity(basis.wives, 60, basis.interest)


def test_remarriage_weighs_more_for_the_younger_couple():
    older, younger = primer_couple(50, 30), primer_couple(25, 20)
    assert younger.pension / younger.reversion < older.pension / older.reversion < 1


def test_the_lieutenants_donation_is_the_difference_of_the_books_present_values():
    donation = primer_couple(25, 20).donation("lieutenant")
    assert donation.computed == pytest.approx(1566.05 - 1339.32, abs=1)


def test_lower_interest_raises_the_pension_more_than_the_subscriptions():
    book, low = (primer_couple(50, 30, i).donation("colonel") for i in (0.045, 0.03))
    assert low.pension_value / book.pension_value > low.subscription_value / book.subscription_value


def test_remarriage_reverses_the_order_of_olifiers_widows():
    assert primer_family(20).total < primer_family(45).total
    assert primer_family(20, remarriage=False).total > primer_family(45, remarriage=False).total
