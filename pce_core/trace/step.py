"""One step of a trace, as a narrator makes it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

Changes = dict[str, dict[str, Any]]

# How deep a step lies. A long trace folds the deepest steps into the ones before them first.
MILESTONE, STAGE, GROUP, DETAIL = range(4)


@dataclass(slots=True)
class Step:
    """docs/trace.md describes the layers and effects. A step owns its `changes`."""

    kind: str
    text: str
    changes: Changes | None = None
    effects: Sequence[Mapping[str, Any]] = ()
    facts: Mapping[str, Any] | None = None
    depth: int = MILESTONE
    clear: Sequence[str] = ()
    chapter: str = ""  # empty: that of the step before
    cue: str = ""  # names the pseudocode line; empty: the kind does. An unknown cue keeps the line.
