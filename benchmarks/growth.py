"""How time and memory grow when the network is ten times the size."""

from __future__ import annotations

import json
import random
import tracemalloc
from collections.abc import Callable, Iterator
from math import log

import networkx as nx

import pce_core as pce
from benchmarks.measuring import Row, medians, ms, simple_graph
from pce_core import formats

SIDES = (20, 63)  # 400 and 3,969 nodes; a trace of the larger is not yet folded


def _grid_file(side: int) -> bytes:
    choose = random.Random(side)
    cells = [(row, column) for row in range(side) for column in range(side)]
    links = [
        {"source": f"{row}.{column}", "target": f"{r}.{c}", "cost": choose.randint(1, 100)}
        for row, column in cells
        for r, c in ((row + 1, column), (row, column + 1))
        if max(r, c) < side
    ]
    nodes = [{"id": f"{row}.{column}"} for row, column in cells]
    data = {"format": "pce-topology", "version": 1, "nodes": nodes, "links": links}
    return json.dumps(data).encode()


def _jobs(side: int) -> dict[str, Callable[[], object]]:
    file = _grid_file(side)
    net, ends = formats.read(file).unwrap(), ("0.0", f"{side - 1}.{side - 1}")
    graph = simple_graph(net)
    return {
        "loading": lambda: formats.read(file).unwrap(),
        "`dijkstra`": lambda: pce.compute(net, "dijkstra", *ends),
        "networkx's Dijkstra": lambda: nx.dijkstra_path(graph, *ends),
        "`bhandari`": lambda: pce.compute(net, "bhandari", *ends),
        "traced `dijkstra`": lambda: pce.compute(net, "dijkstra", *ends, trace=True),
    }


def _seconds(small: Callable[[], object], large: Callable[[], object]) -> list[float]:
    """They take turns: run on its own, the small job would stay in the processor's caches."""
    return medians(range(21), lambda _: small() and None, lambda _: large() and None)


def _peak_bytes(job: Callable[[], object]) -> int:
    tracemalloc.start()
    job()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def rows() -> Iterator[Row]:
    small, large = (side**2 for side in SIDES)
    heap = large / small * log(large) / log(small)
    few, many = map(_jobs, SIDES)
    for work in few:
        time, more_time = _seconds(few[work], many[work])
        memory, more_memory = _peak_bytes(few[work]), _peak_bytes(many[work])
        yield Row(
            f"growth of {work}",
            f"grid of {large:,}",
            f"{ms(more_time)}, {more_memory / 1e6:.2g} MB",
            f"grid of {small}: {ms(time)}, {memory / 1e6:.2g} MB",
            f"{more_time / time:.1f}× the time, {more_memory / memory:.1f}× the memory",
            f"n log n is {heap:.0f}×",
        )
