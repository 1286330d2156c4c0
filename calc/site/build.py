"""Everything that knows MkDocs: its hooks, and `build_site`.

MkDocs loads this file once, by its path. The hooks import the rest of `calc` when they run, so
that a rebuild under `mkdocs serve` sees edited code and data.
"""

import atexit
import gc
import logging
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from logging.handlers import BufferingHandler
from pathlib import Path
from typing import Any

from jinja2 import Environment
from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import event_priority
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import AnchorLink

_serving = False
_generated: Callable[[], dict[str, str]] = dict


def build_site(out: Path, **settings: Any) -> None:
    """Empty the folder `out` and build the site in it. `settings` replace those in mkdocs.yml.

    Any warning fails the build, with a ValueError that quotes it.
    """
    from calc.paths import PROJECT

    os.environ.setdefault("NO_MKDOCS_2_WARNING", "1")
    collecting = gc.isenabled()
    complaints = BufferingHandler(sys.maxsize)
    complaints.setLevel(logging.WARNING)
    logger = logging.getLogger("mkdocs")
    logger.addHandler(complaints)
    try:
        settings = {"strict": True, "hooks": [__file__], "watch": [], **settings}
        config = load_config(str(PROJECT / "mkdocs.yml"), site_dir=str(out.resolve()), **settings)
        config.plugins.on_startup(command="build", dirty=False)
        build(config)
    except SystemExit as error:
        causes = [record.getMessage() for record in complaints.buffer] or [str(error)]
        raise ValueError("\n".join(["The site did not build:", *causes])) from error
    finally:
        if collecting:
            gc.enable()
        logger.removeHandler(complaints)


@contextmanager
def _reported() -> Iterator[None]:
    """Stop the build with the message of a ValueError, and no traceback."""
    try:
        yield
    except ValueError as error:
        raise PluginError(str(error)) from error


def on_startup(command: str, dirty: bool) -> None:
    global _serving
    _serving = command == "serve"
    if _serving:
        # New bytecode in a watched folder would start another rebuild.
        sys.dont_write_bytecode = True
    else:
        # One build keeps most of what it makes, so a search for cycles is wasted, even at exit.
        gc.disable()
        atexit.register(gc.freeze)


def on_config(config: MkDocsConfig) -> None:
    macros: Any = config.plugins["macros"]
    if _serving:
        for name in [name for name in sys.modules if name.partition(".")[0] == "calc"]:
            del sys.modules[name]
        # Show a failing macro on its page, and keep the server running.
        macros.config["on_error_fail"] = False
    from calc.site import originals
    from calc.site.macros import all_macros

    with _reported():
        originals.texts()
        macros.register_macros(all_macros())
    sheets = Path(config.docs_dir).glob("assets/*.css")
    config.extra_css = sorted(f"assets/{sheet.name}" for sheet in sheets)
    # Its links are absolute, and so wrong under a sub-path.
    config.theme.static_templates.discard("404.html")


class _TablePage(Page):
    """A table's own page. It is HTML already, so it passes by the macros and Markdown."""

    def read_source(self, config: MkDocsConfig) -> None:
        self.markdown = ""
        self.meta = {"hide": ["navigation", "toc"], "render_macros": False}

    def render(self, config: MkDocsConfig, files: Files) -> None:
        self.content = self.file.content_string


def on_files(files: Files, config: MkDocsConfig) -> None:
    """Add the generated files, and start making their contents while the prose is converted."""
    global _generated
    from calc import edition
    from calc.site import alongside, macros, maths, text
    from calc.site.tables import page

    def add(path: str, content: str | bytes) -> File:
        file = File.generated(config, path, content=content, inclusion=InclusionLevel.NOT_IN_NAV)
        files.append(file)
        return file

    jobs: dict[str, Callable[[], str]] = {}
    with _reported():
        for path, contents in {**macros.all_generated_files(), **maths.font_files()}.items():
            if callable(contents):
                jobs[path] = contents
            add(path, "" if callable(contents) else contents)
        for name, audited in edition.tables().items():
            file = add(f"{name}.md", page.opening(audited))
            _TablePage(text.plain(audited.table.title), file, config)
            jobs[file.src_uri] = partial(page.body, audited)
    _generated = alongside.start(jobs)


def on_nav(nav: Navigation, config: MkDocsConfig, files: Files) -> None:
    """Show each page outside the navigation as part of the section that its folder has."""
    sections = {page.file.src_uri.rpartition("/")[0]: page.parent for page in nav.pages}
    for file in files.documentation_pages():
        if file.page and file.inclusion is InclusionLevel.NOT_IN_NAV:
            file.page.parent = sections.get(file.src_uri.rpartition("/")[0])


@event_priority(50)
def on_page_markdown(markdown: str, page: Page, config: MkDocsConfig, files: Files) -> None:
    from calc.site import pages

    pages.begin(page.file.src_uri)


def on_page_content(html: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    from calc.site import maths, pages, text

    page.present_anchor_ids = (page.present_anchor_ids or set()) | pages.held_anchors()
    with _reported():
        page.title = text.curl_quotes(page.title or "")
        _tidy_contents(page.toc)
        return text.curl_quotes(maths.typeset_page(html))


def _tidy_contents(headings: Iterable[AnchorLink]) -> None:
    from calc.site import maths, text

    for heading in headings:
        heading.title = text.curl_quotes(maths.flatten_heading(heading.title))
        _tidy_contents(heading.children)


def on_env(env: Environment, config: MkDocsConfig, files: Files) -> None:
    """Collect the generated contents, just before anything is written."""
    from calc.site import pages

    with _reported():
        contents = _generated()
    for path, content in contents.items():
        file = files.src_uris[path]
        if file.page:
            pages.begin(path)
            file.page.content = f"{file.page.content}{pages.hold(content)}"
            file.page.present_anchor_ids = pages.held_anchors()
        else:
            file.content_string = content


def on_post_page(output: str, page: Page, config: MkDocsConfig) -> str:
    from calc.site import pages, theme

    return pages.release(page.file.src_uri, theme.name_search_dialog(output))


def on_post_build(config: MkDocsConfig) -> None:
    from calc.site import theme

    theme.write_local_search(Path(config.site_dir))
