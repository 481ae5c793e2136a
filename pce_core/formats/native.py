"""The native JSON file."""

from __future__ import annotations

import json
from typing import Any

from pce_core.formats.source import Source
from pce_core.model.errors import TopologyError
from pce_core.model.topology import Topology


def read(source: Source) -> Topology:
    data = source.json
    if source.repeated_key:
        raise source.repeated_key
    try:
        return Topology.from_dict(data, notes=[*source.notes, *source.choices.notes_on_unused()])
    except TopologyError as error:
        error.line = source.line(error.place)
        raise


def write(net: Topology) -> str:
    """One node, link or demand a line, so that files compare well."""
    parts = [f"  {_json(key)}: {_block(value)}" for key, value in net.to_dict().items()]
    return "{\n" + ",\n".join(parts) + "\n}\n"


def _block(value: Any) -> str:
    if not isinstance(value, list) or not value:
        return _json(value)
    return "[\n" + ",\n".join(f"    {_json(item)}" for item in value) + "\n  ]"


_json = json.JSONEncoder(ensure_ascii=False).encode
