"""Each kind of page in a browser. The fixtures fail on a console error or an outside request."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

KINDS = [
    "index.html",
    "hannyngton/index.html",
    "hannyngton/report.html",
    "hannyngton/errata.html?table=officers",
    "hannyngton/joint-lives-m5.html#cell-30-joint",
    "hannyngton/formulae.html",
    "hannyngton/donations.html",
    "hannyngton/statement-1.html",
    "olifiers/examples.html",
    "olifiers/table-9.html",
    "findings/hannyngton-slips.html",
    "findings/olifiers-basis.html",
    "calculators/family/index.html?widow=30&children=11,17",
    "calculators/officer/index.html?rank=colonel&age=50&wife=30",
    "learn/primer.html",
    "learn/glossary.html",
    "guide/families.html",
    "reference/api.html",
    "downloads/index.html",
    "about/method.html",
]
PHONE = {"width": 360, "height": 740}
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.mark.parametrize(("preference", "theme"), [("light", "default"), ("dark", "slate")])
@pytest.mark.parametrize("address", KINDS)
def test_axe_finds_nothing_serious(new_page, site_url, address, preference, theme):
    page = new_page(color_scheme=preference, reduced_motion="reduce")
    page.goto(site_url + address)
    expect(page.locator("body")).to_have_attribute("data-md-color-scheme", theme)
    violations = Axe().run(page).response["violations"]
    serious = [
        (violation["id"], node["target"], node["failureSummary"])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"][:3]
    ]
    assert serious == []


def test_the_pages_load_cleanly_from_a_sub_path_and_fit_a_phone(new_page, site, site_url):
    page, too_wide = new_page(viewport=PHONE), []
    alike = set(site.glob("hannyngton/joint-lives-*[1-9].html"))  # A few stand for all 41.
    for path in sorted(set(site.rglob("*.html")) - alike):
        page.goto(site_url + path.relative_to(site).as_posix())
        if page.evaluate(OVERFLOW) > 0:
            too_wide.append(page.url)
    assert too_wide == []


def test_each_kind_of_page_reads_from_disk(page, site):
    for address in KINDS:
        page.goto(f"{site.as_uri()}/{address}")
        expect(page.locator("h1")).to_be_visible()
    assert page.evaluate("document.fonts.load('1em \"STIX Two Math\"').then(f => f.length)") == 1


def test_the_home_page_fits_one_screen(new_page, site_url):
    page = new_page(viewport={"width": 1366, "height": 768})
    page.goto(site_url)
    for part in ("h1", ".summary", ".findings", ".starts"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("from_disk", [False, True])
@pytest.mark.parametrize(
    ("words", "found"),
    [("Spectator Company", "olifiers/preface.html"), ("powers eleven", "powers-of-v.html")],
)
def test_search_finds_prose_and_titles_of_tables(page, site, site_url, from_disk, words, found):
    page.goto(f"{site.as_uri()}/index.html" if from_disk else site_url)
    page.get_by_role("textbox", name="Search").click()
    expect(page.locator(".md-search-result__meta")).to_contain_text("Type to start", timeout=30_000)
    page.keyboard.type(words)
    expect(page.locator(f'.md-search-result a[href*="{found}"]').first).to_be_visible()
