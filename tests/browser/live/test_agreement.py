"""The browser's figures against Python's, in every cell of both books."""

import json
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from playwright.sync_api import expect

from calc import edition
from calc.book import Working, plain
from calc.paths import PROJECT
from calc.site.markup.pages import cell_anchor
from calc.site.tables.graph import adjustable, numbers
from tests import rig
from tests.written_sums import is_true

# The page has a table, so it reads the basis from its address.
ANY_PAGE = "{}/basis.html?{}"
VALUES = """async ([report, cells]) => {
    const book = await live.load(`${report}/basis`);
    return JSON.stringify(JSON.parse(cells).map(cell => book.current.value(cell)));
}"""
SUMS = """async report => {
    const [book, found] = [await live.load(`${report}/basis`), []];
    for (let cell = 0; cell < book.graph.size; cell += 5) {
        if (book.graph.step(cell) === undefined) continue;
        const { write, result } = live.sumOn(book, cell, book.current);
        found.push([write(), result, book.current.value(cell)].join("|"));
    }
    return found.join("\\n");
}"""
TEXTS = "cells => Object.fromEntries(cells.map(cell => [cell.id, cell.textContent]))"


def by_steps(report, percent):
    declared = edition.report(report)
    return declared.graph(replace(declared.basis(Working()), interest=percent / 100)).by_steps()


def disagreements(page, report, expected):
    """The cells, of all that the report computes, in which the page's value is another."""
    assert expected.keys() == edition.graph(report).nodes.keys()
    cells = json.dumps([numbers(report)[address] for address in expected])
    found = np.array(json.loads(page.evaluate(VALUES, [report, cells])), dtype=float)
    agrees = np.isclose(found, list(expected.values()), rtol=1e-9, atol=1e-11)
    return [address for address, same in zip(expected, agrees, strict=True) if not same]


@pytest.mark.parametrize("percent", [0, 5, 15])
@pytest.mark.parametrize("report", edition.REPORT_KEYS)
def test_every_cell_agrees_at_another_rate(page, site_url, report, percent):
    """Python builds its graph afresh, so this also finds a cell with no step that should move."""
    page.goto(site_url + ANY_PAGE.format(report, f"interest={percent}"))
    expected = {node.address: value for node, value in by_steps(report, percent).items()}
    assert disagreements(page, report, expected) == []


@pytest.fixture(scope="module")
def other_basis():
    command = rig.run_module(PROJECT, "tests.browser.live.other_basis")
    return json.loads(subprocess.run(**command, stdout=subprocess.PIPE, check=True).stdout)


@pytest.mark.parametrize("report", edition.REPORT_KEYS)
def test_every_kind_of_input_that_is_offered_carries_through(page, site_url, other_basis, report):
    changes = other_basis[report]["changes"]
    tried = {(key.split("/")[0], key.split("/")[2]) for key in changes}
    assert tried == {(offer.table, offer.column) for offer in adjustable(report)}
    expected = {tuple(address): value for *address, value in other_basis[report]["values"]}
    page.goto(site_url + ANY_PAGE.format(report, ""))
    assert len(disagreements(page, report, expected)) > 500
    query = "&".join(f"set={report}/{key}:{value}" for key, value in changes.items())
    page.goto(site_url + ANY_PAGE.format(report, query))
    assert disagreements(page, report, expected) == []


@pytest.mark.parametrize(
    "table_id",
    [
        "olifiers/table-8",
        "hannyngton/joint-lives-20",
        "hannyngton/interest",
        "hannyngton/donations",
    ],
)
def test_a_cell_shows_its_figure_as_an_ordinary_decimal(page, site_url, table_id):
    page.goto(f"{site_url}{table_id}.html?interest=5")
    expect(page.locator(".exhibit.moved")).to_be_visible()
    shown = page.locator("td[data-r]").evaluate_all(TEXTS)
    expected = {
        cell_anchor(*node.address[1:]): plain.figure(node.figures.style, value).replace("-", "−")
        for node, value in by_steps(table_id.partition("/")[0], 5).items()
        if node.address.table == table_id
    }
    assert shown == expected


@pytest.mark.parametrize("percent", [0, 15])
@pytest.mark.parametrize("report", edition.REPORT_KEYS)
def test_a_sum_at_another_rate_is_true_as_written(page, site_url, report, percent):
    page.goto(site_url + ANY_PAGE.format(report, f"interest={percent}"))
    sums = [line.split("|") for line in page.evaluate(SUMS, report).splitlines()]
    assert len(sums) > 1000
    for step, result, value in sums:
        assert is_true(step, result) and is_true(value, result), (step, result, value)
