"""The graph in which each node is two halves, so that limiting an arc limits a node.

With n nodes and m arcs, node `v` is entered at `v` and left at `v + n`. Arc `a` becomes arc `2a`,
and the inner arc of `v` is `2 * (m + v)`. Odd arcs only ever undo their even partners.
"""

from __future__ import annotations

from pce_core.model.graph import Graph


def split(graph: Graph) -> Graph:
    size = graph.size
    outer = [(tail + size, head) for tail, head in zip(graph.tail, graph.head, strict=True)]
    return Graph(2 * size, [*outer, *((node, node + size) for node in range(size))])


def inner_arc(graph: Graph, node: int) -> int:
    return 2 * (len(graph.head) + node)


def real_arc(graph: Graph, split_arc: int) -> int | None:
    """The arc of `graph` that a split arc runs along. None inside a node."""
    arc = split_arc >> 1
    return arc ^ (split_arc & 1) if arc < len(graph.head) else None
