"""FRRouting's traffic engineering database, from `show ... mpls-te database json`."""

from __future__ import annotations

from pce_core.formats.draft import Draft
from pce_core.formats.link_state import Database
from pce_core.formats.source import Source
from pce_core.model.errors import TopologyError


def read(source: Source) -> Draft:
    ted = source.json.get("ted") if isinstance(source.json, dict) else None
    if not isinstance(ted, dict):
        raise TopologyError("is missing", line=1, field="ted")
    database = Database(source, loss_unit="percent")
    database.add_vertices(database.objects(ted, "vertices", ("ted",)))
    for edge, place in database.objects(ted, "edges", ("ted",)):
        attributes = database.attributes(edge, place)
        database.add_edge(edge, {"metric": edge.get("metric")} | attributes, place)
    if ted.get("subnets"):
        source.notes.append("Left out the subnets, which are not links.")
    return database.finish()
