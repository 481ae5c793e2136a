"""Shortens a long trace by merging steps, without changing the picture after any that remain."""

from __future__ import annotations

from pce_core.trace.step import DETAIL, MILESTONE, Step

_ACROSS_CHAPTERS = MILESTONE - 1


def fold(steps: list[Step], size: int) -> list[Step]:
    """At most `size` steps. The opening stays whole, because that is where viewers learn."""
    opening = max(1, size // 30)
    for depth in range(DETAIL, _ACROSS_CHAPTERS - 1, -1):
        excess = len(steps) - size
        if excess <= 0:
            break
        kept, merging = steps[:opening], False
        for step in steps[opening:]:
            last = kept[-1]
            belongs = step.depth >= depth and (
                step.chapter == last.chapter or depth == _ACROSS_CHAPTERS
            )
            # A run of details, once begun, is folded to its end. Longer runs stop when they may.
            merging = belongs and (excess > 0 or (merging and depth == DETAIL))
            if merging:
                _absorb(last, step)
                excess -= 1
            else:
                kept.append(step)
        steps = kept
    return steps


def _absorb(first: Step, second: Step) -> None:
    changes = first.changes = first.changes or {}
    if second.clear:
        first.clear = list(dict.fromkeys([*first.clear, *second.clear]))
        for layer in second.clear:
            changes.pop(layer, None)
    for layer, values in (second.changes or {}).items():
        changes.setdefault(layer, {}).update(values)
    first.count += second.count
    if first.kind == "fold" or second.depth <= first.depth:  # else `first` heads the run
        first.kind, first.facts, first.effects = "fold", None, ()
        first.text, first.line = second.text, second.line
