"""The all-pairs comparison of one edit at 500 nodes, against the same job done with networkx.

python benchmarks/all_pairs.py
"""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable
from time import perf_counter
from typing import Any, NamedTuple

import networkx as nx

import pce_core as pce

NETWORK = "topohub:gabriel/500/0"
TARGET_RATIO = 8

# (source, target) -> cost before, cost after, paths before, paths after, paths kept
Changes = dict[tuple[str, str], tuple[Any, ...]]
_FIGURES = ("cost_before", "cost_after", "paths_before", "paths_after", "paths_kept")


class Timings(NamedTuple):
    ours: float  # seconds
    networkx: float


def with_pce(before: pce.Topology, after: pce.Topology) -> list[dict[str, Any]]:
    return pce.pair_changes(before, after).rows()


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


def _simple_graph(net: pce.Topology) -> Any:
    """networkx at its fastest: this network has no parallel or one-way links."""
    graph = nx.Graph()
    graph.add_weighted_edges_from((k.source, k.target, k.forward.cost) for k in net.links)
    return graph


def _best_time(work: Callable[[], Any], repeats: int) -> tuple[float, Any]:
    times = []
    for _ in range(repeats):
        start = perf_counter()
        answer = work()
        times.append(perf_counter() - start)
    return min(times), answer


def measure(repeats: int = 5) -> Timings:
    """Triple the cost of the link of median load. Raises where the two answers differ."""
    before = pce.load(NETWORK)
    loads: Counter[str] = Counter()
    for row in pce.link_loads(before, uniform=1).rows():
        loads[row["link"]] += row["load"]
    link = before.link(loads.most_common()[len(loads) // 2][0])
    after = before.with_link(link.id, cost=3 * link.forward.cost)
    graphs = _simple_graph(before), _simple_graph(after)

    ours, rows = _best_time(lambda: with_pce(before, after), repeats)
    theirs, expected = _best_time(lambda: with_networkx(*graphs), repeats)
    found = {(row["source"], row["target"]): tuple(row[key] for key in _FIGURES) for row in rows}
    if not expected or found != expected:
        raise AssertionError("pair_changes and networkx disagree on which pairs change")
    return Timings(ours, theirs)


def main() -> int:
    timings = measure()
    ratio = timings.networkx / timings.ours
    print(
        f"All pairs, one edit, {NETWORK}: {timings.ours * 1000:.0f} ms, networkx "
        f"{timings.networkx * 1000:.0f} ms, {ratio:.1f} times faster (target {TARGET_RATIO})"
    )
    return 0 if ratio >= TARGET_RATIO else 1


if __name__ == "__main__":
    sys.exit(main())
