"""Shared inputs, timing and reporting."""

from __future__ import annotations

import gc
import random
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from statistics import median
from time import perf_counter
from typing import Any, NamedTuple, TypeVar

import networkx as nx

import pce_core as pce

NETWORKS = ("sndlib/germany50", "gabriel/500/0", "backbone/world")
Case = TypeVar("Case")


class Row(NamedTuple):
    work: str
    input: str
    ours: str
    peer: str
    ratio: str
    target: str = ""
    met: bool | None = None  # None: no target at this size


@cache
def topology(key: str) -> pce.Topology:
    return pce.load(f"topohub:{key}")


def simple_graph(net: pce.Topology) -> Any:
    """networkx at its fastest: these networks have no parallel or one-way links."""
    graph = nx.Graph()
    graph.add_weighted_edges_from((k.source, k.target, k.forward.cost) for k in net.links)
    return graph


def seeded_pairs(net: pce.Topology, count: int) -> list[tuple[str, str]]:
    choose = random.Random(7)
    ids = [node.id for node in net.nodes]
    return [(pair[0], pair[1]) for pair in (choose.sample(ids, 2) for _ in range(count))]


def medians(
    cases: Iterable[Case], *contenders: Callable[[Case], Any], repeats: int = 1
) -> list[float]:
    """Each contender's median seconds a case. They take turns, and must give the same answers."""
    times: list[list[float]] = [[] for _ in contenders]
    cases = list(cases)
    for contender in contenders:
        contender(cases[0])  # imports, and what a loaded topology builds on first use
    gc.collect()
    for case in cases:
        answers = []
        for contender, own in zip(contenders, times, strict=True):
            runs = []
            for _ in range(repeats):
                started = perf_counter()
                answer = contender(case)
                runs.append(perf_counter() - started)
            own.append(median(runs))
            answers.append(answer)
        if any(answer != answers[0] for answer in answers):
            raise AssertionError(f"The answers for {case} differ: {answers}")
    return [median(own) for own in times]


def ms(seconds: float) -> str:
    value = seconds * 1000
    return f"{value:,.0f} ms" if value >= 100 else f"{value:.3g} ms"


def faster(work: str, key: str, ours: float, peer: str, theirs: float, goal: float | None) -> Row:
    """A row for a peer that we aim to beat `goal` times over."""
    ratio = theirs / ours
    cells = work, key, ms(ours), f"{peer} {ms(theirs)}", f"{ratio:.3g}× as fast"
    return Row(*cells) if goal is None else Row(*cells, f"≥ {goal:g}×", ratio >= goal)


def print_table(rows: Iterable[Row]) -> list[Row]:
    """Print rows as Markdown while they are measured. Gives those that missed their target."""

    def line(cells: Sequence[str]) -> None:
        print(f"| {' | '.join(cells)} |", flush=True)

    line(["work", "input", "ours", "peer", "ratio", "target"])
    line(["---"] * 6)
    missed = []
    for row in rows:
        verdict = {True: ", met", False: ", MISSED", None: ""}[row.met]
        line([*row[:5], row.target + verdict])
        if row.met is False:
            missed.append(row)
    return missed
