"""Events of the widest family."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from pce_core.model.graph import Weights


class WidthsShown(NamedTuple):
    widths: Weights


class BottlenecksFound(NamedTuple):
    arcs: Sequence[int]
    width: int | None  # None for a tree, whose paths each have their own


WidestEvent = WidthsShown | BottlenecksFound
