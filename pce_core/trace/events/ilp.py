"""Events of the integer program. The solver's own steps are not visible, so none is reported."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from pce_core.model.outcome import Route

RowFamily = Literal["flow", "link", "node", "srlg"]


class ModelStarted(NamedTuple):
    k: int
    arc_variables: int
    group_variables: int


class RowsAdded(NamedTuple):
    family: RowFamily
    rows: int
    nodes: Sequence[int]
    links: Sequence[int]


class RelaxationSolved(NamedTuple):
    bound: float | None  # None where even fractions cannot meet the rows
    flows: Mapping[tuple[int, int], float]  # by path and arc, where above 0


class IntegerSolved(NamedTuple):
    k: int
    routes: Sequence[Route]  # empty where there is no solution
    proven: bool


IlpEvent = ModelStarted | RowsAdded | RelaxationSolved | IntegerSolved
