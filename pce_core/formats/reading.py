"""Reads a file's bytes in any format, and reports what was assumed on the way."""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from typing import Any, NamedTuple

from pce_core.formats.choices import Choice
from pce_core.formats.source import Source
from pce_core.model.collector import collector_paused
from pce_core.model.errors import TopologyError
from pce_core.model.topology import Topology

# Each format's title, and the module whose `read` takes a Source. Imported late, to start quickly.
_FORMATS = {
    "native": ("PCE Lab JSON", "native"),
    "table": ("Edge list", "edge_list"),
    "matrix": ("Adjacency matrix", "matrix"),
    "gml": ("GML", "gml"),
    "graphml": ("GraphML", "graphml"),
    "node-link": ("Node-link JSON", "node_link"),
    "dot": ("DOT", "dot"),
    "sndlib": ("SNDlib", "sndlib"),
    "frr": ("FRRouting TED", "frr"),
    "odl": ("OpenDaylight graph", "odl"),
    "containerlab": ("containerlab", "containerlab"),
}
_TITLES = {name: title for name, (title, _) in _FORMATS.items()}


@dataclass(frozen=True)
class Reading:
    """The outcome of an import: a topology or an error, and in both cases what was decided."""

    topology: Topology | None
    error: TopologyError | None
    format: str | None  # the title of the format
    notes: tuple[str, ...]
    choices: tuple[Choice, ...]
    columns: tuple[str, ...]  # the file's link fields, and its first few links as it has them
    rows: tuple[tuple[str, ...], ...]

    def unwrap(self) -> Topology:
        """The topology. Raises the `TopologyError` where there is none."""
        if self.topology is None:
            raise self.error or TopologyError("nothing was read")
        return self.topology


def read(data: bytes | str, name: str = "", /, **choices: object) -> Reading:
    """Read a file's bytes, or pasted text. Bad input is reported in the result, never raised."""
    source = Source(data, name, choices)
    net = error = format_name = None
    try:
        source.check()
        with collector_paused():
            format_name = _format_of(source)
            net = _topology(source, format_name)
    except TopologyError as fault:
        fault.file = name or None
        error = fault
    notes = net.notes if net else tuple(source.notes)
    title = _TITLES[format_name] if format_name else None
    return Reading(net, error, title, notes, source.choices.made(), source.columns, source.rows)


class DemandReading(NamedTuple):
    demands: list[dict[str, Any]]  # in the native form
    notes: tuple[str, ...]


def read_demands(
    data: bytes | str, net: Topology, name: str = "", /, **choices: object
) -> DemandReading:
    """Read rows of source, target and bandwidth, or a traffic matrix. Raises `TopologyError`."""
    from pce_core.formats import demands

    source = Source(data, name, choices)
    try:
        source.check()
        return DemandReading(demands.read(source, net), tuple(source.notes))
    except TopologyError as error:
        error.file = name or None
        raise


def _format_of(source: Source) -> str:
    from pce_core.formats.recognition import recognise

    given = source.choices.given("format")
    return source.choices.pick("format", _TITLES, "" if given else recognise(source))


def _topology(source: Source, format_name: str) -> Topology:
    from pce_core.formats.assembly import assemble

    made = import_module(f"pce_core.formats.{_FORMATS[format_name][1]}").read(source)
    return made if isinstance(made, Topology) else assemble(made)
