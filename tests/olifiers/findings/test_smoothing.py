from dataclasses import replace

from calc import edition
from calc.olifiers.findings.smoothing import shared_differences


def test_every_difference_across_tables_4_to_7_is_a_figure_of_his_short_cut():
    found = list(shared_differences(edition.tables("olifiers")))
    places = {(each.cell.row, each.cell.column) for each in found}
    assert places >= {("27", "5"), ("30", "7"), ("34", "6"), ("40", "8"), ("42", "9")}
    assert all(each.matches for each in found)


def test_a_shared_error_of_another_size_would_not_match():
    tables = dict(edition.tables("olifiers"))
    for name in ("olifiers/table-4", "olifiers/table-5"):
        cells = dict(tables[name].cells)
        cells["32", "4"] = replace(cells["32", "4"], value=cells["32", "4"].value + 0.01)
        tables[name] = replace(tables[name], cells=cells)
    assert [each.cell.row for each in shared_differences(tables) if not each.matches] == ["32"]
