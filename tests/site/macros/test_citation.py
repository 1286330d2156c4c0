from calc.paths import PROJECT
from calc.site.macros.citation import cell_citation, edition_version


def test_the_citation_file_names_the_version_being_built():
    lines = (PROJECT / "CITATION.cff").read_text(encoding="utf-8").splitlines()
    assert f"version: {edition_version()}" in lines


def test_a_cell_is_cited_with_both_figures_and_its_address():
    citation = cell_citation("olifiers/table-2", 50, 12, "Table II")
    assert citation.startswith("> Table II: printed 515.740, recomputed 505.7")
    assert 'table-2.html#cell-50-12">' in citation
