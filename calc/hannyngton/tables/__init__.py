"""A function for each table. The main ones lead from the life tables to the donations."""

from collections.abc import Callable
from functools import partial

from calc.book import Table
from calc.hannyngton.basis import Basis
from calc.hannyngton.tables import (
    adopted,
    contributions,
    daughters,
    disparity,
    donations,
    formulae,
    grids,
    life_tables,
    single_lives,
    sons,
    spinsters,
    supporting,
)
from calc.hannyngton.tables.joint_lives import joint_lives
from calc.hannyngton.tables.operands import SUMMED_GAPS, grid_name, joint_lives_name

TABLES: dict[str, Callable[[Basis], Table]] = {
    **supporting.TABLES,
    "life-tables": life_tables.life_tables,
    "spinster-differences": spinsters.spinster_differences,
    "spinster-interpolation": spinsters.spinster_interpolation,
    "unmarried-elements": spinsters.unmarried_elements,
    "unmarried-logarithms": spinsters.unmarried_logarithms,
    "joint-logarithms": life_tables.joint_logarithms,
    "officers": single_lives.officers,
    "widows": single_lives.widows,
    "widows-mean": single_lives.widows_mean,
    "daughters": daughters.daughters,
    "fathers-daughters": daughters.fathers_daughters,
    "daughters-reversionary": daughters.daughters_reversionary,
    "daughters-deferred": daughters.daughters_deferred,
    "sons": sons.sons,
    "fathers-sons": sons.fathers_sons,
    "sons-reversionary": sons.sons_reversionary,
    "donations": donations.donations,
    "married-scale": adopted.married_scale,
    "assurance-example": adopted.assurance_example,
    "disparity-computation": disparity.disparity_computation,
    "disparity-scale": disparity.disparity_scale,
    "disparity-examples": disparity.disparity_examples,
    "sons-contribution": contributions.sons_contribution,
    "daughters-contribution": contributions.daughters_contribution,
    "children-scale": contributions.children_scale,
    "formulae": formulae.formulae,
    **{joint_lives_name(gap): partial(joint_lives, gap) for gap in SUMMED_GAPS},
}
for _kind in (grids.JOINT, grids.REVERSIONARY):
    TABLES[f"{_kind.name}-d-extended"] = partial(grids.extended, _kind)
    for _gap in range(-10, 31, 10):
        TABLES[grid_name(_kind.name, _gap)] = partial(grids.grid, _kind, _gap)
