import pytest

from calc.site.markup.maths import flatten, mathml


@pytest.mark.parametrize(
    "latex", [r"\anuity", r"a_{\nope}", r"\text{\pounds}", r"\frac{a}", "a^", "a & b"]
)
def test_what_cannot_be_typeset_is_refused(latex):
    with pytest.raises(ValueError, match="Cannot typeset"):
        mathml(latex)


@pytest.mark.parametrize("latex", [r"a_{x:\overline{n}|}", r"a_{x:\overline{n|}}"])
def test_the_term_angle_takes_the_place_of_the_stroke(latex):
    assert 'class="bar angle"' in mathml(latex)
    assert flatten(latex) == "ax:n"


def test_the_stroke_of_a_reversion_survives_a_bar_before_it():
    assert flatten(r"a_{\bar{x}|y}") == "ax|y"
    assert "angle" not in mathml(r"a_{\bar{x}|y}")


def test_aligned_lines_become_rows():
    assert mathml(r"\begin{aligned} a &= b \\ c &= d \end{aligned}", block=True).count("<mtr") == 2


def test_text_in_a_formula_stays_text():
    assert "&lt;b&gt;" in mathml(r"\text{<b>}")
    assert flatten(r"\text{5\%}") == "5%"
