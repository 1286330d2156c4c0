"""The passage macros, on a made-up text, and the completeness of the retold pages."""

import re
from xml.etree import ElementTree

import jinja2
import markdown
import pytest

from calc import edition
from calc.book import Report
from calc.book.publication import Fingerprint
from calc.paths import PROJECT
from calc.site.macros.passages import editor, line_spans, passage, retelling
from calc.site.markup import pages
from calc.site.passages import originals

AWKWARD = (
    r"1. <script>alert(1)</script> </div> _pears_ [figs](x.md) `a` {{ 6 * 7 }} {% if %} {# \(z\)"
)
ALMANAC = f"# AN ALMANAC\n\n{AWKWARD}\nwww.libtool.com.cn\n    - *ripe*\n\nNot asked for.\n"
PAGE = """{{ retelling() }}
{% call passage("para-1", "[1]", almanac="1 3-5") %}
Fruit *keeps* for $n$ days.
{% endcall %}
{% call editor() %}Not *figs*.{% endcall %}
"""


@pytest.fixture
def almanac(tmp_path, monkeypatch):
    (tmp_path / "any name").write_bytes(ALMANAC.encode())
    mark = originals.digest(originals.read_lines(ALMANAC.encode()))
    report = Report("almanac", dict, {}, source_text=Fingerprint(mark, 1))
    monkeypatch.setattr(edition, "REPORT_KEYS", ("almanac",))
    monkeypatch.setattr(edition, "report", lambda key: report)
    monkeypatch.setenv(originals.VARIABLE, str(tmp_path))


def render(source):
    pages.begin("almanac.md")
    text = jinja2.Template(source).render(passage=passage, editor=editor, retelling=retelling)
    extensions = ["md_in_html", "attr_list", "pymdownx.arithmatex"]
    options = {"pymdownx.arithmatex": {"generic": True}}
    html = markdown.markdown(text, extensions=extensions, extension_configs=options)
    as_xml = re.sub(r"data-search-exclude(?!=)", "", pages.release(html)).replace("<br>", "<br/>")
    return ElementTree.fromstring(f"<body>{as_xml}</body>")


def test_the_original_stands_beside_the_retelling_and_is_not_read_as_markdown(almanac):
    original = render(PAGE).find("div[@id='para-1']/blockquote")
    assert [list(paragraph.itertext()) for paragraph in original] == [
        ["Original wording, lines 1, 3–5"],
        ["AN ALMANAC"],
        [AWKWARD, "- ", "ripe"],
    ]
    assert {element.tag for element in original.iter()} == {"blockquote", "p", "br", "strong", "em"}


def test_the_retelling_is_markdown_and_links_to_itself(almanac):
    page = render(PAGE)
    assert page.find(".//div[@class='passage__retold']/p/em").text == "keeps"
    assert len(page.findall(".//span[@class='arithmatex']")) == 1
    assert page.find("div[@id='para-1']//a[@href='#para-1']").text == "[1]"
    assert "".join(page.find("div[@role='note']/p").itertext()) == "Editor's note. Not figs."


def test_without_the_texts_there_is_only_the_retelling(almanac, monkeypatch):
    monkeypatch.delenv(originals.VARIABLE)
    page = render(PAGE)
    assert page.find("div[@id='para-1']").get("class") == "passage"
    assert page.find(".//blockquote") is None


@pytest.mark.parametrize("lines", ["", "5-3", "3,4", "three"])
def test_badly_written_lines_are_refused(lines):
    with pytest.raises(ValueError, match="Expected lines"):
        line_spans(lines)


def test_a_passage_must_name_its_report():
    with pytest.raises(ValueError, match="para-1 needs its lines"):
        passage("para-1", caller=str, hanington="44")


def passages(page):
    """The link target, number and lines of each passage on a page."""
    source = (PROJECT / f"docs/{page}.md").read_text(encoding="utf-8")
    assert "{{ retelling() }}" in source
    return re.findall(r'call passage\("(.+?)", (?:"(.+?)", )?\w+="(.+?)"\)', source)


NUMBERED = [
    ("hannyngton/report", "para", 31),
    ("hannyngton/papers", "dispatch", 2),
    ("hannyngton/papers", "norman", 20),
    ("hannyngton/construction", "note", 19),
    ("hannyngton/farr", "to-farr", 10),
    ("hannyngton/farr", "from-farr", 4),
    ("hannyngton/brown", "para", 46),
    ("olifiers/preface", "example", 3),
    ("olifiers/preface", "preface", 14),
]


@pytest.mark.parametrize(("page", "series", "count"), NUMBERED)
def test_every_numbered_paragraph_is_present_in_order(page, series, count):
    found = [
        (anchor, number.strip("[]"))
        for anchor, number, _ in passages(page)
        if re.fullmatch(rf"{series}-\d+", anchor)
    ]
    assert found == [(f"{series}-{n}", str(n)) for n in range(1, count + 1)]


@pytest.mark.parametrize("page", sorted({page for page, *_ in NUMBERED} | {"hannyngton/appendix"}))
def test_passages_keep_the_order_of_the_book_and_share_no_line_or_target(page):
    anchors, _, lines = zip(*passages(page), strict=True)
    numbers = [[n for span in line_spans(text) for n in span] for text in lines]
    firsts = [each[0] for each in numbers]
    assert firsts == sorted(firsts)
    assert len(set().union(*numbers)) == sum(map(len, numbers))
    assert len(set(anchors)) == len(anchors)
