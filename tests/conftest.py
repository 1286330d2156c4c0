"""Fixtures for the built site: one strict build, a server for it, and a browser."""

import os
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The folder of a strict build, made once and without the source texts."""
    from calc.site.build import build_site

    folder = tmp_path_factory.mktemp("served") / "edition"
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("SURVIVOR_TABLES_SOURCES", raising=False)
        build_site(folder)
    return folder


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *args):
        pass


@pytest.fixture(scope="session")
def site_url(site):
    """The site's address on a loopback server. It is a sub-path, and ends with a slash."""
    handler = partial(QuietHandler, directory=site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{site.name}/"
        server.shutdown()


@pytest.fixture(scope="session")
def browser():
    """Chromium from PATH. Without one the test skips, or in CI fails."""
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"Browser tests need one of these on PATH: {', '.join(BROWSERS)}.")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser, site_url):
    """Opens pages, with Playwright's context options.

    The test fails if one of them logs an error or asks for anything outside the site.
    """
    contexts, faults = [], []

    def watch(request):
        if not request.url.startswith((site_url, "file:", "data:", "blob:")):
            faults.append(f"outside request: {request.url}")

    def note(message):
        if message.type == "error":
            faults.append(f"console: {message.text} ({message.location['url']})")

    def open_page(**options):
        contexts.append(browser.new_context(**options))
        contexts[-1].on("request", watch)
        page = contexts[-1].new_page()
        page.on("console", note)
        page.on("pageerror", lambda error: faults.append(f"script: {error}"))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    """One page from `new_page`, at the size of a laptop."""
    return new_page()
