"""A student who does as the on-screen exercises say finds the figures in the answers."""

import pytest
from playwright.sync_api import expect


@pytest.fixture
def follow(page, site_url):
    """Reads the figures in an exercise's answer, and then follows one of its links."""

    def answer_and_go(number, link):
        page.goto(site_url + "learn/exercises.html")
        figures = page.locator(".solution").nth(number - 1).locator("strong").all_text_contents()
        page.locator(".exercise").nth(number - 1).get_by_text(link, exact=True).click()
        return [figure.replace(",", "") for figure in figures]

    return answer_and_go


def test_the_table_for_officers_at_no_interest(page, follow):
    [annuity] = follow(5, "the table for officers")
    page.get_by_label("Interest", exact=True).fill("0")
    expect(page.locator("#cell-40-annuity")).to_have_text(annuity)


def test_the_colonels_donation_at_five_per_cent(page, follow):
    at_five, _ = follow(8, "at 5%")
    expect(page.locator("#cell-colonel-marriage")).to_contain_text(f"{at_five}.")


@pytest.mark.parametrize(
    ("number", "link", "cell"),
    [(7, "the table of donations", "captain-marriage"), (11, "Table II", "40-5")],
)
def test_the_whole_working_holds_the_two_figures_asked_for(page, follow, number, link, cell):
    figures = follow(number, link)[-2:]
    page.locator(f"#cell-{cell}").click()
    page.get_by_role("button", name="Whole working").click()
    for figure in figures:
        expect(page.locator(".derivation")).to_contain_text(figure)
