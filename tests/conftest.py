"""Fixtures for the built site: one strict build, a server for it, and a browser."""

import gc
import os
import subprocess
import sys
from collections import defaultdict

import pytest
from filelock import FileLock

from calc.paths import PROJECT
from tests import rig
from tests.command_line import run  # noqa: F401

LAPTOP = {"width": 1280, "height": 720}
# No test asks for this address, so the next one loads its page afresh, even if it is the same page.
LEAVE = "localStorage.clear(), sessionStorage.clear(), history.replaceState(null, '', '?left')"

# The audits' graphs last the whole run, and the collector would walk them again and again.
gc.set_threshold(500_000, 100)


def pytest_sessionfinish():
    gc.freeze()


def build_quietly(folder):
    """As `make build` does. A random seed keeps it from ordering sets as this process does."""
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "-d", folder]
    environment = rig.environment(PYTHONHASHSEED="random")
    done = subprocess.run(command, cwd=PROJECT, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert len(done.stdout + done.stderr) < 1000, done.stderr  # Nothing lists the macros.


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The folder of a strict build without the source texts. Parallel workers share one."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    folder, draft = shared / "served" / "edition", shared / "draft"
    with FileLock(shared / "site.lock"):
        if not folder.exists():
            build_quietly(draft)
            folder.parent.mkdir()
            draft.rename(folder)
    return folder


@pytest.fixture(scope="session")
def site_url(site):
    """The site's address on a loopback server. It is a sub-path, and ends with a slash."""
    with rig.hosted(site.parent) as top:
        yield f"{top}{site.name}/"


@pytest.fixture(scope="session")
def browser():
    """Chromium from PATH. Without one the test skips, or in CI fails."""
    if not rig.find_browser(lean=True):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(rig.NO_BROWSER)
    with rig.chromium(lean=True) as chromium:
        yield chromium


@pytest.fixture(scope="session")
def idle_tabs():
    """Tabs that earlier tests have left, by their options. A new one costs twice a page's load."""
    return defaultdict(list)


@pytest.fixture
def faults():
    """The errors and the outside requests of a test's pages."""
    return []


@pytest.fixture
def new_page(browser, site_url, idle_tabs, faults):
    """Gives tabs with nothing stored, and takes Playwright's context options.

    The test fails if one of them logs an error or asks for anything outside the site.
    Tabs are used again, so a test starts by opening a page, and removes any listener that it adds.
    """
    taken = []

    def watch(request):
        if not request.url.startswith((site_url, "file:", "data:", "blob:")):
            faults.append(f"outside request: {request.url}")

    def note(message):
        if message.type == "error":
            faults.append(f"console: {message.text} ({message.location['url']})")

    listeners = {
        "request": watch,
        "console": note,
        "pageerror": lambda error: faults.append(f"script: {error}"),
    }

    def open_page(viewport=None, color_scheme="light", reduced_motion="no-preference", **options):
        idle = idle_tabs[repr(options)]
        page = idle.pop() if idle else browser.new_context(**options).new_page()
        taken.append((page, idle))
        if page.viewport_size != (viewport or LAPTOP):
            page.set_viewport_size(viewport or LAPTOP)
        page.emulate_media(media="null", color_scheme=color_scheme, reduced_motion=reduced_motion)
        for event, listener in listeners.items():
            page.on(event, listener)
        return page

    yield open_page
    for page, idle in taken:
        if page.url != "about:blank":
            page.evaluate(LEAVE)
        for event, listener in listeners.items():
            page.remove_listener(event, listener)
        page.unroute_all()
        page.mouse.move(0, 0)
        idle.append(page)
    assert not faults


@pytest.fixture
def page(new_page):
    """One page from `new_page`, at the size of a laptop."""
    return new_page()
