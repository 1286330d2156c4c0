from calc.paths import PROJECT
from calc.site.macros.citation import edition_version


def test_the_citation_file_names_the_version_being_built():
    lines = (PROJECT / "CITATION.cff").read_text(encoding="utf-8").splitlines()
    assert f"version: {edition_version()}" in lines
