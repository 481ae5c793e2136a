"""Events of Yen's algorithm, link deletion and best paths."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from pce_core.model.outcome import Route


class Guided(NamedTuple):
    to_target: Sequence[int]  # UNREACHED where a node has no way there


class Accepted(NamedTuple):
    number: int
    route: Route
    candidate: int | None  # None for the first path


class SpurChosen(NamedTuple):
    node: int
    root: Sequence[int]
    hidden: Sequence[int]  # arcs that earlier paths took after the same root


class LinkDeleted(NamedTuple):
    link: int


class CandidateFound(NamedTuple):
    candidate: int
    route: Route
    root_length: int
    evicted: int | None = None  # the heaviest candidate, where more than k are held


class CandidateRepeated(NamedTuple):
    candidate: int
    route: Route


class NoCandidate(NamedTuple):
    pass


class PathMissed(NamedTuple):
    """A path that belongs among the k lightest. The algorithm does not see it."""

    route: Route


class OrderedByWidth(NamedTuple):
    routes: Sequence[Route]
    widths: Sequence[int | None]


KPathsEvent = (
    Guided
    | Accepted
    | SpurChosen
    | LinkDeleted
    | CandidateFound
    | CandidateRepeated
    | NoCandidate
    | PathMissed
    | OrderedByWidth
)
