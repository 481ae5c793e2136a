"""Events of the greedy method, Bhandari and Suurballe. Arcs are the topology's own."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pce_core.model.outcome import Route


class RoundStarted(NamedTuple):
    number: int  # of the path that is sought, from 1


class PathFound(NamedTuple):
    number: int
    arcs: Sequence[int]
    weight: int  # as the search weighed it


class NoFurtherPath(NamedTuple):
    number: int


class Removed(NamedTuple):
    """What the greedy method takes away after a path."""

    links: Sequence[int]
    nodes: Sequence[int]
    by_srlg: Mapping[int, str]  # other links, each with the group that it shares with the path


class NodesSplit(NamedTuple):
    nodes: Sequence[int]


class Reversed(NamedTuple):
    weights: Mapping[int, int]  # each arc that undoes part of a path, with its weight


class Reduced(NamedTuple):
    potentials: Mapping[int, int]  # by node
    terms: Mapping[int, tuple[int, int, int]]  # by arc: its weight, and its ends' potentials
    tree: Sequence[int]


class SharingAllowed(NamedTuple):
    link_price: int
    node_price: int | None


class Cancelled(NamedTuple):
    arc: int  # the new path's, against an earlier path's


class Rejoined(NamedTuple):
    routes: Sequence[Route]
    cancelled: int


DisjointEvent = (
    RoundStarted
    | PathFound
    | NoFurtherPath
    | Removed
    | NodesSplit
    | Reversed
    | Reduced
    | SharingAllowed
    | Cancelled
    | Rejoined
)
