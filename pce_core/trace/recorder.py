"""Takes an algorithm's events as they happen, and keeps a bounded list of narrated steps."""

from __future__ import annotations

from collections.abc import Mapping
from time import perf_counter
from typing import Any

from pce_core.model.limits import MAX_STEPS
from pce_core.trace.events import Event
from pce_core.trace.folding import fold
from pce_core.trace.narration import tellers
from pce_core.trace.narration.scene import Scene
from pce_core.trace.step import STAGE, Step

# Narrating costs many times what computing does. Past this many events, details are only counted;
# past twice as many, everything but the answer is.
NARRATED_EVENTS = 150_000


class Recorder:
    def __init__(self, scene: Scene, lines: Mapping[str, int]) -> None:
        self.seconds = 0.0  # spent on narration, which a time limit does not count
        self._scene = scene
        self._tellers = tellers(scene)
        self._lines = lines
        self._steps: list[Step] = []
        self._chapter = ""
        self._line = 1
        self._narrated = 0
        self._skipped = 0

    def emit(self, event: Event) -> None:
        """Record a turning point: a new round, a path, a probe."""
        if self._narrated < 2 * NARRATED_EVENTS:
            self._narrate(event)
        else:
            self._skipped += 1

    def detail(self, event: Event) -> None:
        """Record one of very many events. Later narration must not depend on its being told."""
        if self._narrated < NARRATED_EVENTS:
            self._narrate(event)
        else:
            self._skipped += 1

    def finish(self, event: Event) -> tuple[list[dict[str, Any]], int]:
        """Record the last event. Gives all steps, and how many were folded into others."""
        self._narrate(event)
        folded = sum(step.count for step in self._steps) - len(self._steps)
        return [step.to_dict() for step in self._steps], folded

    def _narrate(self, event: Event) -> None:
        started = perf_counter()
        self._narrated += 1
        if self._skipped:
            text = "The run goes on in the same way; it is too long to show in detail."
            self._add(Step("fold", text, depth=STAGE, count=self._skipped))
            self._skipped = 0
        if step := self._tellers[type(event)](event):
            self._add(step)
        self.seconds += perf_counter() - started

    def _add(self, step: Step) -> None:
        step.chapter = self._chapter = step.chapter or self._chapter
        step.line = self._line = self._lines.get(step.cue or step.kind, self._line)
        if step.changes:
            self._scene.layers.update(step.changes)
        if len(self._steps) >= MAX_STEPS:
            self._steps = fold(self._steps, MAX_STEPS * 3 // 4)
        self._steps.append(step)
