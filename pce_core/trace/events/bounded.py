"""Events of CSPF and SAMCRA, which search within bounds on sums."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

Sums = tuple[int, ...]  # one for each field of `BoundsSet`


class Label(NamedTuple):
    """One path to a node. Labels order by their first three fields, the best first."""

    length: int  # the least that a whole path through it can score
    metric: int  # the least metric of such a path, which breaks ties
    number: int
    node: int
    sums: Sums
    arc: int
    before: Label | None

    def arcs(self) -> list[int]:
        arcs, label = [], self
        while label.before:
            arcs.append(label.arc)
            label = label.before
        return arcs[::-1]


class BoundsSet(NamedTuple):
    fields: Sequence[str]  # the metric, then the others that are bounded
    limits: Sequence[int | None]


class SegmentStarted(NamedTuple):
    number: int
    start: int
    end: int
    hidden: Sequence[int]  # nodes of earlier segments, and later waypoints


class SegmentFound(NamedTuple):
    number: int
    arcs: Sequence[int]


class SumsFixed(NamedTuple):
    """CSPF's one label at a node that it has settled."""

    node: int
    sums: Sums


class BoundBroken(NamedTuple):
    arc: int
    field: int  # its place in `BoundsSet`
    before: int
    after: int


class PassedOver(NamedTuple):
    """A way into a settled node that uses less of a bound than the node's one label."""

    arc: int
    field: int
    offered: int
    kept: int


class LookedAhead(NamedTuple):
    least: Sequence[Sequence[int]]  # by field and node: the least sum on to the target


class LabelsStarted(NamedTuple):
    label: Label
    unit: int | None  # the length of a path that just meets a bound; None: length is the metric


class LabelTaken(NamedTuple):
    label: Label


class LabelKept(NamedTuple):
    label: Label
    beaten: Sequence[Label]


class LabelDominated(NamedTuple):
    label: Label
    by: Label


class LabelInfeasible(NamedTuple):
    label: Label
    field: int
    ahead: int  # the least that is still to come; UNREACHED where no way leads on


BoundsEvent = BoundsSet | SegmentStarted | SegmentFound | SumsFixed | BoundBroken | PassedOver
LabelEvent = LookedAhead | LabelsStarted | LabelTaken | LabelKept | LabelDominated | LabelInfeasible
