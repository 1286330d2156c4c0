"""Reading a table: the switch, the marks, a cell's card, and the headings."""

import pytest
from playwright.sync_api import expect

TABLE_2 = "olifiers/table-2.html"
MISCOPIED = "#cell-50-12"  # Table II has 515.740 where Tables I and III give 505.740.
PHONE = {"width": 360, "height": 740}


def is_uncovered(locator):
    """Whether the middle of an element is on the screen with nothing over it."""
    return locator.evaluate(
        """element => {
            const { x, y, width, height } = element.getBoundingClientRect();
            return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
        }"""
    )


def figures_in(cell):
    """What a cell shows, as its text or as drawn by the style sheet."""
    return cell.evaluate(
        """cell => {
            const text = getComputedStyle(cell).fontSize === "0px" ? "" : cell.innerText;
            return `${text} ${getComputedStyle(cell, "::after").content.split('"')[1] ?? ""}`;
        }"""
    ).split()


@pytest.mark.parametrize("scripts", [True, False])
def test_the_switch_shows_each_view(new_page, site_url, scripts):
    page = new_page(java_script_enabled=scripts)
    page.goto(site_url + TABLE_2)
    assert page.locator(MISCOPIED).inner_text() == "515.740"
    views = {"Recomputed": ["505.765"], "Difference": ["+9.975"], "Both": ["515.740", "505.765"]}
    for view, figures in (views | {"Printed": ["515.740"]}).items():
        page.locator(".switch").get_by_role("radio", name=view).check()
        assert figures_in(page.locator(MISCOPIED)) == figures


@pytest.mark.parametrize("scripts", [True, False])
def test_the_cause_can_be_read_without_a_card(new_page, site_url, scripts):
    page = new_page(java_script_enabled=scripts)
    page.goto(site_url + TABLE_2)
    page.locator(".exhibit summary", has_text="out by more than rounding").click()
    entry = page.locator(".listing tr", has_text="515.740")
    expect(entry.get_by_text("misread or misprinted")).to_be_visible()
    expect(entry).to_contain_text("505.765")


def test_each_verdict_that_differs_has_a_mark_of_its_own(page, site_url):
    page.goto(site_url + "hannyngton/joint-lives-m5.html")
    marks = page.evaluate(
        """() => ["exact", "method", "slip", "copy", "unreadable", "unexplained"].map(verdict => {
            const cell = document.querySelector("td[data-r]");
            cell.className = verdict;
            return getComputedStyle(cell, "::before").content.split(" / ")[0];
        })"""
    )
    assert len(set(marks)) == 6


def test_an_error_is_filled_where_it_starts_and_only_marked_where_it_arrives(page, site_url):
    page.goto(site_url + "hannyngton/joint-lives-0.html")
    look = """cell => {
        const { backgroundColor, fontWeight } = getComputedStyle(cell);
        return [backgroundColor, fontWeight, getComputedStyle(cell, "::before").content];
    }"""
    origin, heir, sound = (
        page.locator(cells).first.evaluate(look)
        for cells in ("td.slip:not(.inherited)", "td.slip.inherited", "td.exact")
    )
    assert origin[0] != heir[0] == sound[0]
    assert origin[1] != heir[1] == sound[1]
    assert origin[2] == heir[2] != sound[2]


def test_marked_figures_stay_in_line_with_the_rest(page, site_url):
    page.goto(site_url + "hannyngton/joint-lives-m5.html")
    edges = page.locator('td[id$="-joint"]').evaluate_all(
        """cells => cells.map(cell => {
            const text = document.createRange();
            text.selectNodeContents(cell);
            return Math.round(text.getBoundingClientRect().right);
        })"""
    )
    assert max(edges) - min(edges) <= 1


@pytest.mark.parametrize("touch", [False, True])
def test_a_click_or_tap_shows_the_values_the_line_and_the_cause(new_page, site_url, touch):
    page = new_page(has_touch=True, viewport=PHONE) if touch else new_page()
    page.goto(site_url + TABLE_2)
    cell, card = page.locator(MISCOPIED), page.locator(".cell-card")
    cell.tap() if touch else cell.click()
    expect(card).to_be_in_viewport(ratio=1)
    for text in (
        "age 50",
        "aged 12",
        "515.740",
        "line 236",
        "505.76488",
        "505.739",
        "call for 505.740",
    ):
        expect(card).to_contain_text(text)
    expect(card.locator("mark").first).to_have_text("1")
    assert is_uncovered(cell)
    card.get_by_role("button", name="Close").click()
    expect(card).to_have_count(0)


def test_a_table_is_one_tab_stop_and_the_arrows_move_within_it(page, site_url):
    page.goto(site_url + TABLE_2)
    page.locator(".switch").get_by_role("radio", name="Printed").focus()
    for key in ("Tab", "PageDown", "PageDown", "PageDown", *["ArrowRight"] * 5, "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".cell-card")).to_contain_text("515.740")
    page.keyboard.press("ArrowUp")
    expect(page.locator(".cell-card")).to_contain_text("512.962")
    page.keyboard.press("Escape")
    expect(page.locator(".cell-card")).to_have_count(0)
    expect(page.locator("#cell-49-12")).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.locator(".exhibit summary", has_text="List the")).to_be_focused()


@pytest.mark.parametrize("viewport", [None, PHONE])
@pytest.mark.parametrize(
    "address", [f"{TABLE_2}#cell-58-0", "hannyngton/joint-lives-0.html#cell-70-joint"]
)
def test_an_address_opens_its_cell_with_the_headings_in_view(new_page, site_url, address, viewport):
    page = new_page(viewport=viewport)
    page.goto(site_url + address)
    expect(page.locator(".cell-card")).to_be_in_viewport(ratio=1)
    cell = page.locator(address[address.index("#") :])
    expect(cell).to_be_focused()
    assert is_uncovered(cell)
    page.keyboard.press("Escape")
    assert is_uncovered(cell.locator("xpath=../th"))
    assert is_uncovered(page.locator(".cells thead th").first)


def test_a_slip_leads_to_its_account(page, site_url):
    page.goto(site_url + "hannyngton/joint-lives-0.html")
    page.locator("td.slip").first.click()
    page.locator(".cell-card a").first.click()
    page.wait_for_url("**/findings/hannyngton-slips.html#*")
    expect(page.locator(":target")).to_be_visible()


def test_a_cell_within_the_prose_links_to_its_own_page(page, site_url):
    page.goto(site_url + "olifiers/preface.html")
    page.locator('[data-cell="cell-1-total-value"]').click()
    page.get_by_role("link", name="Link to this cell").click()
    page.wait_for_url("**/olifiers/examples.html#cell-1-total-value")
    expect(page.locator(".cell-card")).to_contain_text("472.157")


def test_an_example_has_printed_beside_recomputed_and_a_record_has_no_switch(page, site_url):
    page.goto(site_url + "olifiers/examples.html")
    step = page.locator("tr", has=page.locator("#cell-1-total-value"))
    assert step.locator("td").all_inner_texts()[:2] == ["472.157", "472.149"]
    page.goto(site_url + "hannyngton/statement-1.html")
    expect(page.locator("td.input").first).to_be_visible()
    expect(page.locator(".switch")).to_have_count(0)
