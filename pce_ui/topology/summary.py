"""A network's size in words."""

from __future__ import annotations

from pce_core.model.topology import Topology
from pce_core.model.wording import counted


def summary(net: Topology) -> str:
    parts = [counted(len(net.nodes), "node"), counted(len(net.links), "link")]
    if one_way := sum(link.directed for link in net.links):
        parts[-1] += f" ({one_way:,} one-way)"
    for count, noun in ((len(net.indexed.srlgs), "SRLG"), (len(net.demands), "demand")):
        if count:
            parts.append(counted(count, noun))
    return ", ".join(parts)
