"""A family on English Life Table No. 3, whose female rates Hannyngton prints for daughters."""

import numpy as np

import calc
from calc.hannyngton.basis import book_basis


def test_family_agrees_with_a_simulation(assert_simulated, tmp_path):
    deaths = np.append(book_basis().daughters_dying, 1)
    weddings = np.linspace(0.1, 0, 41)
    file = tmp_path / "elt3.csv"
    file.write_text("age,q\n" + "".join(f"{age},{q}\n" for age, q in enumerate(deaths)))
    basis = calc.FamilyBasis(
        mortality=calc.read_life_table(file),
        remarriage=calc.Remarriage.from_rates(weddings, 20),
        interest=0.035,
    )
    rules, children = calc.read_rules(), [0, 1, 3, 6, 10]
    value = calc.family_value(basis, rules, 32, children)
    young = [deaths[age:18] for age in children]
    assert_simulated(value, rules, 0.035, deaths[32:], weddings[12:], young)
