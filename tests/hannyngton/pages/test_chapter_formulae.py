"""Each equation that the chapters retell from the book, tried on the values that the steps give.

The values are computed at a rate that is not his, so an equation fails if it holds his rate as a
number. It also fails if it has a symbol that is not defined here.
"""

import math
import re
from dataclasses import replace

import pytest

from calc.book import cell
from calc.book.evaluator import work_out
from calc.hannyngton.basis import book_basis
from calc.hannyngton.report import REPORT
from calc.hannyngton.steps import assurance
from calc.paths import PROJECT

RATE, X, Y = 0.07, 40, 30
# The chapter shows this misprint as the digital text has it, and then corrects it.
MISPRINT = r"v^{n-1} = v^n (1 \times r)"
# Other authors discount a couple by the husband's age, and he explains why he does not.
USUAL_FORM = "D_{x,y} = l_y D_x"
# These hold only for the annuity that their sentence names.
FOR_ONE_ANNUITY = {"A_x = v": 0, "A_x = v - (1 - v)": 1, "A_x = 1 - r": RATE}


def equations():
    """Those that define a symbol. `x = 40` only names an age."""
    pages = (path.read_text(encoding="utf-8") for path in PROJECT.glob("docs/hannyngton/*.md"))
    maths = {found for page in pages for found in re.findall(r"\$([^$\n]+)\$", page)}
    return sorted(m for m in maths if re.fullmatch(r"[A-Za-z\\][^=]*[_^][^=]* = .*", m))


@pytest.fixture(scope="module")
def symbols():
    nodes = REPORT.graph(replace(book_basis(), interest=RATE)).nodes

    def value(table, row, column):
        return nodes[f"hannyngton/{table}", str(row), str(column)].value

    # His officers' table counts in tens, and his grids in hundreds.
    return {
        "r": RATE,
        "v": value("interest", 1, "v"),
        "v^x": value("interest", X, "v"),
        "v^y": value("interest", Y, "v"),
        "v^n": value("interest", X, "v"),
        "v^{n-1}": value("interest", X - 1, "v"),
        "v^{x+1/2}": value("interest", X, "v_half"),
        "v^{y+1/2}": value("interest", Y, "v_half"),
        "l_x": value("life-tables", X, "officers"),
        "l_y": value("life-tables", Y, "wives"),
        "l_{y+1/2}": value("basis", Y, "wives_midway"),
        "d_x": value("joint-logarithms", X, "deaths"),
        "B_y": value("joint-logarithms", Y, "b"),
        "D_x": 10 * value("officers", X, "d"),
        "N_x": 10 * value("officers", X, "n"),
        "D_x^{-1}": value("officers", X, "reciprocal") / 10,
        "a_x": value("officers", X, "annuity"),
        "a_{w+1/2}": value("widows-mean", Y, "pension"),
        "D_y": value("basis", Y, "wives_d"),
        "D_{x,y}": 100 * value("joint-d-10", X, X - Y),
        "D'_{x,y}": 100 * value("reversionary-d-10", X, X - Y),
    }


def evaluate(latex, symbols):
    python = latex.replace(r"\,", " ").replace(r"\times", "*")
    names = "|".join(map(re.escape, sorted(symbols, key=len, reverse=True)))
    python = re.sub(rf"(?<![\\a-z])({names})", lambda found: f"({symbols[found[1]]!r})", python)
    python = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1) / (\2))", python)
    python = re.sub(r"\)\s*\(", ") * (", python).replace(r"\log", "log10")
    return eval(python, {"log10": math.log10})


def holds(equation, symbols):
    left, right = (evaluate(side, symbols) for side in equation.split(" = "))
    return left == pytest.approx(right, rel=1e-9)


@pytest.mark.parametrize("equation", [each for each in equations() if each != MISPRINT])
def test_an_equation_in_a_chapter_holds_for_the_steps(equation, symbols):
    if equation in FOR_ONE_ANNUITY:
        known = {"annuity": FOR_ONE_ANNUITY[equation], "v": symbols["v"]}
        symbols = {**symbols, "A_x": float(work_out(assurance(cell("annuity")), known))}
    if equation == USUAL_FORM:
        symbols = {**symbols, "D_{x,y}": symbols["D_{x,y}"] * symbols["v"] ** (X - Y)}
    assert holds(equation, symbols)


def test_the_misprint_fails_and_its_correction_holds(symbols):
    assert MISPRINT in equations()
    assert not holds(MISPRINT, symbols)
    assert holds(MISPRINT.replace(r"\times", "+"), symbols)
