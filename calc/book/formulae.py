"""The formulae that a page shows, written in LaTeX from the steps that compute the cells."""

import re
from collections.abc import Mapping
from fractions import Fraction

from calc.book.nodes import Node
from calc.book.notation import ATOM, BINDING, Notation, Written
from calc.book.steps import Named, Operand
from calc.book.table import Table

# The letters for ages in a symbol, as in N_x, D_{xy}, a_{x|y} or v^x.
_AGES = re.compile(r"([_^])(?:([a-z])(?![a-z])|\{([a-z|]{1,3})\})")
# Marks where a long sum may be broken across lines. It never occurs in LaTeX otherwise.
BREAK = "\N{ZERO WIDTH SPACE}"
_TERMS_IN_A_LINE = 4
_FUNCTIONS = {
    "abs": r"\left| {} \right|",
    "ln": r"\ln({})",
    "log": r"\log({})",
    "whole": r"\lfloor {} \rfloor",
}


class Latex(Notation):
    """Writes a step as a formula, and collects the `definitions` of its named parts."""

    definitions: list[str]

    def __init__(self) -> None:
        super().__init__({}, {}, "-", figures=7)
        object.__setattr__(self, "definitions", [])

    def number(self, value: float) -> Written:
        whole, part = divmod(Fraction(value).limit_denominator(12), 1)
        if value > 0 and round(value, 6) != value and abs(whole + part - value) < 1e-12:
            fraction = rf"\tfrac{{{part.numerator}}}{{{part.denominator}}}"
            return self.operand(self.number(whole).text + fraction if whole else fraction)
        return self.operand(f"{value:,.7g}".replace(",", "{,}"))

    def function(self, name: str, of: Written) -> Written:
        return Written(_FUNCTIONS[name].format(of.text), ATOM)

    def named(self, part: Named, written: Written) -> Written:
        if part.define:
            self.definitions.insert(0, _equation(part.symbol, written.text))
        return self.operand(part.symbol)

    def operation(self, sign: str, left: Written, right: Written) -> Written:
        binding = BINDING[sign]
        if sign in "+-":
            second = _grouped(right, right.binding < binding + (sign == "-"))
            return Written(f"{left.text}{BREAK} {sign} {second}", binding)
        if sign == "/":
            return Written(rf"\frac{{{_grouped(left)}}}{{{_grouped(right)}}}", BINDING["^"])
        if sign == "^":
            base = _grouped(left, left.binding < ATOM or "^" in left.text)
            return Written(f"{base}^{{{_grouped(right)}}}", binding)
        first, second = (_grouped(part, part.binding < binding) for part in (left, right))
        needs_sign = second[:1].isdecimal() or r"\text" in first + second
        return Written(
            rf"{first} \times {second}" if needs_sign else rf"{first} \, {second}", binding
        )


def _grouped(part: Written, brackets: bool = False) -> str:
    text = part.text.replace(BREAK, "")
    if not brackets:
        return text
    return rf"\left( {text} \right)" if r"\frac" in text else f"({text})"


def _equation(symbol: str, right: str) -> str:
    terms = right.split(BREAK)
    if len(terms) <= _TERMS_IN_A_LINE + 1:
        return f"{symbol} = {''.join(terms)}"
    starts = range(0, len(terms), _TERMS_IN_A_LINE)
    lines = r" \\ & ".join("".join(terms[at : at + _TERMS_IN_A_LINE]) for at in starts)
    return rf"\begin{{align*}}{symbol} = {{}} & {lines}\end{{align*}}"


def formulae_of(
    table_id: str, tables: Mapping[str, Table], nodes: Mapping[tuple[str, str, str], Node]
) -> list[str]:
    """The formulae that a table asks for. A column's is by default that of its longest run."""
    table, found = tables[table_id], []
    for key in table.show_steps:
        column, _, row = key.partition("@")
        runs = [run for run in table.figures if run.column == column and run.step is not None]
        if runs:
            rows = max((run.rows for run in runs), key=len)
            node = nodes[table_id, row or str(rows[0]), column]
        elif (table_id, key, "value") in nodes:
            node = nodes[table_id, key, "value"]
        else:
            raise ValueError(f"{table_id} has no column or line {key!r} with a step to show")
        assert node.step is not None
        operands = [
            _operand_symbol(operand, source or node, tables)
            for operand, source in zip(node.step.operands(), node.operands, strict=True)
        ]
        notation = Latex()
        found.append(_equation(_symbol(node, tables), node.step.write(operands, node.at, notation)))
        found += notation.definitions
    return list(dict.fromkeys(found))


def _symbol(node: Node, tables: Mapping[str, Table]) -> str:
    """A column's symbol or label. A line of a worked example is shown by its key."""
    table_id, row, key = node.address
    table = tables[table_id]
    column = next(column for column in table.columns if column.key == key)
    if column.symbol:
        return column.symbol
    if column.label.startswith("$") and column.label.endswith("$"):
        return column.label.strip("$")
    words = row.replace("-", " ") if key == "value" and row in table.labels else column.label
    return rf"\text{{{words.lower()}}}"


def _operand_symbol(operand: Operand, source: Node, tables: Mapping[str, Table]) -> str:
    """The symbol of the operand's column, with its ages moved if it is in another row."""
    symbol = _symbol(source, tables)

    def moved(ages: re.Match[str]) -> str:
        if isinstance(operand.row, int):
            return f"{ages[1]}{{{operand.row + operand.shift}}}"
        return f"{ages[1]}{{{':'.join(f'{age}{operand.shift:+}' for age in ages[2] or ages[3])}}}"

    in_another_row = operand.shift or isinstance(operand.row, int)
    return _AGES.sub(moved, symbol) if in_another_row else symbol
