"""A figure's whole working."""

import pytest
from playwright.sync_api import expect

from calc import edition
from calc.lookup import table_at
from calc.site.tables.graph import numbers
from tests.browser.test_cards import CHAIN, address
from tests.written_sums import is_true

DONATION = CHAIN[0]
FIGURES = "links => links.map(link => [link.href, link.textContent])"


def open_working(page, site_url, cell, query=""):
    page.goto(site_url + address(cell).replace("#", f"{query}#"))
    page.get_by_role("button", name="Whole working").click()
    return page.locator(".derivation")


@pytest.mark.parametrize("cell", [DONATION, ("hannyngton/donations", "captain", "marriage")])
def test_a_donation_is_worked_from_the_life_tables_on_one_screen(page, site_url, cell):
    working = open_working(page, site_url, cell)
    expect(working).to_be_in_viewport(ratio=1)
    assert working.evaluate("box => box.scrollHeight <= box.clientHeight")
    expect(working.locator("li").first).to_contain_text("living")
    expect(working.locator("li").last).to_contain_text(edition.graph("hannyngton").name(cell))
    expect(working.locator(".enters.slip a[title*='12.432']")).to_have_text("30")


def test_a_running_sum_is_one_line(page, site_url):
    line = open_working(page, site_url, DONATION).locator("li", has_text="Sum of the joint D")
    terms = table_at("hannyngton/joint-d-20")
    total = sum(terms[age, 20] for age in range(51, 100))
    expect(line).to_contain_text(f"the sum of joint D from 51 to 99 is {total:.0f}")


@pytest.mark.parametrize("query", ["", "?interest=7"])
@pytest.mark.parametrize(
    "cell",
    [
        DONATION,
        ("olifiers/examples", "3-total", "value"),
        ("hannyngton/daughters-contribution", "contribution", "value"),
    ],
)
def test_each_sum_is_true_and_each_link_is_to_a_cell_behind_it(page, site_url, cell, query):
    working = open_working(page, site_url, cell, query)
    sums = [text.split(" = ") for text in working.locator(".sum").all_text_contents()]
    assert len(sums) > 15
    assert [each for each in sums if not is_true(*each)] == []
    behind = [edition.graph(cell[0].partition("/")[0]).nodes[cell]]
    seen = set(behind)
    for node in behind:
        behind += [source for source in node.sources if source not in seen]
        seen.update(node.sources)
    addresses = {site_url + address(node.address).replace("#", f"{query}#") for node in seen}
    assert {href for href, _ in working.locator("a").evaluate_all(FIGURES)} <= addresses


def test_it_follows_the_rate_and_then_shows_no_slip_and_no_printed_figure(page, site_url):
    working = open_working(page, site_url, DONATION)
    expect(working).to_contain_text("The book prints 4813")
    working.get_by_label("Interest").fill("6")
    value = table_at(DONATION[0], 0.06)[DONATION[1:]]
    expect(working.locator("li").last).to_contain_text(f"= {value:.0f}")
    expect(working).not_to_contain_text("4813")
    expect(working.locator(".slip")).to_have_count(0)


def test_escape_returns_to_the_card_and_back_returns_to_the_working(page, site_url):
    working = open_working(page, site_url, DONATION)
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Whole working")).to_be_focused()
    page.keyboard.press("Enter")
    working.get_by_role("link", name="Officers living").click()
    page.wait_for_url("**/life-tables.html#cell-50-officers")
    page.go_back()
    expect(working).to_be_visible()


def test_it_prints_alone(page, site_url):
    working = open_working(page, site_url, DONATION)
    page.emulate_media(media="print")
    expect(working.locator("li").last).to_be_visible()
    expect(page.locator(".cells")).to_be_hidden()


@pytest.mark.parametrize("report", edition.REPORT_KEYS)
def test_a_folded_sum_is_the_total_of_its_terms_and_every_working_ends_in_its_cell(
    page, site_url, report
):
    page.goto(site_url + "about/cite.html")
    cells = [numbers(report)[cell] for cell in list(edition.graph(report).nodes)[::61]]
    folded, faults = page.evaluate(
        """async ([report, cells]) => {
            const book = await live.load(`${report}/basis`);
            const sums = cells.map(cell => [cell, live.runningSum(book, cell)])
                .filter(([, sum]) => sum);
            const total = terms => terms.reduce((sum, term) => sum + book.own.value(term), 0);
            const hasGap = terms => terms.some((term, at) =>
                at && Math.abs(book.cell(term).row - book.cell(terms[at - 1]).row) !== 1);
            const wrong = sums.filter(([cell, { terms, plain }]) => plain &&
                (Math.abs(total(terms) / book.own.value(cell) - 1) > 1e-9 || hasGap(terms)));
            const astray = cells.filter(cell =>
                live.outline(book, cell, () => false).at(-1).examples[0].number !== cell);
            const faults = [...wrong.map(([cell]) => cell), ...astray];
            return [sums.length, faults.map(cell => book.cell(cell).key)];
        }""",
        [report, cells],
    )
    assert folded > 5
    assert faults == []
