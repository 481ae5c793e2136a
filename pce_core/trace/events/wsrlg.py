"""Events of the search for alpha."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from pce_core.model.graph import Weights
from pce_core.model.outcome import Route


class RisksCounted(NamedTuple):
    risks: Sequence[int]  # by link
    max_risk: int
    max_cost: int


class ProbeStarted(NamedTuple):
    number: int
    alpha: float
    composite: Weights
    unit: int  # the composite weight that stands for 1


class Probed(NamedTuple):
    alpha: float
    routes: Sequence[Route]
    found: bool
    low: float  # the bracket after this probe
    high: float


class AlphaChosen(NamedTuple):
    alpha: float
    routes: Sequence[Route]


class GapMeasured(NamedTuple):
    routes: Sequence[Route]
    optimum: Sequence[Route]
    proven: bool


WsrlgEvent = RisksCounted | ProbeStarted | Probed | AlphaChosen | GapMeasured
