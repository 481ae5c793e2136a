"""Turns events into steps: one narrator for each module of events."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, get_args

from pce_core.trace import events
from pce_core.trace.narration.bounds import BoundsNarrator
from pce_core.trace.narration.cached import CachedNarrator
from pce_core.trace.narration.disjoint import DisjointNarrator
from pce_core.trace.narration.flow import FlowNarrator
from pce_core.trace.narration.ilp import IlpNarrator
from pce_core.trace.narration.k_paths import KPathsNarrator
from pce_core.trace.narration.labels import LabelNarrator
from pce_core.trace.narration.run import RunNarrator
from pce_core.trace.narration.scene import Scene
from pce_core.trace.narration.search import SearchNarrator
from pce_core.trace.narration.vector import VectorNarrator
from pce_core.trace.narration.widest import WidestNarrator
from pce_core.trace.narration.wsrlg import WsrlgNarrator
from pce_core.trace.step import Step, Written

Teller = Callable[[Any], Step | Written | None]

_NARRATORS: tuple[tuple[Any, Callable[[Scene], Any]], ...] = (
    (events.run.RunEvent, RunNarrator),
    (events.search.SearchEvent, SearchNarrator),
    (events.widest.WidestEvent, WidestNarrator),
    (events.k_paths.KPathsEvent, KPathsNarrator),
    (events.cached.CachedEvent, CachedNarrator),
    (events.flow.FlowEvent, FlowNarrator),
    (events.vector.VectorEvent, VectorNarrator),
    (events.bounded.BoundsEvent, BoundsNarrator),
    (events.bounded.LabelEvent, LabelNarrator),
    (events.disjoint.DisjointEvent, DisjointNarrator),
    (events.wsrlg.WsrlgEvent, WsrlgNarrator),
    (events.ilp.IlpEvent, IlpNarrator),
)


def tellers(scene: Scene) -> dict[type, Teller]:
    """For each type of event, the `tell` of a narrator that lasts for one run."""
    by_type: dict[type, Teller] = {}
    for union, narrator in _NARRATORS:
        by_type.update(dict.fromkeys(get_args(union), narrator(scene).tell))
    return by_type
