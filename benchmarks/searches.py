"""Dijkstra, Yen, Suurballe and Bhandari beside networkx and igraph, and the cost of a trace."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice, pairwise
from typing import Any

import igraph
import networkx as nx

import pce_core as pce
from benchmarks.measuring import (
    NETWORKS,
    Row,
    faster,
    medians,
    ms,
    seeded_pairs,
    simple_graph,
    topology,
)

Pair = tuple[str, str]
K = 10


class Contenders:
    """One network in each library's own form. Each method gives the weights that it finds."""

    def __init__(self, net: pce.Topology) -> None:
        self.net = net
        edges = [(link.source, link.target, link.forward.cost) for link in net.links]
        self.graph = simple_graph(net)
        self.flows = self.graph.to_directed()
        nx.set_edge_attributes(self.flows, 1, "capacity")
        self.numbers = net.indexed.node_numbers
        self.costs = [cost for _, _, cost in edges]
        ends = [(self.numbers[source], self.numbers[target]) for source, target, _ in edges]
        self.igraph = igraph.Graph(len(net.nodes), ends, edge_attrs={"weight": self.costs})

    def ours(self, algorithm: str, pair: Pair, **options: Any) -> list[float | None]:
        return [path.weight for path in pce.compute(self.net, algorithm, *pair, **options).paths]

    def our_pair(self, algorithm: str, pair: Pair) -> float | None:
        result = pce.compute(self.net, algorithm, *pair)
        return result.total_weight if result.status == "found" else None

    def _weight(self, nodes: list[str]) -> float:
        edges = self.graph._adj  # the check should add next to nothing to the peer's time
        return float(sum(edges[a][b]["weight"] for a, b in pairwise(nodes)))

    def networkx_dijkstra(self, pair: Pair) -> list[float]:
        return [self._weight(nx.dijkstra_path(self.graph, *pair))]

    def networkx_yen(self, pair: Pair) -> list[float]:
        paths = nx.shortest_simple_paths(self.graph, *pair, weight="weight")
        return [self._weight(path) for path in islice(paths, K)]

    def networkx_simplex(self, pair: Pair) -> float | None:
        nx.set_node_attributes(self.flows, dict(zip(pair, (-2, 2), strict=True)), "demand")
        try:
            return float(nx.network_simplex(self.flows)[0])
        except nx.NetworkXUnfeasible:
            return None
        finally:
            nx.set_node_attributes(self.flows, dict.fromkeys(pair, 0), "demand")

    def igraph_dijkstra(self, pair: Pair) -> list[float]:
        ends = (self.numbers[end] for end in pair)
        links = self.igraph.get_shortest_path(*ends, weights="weight", output="epath")
        return [sum(self.costs[link] for link in links)]

    def igraph_yen(self, pair: Pair) -> list[float]:
        ends = (self.numbers[end] for end in pair)
        paths = self.igraph.get_k_shortest_paths(*ends, k=K, weights="weight", output="epath")
        return [sum(self.costs[link] for link in links) for links in paths]


def _network_rows(key: str) -> Iterator[Row]:
    net = topology(key)
    on, size = Contenders(net), len(net.nodes)

    def goal(times: float) -> float | None:
        return times if size >= 500 else None

    # With few pairs, a median is the luck of one or two timings.
    many, few = (seeded_pairs(net, count) for count in ((101, 11) if size > 500 else (501, 101)))
    plain = partial(on.ours, "dijkstra")
    ours, networkx, c_code = medians(
        many, plain, on.networkx_dijkstra, on.igraph_dijkstra, repeats=3
    )
    yield faster("`dijkstra`", key, ours, "networkx", networkx, goal(2))
    yield faster("`dijkstra`", key, ours, "igraph", c_code, None)

    ours, networkx, c_code = medians(
        few, partial(on.ours, "yen", k=K), on.networkx_yen, on.igraph_yen
    )
    yield faster(f"`yen`, k = {K}", key, ours, "networkx", networkx, goal(10))
    yield faster(f"`yen`, k = {K}", key, ours, "igraph", c_code, goal(1))

    pairs = (partial(on.our_pair, name) for name in ("suurballe", "bhandari"))
    suurballe, bhandari, simplex = medians(few, *pairs, on.networkx_simplex)
    yield faster("`suurballe`", key, suurballe, "network simplex", simplex, goal(10))
    yield faster("`bhandari`", key, bhandari, "network simplex", simplex, goal(5))

    traced, untraced = medians(many, partial(plain, trace=True), plain, repeats=3)
    ratio = traced / untraced
    row = Row(
        "traced `dijkstra`", key, ms(traced), f"untraced {ms(untraced)}", f"{ratio:.1f}× as long"
    )
    yield row._replace(target="≤ 30×", met=ratio <= 30) if size >= 500 else row


def rows() -> Iterator[Row]:
    for key in NETWORKS:
        yield from _network_rows(key)
