"""Events of Dijkstra and Bellman-Ford, alone or inside another algorithm."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from pce_core.model.graph import Graph


class SearchStarted(NamedTuple):
    """Later events number nodes and arcs as `graph` does, which may be a split graph."""

    graph: Graph
    source: int
    queued: bool  # Dijkstra, not Bellman-Ford
    bottleneck: bool  # values are then negated widths


class Settled(NamedTuple):
    node: int
    distance: int


class Relaxed(NamedTuple):
    arc: int
    reached: int  # the distance of the arc's tail
    weight: int
    new: int
    old: int  # UNREACHED where the head had no distance


class PassStarted(NamedTuple):
    number: int
    cycle_check: bool


class Converged(NamedTuple):
    passes: int


class CycleFound(NamedTuple):
    arcs: Sequence[int]
    weight: int


SearchEvent = SearchStarted | Settled | Relaxed | PassStarted | Converged | CycleFound
