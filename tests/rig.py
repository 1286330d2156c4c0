"""Servers and a browser on this machine alone, for the tests and the benchmarks."""

import os
import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.request import ProxyHandler, build_opener

from calc.paths import PROJECT

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
# The same engine with no windows round it, which is quicker for the tests.
SHELLS = ("chromium-headless-shell", "chrome-headless-shell")
NO_BROWSER = f"This needs one of these on PATH: {', '.join(BROWSERS)}."
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    # Otherwise every context loads two pages for an address bar that nobody sees.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,"
    "SpareRendererForSitePerProcess,HttpsUpgrades,MediaRouter,OptimizationHints,Translate",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
# Fewer processes and less drawing, for the tests. The benchmarks time a browser as a reader has it.
LEAN = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--in-process-gpu",
    "--disable-site-isolation-trials",
    "--process-per-site",
    "--enable-features=NetworkServiceInProcess2",
    "--force-gpu-mem-available-mb=1",
    "--js-flags=--no-turbofan",  # No page lives long enough to repay the optimising compiler.
]
PATIENCE = 240


def find_browser(lean=False):
    return next(filter(None, map(shutil.which, (*SHELLS, *BROWSERS) if lean else BROWSERS)), None)


@contextmanager
def chromium(lean=False):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = [*QUIET, *LEAN] if lean else QUIET
        browser = playwright.chromium.launch(executable_path=find_browser(lean), args=flags)
        yield browser
        browser.close()


class _Handler(SimpleHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def log_message(self, *args):
        pass

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=600")
        super().end_headers()

    def list_directory(self, path):
        self.send_error(404)

    def handle(self):
        with suppress(ConnectionError):  # The browser has left the page.
            super().handle()


class _Server(ThreadingHTTPServer):
    # A connection that finds the queue full is tried again only after a second.
    request_queue_size = 64


@contextmanager
def hosted(folder):
    """The address, ending with a slash, of a static server for `folder`."""
    with _Server(("127.0.0.1", 0), partial(_Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def environment(**settings):
    """For a build that takes nothing from its caller's settings."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith("SURVIVOR_TABLES_")}
    return {**kept, "NO_MKDOCS_2_WARNING": "1", **settings}


def copy_project(folder):
    for name in ("calc", "data", "docs"):
        shutil.copytree(PROJECT / name, folder / name)
    shutil.copy(PROJECT / "mkdocs.yml", folder)
    return folder


@contextmanager
def served(folder):
    """Run `mkdocs serve` on a copy of the project.

    Gives a function that waits until a page holds some text, and returns the page.
    """
    with socket.create_server(("127.0.0.1", 0)) as spare:
        address = f"127.0.0.1:{spare.getsockname()[1]}"
    (folder / "scratch").mkdir()
    settings = environment(PYTHONPATH=str(folder), TMPDIR=str(folder / "scratch"))
    command = [sys.executable, "-m", "mkdocs", "serve", "-q", "--livereload", "-a", address]
    server = subprocess.Popen(command, cwd=folder, env=settings)
    direct = build_opener(ProxyHandler({}))

    def wait_for(page, text):
        deadline = time.monotonic() + PATIENCE
        while server.poll() is None and time.monotonic() < deadline:
            # During a rebuild the server holds its answer until the site is whole.
            with suppress(OSError), direct.open(f"http://{address}/{page}", timeout=60) as reply:
                if text in (found := reply.read().decode()):
                    return found
            time.sleep(0.05)
        raise AssertionError(f"{page} never showed {text!r}")

    try:
        yield wait_for
    finally:
        server.terminate()
        server.wait()


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")
