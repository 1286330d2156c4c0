"""`mkdocs serve`, on a copy of the project, follows edits and recomputes only when it must."""

import shutil

import pytest

from tests.rig import copy_project, edit, served

TABLE = "olifiers/table-2.html"
# A macro that shows which loading of the package it belongs to, and how often it has been called.
PROBE = """
import itertools, uuid
__all__ = ["probe"]
LOADING, CALLS = uuid.uuid4().hex, itertools.count(1)
def probe():
    return f"probe {LOADING} call {next(CALLS)}."
"""


@pytest.fixture
def project(tmp_path):
    """A copy that has Olifiers' tables and two pages, which is all that the test needs."""
    copy_project(tmp_path)
    for page in (tmp_path / "docs").rglob("*.md"):
        if page.parent.name != "templates" and page.name != "preface.md":
            page.unlink()
    shutil.rmtree(tmp_path / "data/hannyngton/printed")
    edit(tmp_path / "mkdocs.yml", "\nnav:\n", "\nnav:\n  - edited.md\n  - untouched.md\n")
    (tmp_path / "calc/site/macros/probe.py").write_text(PROBE)
    count = f"    open({str(tmp_path / 'workbooks.log')!r}, 'a').write('+')\n"
    edit(tmp_path / "calc/workbook/writer.py", "    return file.", f"{count}    return file.")
    (tmp_path / "docs/edited.md").write_text("First wording. {{ probe() }}")
    (tmp_path / "docs/untouched.md").write_text("{{ probe() }}")
    return tmp_path


def test_edits_show_on_reload_and_a_failing_macro_leaves_the_server_up(project):
    def probe(page):
        return wait_for(page, "probe ").partition("probe ")[2].split(".")[0].split(" call ")

    with served(project) as wait_for:
        table, (loading, _) = wait_for(TABLE, "cell-50-12"), probe("edited.html")
        untouched = probe("untouched.html")
        edit(project / "docs/edited.md", "First", "Second")
        wait_for("edited.html", "Second wording")
        assert probe("edited.html") == [loading, "3"]
        assert probe("untouched.html") == untouched
        assert wait_for(TABLE, "cell-50-12").split("<script")[:-1] == table.split("<script")[:-1]
        wait_for("downloads/olifiers/table-2.csv", ",515.740,")
        assert (project / "workbooks.log").read_text() == "+"  # Written once, at the start.

        edit(project / "docs/templates/table.md", "this table as CSV", "this table as text")
        wait_for(TABLE, "this table as text")
        assert probe("untouched.html")[0] == loading

        edit(project / "docs/edited.md", "Second", "# Retitled\n\nThird")
        wait_for("untouched.html", "Retitled")  # In its navigation.

        # A table's page shows passages of another page, and so follows an edit there.
        edit(project / "docs/olifiers/preface.md", "Danish Female", "Danish Women")
        wait_for("olifiers/table-1.html", "Danish Women")

        edit(project / "docs/edited.md", "probe()", "no_such_macro()")
        wait_for("edited.html", "no_such_macro")
        edit(project / "calc/site/macros/table_page.py", "All tables of", "Every table of")
        edit(project / "data/olifiers/printed/table-2.tsv", "515.740", "525.740")
        wait_for(TABLE, "Every table of")
        wait_for("downloads/olifiers/table-2.csv", ",525.740,")
        assert probe("untouched.html")[0] != loading
