"""Choosing the column of each field, and the account of what was read."""

import random

import pytest

from calc.inputs.claims.fields import FIELDS

TERMS = "--on 2026-01-01 --rules new-york-1978 --mortality us-2010cm"
LINE = f"families c.csv {TERMS}"
DEPENDANTS = [
    ["id", "relation", "born", "status", "weekly_wage"],
    ["A", "widow", "1985-07-22", "", "1150"],
    ["A", "child", "2006-11-15", "student", "1150"],
    ["B", "child", "2016-01-17", "", "920.5"],
]
FAMILIES = [
    ["id", "widow_age", "child_ages", "wage"],
    ["A", "40", "4 7", "52000"],
    ["B", "55", "12", "61000"],
]
ODD_HEADINGS = [
    *("Name", "ID", "Claim No.", "WCB Case #", "DOB", "Dependent DOB", "Worker DOB", "Age"),
    *("Wages", "AWW", "Annual wage", "Weekly benefit", "Status", "Marital status", "Remarried"),
    *("Date of death", "Child 3", "Spouse DOB", "Widower's age", "Relationship", "Sex", "", "名前"),
]
ODD_CELLS = [
    ["1", "2", "3"],
    ["700", "700", "800"],
    ["1970-04-15", "1970-04-15", "2011-02-03"],
    ["Remarried", "", ""],
    ["Open", "Open", "Closed"],
    ["Y", "N", ""],
    ["Ann Lee", "Bo Lee", "Cy Fox"],
]
ODD_IDS = ["", "Total", "Grand total", "Average", "Total for B", "Source: loss run", "a", "Z", '"']


def as_csv(rows):
    return "".join(",".join('"' + c.replace('"', '""') + '"' for c in row) + "\n" for row in rows)


def with_odd_column(rows, heading, draw):
    cells = draw.choice(ODD_CELLS)
    at = draw.randrange(len(rows[0]) + 1)
    column = [heading, *cells]
    return [[*row[:at], column[n], *row[at:]] for n, row in enumerate(rows)]


@pytest.mark.parametrize("clean", [DEPENDANTS, FAMILIES], ids=["dependants", "families"])
def test_an_odd_column_is_named_and_each_offer_can_be_pasted(run, clean):
    before, draw, changed, pasted = run(LINE, c=as_csv(clean)), random.Random(23), 0, 0
    assert "read:" not in before.err and "note:" not in before.err
    for heading in 3 * [*ODD_HEADINGS, *clean[0]]:
        rows = with_odd_column(clean, heading, draw)
        result = run(LINE, c=as_csv(rows))
        named = repr(heading) if heading else "heading" if result.status == 0 else "error"
        # A column under a field's own name is documented, and needs no account.
        assert named in result.err or heading.lower().replace(" ", "_") in FIELDS, rows
        if result.status or result.values != before.values:
            changed += 1
            assert result.status or f"{named} play" not in result.err, rows
        for option in result.options_offered:
            pasted += 1
            again = run(LINE, *option)
            # The option is taken. The column's cells may still be refused, each by its line.
            assert again.status == 0 or "error: c.csv, line 1" not in again.err, (rows, option)
            assert option not in again.options_offered
    assert changed and pasted


@pytest.mark.parametrize("clean", [DEPENDANTS, FAMILIES], ids=["dependants", "families"])
def test_an_odd_row_is_valued_or_named_and_never_changes_a_claim_in_silence(run, clean):
    before, draw, outcomes = run(LINE, c=as_csv(clean)).values, random.Random(23), set()
    for _ in range(60):
        model = draw.choice(clean)
        odd = [draw.choice(ODD_IDS), *(draw.choice(["", "", cell]) for cell in model[1:])]
        at = draw.randint(1, len(clean))
        result = run(LINE, c=as_csv([*clean[:at], odd, *clean[at:]]))
        if f"line {at + 1}" in result.err:
            outcomes.add("refused" if result.status else "noted")
        elif any(odd):
            assert result.values.keys() - before.keys() == {odd[0]}, odd
            assert result.values.items() > before.items(), odd
    assert outcomes == {"refused", "noted"}


@pytest.mark.parametrize(
    "text",
    [
        "Akte;Verwandt;Geboren am;Wochenlohn (€)\nA;widow;22.07.1985;1150\nA;son;15.11.2016;\n",
        "案件,配偶者,子供,週給\nA,1985-07-22,2016-11-15,1150\n",
        "Loss run\nRef,Relationship,X,X,AWW\nA,wife,1985-07-22,Al,1150\nA,son,2016-11-15,Bo,\n",
    ],
)
def test_pasting_offers_leads_to_the_right_value_in_any_language(run, text):
    expected = run(LINE, c="id,widow_born,child_born,aww\nA,1985-07-22,2016-11-15,1150\n").values

    def results(options):
        result = run(LINE, *options, c=text)
        if result.status == 0:
            yield result.values
        offers = result.options_offered if result.status else []
        first_field = offers and offers[0][1].partition("=")[0]
        for offer in offers:
            if offer[1].startswith(first_field) or ("wage" in first_field and "wage" in offer[1]):
                yield from results([*options, *offer])

    assert expected in results([])


def test_a_field_may_be_given_by_letter_or_left_unread(run):
    expected = run(LINE, c=as_csv(DEPENDANTS)).values
    text = "Claims,,,,\n" + as_csv([list("?????"), *DEPENDANTS[1:]])
    pairs = zip(DEPENDANTS[0], "ABCDE", strict=True)
    assert run(LINE, *(f"--column={f}={c}" for f, c in pairs), c=text).values == expected
    unread = run(LINE, "--column", "status=none", c=as_csv(DEPENDANTS))
    assert unread.values["A"] < expected["A"]
    assert "'status' plays no part" in unread.err


def test_a_further_column_of_children_is_added_to_the_others(run):
    text = "id,widow_age,child_ages,wage,Stepchild\nA,40,4,52000,7\n"
    chosen = run(LINE, "--column", "child_ages=Stepchild", c=text).values
    assert chosen["A"] == run(LINE, c=as_csv(FAMILIES)).values["A"]


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("born=Birthday", "no single column is headed 'Birthday'"),
        ("salary=wage", "'salary' is not a field"),
        ("born", "must be like born=DOB"),
        ("spouse_sex=status", "one dependant a row, and so no spouse_sex"),
        ("id=none", "found no column for id"),
        ("born=relation", "found no column for relation"),
    ],
)
def test_a_choice_that_cannot_be_met_is_refused(run, option, cause):
    assert run(LINE, "--column", option, c=as_csv(DEPENDANTS)).refused(cause)


def test_one_column_cannot_be_given_to_two_needs(run):
    options = ["--column=id=status", "--column=remarried=status"]
    assert run(LINE, *options, c=as_csv(DEPENDANTS)).refused("is given to both id and remarried")
