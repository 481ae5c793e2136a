"""What each link carries, today and under each single failure."""

from __future__ import annotations

from pce_core.analysis.edit_list import FAILURE_KINDS
from pce_core.analysis.table import Progress, Table, by_column
from pce_core.model.errors import unknown_name
from pce_core.model.topology import Topology

_SUMMARY = ("lost_demand", "max_load", "max_utilisation", "worst_link")


def link_loads(
    net: Topology,
    metric: str = "cost",
    *,
    uniform: float | None = None,
    progress: Progress | None = None,
) -> Table:
    """The load on each direction of each link, as routers would spread the demands.

    Each node splits its traffic evenly over the links that start a shortest path. `uniform` puts
    that many Mbit/s between every two nodes, in place of the topology's demands. What has no path
    is in `totals["lost_demand"]`. Raises `RequestError` for a negative metric.

    >>> net = Topology.from_dict({
    ...     "nodes": [{"id": "a"}, {"id": "b"}],
    ...     "links": [{"source": "a", "target": "b", "capacity": 100}] * 2,
    ...     "demands": [{"source": "a", "target": "b", "bandwidth": 60}]})
    >>> [(row["load"], row["utilisation"]) for row in link_loads(net).rows()]
    [(30, 0.3), (0, 0.0), (30, 0.3), (0, 0.0)]
    """
    from pce_core.analysis.traffic import Traffic, tidy, tidy_ratio  # SciPy is slow to import

    traffic = Traffic(net, metric, uniform)
    carried = traffic.carried(progress)
    loads, used = carried.loads.tolist(), traffic.utilisation(carried.loads).tolist()
    indexed = net.indexed
    ids, graph = indexed.node_ids, indexed.graph
    rows = [
        (
            indexed.link_ids[arc >> 1],
            ids[graph.tail[arc]],
            ids[graph.head[arc]],
            tidy(loads[arc]),
            way.capacity,
            tidy_ratio(used[arc]),
        )
        for arc, way in enumerate(indexed.arcs)
        if way is not None
    ]
    *figures, worst = traffic.summary(carried)
    totals = dict(zip(_SUMMARY, (*figures, _link_id(net, worst)), strict=True))
    names = ("link", "source", "target", "load", "capacity", "utilisation")
    return Table(by_column(names, rows), {"demand": traffic.total, **totals}, traffic.notes)


def failure_sweep(
    net: Topology,
    kind: str = "link",
    *,
    metric: str = "cost",
    uniform: float | None = None,
    progress: Progress | None = None,
) -> Table:
    """Fail each link, node or SRLG alone, and reroute. The worst comes first.

    Rows are ranked by lost demand, then by the worst utilisation, then by the largest load. Demand
    to and from a failed node counts as lost. The other arguments are those of `link_loads`.

    >>> net = Topology.from_dict({
    ...     "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}],
    ...     "demands": [{"source": "a", "target": "b", "bandwidth": 60}]})
    >>> [(row["failure"], row["lost_demand"]) for row in failure_sweep(net).rows()]
    [('a-b', 60)]
    """
    from pce_core.analysis.traffic import Traffic  # SciPy is slow to import

    failures = _failed_arcs(net, kind)
    traffic = Traffic(net, metric, uniform)
    outcomes = map(traffic.summary, traffic.under_failures(list(failures.values()), progress))
    rows = [
        (name, lost, load, used, _link_id(net, worst))
        for name, (lost, load, used, worst) in zip(failures, outcomes, strict=True)
    ]
    rows.sort(key=lambda row: (-row[1], -(row[3] or 0), -row[2]))
    notes = traffic.notes
    if kind == "srlg" and not failures:
        notes += ("The topology has no SRLGs.",)
    return Table(by_column(("failure", *_SUMMARY), rows), {"demand": traffic.total}, notes)


def _failed_arcs(net: Topology, kind: str) -> dict[str, list[int]]:
    indexed = net.indexed
    if kind == "link":
        links = {link_id: [number] for link_id, number in indexed.link_numbers.items()}
    elif kind == "node":
        exits = zip(indexed.node_ids, indexed.graph.out, strict=True)
        links = {node_id: [arc >> 1 for _, arc in out] for node_id, out in exits}
    elif kind == "srlg":
        links = indexed.srlgs
    else:
        raise unknown_name("kind of failure", kind, FAILURE_KINDS)
    return {
        name: [2 * link + way for link in members for way in (0, 1)]
        for name, members in links.items()
    }


def _link_id(net: Topology, arc: int | None) -> str | None:
    return None if arc is None else net.indexed.link_ids[arc >> 1]
