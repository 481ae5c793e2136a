"""Events of the algorithms that choose from a stored list of paths."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from pce_core.model.outcome import Route
from pce_core.model.pruned import Cause


class Listed(NamedTuple):
    paths: Sequence[Sequence[int]]  # nodes
    given: bool  # false for the default list


class LinkPriced(NamedTuple):
    candidate: int  # from 1
    arc: int
    before: int | None  # None on a candidate's first link
    after: int


class CandidateBroken(NamedTuple):
    candidate: int
    arc: int
    cause: Cause


class CandidatePriced(NamedTuple):
    candidate: int
    route: Route
    best: Route | None  # before this one
    improved: bool


class ListChecked(NamedTuple):
    best: Route
    better: Route | None  # the optimum, where it is not in the list


CachedEvent = Listed | LinkPriced | CandidateBroken | CandidatePriced | ListChecked
