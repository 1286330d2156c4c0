"""The answers on the sheet of exercises, each against a route that the sheet does not take.

The sheet works on printed figures, so these tests sum the life tables year by year. At other rates
the sheet uses `calc.life`, so these tests use the authors' own steps.
"""

import re

import numpy as np
import pytest
from pytest import approx

from calc import edition
from calc.hannyngton.basis import book_basis as hannyngton_basis
from calc.lookup import explain, table_at
from calc.olifiers.basis import book_basis as olifiers_basis
from calc.olifiers.pages.primer import primer_family

YEARS = np.arange(1, 100)


@pytest.fixture(scope="module")
def sheet(site):
    return (site / "learn/exercises.html").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def answers(sheet):
    """The figures in bold, by the number of the exercise."""
    found = re.findall(r"<summary>Answer (\d+)</summary>(.*?)</details>", sheet, re.DOTALL)
    bold = re.compile(r"<strong>(?:<a [^>]*>)?([\d,.]+)")
    return {int(n): [float(f.replace(",", "")) for f in bold.findall(text)] for n, text in found}


def officer_lives(age):
    """His chance of living 1, 2, 3 … more years."""
    return hannyngton_basis().officers.survival(age, YEARS)


def test_every_exercise_has_an_answer_and_none_stands_among_the_exercises(site, sheet, answers):
    assert list(answers) == list(range(1, sheet.count('class="exercise"') + 1))
    for page in (sheet, (site / "learn/primer.html").read_text(encoding="utf-8")):
        assert page.index('id="answers"') < page.index("<summary>Answer")


def test_chances_of_living(answers):
    he, she = officer_lives(30), hannyngton_basis().wives.survival(20, 30)
    assert answers[1] == approx([he[29], he[19] - he[29]], abs=1e-4)
    assert answers[2] == approx([she * he[29], she - she * he[29]], abs=1e-4)


def test_annuities_and_assurance(answers):
    terms = officer_lives(40) / 1.045**YEARS
    sums = [1000 * terms[19], 100 * terms.sum(), 100 * terms[:20].sum()]
    assert answers[3] == approx(sums, abs=0.5)
    single = 1200 * (-np.diff(officer_lives(35), prepend=1) / 1.045**YEARS).sum()
    yearly = single / (1 + (officer_lives(35) / 1.045**YEARS).sum())
    assert answers[4] == [round(single), round(yearly, 1)]


def test_no_interest(answers):
    officers = table_at("hannyngton/officers", 0)
    assert answers[5] == approx([officers[40, "annuity"]], abs=5e-4)
    assert officers[40, "assurance"] == approx(1)


def test_one_of_the_five_annuities_is_a_slip_that_he_carried_on(sheet, answers):
    body = sheet.partition("Find the slip")[2].partition("</table>")[0]
    figures = [float(f.replace(",", "")) for f in re.findall(r"<td[^>]*>([\d,.]+)</td>", body)]
    ages, d, n, annuity, addition, pension = np.reshape(figures, (5, 6)).T
    assert list(ages[abs(n / d - annuity) > 0.001]) == [30]
    assert annuity + addition == approx(pension)
    widow = hannyngton_basis().widows.survival(30, YEARS) / 1.045**YEARS
    assert answers[6] == approx([widow.sum()], abs=0.002)
    assert edition.table("hannyngton/widows").cells["30", "annuity"].verdict == "slip"


def test_the_working_of_the_captains_donation(answers):
    working = explain("hannyngton/donations", "captain", "marriage", depth=200).working
    donations = table_at("hannyngton/donations")
    values = [donations[operand.address[1:]] for operand in working[0].operands]
    assert answers[7] == approx(values, abs=0.005)
    reached = {operand.address for worked in working for operand in worked.operands}
    lives = {column for table, _, column in reached if table == "hannyngton/life-tables"}
    assert lives == {"officers", "wives", "widows"}


def test_the_colonels_charge_is_enough_at_five_per_cent_and_not_at_four(answers):
    needed = [table_at("hannyngton/donations", i)["colonel", "marriage"] for i in (0.05, 0.04)]
    assert answers[8] == approx(needed, abs=0.5)
    assert needed[0] < 4000 < needed[1]


def test_a_widow_alone(answers):
    values = [primer_family(40, remarriage=remarries).total for remarries in (True, False)]
    assert answers[9] == approx(values, abs=0.15)


def test_an_orphan(answers):
    moments = (np.arange(8000) + 0.5) / 1000
    certain = 1.035**-moments / 1000
    years = np.arange(9)
    alive = np.interp(moments, years, olifiers_basis().mortality.survival(10, years))
    assert answers[10][0] == approx(certain.sum(), abs=5e-4)
    assert answers[10][1] == approx(100 * (1 - certain @ alive / certain.sum()), abs=0.05)


def test_a_family(answers):
    total, *parts = answers[11]
    assert total == approx(primer_family(40, [5, 9, 14]).total, abs=0.15)
    operands = explain("olifiers/table-2", 40, 5).working[0].operands
    assert parts == [round(float(operand.figure), 1) for operand in operands]


def test_a_higher_rate_costs_the_younger_widow_less(answers):
    book, higher = (table_at("olifiers/table-1", rate) for rate in (None, 0.05))
    falls = [100 * (1 - higher[age, "value"] / book[age, "value"]) for age in (20, 45)]
    assert answers[12] == approx(falls, abs=0.5)
    assert falls[0] < falls[1]
