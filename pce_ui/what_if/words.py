"""The difference in words. These are plain sentences: escape them before they meet Markdown."""

from __future__ import annotations

from collections.abc import Iterable

from pce_core import Result, Topology
from pce_core.analysis.edit_list import part_name
from pce_core.analysis.table import Table
from pce_core.analysis.tipping import CostCurve
from pce_core.model.numbers import scaled, unscaled
from pce_core.model.options import field_name, with_unit
from pce_core.model.wording import counted, listed
from pce_ui import text
from pce_ui.graph_view import Route

_WAY = "the way "
_EFFECTS = {
    "lost": "cut off",
    "gained": "newly joined",
    "moved": "on another path",
    "ties": "with other equal-cost paths",
    "cost": "in cost only",
}


def difference(net: Topology, before: Result, after: Result, metric: str | None) -> str:
    """What the edits did to a request. `metric` is None where the weight is a width."""
    if before.distances is not None and after.distances is not None and not before.paths:
        return _tree_difference(net, before, after)
    what = metric or "width"
    if before.status != after.status or not (before.paths and after.paths):
        was, now = (text.answer(net, result, what) for result in (before, after))
        if was == now:
            return f"No change. {now}"
        if before.status == "found":
            verdict = "It no longer has a full answer." if after.paths else "It has no answer now."
            return f"The edits break the request. {verdict} {now}"
        return f"The request now works: {now}" if after.status == "found" else f"Now: {now}"

    weight = _weight_change(before, after, what)
    old, new = ({path.links: path for path in result.paths} for result in (before, after))
    gone = [path for links, path in old.items() if links not in new]
    come = [path for links, path in new.items() if links not in old]
    if not gone and not come:
        if len(new) > 1:
            return f"The {len(new)} paths stay; {weight}."
        return f"The path stays {text.route(net, after.paths[0].nodes, 7)}; {weight}."
    subject = "The path" if len(old) == 1 else f"One of {len(old)} paths"
    if len(gone) == len(come) == 1 and gone[0].nodes != come[0].nodes:
        start, end = route_apart(net, gone[0], come[0], 2), route_apart(net, come[0], gone[0], 2)
        if start.startswith(_WAY) and end.startswith(_WAY):
            start, end = start.removeprefix(_WAY), end.removeprefix(_WAY)
            return f"{subject} now goes {end}, not {start}; {weight}."
        return f"{subject} moves from {start} to {end}; {weight}."
    used, using = (dict.fromkeys(link for way in ways for link in way) for ways in (old, new))
    moves = [
        f"{verb} {links}"
        for verb, ours, theirs in (("off", used, using), ("onto", using, used))
        if (links := _links(net, (link for link in ours if link not in theirs)))
    ]
    subject = f"{subject} moves" if len(gone) == 1 else f"{len(gone)} of {len(old)} paths move"
    return f"{' '.join([subject, ', '.join(moves)]).strip()}; {weight}."


def route_apart(net: Topology, path: Route, other: Route | None, most: int = 3) -> str:
    """A path in full where that is short, else by what tells it from the other."""
    whole = text.route(net, path.nodes)
    if other is None or other.links == path.links:
        return text.route(net, path.nodes, most + 2)
    if len(whole) <= 40 and path.nodes != other.nodes:
        return whole
    if own := [part_name(net, "node", node) for node in path.nodes if node not in other.nodes]:
        return f"{_WAY}via {listed(own, most)}"
    return f"{_WAY}over {_links(net, (link for link in path.links if link not in other.links))}"


def _links(net: Topology, links: Iterable[str]) -> str:
    return listed((part_name(net, "link", link) for link in links), most=2)


def _weight_change(before: Result, after: Result, what: str) -> str:
    several = len(after.paths) > 1
    name = f"{'total ' if several else ''}{field_name(what)}"
    old, new = before.total_weight or 0, after.total_weight or 0
    now = with_unit(text.number(new), what)
    if old == new:
        return f"{name} is still {now}"
    change = text.number(unscaled(abs(scaled(new) - scaled(old))))
    return (
        f"{name} {'rises' if new > old else 'falls'} by {change}, from {text.number(old)} to {now}"
    )


def _tree_difference(net: Topology, before: Result, after: Result) -> str:
    old, new = before.distances or {}, after.distances or {}
    was, now = (result.details.get("tree", {}) for result in (before, after))
    kept = [node for node in old if node in new]
    groups = {
        "cut off": [node for node in old if node not in new],
        "newly reached": [node for node in new if node not in old],
        "reached over another link": [node for node in kept if was.get(node) != now.get(node)],
        "at another distance": [node for node in kept if old[node] != new[node]],
    }
    parts = [
        f"{listed((part_name(net, 'node', node) for node in nodes), most=3)} {change}"
        for change, nodes in groups.items()
        if nodes
    ]
    return f"The tree changes: {'; '.join(parts)}." if parts else "The tree does not change."


def pair_summary(pairs: Table) -> str:
    totals = pairs.totals
    if not totals["changed"]:
        return "No pair of nodes changes its shortest paths or their cost."
    parts = [f"{totals[effect]:,} {words}" for effect, words in _EFFECTS.items() if totals[effect]]
    if len(parts) == 1 and totals["changed"] > 1:
        parts = [f"all {parts[0].partition(' ')[2]}"]
    verb = "changes" if totals["changed"] == 1 else "change"
    return f"{totals['changed']:,} of {totals['pairs']:,} pairs {verb}: {listed(parts)}."


def amount(load: float) -> str:
    """A load, to as many decimals as matter.

    >>> amount(1234.56), amount(100 / 3), amount(0.00012)
    ('1,235', '33.33', '0.00012')
    """
    return text.number(round(load, 0 if load >= 100 else 2 if load >= 1 else 6))


def load_summary(net: Topology, before: Table, after: Table, *, uniform: bool) -> str:
    def busiest(loads: Table) -> str:
        link, used = loads.totals["worst_link"], loads.totals["max_utilisation"]
        if link is None:
            return "none"
        size = f"{used:.1%}" if used else f"{amount(loads.totals['max_load'])} Mbit/s"
        return f"{part_name(net, 'link', link)} at {size.replace('.0%', '%')}"

    old, new = busiest(before), busiest(after)
    sentence = f"Busiest link{' (uniform matrix)' if uniform else ''}: {new}"
    if before.totals["worst_link"] == after.totals["worst_link"] and old != new:
        old = old.rpartition(" at ")[2]
    sentence += "." if old == new else f", was {old}."
    if lost := after.totals["lost_demand"]:
        sentence += f" {amount(lost)} Mbit/s has no path."
    return sentence


def ties(before: int, after: int) -> str:
    if max(before, after) < 2:
        return ""
    was = "" if before == after else f" (was {before:,})"
    return f"This pair has {counted(after, 'shortest path')}{was}."


def tipping(net: Topology, curve: CostCurve) -> str:
    """Over which costs today's shortest path holds, and what takes over."""
    point = text.number(curve.tipping_point)
    if curve.around is None:
        if curve.through is None:
            return "No path joins the two nodes, whatever this link costs."
        return "Every path crosses this link, so the shortest path holds at any cost."
    if not curve.on_path and not curve.tipping_point:
        return "The shortest path holds at any cost of this link."
    today, other = (curve.through, curve.around)[:: 1 if curve.on_path else -1]
    successor = route_apart(net, other or curve.around, today)
    if curve.on_path:
        return f"The shortest path holds from 0 to {point}. Above that, {successor} takes over."
    return f"The shortest path holds from {point} up. Below that, {successor} takes over."
