from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from pce_core.training.integer_program import (
    EXAMPLE,
    Program,
    Row,
    branch_and_bound,
    cutting_planes,
)

FACTORS = st.integers(1, 9)
PROGRAMS = st.builds(
    Program,
    st.tuples(FACTORS, FACTORS),
    st.lists(st.builds(Row, FACTORS, FACTORS, st.integers(0, 30)), min_size=1, max_size=3).map(
        tuple
    ),
)


def whole_points(program):
    grid = product(range(31), repeat=2)
    return [(x, y) for x, y in grid if all(a * x + b * y <= most for a, b, most in program.rows)]


def best_value(program):
    return max(program.gains[0] * x + program.gains[1] * y for x, y in whole_points(program))


def test_the_example():
    stages = branch_and_bound(EXAMPLE)
    assert (stages[0].point, EXAMPLE.value(stages[0].point)) == ((1.5, 3), 19.5)
    assert (stages[-1].best, EXAMPLE.value(stages[-1].best)) == ((2, 2), 18)
    assert [stage.verdict for stage in stages] == ["branch", "branch", "whole", "bound", "whole"]
    assert [stage.point for stage in cutting_planes(EXAMPLE)] == [(1.5, 3), (2, 2)]


@given(PROGRAMS)
def test_branch_and_bound_agrees_with_scipy_and_brute_force(program):
    stages, rows = branch_and_bound(program), program.rows
    peer = linprog([-g for g in program.gains], [r[:2] for r in rows], [r.limit for r in rows])
    assert float(program.value(stages[0].point)) == pytest.approx(-peer.fun)
    assert program.value(stages[-1].best) == best_value(program)
    assert program.whole_points() == whole_points(program)


@given(PROGRAMS)
def test_a_cut_removes_the_corner_and_no_whole_point(program):
    *cutting, last = cutting_planes(program)
    for stage in cutting:
        assert stage.remaining[0][-1].slack(stage.point) < 0
    assert whole_points(program.within(*last.added)) == whole_points(program)
    assert last.verdict == "branch" or program.value(last.best) == best_value(program)
