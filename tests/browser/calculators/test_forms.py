"""What both calculators do: check input, keep the address, and serve a keyboard and a phone."""

from urllib.parse import urlencode

import pytest

from tests.browser.axe import load_axe, serious_faults

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
BUSY = {
    "family": "widow=50&children=12,12,13,13,14,15,16,16,17",
    "officer": "rank=colonel&age=50&wife=30&sons=16&daughters=3,25",
}

BAD_AGES = ["", " ", "14", "81", "-30", "30.5", "3e1", "NaN", "thirty", "9" * 400]
BAD_LISTS = ["41", "-1", "3.5", "4,x", "1 " * 21]
BAD_TEXTS = {
    "family": {
        "widow": [*BAD_AGES, "19", "61"],
        "children": [*BAD_LISTS, "18", "19:student"],
        "wage": ["", "0", "-5", "1,5", "Infinity", "9" * 400],
    },
    "officer": {
        "age": [*BAD_AGES, "17"],
        "wife": BAD_AGES,
        "sons": [*BAD_LISTS, "21"],
        "daughters": [*BAD_LISTS, "33"],
    },
}
BAD_ADDRESSES = {
    "family": {
        "interest=3.7&graduation=constructor": {"interest", "graduation"},
        "widow=none&children=": {"children"},
        "rules=ohio&mortality=__proto__": {"rules", "mortality"},
    },
    "officer": {"rank=admiral&interest=": {"rank", "interest"}},
}


@pytest.mark.parametrize("name", BUSY)
def test_another_rate_has_no_printed_figure_and_is_charted(calculator, name):
    at_the_books_rate, page = calculator.open(name), calculator.page
    assert "no printed figure" not in at_the_books_rate.working
    page.select_option("#interest", "8")
    shown = calculator.shown()
    assert shown.value < at_the_books_rate.value
    assert "at 8% there is no printed figure to compare" in shown.working
    assert "Printed" not in page.inner_text("#lines")
    page.click("figure.chart summary")
    assert page.is_visible("#by-rate")
    assert shown.column(0, "by-rate") == [f"{half / 2:g}%" for half in range(17)]
    assert shown.column(1, "by-rate")[-1] == shown.text


@pytest.mark.parametrize("name", BUSY)
def test_bad_input_gets_a_message_beside_its_field_and_no_result(calculator, name):
    before = calculator.open(name)
    for field, texts in BAD_TEXTS[name].items():
        good = calculator.page.input_value(f"#{field}")
        results = calculator.enter([{field: each} for text in texts for each in (text, good)])
        for text, bad, mended in zip(texts, results[::2], results[1::2], strict=True):
            assert bad.faults[field], (field, text)
            assert (bad.text, bad.working) == ("—", ""), (field, text)
            assert (mended.text, mended.messages, mended.faults) == (before.text, "", {})
    calculator.page.fill(f"#{field}", "x")
    assert calculator.page.is_visible(f"#{field}-message")


def test_a_bad_address_gets_a_message_too(calculator):
    for name, addresses in BAD_ADDRESSES.items():
        for query, fields in addresses.items():
            shown = calculator.open(name, query)
            assert {field for field, message in shown.faults.items() if message} == fields
            assert shown.text == "—"


def test_text_from_the_address_stays_text(calculator):
    text = '"><b id="planted">7</b>'
    for name, field in (("family", "children"), ("officer", "wife")):
        calculator.open(name, urlencode({field: text, "interest": text, "rules": text}))
        assert calculator.page.input_value(f"#{field}") == text
        assert calculator.page.locator("#planted").count() == 0


@pytest.mark.parametrize(
    ("name", "first", "keys", "query"),
    [
        ("family", "widow", ["4", "5", "Tab", "Tab", *"3, 9", "Enter"], "widow=45&children=3,9&"),
        ("family", "widow", ["Tab", "Space"], "widow=none&children=11,17&"),
        ("family", "wage", ["Tab", "End", "Tab", "End"], "rules=feca&mortality=us-2010cm&"),
        ("officer", "rank", ["ArrowUp", "Tab", *"44", "Tab", *"36"], "-colonel&age=44&wife=36&"),
    ],
)
def test_keyboard_from_disk_and_the_address_holds_the_case(calculator, name, first, keys, query):
    before, page = calculator.open(name, from_disk=True).value, calculator.page
    page.focus(f"#{first}")
    for key in ["Control+A", *keys]:
        page.keyboard.press(key)
    after = calculator.shown().value
    assert after != before
    assert query in page.url
    page.goto(page.url)
    assert calculator.shown().value == after


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("name", BUSY)
def test_on_a_phone_it_fits_and_is_accessible(new_calculator, name, scheme):
    calculator = new_calculator(color_scheme=scheme, **PHONE)
    calculator.open(name, BUSY[name])
    page = calculator.page
    load_axe(page)
    another_law = [{"rules": "feca", "children": "3,19"}] if name == "family" else []
    for edit in [{}, *another_law, {next(iter(BAD_TEXTS[name])): "x"}]:
        calculator.shown(**edit)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]
        assert serious_faults(page, "() => '.calculator'") == [], edit


@pytest.mark.parametrize("name", BUSY)
def test_a_result_needs_at_most_500_kb(site, name):
    folder = site / "calculators" / name
    always = [*folder.glob("*.js"), *site.glob("assets/calculators/*")]
    on_demand = [file.stat().st_size for file in folder.glob("factors/*")]
    assert sum(file.stat().st_size for file in always) + max(on_demand, default=0) <= 500_000
