"""Everything that knows MkDocs: its hooks, and `build_site`.

MkDocs loads this file once, by its path. The hooks import the rest of `calc` when they run, so
that a rebuild under `mkdocs serve` sees edited code and data. While neither changes, `calc` stays
loaded with all that it has computed, and only the pages that were edited are converted again.
"""

import logging
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from logging.handlers import BufferingHandler
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2 import Environment
from material.plugins.search.plugin import SearchIndex
from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import event_priority
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import AnchorLink

if TYPE_CHECKING:
    from calc.site.macros import Contents
    from calc.site.markup.pages import Converted
    from calc.site.work import Maker, Work

STYLES = "assets/styles.css"

_serving = False
_stamps: dict[str, object] = {}
_converted: dict[str, "Converted"] = {}
_work: "Work"


def build_site(out: Path, **settings: Any) -> None:
    """Empty the folder `out` and build the site in it. `settings` replace those in mkdocs.yml.

    Any warning fails the build, with a ValueError that quotes it.
    """
    from calc.paths import PROJECT
    from calc.site import shortcuts

    os.environ.setdefault("NO_MKDOCS_2_WARNING", "1")
    logger, complaints = logging.getLogger("mkdocs"), _complaints()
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
        logger.removeHandler(complaints)
        shortcuts.resume_collector()


def _complaints() -> BufferingHandler:
    handler = BufferingHandler(sys.maxsize)
    handler.setLevel(logging.WARNING)
    return handler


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
    # Short of a warning, all that it logs is the name of every macro.
    logging.getLogger("mkdocs.plugins.mkdocs_macros").setLevel(logging.WARNING)


def _changed(subject: str, stamp: object) -> bool:
    """Whether `stamp` differs from that of the last build."""
    before, _stamps[subject] = _stamps.get(subject), stamp
    return stamp != before


def _modified(*paths: str | Path) -> dict[Path, int]:
    """When each of these files, and each file in these folders, last changed."""
    found = (file for path in map(Path, paths) for file in (path, *path.rglob("*")))
    return {f: f.stat().st_mtime_ns for f in found if f.is_file() and f.suffix != ".pyc"}


@event_priority(50)
def on_config(config: MkDocsConfig) -> None:
    """Forget what is out of date, and start on the files that need no audit."""
    global _work
    stale = not _serving or _changed("code", _modified(*config.watch, config.config_file_path))
    if _serving:
        # Show a failing macro on its page, and keep the server running.
        config.plugins["macros"].config["on_error_fail"] = False
        for name in [name for name in sys.modules if stale and name.partition(".")[0] == "calc"]:
            del sys.modules[name]
    config.extra_css = [STYLES]
    if not config.site_url:
        # It is shown at any address, so its links must be absolute.
        config.theme.static_templates.discard("404.html")
    from calc.site import shortcuts, work

    shortcuts.pause_collector()
    if stale:
        _converted.clear()
        _work = work.Work()


def on_pre_build(config: MkDocsConfig) -> None:
    from calc.site.macros import all_macros
    from calc.site.passages import originals

    macros: Any = config.plugins["macros"]
    macros.env.optimized = False  # Most templates run once, so to optimize them is a loss.
    macros.env.from_string = lru_cache(macros.env.from_string)  # The tables' pages are all alike.
    with _reported():
        originals.texts()
        macros.register_macros(all_macros())


class _SlowFile(File):
    """MkDocs checks the links to it, and `Work` writes it."""

    make: "Maker"

    def copy_file(self, dirty: bool = False) -> None:
        pass


def on_files(files: Files, config: MkDocsConfig) -> Files:
    """Add a page for each table, and the other files."""
    from calc.site import macros
    from calc.site.macros import table_page
    from calc.site.markup import maths

    def generated(path: str, made: "Contents") -> File:
        if not callable(made):
            return File.generated(config, path, content=made, inclusion=InclusionLevel.NOT_IN_NAV)
        file = _SlowFile(path, None, config.site_dir, False, inclusion=InclusionLevel.NOT_IN_NAV)
        file.make = made
        return file

    with _reported():
        tables = [generated(*page) for page in table_page.sources().items()]
        others = {**macros.all_generated_files(), **maths.font_files()}
    # A page asks once for all the style sheets.
    sheets = sorted(Path(config.docs_dir).glob("assets/*.css"))
    others[STYLES] = b"\n".join(sheet.read_bytes() for sheet in sheets)
    added = (generated(*file) for file in others.items())
    # The tables go first, so that the pages which the second process sends back are the small ones.
    files = Files([*tables, *files, *added])
    # Any page may include a template, and its links depend on which files there are.
    if _changed("docs", (_modified(Path(config.docs_dir, "templates")), set(files.src_uris))):
        _converted.clear()
    return files


def on_nav(nav: Navigation, config: MkDocsConfig, files: Files) -> None:
    """Show each page outside the navigation in its folder's section, and share out the work."""
    sections = {page.file.src_uri.rpartition("/")[0]: page.parent for page in nav.pages}
    for file in files.documentation_pages():
        if file.page and file.inclusion is InclusionLevel.NOT_IN_NAV:
            file.page.parent = sections.get(file.src_uri.rpartition("/")[0])
    # A server converts its own pages, so that it still has their macros' results after an edit.
    pages = {
        file.src_uri: partial(_convert, file.page, config, files)
        for file in files.documentation_pages()
        if file.page and not _serving
    }
    _work.start(pages, {file.src_uri: file.make for file in files if isinstance(file, _SlowFile)})


def _convert(page: Page, config: MkDocsConfig, files: Files) -> "Converted | None":
    """Convert a page as MkDocs would. One that draws a warning is left for MkDocs to report."""
    complaints = _complaints()
    logging.getLogger("mkdocs").handlers = [complaints]
    where: dict[str, Any] = {"page": page, "config": config, "files": files}
    page = config.plugins.on_pre_page(**where)
    page.read_source(config)
    page.markdown = config.plugins.on_page_markdown(page.markdown or "", **where)
    page.render(config, files)
    config.plugins.on_page_content(page.content or "", **where)
    return None if complaints.buffer else _converted[page.file.src_uri]


@event_priority(50)
def on_page_markdown(markdown: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    """Before the macros run: begin the page, or leave nothing to convert if it is as it was."""
    from calc.site.markup import pages

    path, source = page.file.src_uri, (markdown, dict(page.meta))
    kept = _work.done_elsewhere(path) or _converted.get(path)
    if kept and kept.html is not None and kept.source == source and not kept.draft.is_stale():
        _converted[path] = kept
        page.meta["render_macros"] = False
        return ""
    _converted[path] = pages.Converted(source, pages.begin(path))
    return markdown


def on_page_content(html: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    from calc.site import search
    from calc.site.markup import maths, text

    kept = _converted[page.file.src_uri]
    if kept.html is None:
        with _reported():
            _tidy_contents(page.toc)
            kept.title = page.title = text.curl_quotes(page.title or "")
            kept.contents = page.toc
            kept.anchors = (page.present_anchor_ids or set()) | kept.draft.anchors()
            kept.links = {f.src_uri: to for f, to in (page.links_to_anchors or {}).items()}
            kept.html = text.curl_quotes(maths.typeset_page(html))
        index, page.content = SearchIndex(), search.to_index(kept.html)
        index.add_entry_from_context(page)
        kept.sections = index.entries
    page.meta["search"] = {"exclude": True}  # The theme need not read it again.
    page.title, page.toc = kept.title, kept.contents or page.toc
    page.present_anchor_ids = kept.anchors
    page.links_to_anchors = {files.src_uris[path]: to for path, to in kept.links.items()}
    return kept.html


def _tidy_contents(headings: Iterable[AnchorLink]) -> None:
    from calc.site.markup import maths, text

    for heading in headings:
        heading.title = text.curl_quotes(maths.flatten_heading(heading.title))
        _tidy_contents(heading.children)


def on_env(env: Environment, config: MkDocsConfig, files: Files) -> None:
    """Spare the theme each page that is as it was, unless a title in the navigation has changed."""
    renamed = _changed("titles", {path: kept.title for path, kept in _converted.items()})
    env.optimized = False  # As for the macros, it would cost more than it saves.
    blank = env.from_string("")
    for file in files.documentation_pages():
        if file.page and not renamed and _converted[file.src_uri].output:
            file.page.meta["template"] = blank


def on_post_page(output: str, page: Page, config: MkDocsConfig) -> str:
    from calc.site import theme

    kept = _converted[page.file.src_uri]
    if output:
        kept.output = kept.draft.release(theme.name_search_dialog(output))
    return kept.output


def on_post_template(output: str, template_name: str, config: MkDocsConfig) -> str:
    from calc.site import theme

    return theme.not_found(output, config.site_url or "") if template_name == "404.html" else output


def on_post_build(config: MkDocsConfig) -> None:
    from calc.site import search

    sections = (section for kept in _converted.values() for section in kept.sections)
    search.finish_index(Path(config.site_dir), sections)
    with _reported():
        _work.write_files(Path(config.site_dir))
    _resume_if_serving()


def on_build_error(error: Exception) -> None:
    _resume_if_serving()


def _resume_if_serving() -> None:
    from calc.site import shortcuts

    if _serving:
        shortcuts.resume_collector()
