"""Shortens a long trace by merging steps, without changing the picture after any that remain."""

from __future__ import annotations

from pce_core.trace.step import DETAIL, MILESTONE, StepData

_ACROSS_CHAPTERS = MILESTONE - 1


def fold(steps: list[StepData], depths: list[int], size: int) -> None:
    """Leave at most `size` steps. The opening stays whole, because that is where viewers learn."""
    opening = max(1, size // 30)
    for level in range(DETAIL, _ACROSS_CHAPTERS - 1, -1):
        excess, merging = len(steps) - size, False
        if excess <= 0:
            return
        rest = list(zip(steps[opening:], depths[opening:], strict=True))
        del steps[opening:], depths[opening:]
        for step, depth in rest:
            belongs = depth >= level and (
                step["chapter"] == steps[-1]["chapter"] or level == _ACROSS_CHAPTERS
            )
            # A run of details, once begun, is folded to its end. Longer runs stop when they may.
            merging = belongs and (excess > 0 or (merging and level == DETAIL))
            if merging:
                steps[-1] = _merged(steps[-1], step, first_heads_run=depth > depths[-1])
                excess -= 1
            else:
                steps.append(step)
                depths.append(depth)


def _merged(first: StepData, second: StepData, first_heads_run: bool) -> StepData:
    changes = first.setdefault("changes", {})
    if cleared := second.get("clear"):
        first["clear"] = list(dict.fromkeys([*first.get("clear", ()), *cleared]))
        for layer in cleared:
            changes.pop(layer, None)
    for layer, values in second.get("changes", {}).items():
        changes.setdefault(layer, {}).update(values)
    first["folded"] = first.get("folded", 1) + second.get("folded", 1)
    if first_heads_run and first["kind"] != "fold":
        return first
    kept: StepData = {
        key: first[key] for key in ("chapter", "clear", "changes", "folded") if key in first
    }
    return {"kind": "fold", "text": second["text"], "line": second["line"], **kept}
