import random
import re
from dataclasses import replace
from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe

from calc import edition, family_value
from calc.hannyngton import basis as hannyngton
from calc.hannyngton.orphans import DAUGHTER, SON, contribution, orphan_pension_value
from calc.hannyngton.quotes import quote
from calc.hannyngton.scheme import EXCHANGE, RANKS
from calc.olifiers import basis as olifiers
from calc.olifiers.children import addition, orphan_addition
from calc.olifiers.widow import widow_value

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
BUSY = {
    "family": "widow=50&children=12,12,13,13,14,15,16,16,17",
    "officer": "rank=colonel&age=50&wife=30&sons=16&daughters=3,25",
}

# Enters each case as a reader would, and returns what the page then shows.
ENTER = """cases => cases.map(fields => {
  const tick = document.querySelector("#case [type=checkbox]");
  if (tick) tick.checked = fields.widow === "none";
  for (const [id, text] of Object.entries(fields)) document.getElementById(id).value = text;
  document.getElementById("interest").dispatchEvent(new Event("input", {bubbles: true}));
  const figures = row => [...row.cells].map(cell => cell.firstChild?.textContent ?? "");
  return {
    value: document.getElementById("value").textContent,
    summary: document.getElementById("summary").textContent,
    terms: [...document.querySelectorAll("#terms tbody tr")].map(figures),
    links: [...document.querySelectorAll("#working a")].map(link => link.href),
  };
})"""


@pytest.fixture
def visit(page, site_url):
    def go(calculator, query=""):
        page.goto(f"{site_url}calculators/{calculator}/?{query}")
        return page

    return go


def figure(text):
    return float(re.sub(r"[^\d.-]", "", text.replace("−", "-").rstrip(".")))


def value(page):
    return figure(page.inner_text("output#value"))


def rows(page, table="lines"):
    return [row.split("\t") for row in page.locator(f"#{table} tbody tr").all_inner_texts()]


def assert_links_resolve(results, site, site_url):
    pages = {}
    for link in {link for result in results for link in result["links"]}:
        path, _, anchor = link.removeprefix(site_url).partition("#")
        if path not in pages:
            pages[path] = (site / path).read_text(encoding="utf-8")
        assert not anchor or re.search(rf'id="?{re.escape(anchor)}\b', pages[path]), link


def test_family_agrees_with_python_on_200_seeded_cases(visit, site, site_url):
    seeded = random.Random(1915)
    cases = []
    for _ in range(200):
        widow = seeded.choice([*range(20, 61), *["none"] * 8])
        count = seeded.choice([*range(widow == "none", 10), 14, 20])
        cases.append(
            {
                "widow": widow,
                "children": " ".join(str(seeded.randrange(18)) for _ in range(count)),
                "wage": seeded.randrange(100, 5000),
                "interest": f"{seeded.choice([*range(17), 7, 7, 7]) / 2:g}",
                "graduation": seeded.choice(["book", "new-york"]),
            }
        )
    results = visit("family").evaluate(ENTER, cases)
    for case, result in zip(cases, results, strict=True):
        basis = replace(olifiers.book_basis(), interest=float(case["interest"]) / 100)
        children = sorted(map(int, case["children"].split()))
        widow = None if case["widow"] == "none" else case["widow"]
        later = "special" if case["graduation"] == "book" else "new-york"
        expected = 0 if widow is None else widow_value(basis)[widow - 20]
        for rank, child in enumerate(children, 1):
            added = (
                addition(basis, rank, later)[widow - 20] if widow else orphan_addition(basis, rank)
            )
            expected += added[child]
        shown = figure(result["value"])
        assert shown == pytest.approx(expected, abs=0.00051 * max(len(children), 1)), case
        dollars = figure(result["summary"].rpartition("$")[2])
        assert dollars == pytest.approx(shown * case["wage"] / 100, abs=0.0051), case
        if later == "new-york" or len(children) < 4:
            # The engine knows the younger children's ages, where the book's tables do not.
            engine = family_value(basis.family_basis(), olifiers.RULES, widow, children).total
            assert shown == pytest.approx(engine, rel=0.002), case
    assert_links_resolve(results, site, site_url)


def test_officer_agrees_with_python_on_200_seeded_cases(visit, site, site_url):
    seeded = random.Random(1870)
    cases = []
    for _ in range(200):
        age = seeded.randint(18, 80)
        cases.append(
            {
                "rank": seeded.choice(RANKS).key,
                "age": age,
                "wife": seeded.choice([seeded.randint(15, 80), max(age - 20, 15)]),
                "sons": seeded.randint(0, min(age - 18, 20)),
                "daughters": seeded.randint(0, min(age - 18, 40)),
                "interest": f"{seeded.choice([*range(17), 9, 9, 9]) / 2:g}",
            }
        )
    results = visit("officer").evaluate(ENTER, cases)
    for case, result in zip(cases, results, strict=True):
        basis = replace(hannyngton.book_basis(), interest=float(case["interest"]) / 100)
        terms = quote(case["rank"], case["age"], case["wife"], basis)
        assert figure(result["value"]) == pytest.approx(terms.marriage.computed, abs=0.62), case
        expected = [(d.computed, 0.62) for d in (terms.marriage, terms.promotion) if d]
        for child in (SON, DAUGHTER):
            age = case[f"{child.key}s"]
            today = orphan_pension_value(basis, child, age, case["age"]) * EXCHANGE
            expected += [(contribution(child, basis, case["age"] - age).computed, 0.0056)]
            expected += [(today, 0.51)]
        computed = [figure(row[2]) for row in result["terms"] if row[2]]
        assert computed == [pytest.approx(x, abs=within) for x, within in expected], case
    assert_links_resolve(results, site, site_url)


@pytest.mark.parametrize(
    ("children", "printed"),
    [
        ("11,17", ["462.339", "9.818", "472.157"]),
        ("17,5,11", ["504.006", "61.719", "9.818", "575.543"]),
        ("8,7,4,2", ["521.672", "109.481", "90.495", "64.352", "786.000"]),
    ],
)
def test_olifiers_three_examples(visit, children, printed):
    page = visit("family", f"widow=30&children={children}")
    assert [row[1].strip() for row in rows(page)] == printed
    assert value(page) == pytest.approx(float(printed[-1]), abs=0.03)
    assert "New York graduation" in page.inner_text("#working")


def test_each_line_is_the_cell_that_it_links_to(visit):
    page = visit("family", "widow=41&children=1,2,4,6,8,10,12,14")
    links = [link.get_attribute("href") for link in page.locator("#lines a").all()]
    assert len(links) == 8
    for link, row in zip(links, rows(page), strict=False):
        table, widow, child = re.fullmatch(r"\.\./\.\./(.+)\.html#cell-(\d+)-(\d+)", link).groups()
        cell = edition.table(table).cells[widow, child]
        assert (row[1].split()[-1], row[2]) == (cell.printed, f"{cell.recomputed:.3f}")


def test_twins_for_whom_the_book_has_no_cell(visit):
    page = visit("family", "widow=25&children=0,0")
    assert [row[1].strip() for row in rows(page)] == ["477.070", "none", "none"]
    assert value(page) == pytest.approx(2 * 477.070 - 345.478, abs=0.03)


def test_a_widow_alone_and_orphans_alone(visit):
    assert value(visit("family", "widow=60")) == pytest.approx(359.248, abs=0.02)
    page = visit("family", "children=0")
    assert page.is_checked("#case [type=checkbox]")
    assert value(page) == pytest.approx(193.097, abs=0.002)


def test_hannyngtons_colonel(visit):
    page = visit("officer", "rank=colonel&age=50&wife=30")
    assert value(page) == pytest.approx(4813, abs=1.5)
    assert [rows(page)[line][1].split()[-1] for line in (1, 4, 5)] == ["7827", "3014", "4813"]
    assert "The adopted scale asks Rs 4,813" in page.inner_text("#summary")
    assert "£160" in rows(page, "terms")[0][1]


@pytest.mark.parametrize("rank", RANKS, ids=lambda rank: rank.key)
def test_hannyngtons_ordinary_donations(visit, rank):
    page = visit("officer", urlencode({"rank": rank.name, "age": rank.age, "wife": rank.wife_age}))
    cell = edition.table("hannyngton/donations").cells[rank.key, "marriage"]
    assert rows(page)[5][1].endswith(cell.printed)
    assert value(page) == round(cell.recomputed)
    assert f"asks Rs {rank.marriage:,}." in page.inner_text("#summary")


def test_hannyngtons_son_and_daughter(visit):
    page = visit("officer", "rank=captain&age=34&wife=28&sons=0&daughters=0")
    for table, printed in (("child-1", "1.000"), ("child-2", "2.554")):
        _, shown, recomputed = rows(page, table)[-1]
        assert shown.endswith(printed)
        assert float(recomputed) == pytest.approx(float(printed), abs=0.02)


@pytest.mark.parametrize("calculator", BUSY)
def test_another_rate_has_no_printed_figure_and_is_charted(visit, calculator):
    page = visit(calculator)
    at_the_books_rate = value(page)
    assert "no printed figure" not in page.inner_text("#working")
    page.select_option("#interest", "8")
    assert value(page) < at_the_books_rate
    assert "at 8% there is no printed figure to compare" in page.inner_text("#working")
    assert "Printed" not in page.inner_text("#lines")
    page.click("figure.chart summary")
    charted = rows(page, "by-rate")
    assert [row[0] for row in charted] == [f"{half / 2:g}%" for half in range(17)]
    assert figure(charted[-1][1]) == value(page)


BAD_AGES = ["", " ", "14", "81", "-30", "30.5", "3e1", "NaN", "thirty", "9" * 400]
BAD_LISTS = ["41", "-1", "3.5", "4,x", "1 " * 21]


@pytest.mark.parametrize(
    ("calculator", "field", "texts"),
    [
        ("family", "widow", [*BAD_AGES, "19", "61"]),
        ("family", "children", [*BAD_LISTS, "18"]),
        ("family", "wage", ["", "0", "-5", "1,5", "Infinity", "9" * 400]),
        ("officer", "age", [*BAD_AGES, "17"]),
        ("officer", "wife", BAD_AGES),
        ("officer", "sons", [*BAD_LISTS, "21"]),
        ("officer", "daughters", [*BAD_LISTS, "33"]),
    ],
)
def test_bad_input_gets_a_message_beside_its_field_and_no_result(visit, calculator, field, texts):
    page = visit(calculator)
    good, before = page.input_value(f"#{field}"), value(page)
    for text in texts:
        page.fill(f"#{field}", text)
        assert page.inner_text(f".field:has(#{field}) .message"), text
        assert page.get_attribute(f"#{field}", "aria-invalid") == "true"
        assert (page.inner_text("#value"), page.inner_text("#working")) == ("—", "")
        page.fill(f"#{field}", good)
        assert (value(page), page.inner_text(f"#{field}-message")) == (before, "")


@pytest.mark.parametrize(
    ("calculator", "query", "field"),
    [
        ("family", "interest=3.7", "interest"),
        ("family", "graduation=constructor", "graduation"),
        ("family", "widow=none&children=", "children"),
        ("officer", "rank=admiral", "rank"),
        ("officer", "interest=", "interest"),
    ],
)
def test_a_bad_address_gets_a_message_too(visit, calculator, query, field):
    page = visit(calculator, query)
    assert page.inner_text(f"#{field}-message")
    assert page.inner_text("#value") == "—"


@pytest.mark.parametrize(("calculator", "field"), [("family", "children"), ("officer", "wife")])
def test_text_from_the_address_stays_text(visit, calculator, field):
    text = '"><b id="planted">7</b>'
    page = visit(calculator, urlencode({field: text, "interest": text}))
    assert page.input_value(f"#{field}") == text
    assert page.locator("#planted").count() == 0


@pytest.mark.parametrize(
    ("calculator", "first", "keys", "query"),
    [
        ("family", "widow", ["4", "5", "Tab", "Tab", *"3, 9", "Enter"], "widow=45&children=3,9&"),
        ("family", "widow", ["Tab", "Space"], "widow=none&children=11,17&"),
        ("officer", "rank", ["ArrowUp", "Tab", *"44", "Tab", *"36"], "-colonel&age=44&wife=36&"),
    ],
)
def test_keyboard_from_disk_and_the_address_holds_the_case(
    page, site, calculator, first, keys, query
):
    page.goto((site / "calculators" / calculator / "index.html").as_uri())
    before = value(page)
    page.focus(f"#{first}")
    page.keyboard.press("Control+A")
    for key in keys:
        page.keyboard.press(key)
    after = value(page)
    assert after != before
    assert query in page.url
    page.goto(page.url)
    assert value(page) == after


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("calculator", BUSY)
def test_on_a_phone_it_fits_and_is_accessible(new_page, site_url, calculator, scheme):
    page = new_page(color_scheme=scheme, **PHONE)
    page.goto(f"{site_url}calculators/{calculator}/?{BUSY[calculator]}")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]
    for spoil in (False, True):
        if spoil:
            page.locator("#case input").first.fill("x")
        found = Axe().run(page, context=".calculator").response["violations"]
        assert [fault["id"] for fault in found if fault["impact"] in ("serious", "critical")] == []


@pytest.mark.parametrize("calculator", BUSY)
def test_it_loads_at_most_500_kb(site, calculator):
    files = [site / "calculators" / calculator / "data.js", *site.glob("assets/calculators/*")]
    assert sum(file.stat().st_size for file in files) <= 500_000
