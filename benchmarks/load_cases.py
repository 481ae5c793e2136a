"""What the visitors of `benchmarks.load` do, and the hard problems that one of them sets."""

from __future__ import annotations

import json
import random
from typing import Any

import pce_core as pce
from benchmarks.load_visitor import Visitor
from benchmarks.measuring import topology
from pce_core.model import edits
from tests.support.explore import address_of

ALGORITHMS = ("bhandari", "yen", "bellman-ford", "suurballe", "cspf", "ilp", "dijkstra")
HARD_SECONDS = 10


def link_to(net: pce.Topology, **request: Any) -> str:
    query: str = address_of(net, **request)
    return query.removeprefix("/?")


class Student(Visitor):
    """Has a network of its own, and follows each edit on a copy, to know what it should see.

    All students' networks have the same ids and shape, so that a shared cache would mix them up.
    """

    def __init__(self, port: int, number: int) -> None:
        super().__init__(port)
        self.name = f"visitor{number:02}"
        self.seen: list[tuple[pce.Topology, dict[str, Any], str]] = []
        self._choose = random.Random(number)
        shape = topology("sndlib/germany50")
        nodes = [{"id": node.id, "label": f"{self.name}-{node.id}"} for node in shape.nodes]
        links = [
            {"source": link.source, "target": link.target, "cost": self._choose.randint(1, 99)}
            for link in shape.links
        ]
        self.net = pce.Topology.from_dict({"name": self.name, "nodes": nodes, "links": links})

    def begin(self) -> None:
        self.arrive(link_to(self.net, algorithm="dijkstra", source="40", target="36"))
        self._note()

    def try_algorithm(self, name: str) -> None:
        self.choose_algorithm(name)
        if self.request["algorithm"] != name:
            self.errors.append(f"{self.name} chose {name}, and got {self.request['algorithm']}")
        self._note()

    def edit(self) -> None:
        link, cost = self._choose.choice(self.net.links), self._choose.randint(100, 999)
        self.asked = edits.set_links(self.net, {link.id: {"cost": cost}})
        self.set_cost(link.id, cost)
        self.net = self.asked
        self._note()

    def work(self) -> None:
        for name in self._choose.sample(ALGORITHMS, 5):
            if name != self.request["algorithm"]:
                self.try_algorithm(name)
            self.edit()

    def wrong_traces(self) -> int:
        """How many of the traces that it was sent are not those of its own network and request."""
        return sum(json.loads(sent) != _trace(net, request) for net, request, sent in self.seen)

    def _note(self) -> None:
        if self.costs != [link.forward.cost for link in self.net.links]:
            self.errors.append(f"{self.name} was shown other costs than its own")
        self.seen.append((self.net, self.request, self.trace))


def _trace(net: pce.Topology, request: dict[str, Any]) -> object:
    trace = pce.compute(net, trace=True, **request).trace
    return json.loads(json.dumps(trace and trace.to_dict()))


def hard_samcra() -> str:
    """Number partitioning: each hop spends a large number on either delay or jitter."""
    choose = random.Random(7)
    sizes = [2 * choose.randrange(10**8, 10**9) for _ in range(40)]
    links = [
        {"source": str(hop), "target": str(hop + 1), "delay": delay, "jitter": size - delay}
        for hop, size in enumerate(sizes)
        for delay in (0, size)
    ]
    nodes = [{"id": str(node)} for node in range(len(sizes) + 1)]
    net, half = pce.Topology.from_dict({"nodes": nodes, "links": links}), sum(sizes) // 2
    request = {"max_delay": half, "max_jitter": half, "time_limit": HARD_SECONDS}
    return link_to(net, algorithm="samcra", source="0", target=str(len(sizes)), **request)


def hard_ilp() -> str:
    """Four SRLG-disjoint paths across a grid whose groups are scattered at random."""
    choose, side = random.Random(7), 12
    ends = [(f"{x}.{y}", f"{x + 1}.{y}") for x in range(side - 1) for y in range(side)]
    ends += [(f"{x}.{y}", f"{x}.{y + 1}") for x in range(side) for y in range(side - 1)]
    links: list[dict[str, Any]] = [
        {"source": a, "target": b, "srlgs": [str(group) for group in choose.sample(range(110), 2)]}
        for a, b in ends
    ]
    links += [{"source": "s", "target": f"0.{y}"} for y in range(side)]
    links += [{"source": f"{side - 1}.{y}", "target": "t"} for y in range(side)]
    names = dict.fromkeys(link[end] for link in links for end in ("source", "target"))
    net = pce.Topology.from_dict({"nodes": [{"id": name} for name in names], "links": links})
    request = {"k": 4, "disjoint": "srlg", "time_limit": HARD_SECONDS}
    return link_to(net, algorithm="ilp", source="s", target="t", **request)
