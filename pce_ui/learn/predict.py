"""The player's plug-in that stops for questions and for a lesson's notes."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from pce_core import Topology, Trace
from pce_core.training.lessons.library import Stop
from pce_core.training.questions import Question, questions_of
from pce_ui import workspace
from pce_ui.graph_view import Plugin
from pce_ui.learn import record


def predict_plugin(net: Topology, request: Mapping[str, Any], run: workspace.Run) -> Plugin:
    """Predict mode for a traced run of the workspace."""
    assert run.result
    assert run.result.trace
    trace = run.result.trace
    return guide_plugin(net, request, trace, run.key, f"Predict: {trace.title} on {net.name}")


def guide_plugin(
    net: Topology,
    request: Mapping[str, Any],
    trace: Trace,
    run_key: str,
    activity: str,
    *,
    predict: bool = True,
    stops: Sequence[Stop] = (),
    onward: Callable[[], None] | None = None,
) -> Plugin:
    """`activity` is what the score lists the answers under. A run with stops ends in `onward`."""
    questions = _questions(net, request, trace, run_key) if predict else {}

    def on_event(event: Any) -> None:
        match event:
            case {"run": run, "step": int(step), "given": str(given), "right": bool(right)}:
                if run == run_key and step in questions:
                    record.answered(f"{run}:{step}", activity, questions[step].prompt, given, right)
            case {"run": run, "onward": True} if run == run_key and onward:
                onward()

    data = {
        "run": run_key,
        "predict": predict,
        "questions": [question.to_dict() for question in questions.values()],
        "stops": [stop._asdict() for stop in stops],
    }
    return Plugin("predict/main.js", data, on_event)


def _questions(
    net: Topology, request: Mapping[str, Any], trace: Trace, run_key: str
) -> dict[int, Question]:
    """By step. Only the latest run's are kept."""
    kept: dict[str, dict[int, Question]] = workspace.per_visitor("questions", dict)
    if run_key not in kept:
        kept.clear()
        kept[run_key] = {question.step: question for question in questions_of(net, request, trace)}
    return kept[run_key]
