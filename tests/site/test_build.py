"""What fails a build, and that a build is repeatable."""

import filecmp
import json
import multiprocessing
import os
import sys
from unittest.mock import patch

import pytest

from calc.site import macros, shortcuts
from calc.site.build import build_site
from calc.site.macros import table_page
from calc.site.markup import pages
from calc.site.work import Work
from tests import rig


@pytest.fixture
def build_page(tmp_path, monkeypatch):
    """Builds a site of one page with the project's own settings, and returns the page."""
    monkeypatch.setattr(macros, "all_generated_files", dict)
    monkeypatch.setattr(table_page, "sources", dict)
    monkeypatch.delenv("SURVIVOR_TABLES_SOURCES", raising=False)
    # The macros plugin stops by the built-in `exit`, which closes standard input.
    monkeypatch.setattr("builtins.exit", sys.exit)

    def build(markdown):
        (tmp_path / "docs").mkdir()
        (tmp_path / "docs/index.md").write_text(f"# Title\n\n{markdown}\n", encoding="utf-8")
        build_site(tmp_path / "site", docs_dir=str(tmp_path / "docs"), nav=["index.md"])
        return (tmp_path / "site/index.html").read_text(encoding="utf-8")

    return build


def test_a_sound_page_builds(build_page):
    html = build_page("## At $v^t$ {#kept}\n\n{{ number(4813.2) }} rupees and \\$5 or \\$6.")
    assert "4,813 rupees and $5 or $6." in html
    assert '<h2 id="kept">At <math>' in html
    assert "\\(" not in html


@pytest.mark.parametrize(
    ("markdown", "cause"),
    [
        ("{{ no_such_name }}", "'no_such_name' is undefined"),
        ("{{ no_such_macro() }}", "'no_such_macro' is undefined"),
        ('{{ table("olifiers/table-13") }}', "There is no table 'olifiers/table-13'"),
        ('{{ cell_link("olifiers/table-2", 19, 3) }}', "has no cell at row 19"),
        ('{{ table("olifiers/table-2", rows=[19]) }}', "table-2 has no row 19"),
        (r"$\anuity{x}$", r"\\anuity is not a known command"),
        ("[gone](missing.md)", "missing.md"),
        ("[gone](#nowhere)", "#nowhere"),
    ],
)
def test_a_fault_fails_the_build_and_is_named(build_page, markdown, cause):
    with pytest.raises(ValueError, match=cause):
        build_page(markdown)


@pytest.mark.parametrize("fault", ["[gone](missing.md)", "{{ missing.md }}"])
def test_a_fault_in_a_tables_page_is_named(build_page, monkeypatch, fault):
    monkeypatch.setattr(table_page, "sources", lambda: {"made-up.md": fault})
    with pytest.raises(ValueError, match="missing"):
        build_page("Text.")


@pytest.fixture
def begun_here(monkeypatch):
    """Lets the second process take every page first, and lists those that this one begins."""
    if not hasattr(os, "fork"):
        pytest.skip("This system cannot fork.")
    begun, start, begin = [], Work.start, pages.begin

    def start_and_wait(*arguments):
        earlier = set(multiprocessing.active_children())
        start(*arguments)
        for helper in set(multiprocessing.active_children()) - earlier:
            helper.join()

    monkeypatch.setattr(shortcuts, "can_fork", lambda: True)
    monkeypatch.setattr(Work, "start", start_and_wait)
    monkeypatch.setattr(pages, "begin", lambda path: begun.append(path) or begin(path))
    return begun


def test_a_page_from_the_second_process_is_written_and_indexed(build_page, begun_here, tmp_path):
    assert "4,813 rupees" in build_page("{{ number(4813.2) }} rupees at $v^t$.")
    assert begun_here == []
    index = json.loads((tmp_path / "site/search/search_index.json").read_text(encoding="utf-8"))
    assert [section["text"] for section in index["docs"]] == ["<p>4,813 rupees at vt.</p>"]


@pytest.mark.parametrize("fault", ["[gone](missing.md)", "{{ missing.md }}"])
def test_a_fault_that_the_second_process_meets_is_named(build_page, begun_here, fault):
    with pytest.raises(ValueError, match="missing"):
        build_page(fault)
    assert begun_here == ["index.md"]


def test_a_missing_folder_of_sources_is_named(build_page, monkeypatch, tmp_path):
    monkeypatch.setenv("SURVIVOR_TABLES_SOURCES", str(tmp_path / "absent"))
    with pytest.raises(ValueError, match="absent"):
        build_page("Text.")


def test_a_second_build_with_no_second_process_gives_the_same_bytes(site, tmp_path, monkeypatch):
    monkeypatch.setattr(shortcuts, "can_fork", lambda: False)
    with patch.dict(os.environ, rig.environment(), clear=True):
        build_site(tmp_path)

    def names(folder):
        return sorted(path.relative_to(folder) for path in folder.rglob("*") if path.is_file())

    assert names(tmp_path) == names(site)
    undated = [name for name in names(site) if not name.name.startswith("sitemap.")]
    assert filecmp.cmpfiles(site, tmp_path, undated, shallow=False)[1:] == ([], [])
