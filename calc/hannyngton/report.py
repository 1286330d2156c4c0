"""Hannyngton's report: its tables in the book's order, and what the site shows of it."""

from calc.book import Report
from calc.book.publication import Fingerprint, NamedLifeTable, RetoldPage
from calc.hannyngton.basis import book_basis, slips
from calc.hannyngton.cover import COVER
from calc.hannyngton.tables import TABLES
from calc.hannyngton.tables.operands import SUMMED_GAPS, joint_lives_name
from calc.hannyngton.tables.unprinted import unprinted

_BEFORE_JOINT_LIVES = """
    norman-scale expectation-of-life child-survival widows-pension-scales age-gaps married-scale
    orphan-scales unmarried-scale married-and-single children-per-father rate-in-aid
    children-scale assurance-example statement-1 statement-2 statement-3 statement-4 statement-5
    statement-6 british-scale formulae powers-of-v life-tables hardy-children hardy-life-table
    interest reversions reversions-differences reversions-example half-yearly-addition
    half-yearly-example pounds-to-rupees rupees-to-pounds exchange-examples marriage-rates-1851
    spinster-differences spinster-interpolation unmarried-elements unmarried-logarithms
    joint-logarithms officers widows widows-mean joint-d-extended joint-d-wife-elder joint-d-0
    joint-d-10 joint-d-20 joint-d-30 reversionary-d-extended reversionary-d-wife-elder
    reversionary-d-0 reversionary-d-10 reversionary-d-20 reversionary-d-30
"""
_AFTER_JOINT_LIVES = """
    daughters fathers-daughters daughters-reversionary daughters-deferred sons fathers-sons
    sons-reversionary donations disparity-computation disparity-scale disparity-examples
    sons-contribution daughters-contribution registers decimal-dates brown-a brown-women brown-b
    brown-children brown-c brown-e
"""
_ORDER = [
    *_BEFORE_JOINT_LIVES.split(),
    *map(joint_lives_name, SUMMED_GAPS),
    *_AFTER_JOINT_LIVES.split(),
]


def _life_tables() -> list[NamedLifeTable]:
    basis = book_basis()
    return [
        NamedLifeTable("officers", "Hannyngton: officers", basis.officers),
        NamedLifeTable("wives", "Hannyngton: wives", basis.wives),
        NamedLifeTable("widows", "Hannyngton: widows, until death or remarriage", basis.widows),
        NamedLifeTable(
            "daughters", "Hannyngton: daughters, until death or marriage", basis.daughters
        ),
        NamedLifeTable("sons", "Hannyngton: sons", basis.sons),
    ]


REPORT = Report(
    "hannyngton",
    book_basis,
    {name: TABLES[name] for name in _ORDER},
    slips(),
    unprinted=unprinted,
    title="Hannyngton (1870)",
    slips_page="findings/hannyngton-slips.md",
    retold_pages={
        "report": RetoldPage("Hannyngton's report", "paragraph"),
        "papers": RetoldPage("Norman's minute and its statements"),
        "construction": RetoldPage("Hannyngton on how the tables were made", "note"),
        "appendix": RetoldPage("Hannyngton's appendix"),
        "farr": RetoldPage("Marriage rates and Dr Farr", "paragraph"),
        "brown": RetoldPage("Brown's review", "paragraph"),
    },
    source_text=Fingerprint("82d33fcf2d92fb09cc9ee0fd76bf3b62ecf71aaeef6a30f6eec0a4602ed9176c", 3),
    cover=COVER,
    life_tables=_life_tables,
    macros="calc.hannyngton.pages",
)
