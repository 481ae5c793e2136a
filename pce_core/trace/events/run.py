"""Events that frame every run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pce_core.model.outcome import Blocking, Route
from pce_core.model.pruned import Cause
from pce_core.model.result import Result


class Started(NamedTuple):
    title: str


class NodePruned(NamedTuple):
    node: int
    cause: Cause


class ArcsPruned(NamedTuple):
    """Arcs that one option removed."""

    causes: Mapping[int, Cause]


class Answered(NamedTuple):
    result: Result
    routes: Sequence[Route]
    blocking: Blocking


RunEvent = Started | NodePruned | ArcsPruned | Answered
