"""SRLG-disjoint pairs: the ILP beside PuLP and CBC, and how near WSRLG comes to the ILP."""

from __future__ import annotations

import random
from collections.abc import Iterator
from functools import partial
from itertools import permutations
from statistics import mean

import pulp

import pce_core as pce
from benchmarks.measuring import Row, faster, medians, seeded_pairs, topology

Pair = tuple[str, str]
NETWORKS = ("sndlib/germany50", "gabriel/200/0")


def with_srlgs(key: str, seed: int) -> pce.Topology:
    """One group for every four links. Each holds 2 to 4 links near one node, as a duct would."""
    net, choose = topology(key), random.Random(seed)
    data, out = net.to_dict(), net.indexed.graph.out
    for group in range(len(net.links) // 4):
        centre = choose.randrange(len(net.nodes))
        near = sorted({arc >> 1 for head, _ in out[centre] for _, arc in out[head]})
        for link in choose.sample(near, min(len(near), choose.randint(2, 4))):
            data["links"][link].setdefault("srlgs", []).append(f"g{group}")
    return pce.Topology.from_dict(data)


def pair_weight(net: pce.Topology, algorithm: str, pair: Pair) -> float | None:
    result = pce.compute(net, algorithm, *pair, disjoint="srlg", time_limit=120)
    if result.status == "timeout":
        raise AssertionError(f"{algorithm} ran out of time on {pair}")
    return result.total_weight if result.status == "found" else None


def cbc_pair_weight(net: pce.Topology, pair: Pair) -> float | None:
    """The textbook model, with a constraint for each conflicting pair of links."""
    graph, links = net.indexed.graph, range(len(net.links))
    source, target = map(net.indexed.node_number, pair)
    problem = pulp.LpProblem("pair")
    first, second = paths = [
        [pulp.LpVariable(f"x{path}_{arc}", cat="Binary") for arc in range(2 * len(links))]
        for path in range(2)
    ]
    costs = [link.forward.cost for link in net.links]
    problem += pulp.lpSum(costs[arc >> 1] * x for path in paths for arc, x in enumerate(path))
    for path in paths:
        for node, arcs in enumerate(graph.out):
            flow = pulp.lpSum(path[arc] - path[arc ^ 1] for _, arc in arcs)
            problem += flow == (node == source) - (node == target)
    conflicts = {(link, link) for link in links}
    conflicts.update(two for group in net.indexed.srlgs.values() for two in permutations(group, 2))
    for a, b in sorted(conflicts):
        problem += first[2 * a] + first[2 * a + 1] + second[2 * b] + second[2 * b + 1] <= 1
    solved = problem.solve(pulp.PULP_CBC_CMD(msg=False, gapRel=0)) == pulp.LpStatusOptimal
    return round(pulp.value(problem.objective)) if solved else None


def _quality(key: str) -> Row:
    cases = [
        (net, pair)
        for net in map(partial(with_srlgs, key), range(5))
        for pair in seeded_pairs(net, 20)
    ]
    answers = [[pair_weight(net, name, pair) for name in ("wsrlg", "ilp")] for net, pair in cases]
    solvable = sum(best is not None for _, best in answers)
    gaps = [ours / best - 1 for ours, best in answers if ours and best]
    if min(gaps) < 0:
        raise AssertionError("WSRLG beat the ILP's optimum")
    return Row(
        "`wsrlg` quality",
        key,
        f"{len(gaps)} pairs, {gaps.count(0)} optimal",
        f"`ilp` {solvable} pairs of {len(cases)}",
        f"{len(gaps) / solvable:.0%} found; gap {mean(gaps):.1%} mean, {max(gaps):.0%} worst",
    )


def rows() -> Iterator[Row]:
    for key in NETWORKS:
        net = with_srlgs(key, seed=0)
        contenders = partial(pair_weight, net, "ilp"), partial(cbc_pair_weight, net)
        ours, cbc = medians(seeded_pairs(net, 31), *contenders)
        yield faster("`ilp`, SRLG-disjoint", key, ours, "PuLP and CBC", cbc, 1)
    yield from map(_quality, NETWORKS)
