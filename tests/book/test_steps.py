"""Writing, evaluating and joining steps."""

import math
import random

import numpy as np
import pytest

from calc.book import Column, Decimals, Figures, Graph, Table, cell, kept, ln, log, term, whole
from calc.book.notation import SPREADSHEET
from calc.book.steps import Estimate

A, B, C = cell("a"), cell("b"), cell("c")


@pytest.mark.parametrize(
    ("step", "text", "formula"),
    [
        (A - (B - C), "a − (b − c)", "a-(b-c)"),
        (A / (B * C), "a ÷ (b × c)", "a/(b*c)"),
        (sum([A, B, C]), "a + b + c", "a+b+c"),
        ((1 + A) ** -2 * kept(B + C, places=3), "(1 + a) ^ (−2) × (b + c)", "(1+a)^(-2)*(b+c)"),
        (A ** (B**C), "a ^ (b ^ c)", "a^(b^c)"),
        (log(A) + ln(B) / whole(C), "log(a) + ln(b) ÷ whole part of (c)", "LOG10(a)+LN(b)/INT(c)"),
        (A / 3 + B * (1 / 3) - C, "a ÷ 3 + b × 0.3333333 − c", "a/3+b*0.3333333333333333-c"),
    ],
)
def test_a_step_is_written_with_the_brackets_that_it_needs(step, text, formula):
    assert (step.write("abc"), step.write("abc", notation=SPREADSHEET)) == (text, formula)


def random_step(chance, depth):
    if not depth or chance.random() < 0.2:
        return chance.choice([A, term(chance.choice([-2, 0.5, 3]))])
    left, right = random_step(chance, depth - 1), random_step(chance, depth - 1)
    return chance.choice([left + right, left - right, left * right, left / right, abs(left)])


def test_the_written_formula_means_what_the_step_does():
    chance, tried = random.Random(1), 0
    for _ in range(300):
        step = random_step(chance, 4)
        figures = [chance.uniform(1, 9) for _ in step.operands()]
        value = step.evaluate(map(Estimate, figures)).value
        if math.isfinite(value):
            formula = step.write(map(repr, figures), notation=SPREADSHEET)
            assert eval(formula, {"ABS": abs}) == pytest.approx(value, rel=1e-9, abs=1e-9)
            tried += 1
    assert tried > 200


@pytest.mark.parametrize("step", [A * B, A / B, A - B, A**B, log(A) * ln(B)])
def test_the_radius_is_the_most_that_the_operands_can_move_the_result(step):
    value, radius, _ = step.evaluate([Estimate(7.0, 1e-6), Estimate(2.0, 3e-6)])
    corners = [
        step.evaluate([Estimate(7 + a), Estimate(2 + b)]).value
        for a in (-1e-6, 1e-6)
        for b in (-3e-6, 3e-6)
    ]
    assert max(abs(corner - value) for corner in corners) == pytest.approx(radius, rel=1e-3)


def test_declared_roundings_widen_the_radius_and_leave_the_value():
    figure = [Estimate(123.456, unit=0.001)]
    assert cell("a", slack=0.5).evaluate(figure) == (123.456, 0.0005, 0)
    assert kept(A, places=1).evaluate(figure) == (123.456, 0.05, 0)
    assert kept(A, figures=2, cut=True).evaluate(figure) == (123.456, 10, 0)


def test_a_step_varies_only_if_a_number_goes_by_row():
    by_row = log(A * np.array([2, 3]))
    assert (by_row.varies, log(A * np.float64(2)).varies) == (True, False)
    assert by_row.write("a", at=1) == "log(a × 3)"


def test_impossible_arithmetic_gives_no_result():
    assert math.isnan((1 / A).evaluate([Estimate(0.0)]).value)
    assert math.isnan(log(A).evaluate([Estimate(-1.0)]).value)


def graph(step):
    ages, whole_numbers = np.arange(3), Decimals(0)
    figures = [
        Figures("a", ages, [1, 2, 4], whole_numbers, given="Seen."),
        Figures("b", ages, [7, 6, 4], whole_numbers, step=step),
    ]
    columns = [Column("a", "a"), Column("b", "b", name="The sum")]
    return Graph({"r/t": Table("T", "", "Age", columns, figures)})


def test_a_graph_joins_each_cell_to_its_operands_and_users():
    sums = graph(cell("b", shift=1, optional=True) + A)
    top, foot = sums.nodes["r/t", "0", "b"], sums.nodes["r/t", "2", "b"]
    assert [node.address for node in top.sources] == [("r/t", "1", "b"), ("r/t", "0", "a")]
    assert [node.address for node in foot.users] == [("r/t", "1", "b")]
    assert (foot.write(["4"]), sums.name(top.address)) == ("0 + 4", "The sum, age 0")
    assert sums.by_steps() == {node: node.value for node in sums.nodes.values()}


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (cell("b", [1, 0, 0]), "column b: its step leads back to itself"),
        (B, "column b: its step leads back to itself"),
        (cell("a", shift=1), r"row 2, column b: .* not computed \(r/t: row 3, column a\)"),
        (cell("a", [0, 1]), "one key for each row"),
    ],
)
def test_a_faulty_step_is_refused_with_its_place(step, message):
    with pytest.raises(ValueError, match=message):
        graph(step).by_steps()
