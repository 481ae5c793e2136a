"""The all-pairs comparison of one edit at 500 nodes, against the same job done with networkx."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

import networkx as nx

import pce_core as pce
from benchmarks.measuring import Row, faster, medians, simple_graph, topology

NETWORK = "gabriel/500/0"
TARGET_RATIO = 8
EDITS = 7

Changes = dict[tuple[str, str], tuple[Any, ...]]  # by source and target: these figures
_FIGURES = ("cost_before", "cost_after", "paths_before", "paths_after", "paths_kept")


def with_pce(before: pce.Topology, after: pce.Topology) -> Changes:
    columns = pce.pair_changes(before, after).columns
    pairs = zip(columns["source"], columns["target"], strict=True)
    return dict(zip(pairs, zip(*[columns[key] for key in _FIGURES], strict=True), strict=True))


def with_networkx(before: Any, after: Any) -> Changes:
    changes: Changes = {}
    for source in before:
        old_previous, old = nx.dijkstra_predecessor_and_distance(before, source)
        new_previous, new = nx.dijkstra_predecessor_and_distance(after, source)
        had, has, kept = {source: 1}, {source: 1}, {source: 1}
        for node in list(new)[1:]:  # in the order in which they were settled
            has[node] = sum([has[other] for other in new_previous[node]])
        for node in list(old)[1:]:
            had[node] = kept[node] = 0
            for other in old_previous[node]:
                had[node] += had[other]
                kept[node] += kept[other] if other in new_previous[node] else 0
            if old[node] != new[node] or not had[node] == has[node] == kept[node]:
                changes[source, node] = old[node], new[node], had[node], has[node], kept[node]
    return changes


def rows() -> Iterator[Row]:
    """The median over edits that triple one link's cost, from the busiest link to the idlest."""
    net = topology(NETWORK)
    loads: Counter[str] = Counter()
    for row in pce.link_loads(net, uniform=1).rows():
        loads[row["link"]] += row["load"]
    ranked = [link for link, _ in loads.most_common()]
    links = ranked[:: (len(ranked) - 1) // (EDITS - 1)]
    edited = {link: net.with_link(link, cost=3 * net.link(link).forward.cost) for link in links}
    graph, graphs = simple_graph(net), {link: simple_graph(edited[link]) for link in links}
    ours, theirs = medians(
        links,
        lambda link: with_pce(net, edited[link]),
        lambda link: with_networkx(graph, graphs[link]),
        repeats=3,
    )
    yield faster("all pairs, one edit", NETWORK, ours, "networkx", theirs, TARGET_RATIO)
