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


def run_module(project, *arguments, **variables):
    """The arguments for `subprocess` that run a Python module on the `calc` in `project`.

    None of the caller's own settings for the site is passed on.
    """
    kept = {k: v for k, v in os.environ.items() if not k.startswith("SURVIVOR_TABLES_")}
    environment = {**kept, "NO_MKDOCS_2_WARNING": "1", "PYTHONPATH": str(project), **variables}
    return {"args": [sys.executable, "-m", *arguments], "cwd": project, "env": environment}


def mkdocs(project, *arguments, **variables):
    """The same for an `mkdocs` command. A random seed makes it order sets in its own way."""
    return run_module(project, "mkdocs", *arguments, PYTHONHASHSEED="random", **variables)


def build(project, out, *flags, **variables):
    """Build a project's site in the folder `out`, and return what the build logged."""
    command = mkdocs(project, "build", "-d", out, *flags, **variables)
    done = subprocess.run(**command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def copy_project(folder):
    for name in ("calc", "data", "docs"):
        shutil.copytree(PROJECT / name, folder / name)
    shutil.copy(PROJECT / "mkdocs.yml", folder)
    return folder


def copy_without_pages(folder, reports, pages):
    """A copy that builds quickly: it has only these reports, and `pages` for its Markdown."""
    copy_project(folder)
    for printed in folder.glob("data/*/printed"):
        if printed.parent.name not in reports:
            shutil.rmtree(printed)
    for page in (folder / "docs").rglob("*.md"):
        if page.parent.name != "templates":
            page.unlink()
    for path, markdown in pages.items():
        (folder / "docs" / path).parent.mkdir(exist_ok=True)
        (folder / "docs" / path).write_text(markdown, encoding="utf-8")
    settings = (folder / "mkdocs.yml").read_text(encoding="utf-8").partition("\nnav:\n")[0]
    (folder / "mkdocs.yml").write_text(f"{settings}\nnav: {list(pages)}\n", encoding="utf-8")
    return folder


@contextmanager
def served(folder, *flags):
    """Run `mkdocs serve` on a copy of the project.

    Gives a function that waits until a page holds some text, and returns the page.
    """
    with socket.create_server(("127.0.0.1", 0)) as spare:
        address = f"127.0.0.1:{spare.getsockname()[1]}"
    (folder / "scratch").mkdir()
    arguments = ["serve", "-q", "--livereload", "-a", address, *flags]
    server = subprocess.Popen(**mkdocs(folder, *arguments, TMPDIR=str(folder / "scratch")))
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
