"""The scales of the old funds and of the British Army, which are shown and not computed."""

from collections.abc import Mapping

from calc.book import Column, Table
from calc.hannyngton.basis import Basis
from calc.hannyngton.money import STERLING
from calc.hannyngton.observations import observations
from calc.hannyngton.tables.supporting.scales import RANK_NAMES

RULE = "A rule of one of the old funds."
OLD_RANKS = RANK_NAMES | {"ensign": "Ensign"}
PRESIDENCIES = ("bengal", "madras", "bombay")
INDIA_AND_EUROPE = {"india": "India, Rs. a. p.", "europe": "Europe, £ s. d."}
INDIA_AND_ENGLAND = {"india": "India, Rs. a. p.", "england": "England, £ s. d."}
_WHEN = {
    **{place: f"in {place.title()}" for place in ("india", "europe", "england")},
    **{occasion: f"on {occasion}" for occasion in ("joining", "promotion", "marriage")},
}


def _columns(prefix: str, group: str, labels: Mapping[str, str], what: str) -> list[Column]:
    return [
        Column(f"{prefix}_{key}", label, group, given=RULE, name=f"{what} {_WHEN[key]} ({group})")
        for key, label in labels.items()
    ]


def statement_1(basis: Basis) -> Table:
    occasions = {"joining": "On joining", "promotion": "On promotion"}
    columns = []
    for fund in PRESIDENCIES:
        name = fund.title()
        columns += _columns(f"{fund}_married", f"{name}, married", occasions, "Donation")
        if fund == "bombay":
            columns += _columns(
                "bombay_widowers", "Bombay, widowers with children", occasions, "Donation"
            )
        to_marry = occasions | {"marriage": "On marriage"}
        columns += _columns(f"{fund}_unmarried", f"{name}, unmarried", to_marry, "Donation")
    return Table(
        "Statement I: donations to the old funds",
        "The lump sums, in rupees, annas and pies, that each presidency's Military Fund asked of"
        " an officer on joining, on promotion and on marriage.",
        "Rank",
        columns,
        notes=[
            "The asterisk marks a Madras rule of 1844: a husband more than eight years older than"
            " his wife paid by a separate scale."
        ],
        labels=OLD_RANKS,
    )


def statement_2(basis: Basis) -> Table:
    return Table(
        "Statement II: subscriptions to the old funds",
        "What an officer paid each month towards widows' pensions in each presidency.",
        "Rank",
        [
            column
            for fund in PRESIDENCIES
            for state in ("married", "unmarried")
            for column in _columns(
                f"{fund}_{state}", f"{fund.title()}, {state}", INDIA_AND_EUROPE, "Subscription"
            )
        ],
        labels=OLD_RANKS,
    )


def statement_3(basis: Basis) -> Table:
    return Table(
        "Statement III: subscriptions to the Bengal orphan fund",
        "Bengal alone kept a separate fund for orphans. An officer paid by his rank, and more for"
        " each child.",
        "For",
        [
            Column(
                "subscription",
                "Monthly, Rs. a. p.",
                given=RULE,
                name="Subscription to the Bengal orphan fund",
            )
        ],
        rows=list(OLD_RANKS),
        labels={
            **OLD_RANKS,
            "son": "Add for each son under 19",
            "daughter": "Add for each unmarried daughter",
        },
    )


def statement_4(basis: Basis) -> Table:
    in_england = observations("statement-4")
    return Table(
        "Statement IV: widows' pensions of the old funds",
        "The yearly pension in each presidency, by the husband's rank and where the widow lived."
        " Paragraph 7 takes the mean of the three paid in England.",
        "Husband's rank",
        [
            column
            for fund in PRESIDENCIES
            for column in _columns(fund, fund.title(), INDIA_AND_ENGLAND, "Widow's pension")
        ],
        [in_england.given(key, RULE, STERLING) for key in in_england.columns],
        labels=OLD_RANKS,
    )


def statement_5(basis: Basis) -> Table:
    return Table(
        "Statement V: orphans' pensions in Bengal",
        "What the Bengal orphan fund paid, by the child's sex and age. India and England have"
        " different bands of ages. The book gives no period, but the rupees appear to be monthly"
        " and the pounds yearly.",
        "Child",
        [
            Column(key, label, given=RULE, name=f"Bengal orphan's pension {_WHEN[key]}")
            for key, label in INDIA_AND_ENGLAND.items()
        ],
        labels={
            "sons-under-5": "Son under 5",
            "sons-5-19": "Son of 5 to 19, unless he can keep himself",
            "sons-under-6": "Son under 6",
            "sons-6-19": "Son of 6 to 19",
            "daughters-under-5": "Daughter under 5",
            "daughters-from-5": "Daughter from 5 until marriage",
            "daughters-under-6": "Daughter under 6",
            "daughters-6-18": "Daughter of 6 to 18",
            "daughters-from-18": "Daughter over 18",
        },
    )


def statement_6(basis: Basis) -> Table:
    lost = {"fatherless": "father dead", "orphaned": "both parents dead"}
    return Table(
        "Statement VI: orphans' pensions in Madras and Bombay",
        "Both funds paid a larger yearly sum to a child who had lost both parents. That makes"
        " each pension depend on three lives, and Hannyngton declined to follow them.",
        "Ages",
        [
            column
            for fund in PRESIDENCIES[1:]
            for key, state in lost.items()
            for column in _columns(
                f"{fund}_{key}", f"{fund.title()}, {state}", INDIA_AND_ENGLAND, "Orphan's pension"
            )
        ],
        labels={
            "youngest": "Under 6 (Bombay, under 7)",
            "middle": "6 to 12 (Bombay, 7 to 10)",
            "eldest": "12 to 21 (Bombay, 10 to 18)",
        },
    )


def british_scale(basis: Basis) -> Table:
    rule = "A rule of the British Army."
    widow, child, limit = "Widow", "Each child", "Most for one family"
    killed, illness = "Killed in action", "Illness in the field"
    headings = {
        "ordinary": (widow, "Ordinary"),
        "illness": (widow, illness),
        "killed": (widow, killed),
        "mother": ("Mother or sister", killed),
        "children_killed": (child, killed),
        "children_illness": (child, illness),
        "children_ordinary": (child, "Ordinary"),
        "limit_killed": (limit, killed),
        "limit_ordinary": (limit, "Otherwise"),
    }
    return Table(
        "Pensions of the British Army",
        "The yearly sums in pounds that the State paid to an officer's family, by his rank and the"
        " manner of his death. The new fund was to add to the ordinary rates.",
        "Rank",
        [
            Column(
                key, death, who, given=rule, name=f"British pension: {who}, {death}".capitalize()
            )
            for key, (who, death) in headings.items()
        ],
        notes=[
            "A general's widow had a special pension, fixed case by case. For lower ranks, a"
            " remark in the table limits what a family can receive to the officer's half-pay. It"
            " appears to belong to the last column.",
            "For other staff and garrison officers, the pension went by the regimental rank that"
            " they held when they went on half-pay. If a medical officer on half-pay had a rank"
            " that is not listed, his widow could be pensioned under a warrant of 13 June 1826.",
        ],
        labels={
            "general": "General officer",
            "colonel": "Colonel",
            "guards": "Lieutenant-colonel or major of the Foot Guards",
            "lieutenant-colonel": "Lieutenant-colonel",
            "major": "Major",
            "captain": "Captain or paymaster",
            "lieutenant": "Lieutenant or adjutant",
            "ensign": "Second lieutenant, cornet or ensign",
            "quartermaster": "Quartermaster, under 10 years' service",
            "quartermaster-10": "Quartermaster, after 10 years",
            "quartermaster-20": "Quartermaster, after 20 years",
            "veterinary": "Veterinary surgeon, under 10 years' service",
            "veterinary-10": "Veterinary surgeon, after 10 years",
            "veterinary-20": "Veterinary surgeon, after 20 years",
            "inspector": "Inspector general of hospitals",
            "deputy-inspector": "Deputy inspector general",
            "staff-surgeon": "Staff surgeon, first class, or surgeon major of the Foot Guards",
            "surgeon": "Staff surgeon, second class, or regimental surgeon",
            "purveyor": "Purveyor, under 10 years' service",
            "purveyor-10": "Purveyor, after 10 years",
            "purveyor-15": "Purveyor, after 15 years",
            "assistant-surgeon": "Assistant surgeon",
            "chaplain": "Chaplain, district paymaster or provost marshal",
        },
    )
