import numpy as np
import pytest

from calc import CONTINUOUS, annuity
from calc.olifiers.basis import book_basis
from calc.olifiers.findings.savings import savings

BASIS = book_basis()
CHILDREN = [1, 3, 5, 7, 9, 11]


def test_the_value_is_that_of_the_third_example():
    assert savings(BASIS, 30, [2, 4, 7, 8]).value == pytest.approx(786.000, abs=0.3)


def test_without_remarriage_a_widow_has_her_annuity_until_death():
    ages = np.array([20, 40, 60])
    saved = savings(BASIS, ages)
    for_life = annuity(BASIS.mortality, ages, BASIS.interest, frequency=CONTINUOUS, woolhouse=True)
    assert saved.value + saved.remarriage == pytest.approx(30 * for_life, abs=0.01)


def test_without_the_cap_each_child_adds_what_it_would_alone():
    family = savings(BASIS, 30, CHILDREN)
    widow = savings(BASIS, 30).value
    each = savings(BASIS, 30, [[age] for age in CHILDREN]).value - widow
    assert family.value + family.cap == pytest.approx(widow + each.sum())


@pytest.mark.parametrize(("widow", "most_uncapped"), [(30, 3), (np.nan, 4)])
def test_the_cap_begins_at_the_fourth_child_or_the_fifth_orphan(widow, most_uncapped):
    assert savings(BASIS, widow, CHILDREN[:most_uncapped]).cap == pytest.approx(0, abs=1e-9)
    assert savings(BASIS, widow, CHILDREN[: most_uncapped + 1]).cap > 1


def test_removing_both_limits_adds_more_than_removing_each():
    saved = savings(BASIS, 30, CHILDREN)
    assert saved.both > saved.remarriage + saved.cap + 1
