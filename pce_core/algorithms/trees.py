"""A finished search as an algorithm's outcome."""

from __future__ import annotations

from pce_core.algorithms.run import Run
from pce_core.algorithms.search import Tree
from pce_core.model.outcome import Outcome


def negative_cycle(run: Run, arcs: list[int]) -> Outcome:
    links = dict.fromkeys(run.net.link_ids[arc >> 1] for arc in arcs)
    return Outcome(status="negative_cycle", details={"cycle": list(links)})


def tree_outcome(run: Run, tree: Tree) -> Outcome:
    """The path to the target or, where the request has none, every distance."""
    run.work += tree.tried
    if tree.cycle:
        return negative_cycle(run, tree.cycle)
    outcome = Outcome() if tree.finished else Outcome(exact=False, status="timeout")
    if (target := run.request.target) is None:
        ids, link_ids = run.net.node_ids, run.net.link_ids
        links = {ids[node]: link_ids[arc >> 1] for node, arc in enumerate(tree.parent) if arc >= 0}
        return outcome._replace(distances=tree.reached(), details={"tree": links})
    if (arcs := tree.arcs_to(target)) is None:
        return outcome
    return Outcome([run.route(arcs)], outcome.exact, outcome.status)
