"""Reads a file's bytes in any format, and reports what was assumed on the way."""

from __future__ import annotations

from dataclasses import dataclass

from pce_core.formats import native
from pce_core.formats.choices import Choice
from pce_core.formats.source import Source
from pce_core.model.errors import TopologyError
from pce_core.model.limits import MAX_FILE_BYTES
from pce_core.model.topology import Topology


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
    source = Source(data.encode() if isinstance(data, str) else data, name, choices)
    net = error = None
    try:
        if len(source.data) > MAX_FILE_BYTES:
            raise TopologyError("the file is larger than the limit of 20 MB")
        net = native.read(source)
    except TopologyError as fault:
        fault.file = name or None
        error = fault
    return Reading(net, error, "PCE Lab JSON", net.notes if net else (), (), (), ())
