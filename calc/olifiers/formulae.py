"""The formulae of the children's additions, typeset from the multipliers that compute them."""

from calc.olifiers.children import terms
from calc.olifiers.layout import NUMERALS, ORDINALS

_ANNUITIES = ((r"\bar a", "y"), (r"\bar a", "xy"), (r"\bar a'", "xy"))


def addition_formula(rank: int) -> str:
    """LaTeX for the addition of a fourth or later child, with a line for each kind of annuity."""
    first, *others = (_line(rank, row) for row in range(3))
    lines = [rf"\mathrm{{{NUMERALS[rank]}}}_{{xy}} = {{}} & {first.removeprefix('+ ')}"]
    lines += [f"& {line}" for line in others]
    return r"\begin{align*}" + r" \\ ".join(lines) + r"\end{align*}"


def orphan_formula(rank: int) -> str:
    r"""LaTeX for one column of Table IX.

    >>> print(orphan_formula(5))
    \text{fifth} = 15\,{\bar a}_{y} - 8\tfrac{1}{3}\,{\bar a}_{y}^{(5)}
    """
    name = "first four" if rank == 1 else ORDINALS[rank]
    return rf"\text{{{name}}} = {_line(rank, 0).removeprefix('+ ')}"


def _line(rank: int, row: int) -> str:
    symbol, lives = _ANNUITIES[row]
    parts = []
    for m, times in terms(rank, row):
        whole, thirds = divmod(round(3 * abs(times)), 3)
        number = f"{whole}" + (rf"\tfrac{{{thirds}}}{{3}}" if thirds else "")
        joint = f"^{{({m})}}" if m > 1 else ""
        parts.append(rf"{'+' if times > 0 else '-'} {number}\,{{{symbol}}}_{{{lives}}}{joint}")
    return " ".join(parts)
