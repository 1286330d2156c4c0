"""The page of the Python API, as it is built."""

import doctest

import pytest
from lxml import html

import calc
from calc.site.macros.api import api


@pytest.fixture(scope="module")
def page(site):
    return html.fromstring((site / "reference/api.html").read_text(encoding="utf-8"))


def entry(page, name):
    """The text of the entry that follows the anchor `name`."""
    (found,) = page.xpath("//p[span/@id=$name]/following-sibling::div[1]", name=name)
    return found.text_content()


def test_every_public_name_has_an_anchor(page):
    assert set(calc.__all__) <= set(page.xpath("//@id"))


def test_the_examples_run_as_shown_with_only_the_imports_on_the_page(page):
    blocks = (code.text_content() for code in page.xpath("//pre/code"))
    examples = "\n\n".join(block for block in blocks if block.startswith(">>>"))
    test = doctest.DocTestParser().get_doctest(examples, {}, "api.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert failed == 0
    assert attempted > len(calc.__all__)
    assert page.xpath("//blockquote") == []  # Which is what an example without a fence becomes.


def test_a_class_shows_its_constructors_and_methods_as_they_are_called(page):
    assert "from_lx(lx, first_age=None)" in entry(page, "LifeTable.from_lx")
    assert "survivors(age)" in entry(page, "LifeTable.survivors")
    assert "LifeTable(" not in entry(page, "LifeTable")


def test_keyword_only_arguments_are_marked(page):
    assert "tail_sums(values, axis=-1, *, inclusive=True)" in entry(page, "tail_sums")


def test_a_name_without_a_docstring_fails_the_build(monkeypatch):
    monkeypatch.setattr(calc.discount, "__doc__", None)
    with pytest.raises(ValueError, match="discount is public but has no docstring"):
        api("calc", "discount")
