"""The working on a card: its figures, its operands, and following them from table to table."""

from itertools import pairwise

import pytest
from playwright.sync_api import expect

from calc import edition
from calc.site.markup.pages import cell_anchor
from calc.site.tables.cards import with_unprinted

# From the colonel's donation of Rs 4,813 back to the officers' life table.
CHAIN = [
    ("hannyngton/disparity-examples", "colonel of 50", "value"),
    ("hannyngton/disparity-examples", "pension value", "value"),
    ("hannyngton/disparity-computation", "gap 20 age 50", "colonel_pension"),
    ("hannyngton/disparity-computation", "gap 20 age 50", "rupees"),
    ("hannyngton/joint-lives-20", "50", "reversionary"),
    ("hannyngton/joint-lives-20", "50", "reciprocal"),
    ("hannyngton/joint-d-20", "50", "20"),
    ("hannyngton/life-tables", "50", "officers"),
]
ANNUITY = CHAIN[4]
FOCUSED_OPERAND = "document.querySelector('.card-operands a:focus')?.getAttribute('href')"
HREFS = "selector => [...document.querySelectorAll(selector)].map(link => link.href)"


def address(cell):
    return f"{cell[0]}.html#{cell_anchor(*cell[1:])}"


def expect_card(page, cell):
    """Wait for this cell's card, with the cell itself in view and in focus."""
    own = page.locator(".cell-card").get_by_role("link", name="Link to this cell")
    expect(own.and_(page.locator(f'[href$="/{address(cell)}"]'))).to_be_visible()
    shown = page.locator(f'[id="{cell_anchor(*cell[1:])}"]')
    expect(shown).to_be_focused()
    expect(shown).to_be_in_viewport()


def by_mouse(page, link):
    link.click()


def by_keyboard(page, link):
    target = link.get_attribute("href")
    for _ in range(page.locator(".cell-card a").count() + 1):
        page.keyboard.press("Tab")
        if page.evaluate(FOCUSED_OPERAND) == target:
            break
    expect(link).to_be_focused()
    page.keyboard.press("Enter")


@pytest.mark.parametrize(("follow", "from_disk"), [(by_mouse, True), (by_keyboard, False)])
def test_a_donation_leads_back_to_the_life_table(page, site, site_url, follow, from_disk):
    top, nodes = f"{site.as_uri()}/" if from_disk else site_url, edition.graph("hannyngton").nodes
    page.goto(top + address(CHAIN[0]))
    expect(page.locator(".card-step")).to_contain_text("gives 4813")
    for cell, operand in pairwise(CHAIN):
        expect_card(page, cell)
        links = page.evaluate(HREFS, ".card-operands a")
        assert links == [top + address(source.address) for source in nodes[cell].sources]
        follow(page, page.locator(f'.card-operands a[href$="/{address(operand)}"]'))
    expect_card(page, CHAIN[-1])
    assert top + address(CHAIN[-2]) in page.evaluate(HREFS, ".card-users a")


def test_the_step_has_its_figures_and_its_operands_light_up(page, site_url):
    page.goto(site_url + address(ANNUITY))
    expect(page.locator(".card-step")).to_have_text("10577 × 44326 gives 4.688")
    sources = edition.graph("hannyngton").nodes[ANNUITY].sources
    names = [edition.graph("hannyngton").name(source.address) for source in sources]
    expect(page.locator(".card-operands a")).to_have_text([n.replace("'", "’") for n in names])
    expect(page.locator("td.operand")).to_have_text(["10577", "44326"])
    page.keyboard.press("Escape")
    expect(page.locator("td.operand")).to_have_count(0)


def test_back_returns_to_a_card_that_was_opened_by_a_click(page, site_url):
    page.goto(f"{site_url}{ANNUITY[0]}.html")
    page.locator("#cell-50-reversionary").click()
    page.locator(".card-users a").first.click()
    expect(page.locator(f'[data-table="{ANNUITY[0]}"]')).to_have_count(0)
    page.go_back()
    expect_card(page, ANNUITY)


def test_an_inherited_error_leads_to_where_it_starts(page, site_url):
    cell = next(c for c in edition.table("hannyngton/donations").cells.values() if c.inherited)
    page.goto(site_url + address(cell.address))
    expect(page.locator(".cell-card > p > .badge")).to_contain_text("inherited")
    page.locator(".card-origins a").first.click()
    expect_card(page, cell.origins[0])
    expect(page.locator("td.opened.inherited")).to_have_count(0)


def test_an_approximate_step_says_so(page, site_url):
    nodes = edition.graph("hannyngton").nodes.values()
    page.goto(site_url + address(next(n.address for n in nodes if n.figures.approximates)))
    expect(page.locator(".cell-card")).to_contain_text("takes the exact route")


def test_the_data_is_loaded_only_for_a_card_and_a_failure_is_told(page, site_url):
    asked = []

    def note(request):
        asked.append(request.url)

    page.on("request", note)
    page.goto(site_url + "olifiers/table-1.html")
    page.remove_listener("request", note)
    assert [url for url in asked if "cards" in url] == []
    page.evaluate(
        """() => {
            const append = document.head.append;
            document.head.append = script => setTimeout(script.onerror);
            window.reconnect = () => { document.head.append = append; };
        }"""
    )
    page.locator("td[data-r]").first.click()
    expect(page.locator(".cell-card")).to_contain_text("could not be loaded")
    page.evaluate("reconnect()")
    page.locator("td[data-r]").first.click()
    expect(page.locator(".cell-card")).to_contain_text("Recomputed")


@pytest.mark.parametrize("report", edition.REPORT_KEYS)
def test_the_cards_of_every_table_are_whole(page, site, site_url, report):
    """Every seventh cell of each table has a card with no gap in it, and the right operands."""
    tables, nodes = with_unprinted(report), edition.graph(report).nodes
    page.goto(site_url + "about/cite.html")
    scripts = [
        site / "assets/cards.js",
        site / report / "cards.js",
        *site.glob(f"{report}/cards/*"),
    ]
    page.add_script_tag(content="".join(path.read_text(encoding="utf-8") for path in scripts))
    cells = [cell.address for t in tables.values() for cell in list(t.cells.values())[::7]]
    cards = page.evaluate(
        """addresses => addresses.split(" ").map(address => {
            const { html, operands } = describeCell(...address.split(".html#"), { r: "1" }, "");
            if (/undefined|null|NaN|\\bnan\\b|[{}]/.test(html)) return html;
            return operands.map(({ tableId, anchor }) => `${tableId}.html#${anchor}`).join(" ");
        }).join("\\0")""",
        " ".join(map(address, cells)),
    )
    sources = (nodes[cell].sources if cell in nodes else [] for cell in cells)
    assert cards.split("\0") == [" ".join(address(s.address) for s in each) for each in sources]


def test_a_filled_card_tells_other_scripts_of_its_cell(page, site_url):
    page.goto(site_url + "olifiers/table-2.html")
    page.evaluate("addEventListener('cellcard', event => { window.told = event.detail; })")
    page.locator("#cell-50-12").click()
    expect(page.locator(".cell-card")).to_be_visible()
    table = edition.table("olifiers/table-2").table
    assert page.evaluate("told") == {
        "id": "cell-50-12",
        "report": "olifiers",
        "table": "olifiers/table-2",
        "title": table.title,
        "row": "widow’s age 50",
        "column": table.column_name("12"),
        "name": table.name_of("50", "12").replace("'", "’"),
        "verdict": "copy",
        "printed": "515.740",
        "recomputed": "505.765",
        "line": 236,
    }
