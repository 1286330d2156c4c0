"""Derive every constant of the basis again from the printed tables."""

import math
from dataclasses import replace

import numpy as np
import pytest

from calc import family_value
from calc.book.rounding import half_unit
from calc.olifiers.basis import RULES, book_basis
from calc.olifiers.tables.bounds import column_errors

BASIS = book_basis()
V, DELTA = 1 / 1.035, math.log(1.035)


def fit_makeham(ages, column, children, radix=None):
    """Least squares on ln D, by Gauss-Newton from a rough start: a, b, c and the lives at 10."""

    def ln_column(p):
        a, ln_b, ln_c, ln_radix = p
        ageing = np.exp(ln_b) / ln_c * (np.exp(ln_c * ages) - np.exp(ln_c * 10))
        return ln_radix - a * (ages - 10) - ageing - (DELTA + children * a) * ages

    weights = 1 / np.hypot(2e-5, half_unit(column, 5) / column)
    p = np.array([0.005, math.log(3e-5), 0.1, math.log(radix or 90_000)])
    free = np.eye(4)[: 3 if radix else 4]
    for _ in range(30):
        slopes = np.stack([(ln_column(p + h) - ln_column(p - h)) / 2e-7 for h in 1e-7 * free], 1)
        misfit = np.log(column) - ln_column(p)
        p += np.linalg.lstsq(slopes * weights[:, None], misfit * weights)[0] @ free
    return p[0], *np.exp(p[1:])


def test_makehams_constants_from_the_first_column_of_table_10(printed):
    law = BASIS.law
    a, b, c, _ = fit_makeham(*printed(10, "D5"), children=5, radix=law.radix)
    assert a == pytest.approx(law.a, abs=5e-9)
    assert b == pytest.approx(law.b, abs=5e-11)
    assert c == pytest.approx(law.c, abs=5e-7)


def test_the_table_starts_with_100_000_lives_at_10(printed):
    *_, lives_at_10 = fit_makeham(*printed(10, "D5"), children=5)
    assert lives_at_10 == pytest.approx(100_000, abs=2)
    assert BASIS.mortality.survivors(10) == pytest.approx(100_000)


def test_a_child_survives_by_makehams_constant_factor(printed):
    (ages, five), (_, six) = printed(10, "D5"), printed(10, "D6")
    assert (six / five) ** (1 / ages) == pytest.approx(BASIS.law.s, abs=3e-6)


def solve_new_york(ages, annuities):
    """Undo a(x) = 1/2 + v p' (a(x + 1) + 1/2), once Woolhouse's term is put back."""
    living = BASIS.mortality.survival(np.arange(ages[0], ages[-1] + 3))
    rates = np.zeros(living.size)
    for _ in range(20):
        lives = np.append(1, np.cumprod(living - rates))
        force = (-np.gradient(lives, edge_order=2) / lives)[: annuities.size]
        trapezoid = annuities + (force + DELTA) / 12
        staying = (trapezoid[:-1] - 0.5) / (V * (trapezoid[1:] + 0.5))
        rates[: ages.size] = living[: ages.size] - staying
    return rates[: ages.size]


def test_the_new_york_rates_from_the_annuities_of_table_12(printed):
    ages, annuities = printed(12, "remarriage")
    death_ages, for_life = printed(12, "death")
    solved = solve_new_york(ages, np.append(annuities, for_life[death_ages == ages[-1] + 1]))
    # Rates spread at random would stray up to 0.00025 from a multiple of 0.0005.
    assert np.abs(solved - BASIS.new_york.rate(ages)).max() < 0.00012
    assert np.round(solved * 2000) / 2000 == pytest.approx(BASIS.new_york.ultimate)
    assert BASIS.new_york_annuities[0.035].tolist() == annuities.tolist()


def test_the_special_graduation_from_a_column_of_table_11(printed):
    ages, column = printed(11, "D8")
    lives = np.round(column / (V * BASIS.law.s**8) ** ages)
    solved = ages <= 66
    widows = BASIS.widows("special")
    assert BASIS.special_radix * widows.survival(20, ages[solved] - 20) == pytest.approx(
        lives[solved]
    )
    by_death_alone = lives[ages == 66] * BASIS.mortality.survival(66, ages[~solved] - 66)
    half_a_life_a_year = (ages[~solved] - 66) / 2
    assert (np.abs(lives[~solved] - by_death_alone) <= half_a_life_a_year).all()


@pytest.mark.parametrize("table", [10, 11])
def test_where_each_sum_stops(printed, table):
    for children in range(4 if table == 11 else 5, 11):
        ages, column = printed(table, f"D{children}")
        assert ages[-1] == BASIS.last_printed[children]
        beyond = printed(table, f"N{children}")[1][-1] - column[-2] / 2 - column[-1]
        later = column_errors(BASIS, children, table == 11, 90).D[ages.size :]
        years = np.abs(np.append(0, later.cumsum()) - beyond).argmin()
        stated = BASIS.last_summed.get(children, ages[-1]) if table == 10 else ages[-1]
        assert ages[-1] + years == stated
        assert later[:years].sum() == pytest.approx(beyond, abs=0.05)


@pytest.mark.parametrize(
    ("children", "total"), [([11, 17], 472.157), ([5, 11, 17], 575.543), ([2, 4, 7, 8], 786.000)]
)
def test_the_engine_gives_the_printed_examples(children, total):
    value = family_value(BASIS.family_basis(), RULES, 30, children).total
    assert value == pytest.approx(total, abs=0.1)


def test_another_rate_of_interest_leaves_the_books_basis_alone():
    assert replace(BASIS, interest=0.05).family_basis().interest == 0.05
    assert book_basis().interest == 0.035


def test_an_unknown_graduation_is_refused():
    with pytest.raises(ValueError, match="choose new-york or special"):
        BASIS.family_basis("dutch")
