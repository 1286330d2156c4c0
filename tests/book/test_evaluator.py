"""One statement of a made-up table gives its exact values, its replay and its formulae."""

import pytest

from calc.book import (
    Bound,
    Column,
    Decimals,
    Figures,
    Graph,
    Rounding,
    Slip,
    Table,
    cell,
    kept,
    read_slips,
)
from calc.book.slips import Change

THIRD = cell("a") / 3


def graph(b=THIRD, c=None, **of_b):
    """`a` is 1, 2 and 4. `b` is printed to one place, and `c` is formed from it."""
    figures = [
        Figures("a", range(3), [1, 2, 4], Decimals(0), given="Seen."),
        Figures("b", range(3), b, Decimals(1), **of_b),
        Figures("c", range(3), c or 30 * cell("b"), Decimals(2)),
    ]
    columns = [Column(key, f"${key}_x$") for key in "abc"]
    return Graph({"r/t": Table("T", "", "Age", columns, figures, show_steps=["b", "c"])})


def column(values, key):
    found = {int(n.address.row): value for n, value in values.items() if n.address.column == key}
    return [pytest.approx(found[row]) for row in sorted(found)]


def slip(*changes):
    return Slip("wrong", "It is wrong", "So it is.", (), changes)


def test_the_steps_compute_the_values_and_the_bounds_that_depend_on_them():
    table = graph(bound=Bound(lambda run: run.values + run.of(cell("a")), "")).tables["r/t"]
    assert list(table.figures[2].values) == pytest.approx([10, 20, 40])
    assert list(table.figures[1].bound.size) == pytest.approx([4 / 3, 8 / 3, 16 / 3])


@pytest.mark.parametrize(
    ("options", "worked"),
    [
        ({}, [9, 21, 39]),
        ({"c": 30 * cell("b", slack=0.5)}, [10, 20, 40]),
        ({"c": 30 * kept(cell("b", slack=0.5), places=2)}, [9.9, 20.1, 39.9]),
        ({"c": 30 * kept(cell("b", slack=0.5), figures=2, cut=True)}, [9.9, 19.8, 39]),
        ({"rounding": Rounding(1, cut=True)}, [9, 18, 39]),
        ({"rounding": Rounding(1, other_way=[0, 1])}, [12, 18, 39]),
        ({"c": 30 * cell("b", slack=0.5), "rounding": Rounding(1)}, [9, 21, 39]),
        ({"c": 30 * cell("b", slack=0.5), "rounding": Rounding(1, carried=False)}, [10, 20, 40]),
        ({"as_worked": [0.5, 0.6, 0.7]}, [15, 18, 21]),
    ],
)
def test_only_the_evaluation_by_hand_makes_the_stated_roundings(options, worked):
    made = graph(**options)
    assert worked == column(made.by_hand.values, "c")
    assert column(made.by_steps(), "c") == [10, 20, 40]


def test_a_slip_moves_its_cell_and_those_formed_from_it():
    made = graph(c=cell("b") + cell("c", shift=1, optional=True))
    moved = made.by_hand.with_slips([slip(Change("t", (1, "b"), wrote=5.7))])
    assert (column(moved, "b"), column(moved, "c")) == ([5.7], [7.3, 7.0])
    assert column(made.by_hand.values, "c") == [2.3, 2.0, 1.3]


def test_a_slip_stops_where_it_is_rounded_away_or_was_not_carried():
    by_hand, large = graph().by_hand, Change("t", (0, "b"), added=1)
    assert column(by_hand.with_slips([slip(large)]), "c") == [39]
    assert column(by_hand.with_slips([slip(Change("t", (0, "b"), added=0.01))]), "c") == []
    stopped = slip(large, Change("t", (0, "c"), unaffected=True))
    assert column(by_hand.with_slips([stopped]), "c") == []


def test_a_slip_in_no_cell_and_a_step_with_no_result_are_refused():
    with pytest.raises(ValueError, match="wrong names no computed cell: r/t, 9, b"):
        graph().by_hand.with_slips([slip(Change("t", (9, "b"), added=1))])
    with pytest.raises(ValueError, match="row 1, column b: its step has no finite result"):
        graph(b=1 / (cell("a") - 2))


def test_a_file_of_slips_names_cells_or_the_steps_of_release_0_2(tmp_path):
    path = tmp_path / "slips.toml"
    head = '[[slip]]\nid = "a"\ntitle = "A"\nevidence = "E"\n'
    for change in ('cell = ["t", 3, "b"]', 'step = "t", at = [3, "b"]'):
        path.write_text(f"{head}changes = [{{ {change}, added = 2 }}]", encoding="utf-8")
        assert read_slips(path)[0].changes == (Change("t", (3, "b"), added=2),)
    path.write_text(f'{head}changes = [{{ cell = ["t", 3] }}]', encoding="utf-8")
    with pytest.raises(ValueError, match="a slip has a missing or unknown field"):
        read_slips(path)


@pytest.mark.parametrize(
    ("step", "formulae"),
    [
        (THIRD, [r"b_x = \frac{a_x}{3}"]),
        (cell("a", 2) - cell("a", shift=1, optional=True), ["b_x = a_{2} - a_{x+1}"]),
        (25 / 3 * (1 + THIRD), [r"b_x = 8\tfrac{1}{3} \, \left( 1 + \frac{a_x}{3} \right)"]),
        (2 ** THIRD.named("T", define=True), ["b_x = 2^{T}", r"T = \frac{a_x}{3}"]),
    ],
)
def test_a_formula_is_written_from_its_step(step, formulae):
    assert graph(step).tables["r/t"].formulae == [*formulae, r"c_x = 30 \, b_x"]
