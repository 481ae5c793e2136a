"""Suurballe's algorithm: reduced costs are never negative, so Dijkstra does every search."""

from __future__ import annotations

from pce_core.algorithms.disjoint.shortfall import explain_exact
from pce_core.algorithms.disjoint.successive import SuccessivePaths
from pce_core.algorithms.entry import Algorithm
from pce_core.algorithms.run import Run
from pce_core.algorithms.search import NO_ARC, Tree, dijkstra
from pce_core.model.graph import UNREACHED, Weights
from pce_core.model.limits import MAX_DISJOINT_K
from pce_core.trace.events.disjoint import Reduced


class Suurballe(SuccessivePaths):
    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self._potential = [0] * self.residual.graph.size

    def first_search(self) -> Tree:
        """The whole tree, because its distances become the potentials."""
        run = self.run
        target = run.target if run.request.k == 1 else None
        return dijkstra(run.graph, run.weights, run.source, target, run.trace)

    def next_weights(self, last: Tree) -> Weights:
        """w + d[u] - d[v]. A node that was out of reach stays so, and its arcs are dropped."""
        graph = self.residual.graph
        distance = last.distance * (graph.size // last.graph.size)  # both halves of a split node
        d = self._potential = [
            UNREACHED if more == UNREACHED else so_far + more
            for so_far, more in zip(self._potential, distance, strict=True)
        ]
        reduced = [
            None if weight is None or UNREACHED in (d[u], d[v]) else weight + d[u] - d[v]
            for weight, u, v in zip(self.residual.weights, graph.tail, graph.head, strict=True)
        ]
        if self.run.trace:
            self.run.trace.emit(self._reduction(last, reduced))
        return reduced

    def next_search(self, weights: Weights, number: int) -> Tree:
        residual = self.residual
        target = residual.target if number == self.run.request.k else None
        return dijkstra(residual.graph, weights, residual.source, target, self.run.trace)

    def _reduction(self, last: Tree, reduced: Weights) -> Reduced:
        residual, graph, d = self.residual, self.residual.graph, self._potential
        terms = {
            real: (residual.weights[arc] or 0, d[graph.tail[arc]], d[graph.head[arc]])
            for arc, weight in enumerate(reduced)
            if weight is not None and (real := residual.real(arc)) is not None
        }
        tree = [arc for arc in last.parent if arc != NO_ARC]
        if last.graph is graph:
            tree = residual.real_arcs(tree)
        nodes = range(self.run.graph.size)
        potentials = {node: d[node] for node in nodes if d[node] != UNREACHED}
        return Reduced(potentials, terms, tree)


ALGORITHM = Algorithm(
    name="suurballe",
    title="Suurballe",
    family="disjoint",
    summary="Bhandari's answer by Dijkstra alone: costs reduced by distances are never negative.",
    script="""
        prune what the request rules out @start @prune
        d, P = shortest-path tree (Dijkstra) @first
        until there are k paths:
          w(u, v) = w(u, v) + d[u] − d[v] @reduce
          node-disjoint: split their nodes @split
          reverse their links, at cost 0 @reverse
          d, Q = shortest paths (Dijkstra) @next
          if there is no Q: stop @exhausted
          cancel links used both ways @cancel
          join the remains into paths @join
        return the paths @answer
    """,
    solve=lambda run: Suurballe(run).solve(),
    sample="trap",
    sample_request={"source": "1", "target": "6"},
    own_options=("metric", "k", "disjoint"),
    own_defaults={"k": 2},
    own_choices={"disjoint": ("link", "node")},
    max_k=MAX_DISJOINT_K,
    explain=explain_exact,
)
