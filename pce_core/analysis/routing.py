"""Equal-cost routing towards many destinations at once, on SciPy's shortest paths."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import nlargest
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from pce_core.analysis.weights import check_exact, common_factor
from pce_core.model.graph import Graph, Weights

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]

BLOCK_CELLS = 500_000  # destinations x arcs worked on at once: bounds memory and time to cancel
ZERO_NOTE = (
    "Links of zero cost could form a loop, so such a link is used only towards a node that is "
    "fewer hops from the destination."
)


class Router:
    """The usable arcs of a graph, with weights as whole numbers of `unit` millionths."""

    def __init__(
        self, graph: Graph, arcs: Ints, tail: Ints, head: Ints, weight: Floats, unit: int
    ) -> None:
        """The arrays run in step, sorted by head, tail and weight. See `of`."""
        self.graph, self.size, self.unit = graph, graph.size, unit
        self.arcs, self.tail, self.head, self.weight = arcs, tail, head, weight
        self.looping = self._on_zero_loops()
        # Where a loop is possible, a distance carries its hop count in its lowest digits.
        self.hop_base = self.size if self.looping.any() else 1
        self._inward = self._matrix(weight * self.hop_base + (self.hop_base > 1))

    @classmethod
    def of(cls, graph: Graph, weights: Weights, unit: int | None = None) -> Router:
        unit = unit or common_factor(weights)
        usable = {arc: weight // unit for arc, weight in enumerate(weights) if weight is not None}
        longest = sum(nlargest(graph.size, usable.values()))
        check_exact((longest + 1) * graph.size if 0 in usable.values() else longest, unit)
        arcs = np.array(list(usable), dtype=np.intp)
        tail, head = (np.array(ends, dtype=np.intp)[arcs] for ends in (graph.tail, graph.head))
        weight = np.array(list(usable.values()), dtype=np.float64)
        order = np.lexsort((weight, tail, head))
        return cls(graph, arcs[order], tail[order], head[order], weight[order], unit)

    def without(self, arcs: Sequence[int]) -> Router:
        kept = ~np.isin(self.arcs, arcs)
        parts = self.arcs[kept], self.tail[kept], self.head[kept], self.weight[kept]
        return Router(self.graph, *parts, self.unit)

    @property
    def notes(self) -> tuple[str, ...]:
        return (ZERO_NOTE,) if self.hop_base > 1 else ()

    def blocks(self, destinations: Ints) -> list[Ints]:
        step = max(1, BLOCK_CELLS // max(len(self.graph.head), self.size, 1))
        return [destinations[at : at + step] for at in range(0, len(destinations), step)]

    def distances_from(self, sources: Ints) -> Floats:
        found: Floats = dijkstra(self._matrix(self.weight).T, indices=sources)
        return found

    def towards(self, destinations: Ints) -> Routes:
        distance = dijkstra(self._inward, indices=destinations)
        distance[np.isinf(distance)] = np.nan  # which equals nothing, not even itself
        if self.hop_base > 1:
            distance, hops = np.divmod(distance, self.hop_base)
        beyond = distance.take(self.head, axis=1)
        beyond += self.weight
        used = distance.take(self.tail, axis=1) == beyond
        if self.hop_base > 1:
            loops = self.looping
            used[:, loops] &= hops[:, self.head[loops]] < hops[:, self.tail[loops]]
        return Routes(self, destinations, distance, used)

    def _matrix(self, weight: Floats) -> Any:
        """Rows are heads. Built by hand: SciPy would add up parallel arcs and drop zeros."""
        lightest = np.diff(self.head * self.size + self.tail, prepend=-1) != 0
        starts = np.searchsorted(self.head[lightest], np.arange(self.size + 1))
        parts = weight[lightest], self.tail[lightest].astype(np.int32), starts.astype(np.int32)
        return csr_array(parts, shape=(self.size, self.size))

    def _on_zero_loops(self) -> Flags:
        zero: Flags = self.weight == 0
        if zero.any():
            ends = self.tail[zero], self.head[zero]
            free = csr_array((np.ones(zero.sum()), ends), shape=(self.size, self.size))
            _, part = connected_components(free, connection="strong")
            zero &= part[self.tail] == part[self.head]
        return zero


class Routes:
    """Every node's next hops to a block of destinations. Arrays have a row for each of those.

    The block is walked as one acyclic graph whose vertices are (destination, node), in layers, so
    that each NumPy call serves all destinations.
    """

    def __init__(self, router: Router, destinations: Ints, distance: Floats, used: Flags) -> None:
        self.distance = distance  # NaN where there is no path
        self._arc_count = len(router.graph.head)
        self._row, at = np.divmod(np.flatnonzero(used), max(1, used.shape[1]))
        self._arc = router.arcs[at]
        offset = self._row * router.size
        self._from, self._to = offset + router.tail[at], offset + router.head[at]
        self._roots = np.arange(len(destinations)) * router.size + destinations
        self._fan_out = np.bincount(self._from, minlength=distance.size)
        self._layers = self._layered()

    def _layered(self) -> list[Ints]:
        """The next hops, each in a later layer than all that follow it on the way."""
        fan_in = np.bincount(self._to, minlength=self.distance.size)
        ends = np.cumsum(fan_in)  # `_to` is sorted, so a vertex's incoming hops are one run
        waiting, claimed = self._fan_out.copy(), np.empty_like(fan_in)
        layers: list[Ints] = []
        ready = self._roots
        while len(ready):
            sizes = fan_in[ready]
            layer = np.repeat(ends[ready] - np.cumsum(sizes), sizes)
            layer += np.arange(len(layer))
            layers.append(layer)
            senders = self._from[layer]
            np.subtract.at(waiting, senders, 1)
            claimed[senders] = layer  # one hop wins for each sender, which lists it once
            ready = senders[(waiting[senders] == 0) & (claimed[senders] == layer)]
        return layers

    def path_counts(self, also_in: Routes | None = None) -> NDArray[Any]:
        """How many paths each node has, exactly; or how many of them another routing has too."""
        layers = self._layers
        if also_in is not None:
            theirs = np.zeros((len(self._roots), self._arc_count), dtype=bool)
            theirs[also_in._row, also_in._arc] = True
            shared = theirs[self._row, self._arc]
            layers = [layer[shared[layer]] for layer in layers]
        with np.errstate(over="ignore"):
            counts = self._counted(layers, np.float64)
        return counts.astype(np.int64) if counts.max() < 2**53 else self._counted(layers, object)

    def _counted(self, layers: list[Ints], kind: type) -> NDArray[Any]:
        counts: NDArray[Any] = np.zeros(self.distance.size, dtype=kind)
        counts[self._roots] = 1
        for layer in layers:
            np.add.at(counts, self._from[layer], counts[self._to[layer]])
        return counts.reshape(self.distance.shape)

    def loads(self, demand: Floats) -> Floats:
        """What each arc carries to each destination, when every node splits evenly."""
        passing = demand.flatten()
        loads = np.zeros((len(self._roots), self._arc_count))
        for layer in reversed(self._layers):
            senders = self._from[layer]
            share = passing[senders] / self._fan_out[senders]
            np.add.at(passing, self._to[layer], share)
            loads[self._row[layer], self._arc[layer]] = share
        return loads
