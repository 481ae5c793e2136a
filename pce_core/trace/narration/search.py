"""Narrates Dijkstra and Bellman-Ford: the distances, the growing tree and the working table."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, assert_never

from pce_core.model.graph import UNREACHED
from pce_core.model.numbers import SCALE, show
from pce_core.model.split_graph import real_arc
from pce_core.model.wording import counted
from pce_core.trace.events.search import (
    Converged,
    CycleFound,
    PassStarted,
    Relaxed,
    SearchEvent,
    SearchStarted,
    Settled,
)
from pce_core.trace.narration.scene import SEARCH_LAYERS, Scene, table
from pce_core.trace.step import DETAIL, GROUP, STAGE, Changes, Step


class _Texts(dict[int, str]):
    """Numbers as text, each worked out once: the same few recur all through a search."""

    def __init__(self, write: Callable[[int], str]) -> None:
        self._write = write

    def __missing__(self, value: int) -> str:
        text = self[value] = self._write(value)
        return text


def _width(negated: int) -> str:
    return "∞" if negated == -UNREACHED else show(-negated)


class SearchNarrator:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self._search = SearchStarted(scene.graph, scene.request.source, True, False)
        self._texts = _Texts(show)
        self._names, self._ids, self._keys = scene.names, scene.node_ids, scene.node_ids
        self._is_split = False
        self._divisor = SCALE
        self._via: dict[int, str] = {}
        self._state = self._opening = ""
        self._halves: dict[int, str] = {}

    def tell(self, event: SearchEvent) -> Step | None:
        match event:
            case Relaxed():
                return self._relaxed(event)
            case Settled():
                return self._settled(event)
            case SearchStarted():
                return self._started(event)
            case PassStarted():
                return self._pass_started(event)
            case Converged():
                text = f"Pass {event.passes} changed nothing, so every value is final."
                return Step("converge", text, depth=STAGE)
            case CycleFound():
                return self._cycle(event)
            case _:
                assert_never(event)

    def _started(self, event: SearchStarted) -> Step:
        scene = self.scene
        self._search, self._via, self._halves, self._opening = event, {}, {}, ""
        self._texts = _Texts(_width if event.bottleneck else scene.value)
        self._divisor = -SCALE if event.bottleneck else SCALE
        self._state = "queued" if event.queued else "start"
        self._is_split = event.graph is not scene.graph
        self._names, self._ids, self._keys = scene.names, scene.node_ids, scene.node_ids
        if self._is_split:
            self._name_halves()
        name, start = self._names[event.source], "∞" if event.bottleneck else "0"
        method = "Dijkstra" if event.queued else "Bellman-Ford"
        measure = "Width" if event.bottleneck else "Distance"
        changes = self._labelled(event.source, start, "–", self._state, -1e300)
        changes["panels"] = {
            "search": table(
                "Distances and queue" if event.queued and not event.bottleneck else f"{measure}s",
                *("Node", measure, "Via", "State" if event.queued else "Set in"),
                order=5,
            )
        }
        return Step(
            "search",
            f"{method} starts at {name} with {measure.lower()} {start}; no other node is reached.",
            changes,
            [{"type": "focus", "node": self._ids[event.source]}],
            depth=STAGE,
            clear=SEARCH_LAYERS,
            chapter="" if scene.inner else "Search",
        )

    def _name_halves(self) -> None:
        """A node that no path uses reads as one node, though the search holds two halves."""
        scene, size = self.scene, self.scene.graph.size
        self._names, self._ids = scene.names * 2, scene.node_ids * 2
        self._keys = [str(node) for node in range(size)] * 2
        for node in scene.split:
            self._names[node] += " (in)"
            self._names[node + size] += " (out)"
            self._keys[node + size] += " out"

    def _labelled(self, node: int, value: str, via: str, state: str, order: float) -> Changes:
        node_id, badge = self._ids[node], value
        if self._is_split and (whole := node % self.scene.graph.size) in self.scene.split:
            self._halves[node] = value
            halves = (whole, whole + self.scene.graph.size)
            badge = " | ".join(self._halves.get(half, "∞") for half in halves)
        cells = [self._names[node], value, via, state]
        return {
            "node_labels": {node_id: badge},
            "nodes": {node_id: "queued"},
            "rows:search": {self._keys[node]: {"cells": cells, "order": order}},
        }

    def _settled(self, event: Settled) -> Step | None:
        node, distance = event
        if self._is_split and self._is_silent_half(node):
            return None
        name, node_id, value = self._names[node], self._ids[node], self._texts[distance]
        cells = [name, value, self._via.get(node, "–"), "settled"]
        best = "widest" if self._search.bottleneck else "nearest"
        return Step(
            "settle",
            f"Settle {name} at {value}: it is the {best} node in the queue.",
            {
                "nodes": {node_id: "settled"},
                "rows:search": {
                    self._keys[node]: {"cells": cells, "order": distance / SCALE, "tone": "muted"}
                },
            },
            [{"type": "focus", "node": node_id}],
            {"node": node_id, "value": self._number(distance)},
            GROUP,
        )

    def _is_silent_half(self, node: int) -> bool:
        whole = node - self.scene.graph.size
        return whole >= 0 and whole not in self.scene.split and node != self._search.source

    def _number(self, value: int) -> float | None:
        """A value as a fact of a step. It is the figure that the sentence gives."""
        if value == -UNREACHED:
            return None
        if self.scene.composite_unit:
            return float(self._texts[value])
        return value / self._divisor if value % SCALE else value // self._divisor

    def _relaxed(self, event: Relaxed) -> Step | None:
        arc, reached, weight, new, old = event
        scene, graph, texts = self.scene, self._search.graph, self._texts
        tail, head = graph.tail[arc], graph.head[arc]
        link_id = None
        real = real_arc(scene.graph, arc) if self._is_split else arc
        if real is not None:
            link_id = scene.link_ids[real >> 1]
        elif tail % scene.graph.size not in scene.split:
            return None
        if self._search.bottleneck:
            sum_text = f"min({texts[reached]}, {texts[weight]})"
        elif weight < 0:
            sum_text = f"{texts[reached]} − {texts[-weight]}"
        else:
            sum_text = f"{texts[reached]} + {texts[weight]}"
        improved = old is None or new < old
        if old is None:
            verdict = "the first way found"
        elif improved and scene.composite_unit and texts[new] == texts[old]:
            verdict = (
                f"level with {texts[old]} as shown, but ahead on further decimals or real cost"
            )
        else:
            verdict = f"which {'beats' if improved else 'does not beat'} {texts[old]}"
        via, node_id, from_id = self._names[tail], self._ids[head], self._ids[tail]
        changes = None
        if improved:
            self._via[head] = via
            changes = self._labelled(head, texts[new], via, self._state, new / SCALE)
            if link_id is not None:
                changes["tree"] = {self._keys[head]: {"link": link_id, "from": from_id}}
        effect: dict[str, Any] = {"type": "focus", "node": node_id}
        if link_id is not None:
            tone = "good" if improved else "bad"
            effect = {"type": "pulse", "link": link_id, "from": from_id, "tone": tone}
        opening, self._opening = self._opening, ""
        return Step(
            "relax",
            f"{opening}{self._names[head]} via {via}: {sum_text} = {texts[new]}, {verdict}.",
            changes,
            [effect],
            {
                "node": node_id,
                "from": from_id,
                "link": link_id,
                "old": None if old is None else self._number(old),
                "new": self._number(new),
                "improved": improved,
            },
            GROUP if opening else DETAIL,
            cue="improve" if improved else "",
        )

    def _pass_started(self, event: PassStarted) -> Step | None:
        self._state = f"pass {event.number}"
        if self.scene.inner:
            # An inner pass is often a single link, so its number opens its first relaxation.
            self._opening = f"Pass {event.number}: "
            return None
        if event.cycle_check:
            done = counted(event.number - 1, "pass")
            text = f"After {done}, any link that still improves a distance proves a negative cycle."
            return Step("pass", text, depth=GROUP, chapter="Cycle check", cue="check")
        text = f"Pass {event.number}: try every link that leaves a reached node, in order."
        return Step("pass", text, depth=GROUP, chapter=f"Pass {event.number}")

    def _cycle(self, event: CycleFound) -> Step:
        scene = self.scene
        return Step(
            "cycle",
            f"The cycle {scene.path_text(event.arcs)} weighs {scene.value(event.weight)}, "
            "so each turn round it makes a path lighter.",
            {"arrows:cycle": scene.arrows(event.arcs, "reversed")},
            facts={"links": [scene.link_ids[arc >> 1] for arc in event.arcs]},
            clear=["tree"],
        )
