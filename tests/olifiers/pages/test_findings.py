"""The findings' prose makes claims that their live figures must go on supporting."""

import re

from calc.olifiers.pages import last_children, restored_basis
from calc.olifiers.report import REPORT


def test_tables_1_and_2_follow_one_graduation_and_4_to_7_the_other():
    follows = re.findall(
        r">(New York|Special)</td></tr>", restored_basis.olifiers_graduation_evidence()
    )
    assert follows == ["New York"] * 2 + ["Special"] * 4


def test_the_ninth_orphan_is_far_too_high_and_the_replay_gives_much_of_the_excess():
    ninth = last_children.olifiers_excess(9, "ninth")
    assert (ninth["printed"], ninth["true"], ninth["below"]) == ("0.259", "0.006", "0")
    assert int(last_children.olifiers_replayed_share(9, "ninth").rstrip("%")) > 50


def test_table_8_is_not_safe_throughout():
    eighth = last_children.olifiers_excess(8)
    assert 0 < int(eighth["below"]) < int(eighth["above"]) / 10


def test_every_slip_has_an_anchor():
    anchors = re.findall(r"\{: #([\w-]+) \}", last_children.olifiers_slips())
    assert anchors == [slip.id for slip in REPORT.slips]


def test_the_fault_that_hides_in_table_7_is_listed():
    assert "table-7.html#cell-59-9" in last_children.olifiers_hidden_faults()


def test_the_mixing_of_the_graduations_is_small_beside_the_gap_on_a_widow():
    mix = restored_basis.olifiers_mixing()
    widow = float(restored_basis.olifiers_graduation_gap().split()[0])
    assert float(mix["least"]) < float(mix["most"]) < 0.2 < float(mix["greatest"]) < widow / 4


def test_each_unexplained_origin_is_listed_once():
    found = last_children.olifiers_unexplained(10)
    assert "table-6.html#cell-21-9" in found["large"]
    assert "table-6.html#cell-21-9" not in found["small"]
    for size in ("large", "small"):
        assert found[size].count("<a ") == int(found[f"{size}_count"]) > 0
