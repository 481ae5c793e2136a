"""Narrates distance vector: the messages, the routers' tables, and counting upward."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, assert_never

from pce_core.model.numbers import show, unscaled
from pce_core.model.wording import counted, listed
from pce_core.trace.events.vector import (
    Entry,
    LinkChanged,
    NextHopsFollowed,
    Noticed,
    Quiet,
    Rerouted,
    RoundBegan,
    TablesStarted,
    Told,
    VectorEvent,
)
from pce_core.trace.narration.routing_tables import RoutingTables, distance_text
from pce_core.trace.narration.scene import Scene
from pce_core.trace.step import DETAIL, GROUP, STAGE, Changes, Step

_MOST_ROUTES_TOLD = 3


class VectorNarrator:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self._tables = RoutingTables(scene)
        self._limits = TablesStarted(0, 0)
        self._weights = scene.weights
        self._change: LinkChanged | None = None

    def tell(self, event: VectorEvent) -> Step:
        match event:
            case TablesStarted():
                return self._started(event)
            case RoundBegan():
                return self._round(event)
            case Told():
                return self._told(event)
            case LinkChanged():
                return self._changed(event)
            case Noticed():
                return self._noticed(event)
            case Quiet():
                return self._quiet(event)
            case NextHopsFollowed():
                source = self.scene.names[self.scene.request.source]
                tree = {str(arc): self.scene.way(arc) for arc in event.arcs}
                return Step("follow", f"Follow the next hops out from {source}.", {"tree": tree})
            case _:
                assert_never(event)

    def _started(self, event: TablesStarted) -> Step:
        scene, self._limits = self.scene, event
        badges = f"its distance to {scene.target_name}"
        if scene.request.target is None:
            badges = f"{scene.names[scene.request.source]}'s distance to it"
        return Step(
            "tables",
            f"Each router knows only itself; its badge shows {badges}, "
            f"and {show(event.infinity)} counts as infinity.",
            self._tables.opening(),
            facts={"infinity": unscaled(event.infinity)},
            chapter="Learning",
        )

    def _round(self, event: RoundBegan) -> Step:
        scene, speakers = self.scene, event.speakers
        who = "every router" if len(speakers) == scene.graph.size else scene.node_list(speakers)
        verb = "has" if len(speakers) in (1, scene.graph.size) else "have"
        marks = scene.on_nodes(speakers, "queued")
        return Step(
            "round",
            f"Round {event.number}: {who} {verb} news to send.",
            {"nodes": marks},
            facts={"number": event.number, "nodes": list(marks)},
            depth=GROUP,
            clear=["nodes"],
        )

    def _told(self, event: Told) -> Step:
        scene, (arc, news, split, rerouted) = self.scene, event
        router, target = scene.graph.tail[arc], scene.request.target
        receiver, sender = scene.ends(arc)
        main = self._main(rerouted)
        # The sentence is about the target where it can be, and else about what changed.
        about = list(dict.fromkeys([target, main and main.destination, *news]))
        hidden = [to for to in about if to in split]
        plain = [to for to in about if to in news and to != router and to not in split]
        lead = next((to for to in about if to in news and to != router), router)
        said = [
            f"{scene.names[to]} {distance_text(news[to])}"
            for to in plain[: _MOST_ROUTES_TOLD + 1] or ([] if hidden else [router])
        ]
        if len(plain) > _MOST_ROUTES_TOLD + 1:
            said[-1] = f"{len(plain) - _MOST_ROUTES_TOLD} more"
        poison = scene.request.split_horizon == "poison"
        text = f"{sender} tells {receiver} “{', '.join(said)}”" if said else sender
        if hidden:
            text += f"{' and' if said else ''} {'poisons' if poison else 'withholds'} "
            text += f"{scene.node_list(hidden)}, which it reaches through {receiver}"
        text += f": {self._outcome(main, len(rerouted))}" if main else ": nothing changes"
        label = f"{scene.names[lead]} {distance_text(news[lead])}"
        if lead in split:
            label = f"{scene.names[lead]} {'∞' if poison else 'withheld'}"
        pulse = {"type": "pulse", **scene.way(arc ^ 1), "label": label}
        if main:
            pulse["tone"] = "bad" if _is_worse(main) else "good"
        return Step(
            "message",
            f"{text}.",
            self._tables.updated(rerouted),
            [pulse],
            {"node": scene.node_ids[router], **scene.way(arc ^ 1), **self._facts(main)},
            DETAIL,
            cue="update" if main else "split" if hidden else "",
        )

    def _main(self, rerouted: Sequence[Rerouted]) -> Rerouted | None:
        """The change that a step speaks of."""
        target = self.scene.request.target
        return min(rerouted, key=lambda change: change.destination != target, default=None)

    def _facts(self, change: Rerouted | None) -> dict[str, Any]:
        if change is None:
            return {"changed": False}
        ids = self.scene.node_ids
        return {
            "changed": True,
            "node": ids[change.router],
            "destination": ids[change.destination],
            "old": _number(change.old),
            "new": _number(change.new),
        }

    def _outcome(self, change: Rerouted, changes: int) -> str:
        scene, (router, to, old, new) = self.scene, change
        text = f"{scene.names[router]} "
        if new.distance is None:
            text += f"has no way left to {scene.names[to]}{self._why_none(change)}"
        else:
            link = self._weights[new.arc] or 0
            text += (
                f"reaches {scene.names[to]} via {scene.ends(new.arc)[1]} at {show(link)} + "
                f"{show(new.distance - link)} = {show(new.distance)}"
            )
            if old.distance is not None and old.distance != new.distance:
                text += f", {'up' if _is_worse(change) else 'down'} from {show(old.distance)}"
        if changes > 1:
            text += f", and {counted(changes - 1, 'other route')} {'change' + 's' * (changes == 2)}"
        return text

    def _why_none(self, change: Rerouted) -> str:
        if change.old.hops >= self._limits.max_hops - 1 >= self.scene.graph.size:
            return f" within {counted(self._limits.max_hops, 'hop')} and below infinity"
        return f" below infinity ({show(self._limits.infinity)})"

    def _changed(self, event: LinkChanged) -> Step:
        scene, (link, cost), self._change = self.scene, event, event
        link_id, name = scene.link_ids[link], scene.link_name(link)
        weights = self._weights = list(scene.weights)
        weights[2 * link] = weights[2 * link + 1] = cost
        changes: Changes = {"link_labels:answer": {link_id: "down" if cost is None else show(cost)}}
        if cost is None:
            changes |= {
                "links:pruned": {link_id: "pruned"},
                "link_notes:pruned": {link_id: "Failed"},
            }
        return Step(
            "change",
            f"Now link {name} fails." if cost is None else f"Now link {name} costs {show(cost)}.",
            changes,
            [{"type": "focus", "link": link_id}],
            {"link": link_id, "value": None if cost is None else unscaled(cost)},
            chapter="After the change",
        )

    def _noticed(self, event: Noticed) -> Step:
        scene, main = self.scene, self._main(event.rerouted)
        text = "Offers that split horizon has stopped repeating time out"
        if event.cause == "link" and self._change:
            ends = listed(scene.ends(2 * self._change.link))
            text = f"Only {ends} notice, and choose again from what they last heard"
        routers = scene.on_nodes((change.router for change in event.rerouted), None)
        return Step(
            "notice" if event.cause == "link" else "timeout",
            f"{text}: {self._outcome(main, len(event.rerouted)) if main else 'no route changes'}.",
            self._tables.updated(event.rerouted),
            [{"type": "focus", "node": node_id} for node_id in list(routers)[:8]],
            self._facts(main),
            STAGE,
        )

    def _quiet(self, event: Quiet) -> Step:
        messages = counted(event.messages, "message")
        text = f"After {messages}, no router has news: the tables have converged."
        return Step("converge", text, facts={"messages": event.messages}, clear=["nodes"])


def _is_worse(change: Rerouted) -> bool:
    old, new = change.old.distance, change.new.distance
    return new is None or (old is not None and new > old)


def _number(entry: Entry) -> float | None:
    return None if entry.distance is None else unscaled(entry.distance)
