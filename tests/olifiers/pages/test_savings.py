import re

from calc.olifiers.pages.savings import savings_table


def test_the_first_example_loses_nothing_to_the_cap():
    row = next(row for row in savings_table().split("<tr>") if "children of 11 and 17" in row)
    value, _, cap, _ = re.findall(r"<td[^>]*>([^<]*)", row)
    assert (value, cap) == ("472.2", "0.0")
