"""The cells of the life tables that the supporting tables' steps take."""

from calc.book import cell
from calc.book.steps import Expression, Keys

# The daughters' chance of death is printed at these ages. At others they do not marry, so the
# logarithm of the chance of staying in the table gives it.
MARRYING_AGES = range(15, 50)


def living(who: str, ages: Keys, *, shift: int = 0) -> Expression:
    """The number of `wives`, `widows` or `sons` living, from the table that prints it best."""
    if who == "wives":
        return cell(who, ages, table="life-tables", shift=shift)
    return cell("living", ages, table=who, shift=shift)


def woman_surviving(age: int) -> Expression:
    """The chance that a woman lives a year from this age, by English Life Table No. 3."""
    if age in MARRYING_AGES:
        return 1 - cell("dying", age, table="unmarried-elements")
    return 10 ** cell("log_staying", age, table="unmarried-logarithms")
