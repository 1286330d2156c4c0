"""The light and dark themes, the font and the home page."""

import pytest
from playwright.sync_api import expect

SCHEME_BUTTON = ".md-header__option button:not([hidden])"


@pytest.mark.parametrize(
    ("preference", "theme"), [("light", "default"), ("dark", "slate")], ids=["light", "dark"]
)
def test_the_theme_follows_the_readers_preference(new_page, site_url, preference, theme):
    page = new_page(color_scheme=preference)
    page.goto(site_url + "about/cite.html")
    expect(page.locator("body")).to_have_attribute("data-md-color-scheme", theme)


def test_a_theme_chosen_by_keyboard_lasts_from_page_to_page(page, site_url):
    page.goto(site_url + "about/cite.html")
    page.get_by_role("button", name="Switch to the dark theme").press("Enter")
    expect(page.get_by_role("button", name="Switch to the light theme")).to_be_focused()
    page.goto(site_url + "about/performance.html")
    expect(page.locator("body")).to_have_attribute("data-md-color-scheme", "slate")
    expect(page.locator(SCHEME_BUTTON)).to_have_accessible_name("Switch to the light theme")


def test_the_font_loads_from_disk(page, site):
    page.goto(f"{site.as_uri()}/about/method.html")
    assert page.evaluate("document.fonts.load('1em \"STIX Two Math\"').then(f => f.length)") == 1


def test_the_home_page_opens_on_the_books_and_a_live_table(new_page, site_url):
    page = new_page(viewport={"width": 1366, "height": 768})
    page.goto(site_url)
    for part in (".books", ".specimen", ".findings h2"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    page.locator(".specimen td", has_text="236.73").click()
    for operand in ("pension_value", "subscription_value"):
        address = f"hannyngton/donations.html#cell-lieutenant-{operand}"
        expect(page.locator(f'.cell-card a[href$="{address}"]').first).to_be_visible()
