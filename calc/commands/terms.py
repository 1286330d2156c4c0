"""The terms on which a family is valued, as the options chose them, and their statement."""

import argparse
import math
import os
import re
import sys
import textwrap
from dataclasses import asdict, dataclass, replace

from calc.commands import options as shared
from calc.commands.claim_options import OF_A_CLAIM
from calc.commands.output import printable
from calc.inputs.problems import note
from calc.inputs.shipped import LIFE_TABLES, REMARRIAGE_TABLES
from calc.life.family import FamilyBasis
from calc.life.remarriage import Remarriage
from calc.life.rules import WAGE_LIMITS, Rules
from calc.valuation.law_notes import limit_flag, notes_on_limits
from calc.valuation.statement import ESTIMATE, left_out

_WIDTH = 88
_FRACTION = re.compile(r"\d/\d+%")
_NOBODY_REMARRIES = Remarriage.from_rates([0])
_DESCRIPTIONS = ("name", "source", "assumes", "leaves_out", "yearly_limits", "yearly_rises")


@dataclass(frozen=True)
class Terms:
    """A basis and rules, with the options that chose them."""

    basis: FamilyBasis
    rules: Rules
    options: argparse.Namespace

    @classmethod
    def read(cls, options: argparse.Namespace) -> "Terms":
        """Read the tables and rules that the options name, with a note where they conflict."""
        basis, rules = shared.basis_and_rules(options)
        escalation = options.escalation or 0.0
        if held := rules.note_on_escalation(escalation):
            note(held)
        basis = replace(basis, escalation=min(escalation, rules.escalation_cap))
        if file := options.widower_mortality:
            basis = replace(basis, widower_mortality=shared.life_table(options, file))
        if file := options.widower_remarriage:
            rates = shared.remarriage(options, file) or _NOBODY_REMARRIES
            basis = replace(basis, widower_remarriage=rates)
        limits = {name: limit[0] for name in WAGE_LIMITS if (limit := getattr(options, name))}
        for text in notes_on_limits(rules, limits):
            note(text)
        return cls(basis, replace(rules, **limits), options)

    @property
    def files(self) -> list[str | None]:
        """The files that were read, so that none is written over."""
        tables = ("mortality", "child_mortality", "widower_mortality")
        names = (*tables, "remarriage", "widower_remarriage", "rules")
        return [*(getattr(self.options, name) for name in names), *self.options.fill_mortality]

    @property
    def are_plain(self) -> bool:
        """Whether the rules cite no law, and no option for a real claim was given."""
        given = (getattr(self.options, name) for name in (*OF_A_CLAIM, "escalation"))
        return not (self.rules.source or any(given))

    def check_weekly(self) -> None:
        """Beside weekly amounts, refuse a limit that does not say if it is weekly too."""
        for name in WAGE_LIMITS:
            if (limit := getattr(self.options, name)) and not limit[1]:
                raise ValueError(
                    f"the wages are weekly, so {limit_flag(name)} must say which it is: "
                    f"{limit[0]:.10g}/week or {limit[0]:.10g}/year"
                )

    def stated(self) -> list[tuple[str, str]]:
        """Return the basis, as labels and their text."""
        options, basis, rules = self.options, self.basis, self.rules
        cited = (LIFE_TABLES | REMARRIAGE_TABLES).get
        limits = (getattr(rules, name) for name in WAGE_LIMITS)
        floor, ceiling, most = (f"{n:,.2f} a year" if 0 < n < math.inf else "" for n in limits)
        lines = {
            "Rules": rules.name or options.rules,
            "Source": rules.source,
            "Valued on": options.on and str(options.on),
            "Interest": f"{basis.interest * 100:g}%",
            "Escalation": basis.escalation and f"{basis.escalation * 100:g}% a year",
            "Mortality": cited(options.mortality, options.mortality or "Olifiers"),
            "Other ages from": ", ".join(cited(name, name) for name in options.fill_mortality),
            "Children's mortality": cited(options.child_mortality, options.child_mortality),
            "Widowers' mortality": cited(options.widower_mortality, options.widower_mortality),
            "Life tables": options.close_table and "closed at their last age",
            "Remarriage": cited(
                options.remarriage, options.remarriage or "Olifiers, Tables I and XII"
            ),
            "Widowers' remarriage": cited(options.widower_remarriage, options.widower_remarriage),
            "Wage floor": floor,
            "Wage ceiling": ceiling,
            "Payment ceiling": most,
        }
        return [(label, text) for label, text in lines.items() if text]

    def caveats(self) -> list[tuple[str, str]]:
        """Return what the result assumes, what it leaves out, and what it is not."""
        lines = {
            "Assumes": "; ".join(self.rules.assumes),
            "Leaves out": "; ".join(left_out(self.basis, self.rules)),
            "Notice": ESTIMATE,
        }
        return [(label, text) for label, text in lines.items() if text]

    def as_json(self) -> dict[str, object]:
        """Return the same statement for a program."""
        names = ((re.sub("'s?", "", label.lower()), text) for label, text in self.stated())
        return {
            "interest": self.basis.interest,
            "escalation": self.basis.escalation,
            "basis": {name.replace(" ", "_"): text for name, text in names},
            "assumes": list(self.rules.assumes),
            "leaves_out": left_out(self.basis, self.rules),
            "notice": ESTIMATE,
        }

    def for_a_workbook(self) -> list[tuple[str, object]]:
        """Return the statement, and then each term of the rules that has any effect."""
        listed: list[tuple[str, object]] = [*self.stated(), *self.caveats()]
        listed.append(("Shares", "per cent of the wage"))
        for name, term in asdict(self.rules).items():
            if name in _DESCRIPTIONS:
                continue
            for part, figure in term.items() if isinstance(term, dict) else [("", term)]:
                if isinstance(figure, tuple):
                    figure = ", ".join(f"{share:g}" for share in figure) + " (by number)"
                elif figure == math.inf:
                    figure = "life" if name.endswith("age_limit") else None
                elif name == "escalation_cap":
                    figure = f"{figure * 100:g}% a year"
                if figure or (figure == 0 and part == "widow_with_children"):
                    listed.append((f"{name}: {part}" if part else name, figure))
        return listed

    def tell(self, *more: tuple[str, str]) -> None:
        """State the terms on standard error, for a result that has no room for them."""
        sys.stdout.flush()
        print(labelled([*self.stated(), *more, *self.caveats()]), file=sys.stderr)


def labelled(lines: list[tuple[str, str]]) -> str:
    """Lay out labels and their texts in two columns, wrapping the long ones."""
    width = max(len(label) for label, _ in lines) + 2
    return "\n".join(
        textwrap.fill(
            printable(text),
            sys.maxsize if os.sep in _FRACTION.sub("", text) else _WIDTH,  # A path stays whole.
            initial_indent=label.ljust(width),
            subsequent_indent=" " * width,
            break_long_words=False,
            break_on_hyphens=False,
        )
        for label, text in lines
    )
