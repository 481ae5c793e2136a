"""Demands on shortest paths: the numerical side of link loads and failure sweeps."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from pce_core.analysis.routing import Floats, Ints, Router
from pce_core.analysis.table import Progress, reporting
from pce_core.analysis.weights import live_weights, missing_metric_notes
from pce_core.model.errors import RequestError
from pce_core.model.numbers import number_fault, scaled, show
from pce_core.model.topology import Topology

MAX_SWEEP_CELLS = 10_000_000  # destinations x arcs: a sweep keeps one load for each
_DECIMALS = 9  # hides the noise of adding in another order


class Carried(NamedTuple):
    loads: Floats  # by arc
    lost: float


class Traffic:
    """A topology's demands, or a uniform matrix, which is never held in memory as a whole."""

    def __init__(self, net: Topology, metric: str, uniform: float | None) -> None:
        indexed, size = net.indexed, len(net.nodes)
        self.router = Router.of(indexed.graph, live_weights(net, metric))
        self.notes = (*missing_metric_notes(net, metric), *self.router.notes)
        self.capacity = np.array([way and way.capacity for way in indexed.arcs], dtype=np.float64)
        self._uniform = uniform
        self.destinations: Ints
        if uniform is None:
            number = indexed.node_numbers
            demands = [d for d in net.demands if d.bandwidth and d.source != d.target]
            targets = np.array([number[demand.target] for demand in demands], dtype=np.intp)
            sources = np.array([number[demand.source] for demand in demands], dtype=np.intp)
            volumes = np.array([demand.bandwidth for demand in demands], dtype=np.float64)
            self._matrix = csr_array((volumes, (targets, sources)), shape=(size, size))
            self.destinations = np.unique(targets)
            self.total = tidy(volumes.sum())
            if not demands:
                self.notes += ("The topology has no demands, so every load is 0.",)
        else:
            if fault := number_fault(uniform) or (uniform <= 0 and "must be more than 0"):
                raise RequestError(f"The uniform demand {fault}.")
            self.destinations = np.arange(size)
            self.total = tidy(uniform * size * (size - 1))
            volume = show(scaled(uniform))
            self.notes += (f"Uniform matrix: {volume} Mbit/s from every node to every other.",)

    def carried(self, progress: Progress | None = None) -> Carried:
        return self._added_up(self._routed(self.router, self.destinations, progress))

    def under_failures(
        self, failures: Sequence[Sequence[int]], progress: Progress | None
    ) -> Iterator[Carried]:
        """For each set of failed arcs. Reroutes only the destinations whose traffic is hit."""
        router, destinations, arc_count = self.router, self.destinations, len(self.capacity)
        if len(destinations) * arc_count > MAX_SWEEP_CELLS:
            raise RequestError(
                f"A failure sweep is limited to {MAX_SWEEP_CELLS:,} destinations × link "
                f"directions, and this one has {len(destinations):,} × {arc_count:,}. "
                "Use demands with fewer destinations, or try failures one at a time."
            )
        blocks = list(self._routed(router, destinations, None))
        loads = np.concatenate([np.zeros((0, arc_count)), *[block[0] for block in blocks]])
        lost = np.concatenate([np.zeros(0), *[block[1] for block in blocks]])
        del blocks
        looping = set(router.arcs[router.looping].tolist())
        for arcs in reporting(failures, len(failures), progress):
            # Opening a zero-cost loop frees its other links, even if it carried nothing itself.
            hit = np.logical_or(loads[:, arcs].any(axis=1), not looping.isdisjoint(arcs))
            moved = self._added_up(self._routed(router.without(arcs), destinations[hit], None))
            stayed = loads.sum(axis=0, where=~hit[:, None])
            yield Carried(moved.loads + stayed, moved.lost + lost[~hit].sum())

    def utilisation(self, loads: Floats) -> Floats:
        """NaN without a capacity. An idle link of no capacity is at 0, a loaded one infinite."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where((loads == 0) & (self.capacity == 0), 0, loads / self.capacity)

    def summary(self, carried: Carried) -> tuple[float, float, float | None, int | None]:
        """Lost demand, the largest load and utilisation, and the arc that is worst off."""
        loads, used = carried.loads, self.utilisation(carried.loads)
        known = not np.isnan(used).all()
        by_use = known and np.nanmax(used) > 0
        worst = np.nanargmax(used) if by_use else loads.argmax() if loads.any() else None
        return (
            tidy(carried.lost),
            tidy(loads.max(initial=0)),
            tidy_ratio(np.nanmax(used)) if known else None,
            None if worst is None else int(worst),
        )

    def _routed(
        self, router: Router, destinations: Ints, progress: Progress | None
    ) -> Iterator[tuple[Floats, Floats]]:
        """For each block, its destinations' loads by arc and their lost demand."""
        blocks = router.blocks(destinations)
        for block in reporting(blocks, len(blocks), progress):
            routes, demand = router.towards(block), self._demand(block)
            yield routes.loads(demand), demand.sum(axis=1, where=np.isnan(routes.distance))

    def _demand(self, destinations: Ints) -> Floats:
        if self._uniform is None:
            return np.asarray(self._matrix[destinations].toarray())
        return np.full((len(destinations), self.router.size), float(self._uniform))

    def _added_up(self, blocks: Iterator[tuple[Floats, Floats]]) -> Carried:
        total, lost = np.zeros(len(self.capacity)), 0.0
        for block_loads, block_lost in blocks:
            total += block_loads.sum(axis=0)
            lost += block_lost.sum()
        return Carried(total, lost)


def tidy(value: float) -> float:
    """A plain number, an `int` where it is whole."""
    rounded = float(f"{round(float(value), _DECIMALS):.15g}")
    return int(rounded) if rounded.is_integer() else rounded


def tidy_ratio(value: float) -> float | None:
    return None if np.isnan(value) else float(f"{value:.12g}")
