"""The specimen entries in the fund's registers, and the table of dates that they use."""

from calendar import monthrange
from datetime import date

from calc.book import Column, Decimals, Figures, Line, Table, cell, example, line, term
from calc.book.steps import Expression
from calc.hannyngton.basis import Basis
from calc.hannyngton.dates import CENTURY, DAYS_IN_YEAR, PLACES, format_date
from calc.hannyngton.tables.conventions import WHOLE
from calc.hannyngton.tables.supporting.styles import Words

DECIMAL = Decimals(PLACES)
COMMON_YEAR = 1870

OFFICER = {
    "entry": ("Entered as a lieutenant", date(1871, 5, 10)),
    "birth": ("Born", date(1846, 3, 29)),
    "marriage": ("Married", date(1876, 6, 11)),
    "death": ("Died a captain", date(1887, 9, 7)),
}
WIFE_BORN = 53.523
CHILDREN_BORN = {"John": 78.510, "Anne": 80.164, "Emily": 81.677, "Edward": 83.786}
CHILDREN_DIED = {"Edward": 84.033}


def _looked_up(day: date) -> Expression:
    return day.year - CENTURY + cell(f"{day:%B}".lower(), day.day, table="decimal-dates")


def registers(basis: Basis) -> Table:
    reference, decimal = "A reference between the registers.", "Given only as a decimal."
    return example(
        "Specimen entries in the two registers",
        "One family as the fund was to record it, first in the register of officers and then in"
        " the register of children and widows. Each date is a year of the century with a decimal,"
        " so that a clerk can find any age by one subtraction.",
        [
            Line("number", "John F. Anderson, officer number", 39, WHOLE, given=reference),
            *(
                Line(key, f"{event}, {format_date(day)}", _looked_up(day), DECIMAL)
                for key, (event, day) in OFFICER.items()
            ),
            Line("wife-birth", "His wife born", WIFE_BORN, DECIMAL, given=decimal),
            Line(
                "gap",
                "Years by which he was the elder",
                line("wife-birth") - line("birth"),
                Words(),
            ),
            Line("page", "His page in the second register", 12, WHOLE, given=reference),
            Line("father-death", "His death, as entered there", line("death"), DECIMAL),
            *(
                Line(name.lower(), f"{name} born", born, DECIMAL, given=decimal)
                for name, born in CHILDREN_BORN.items()
            ),
            *(
                Line(f"{name.lower()}-death", f"{name} died", died, DECIMAL, given=decimal)
                for name, died in CHILDREN_DIED.items()
            ),
            Line(
                "orphans",
                "Children who outlived him",
                term(len(CHILDREN_BORN)) - len(CHILDREN_DIED),
                Words(),
            ),
            Line("widow-birth", "His widow, Matilda, born", WIFE_BORN, DECIMAL, given=decimal),
            Line(
                "pension",
                "Her yearly pension, in pounds",
                cell("pension", "captain", table="married-scale"),
                WHOLE,
            ),
        ],
        notes=["The first register also marks each child's sex, in order of birth: m, f, f, m."],
    )


def decimal_dates(basis: Basis) -> Table:
    columns, figures = [], []
    for month in range(1, 13):
        first, days = date(COMMON_YEAR, month, 1), range(1, monthrange(COMMON_YEAR, month)[1] + 1)
        key = f"{first:%B}".lower()
        columns.append(
            Column(
                key,
                f"{first:%b}",
                name=f"Part of the year gone in {first:%B}",
                symbol=r"\text{decimal}",
            )
        )
        gone = (first - date(COMMON_YEAR, 1, 1)).days + (term(days) - 1)
        figures.append(
            Figures(key, days, gone.named(r"\text{days since 1 January}") / DAYS_IN_YEAR, DECIMAL)
        )
    return Table(
        "Dates as decimals of the year",
        "The part of the year that has gone when each day begins. The registers keep every date in"
        " this form. The same table serves for leap years.",
        "Day",
        columns,
        [*figures, Figures("june", ["example"], cell("june", 22), DECIMAL)],
        show_steps=["january"],
        labels={"example": "Example: the 22nd"},
    )
