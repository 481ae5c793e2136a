"""Events of the breadth-first flow search and its penalties."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

Rule = Literal["depth", "best", "visit", "twin"]


class Partial(NamedTuple):
    """A path from the start of the search, held as its last arc and the path before that."""

    number: int
    node: int
    depth: int
    weight: int
    arc: int
    before: Partial | None

    def arcs(self) -> list[int]:
        arcs, path = [], self
        while path.before:
            arcs.append(path.arc)
            path = path.before
        return arcs[::-1]


class Penalised(NamedTuple):
    penalty: str
    size: int
    times: Mapping[int, int]  # by arc, or by node for `shared_node`


class QueueStarted(NamedTuple):
    path: Partial
    max_hops: int


class Visited(NamedTuple):
    path: Partial
    earlier: int | None  # the weight of the node's last visit
    queued: Sequence[Partial]


class Dropped(NamedTuple):
    path: Partial
    rule: Rule
    against: int  # the limit on hops, or the rival's weight


class Completed(NamedTuple):
    path: Partial
    earlier: int | None


FlowEvent = Penalised | QueueStarted | Visited | Dropped | Completed
