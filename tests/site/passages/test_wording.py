"""Typesetting the original wording. Every line here is made up."""

import re
from html import unescape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.site.passages.wording import typeset

OWN_TAGS = {"p", "br", "strong", "em", "b", "i", "code", "div", "table", "tr", "td"}


def line(text):
    return typeset([[text]]).removeprefix("<p>").removesuffix("</p>")


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("I. *Of plums.*—They keep", "I. <em>Of plums.</em>—They keep"),
        ("20*l.* or 30*l.* a year", "20<em>l.</em> or 30<em>l.</em> a year"),
        ("**PLUMS** and *m* figs", "<strong>PLUMS</strong> and <em>m</em> figs"),
        ("### *Plums*", "<strong><em>Plums</em></strong>"),
        (r"<b>\$4.50</b> or \$5, <i>see over</i>", "<b>$4.50</b> or $5, <i>see over</i>"),
        (r"ripe,\* and soft. \* \* \*", "ripe,* and soft. * * *"),
        ("2 * 3 * 4, from $5 to $6", "2 * 3 * 4, from $5 to $6"),
        ("plums, &amp;c., figs, &c.", "plums, &amp;c., figs, &amp;c."),
        ("&lt;b&gt; <b onclick=x>a</b>", "&lt;b&gt; &lt;b onclick=x&gt;a&lt;/b&gt;"),
        ("*<img src=x>*", "<em>&lt;img src=x&gt;</em>"),
    ],
)
def test_emphasis_is_typeset_and_the_rest_is_text(text, html):
    assert line(text) == html


def test_fractions_and_formulae_are_typeset():
    html = line(r"at $4\frac{1}{2}$ per cent, $v^x$")
    assert (html.count("<math"), html.count("<mfrac"), html.count("<msup")) == (2, 1, 1)
    assert "$" not in html
    assert 'display="block"' in line(r"$$13\cdot5 \times 2$$")
    assert "<mtext>·</mtext>" in line(r"$$13\cdot5 \times 2$$")
    assert "<mtext>£9·50</mtext>" in line(r"$\text{£9·50}$")


@pytest.mark.parametrize("latex", [r"\frac{1}", r"\href{https://example.org}{x}", r"\plum<b>"])
def test_a_formula_that_cannot_be_typeset_is_shown_as_text(latex):
    assert line(f"${latex}$") == f"<code>{latex.replace('<b>', '&lt;b&gt;')}</code>"


def test_markup_within_a_formula_stays_text():
    assert "<script" not in line(r"$\text{<script>alert(1)</script>}$")


def test_tabs_make_columns_and_a_blank_first_cell_keeps_its_place():
    html = typeset([["Prices:", "\t£", "Plums\t*4*", "and so on"]])
    assert "<tr><td></td><td>£</td></tr><tr><td>Plums</td><td><em>4</em></td></tr>" in html
    assert html.startswith("<p>Prices:</p>") and html.endswith("<p>and so on</p>")


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.sampled_from([*"*<>&\\#\t qz7", "**", "<b>", "</b>", "<u>"])).map("".join))
def test_no_word_is_lost_and_no_other_tag_gets_through(text):
    html = typeset([[text]])
    assert set(re.findall(r"</?(\w+)", html)) <= OWN_TAGS
    shown = unescape(re.sub(r"<[^>]*>", "", html))
    assert re.findall("[qz7]", shown) == re.findall("[qz7]", text)
