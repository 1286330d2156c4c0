"""What remarriage and the cap take off Olifiers' values."""

from calc.olifiers.basis import WIDOW_AGES
from calc.olifiers.findings import limits
from calc.site.charts import Series, line_chart
from calc.site.markup.text import number, percent, plain_table

__all__ = ["savings_chart", "savings_figures", "savings_table"]


def savings_figures() -> dict[str, str]:
    """The share that each limit takes off the value for a widow of 30."""
    return {
        "remarriage": percent(float(limits.remarriage_share(30))),
        "remarriage_special": percent(float(limits.remarriage_share(30, graduation="special"))),
        "cap": percent(float(limits.cap_share(30, limits.SIX_CHILDREN))),
    }


def savings_table() -> str:
    """What remarriage and the cap take off the values of several families."""
    saved = limits.family_savings()
    columns = saved.value, saved.remarriage, saved.cap, saved.both
    return plain_table(
        ["Family", "Value", "Saved by remarriage", "Saved by the cap", "Saved by both"],
        (
            [family, *(number(value, 1) for value in values)]
            for family, *values in zip(limits.FAMILIES, *columns, strict=True)
        ),
        "Values per 100 of yearly wage, at 3½%",
    )


def savings_chart() -> str:
    """The share that each limit takes off, by the widow's age."""
    shares = {
        "Remarriage, no children": limits.remarriage_share(WIDOW_AGES),
        "Remarriage, six children": limits.remarriage_share(WIDOW_AGES, limits.SIX_CHILDREN),
        "The cap, six children": limits.cap_share(WIDOW_AGES, limits.SIX_CHILDREN),
    }
    return line_chart(
        "What remarriage and the cap take off",
        "Remarriage takes more than half off the value for a widow of 20 without children, and"
        " almost nothing at 60. The cap takes more from a large family as the widow is older.",
        [Series(label, WIDOW_AGES, 100 * share) for label, share in shares.items()],
        x_label="Widow's age",
        y_label="Per cent of the value without that limit",
        places=1,
    )
