"""Tells a file's format from its content. Its name plays no part."""

from __future__ import annotations

import re
from typing import Any

from pce_core.formats import matrix, node_link
from pce_core.formats.dot_syntax import GAP
from pce_core.formats.source import Source
from pce_core.model.document import FORMAT
from pce_core.model.errors import TopologyError, quoted
from pce_core.model.records import LINK_FIELDS, NODE_FIELDS

_JSON = re.compile(GAP + r'(?:\{|\[\s*+(?:[\[{\]"]|[\d\s,.-]*+\]\s*+\Z|\Z))')
_XML = re.compile(r"\s*+<(?:[?!]|(?:\w+:)?(?:graphml|network)\b|[\w:]++(?:\s++xmlns|>\s*+<|/>))")
_DOT = re.compile(
    rf'{GAP}(?:strict\b{GAP})?(?:di)?graph\b{GAP}(?:"(?:[^"\\]|\\.)*+"|[\w.-]++)?{GAP}\{{',
    re.IGNORECASE,
)
_GML = re.compile(
    r'(?:\s++|#[^\n]*+|(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*+\[', re.IGNORECASE
)
_SNDLIB = re.compile(r"\A\s*+\?SNDlib|^[ \t]*+NODES\s*+\(", re.MULTILINE)
_CONTAINERLAB = re.compile(
    r"""^[ \t]*+["']?topology["']?[ \t]*+:[ \t]*+(?:$|[#{&])""", re.MULTILINE
)
_NATIVE_LINK = {*LINK_FIELDS, "reverse"}


def recognise(source: Source) -> str:
    if not source.is_zip:
        text = source.text
        if not text or text.isspace():
            raise TopologyError("the file is empty")
        if _JSON.match(text) and not text.lstrip().startswith("{{"):
            return _json_format(source.json)
        if _XML.match(text):
            return _xml_format(source)
        for name, pattern in (("dot", _DOT), ("gml", _GML)):
            if pattern.match(text):
                return name
        if text.startswith("source,target"):  # whatever its quoted cells may hold
            return "table"
        if ("NODES" in text or "?SNDlib" in text) and _SNDLIB.search(text):
            return "sndlib"
        if "topology" in text and _CONTAINERLAB.search(text):
            return "containerlab"
    return "matrix" if matrix.recognises(source.table) else "table"


def _xml_format(source: Source) -> str:
    root = source.xml
    if root.tag == "graphml":
        return "graphml"
    if root.tag == "network" and root.all("networkStructure"):
        return "sndlib"
    message = f"this XML is {quoted(root.tag)}, which is neither GraphML nor an SNDlib network"
    raise TopologyError(message, line=root.line)


def _json_format(data: Any) -> str:
    if isinstance(data, dict):
        if data.get("format") == FORMAT or _is_bare_native(data):
            return "native"
        if "ted" in data:
            return "frr"
        top = {key.rpartition(":")[2]: value for key, value in data.items()}
        graphs = top.get("graph")
        first = graphs[0] if isinstance(graphs, list) and graphs else None
        if "graph-topology" in top or (
            isinstance(first, dict) and any(key.endswith("vertex") for key in first)
        ):
            return "odl"
    if node_link.graphs_in(data):
        return "node-link"
    raise TopologyError("this JSON is no known topology: it has no nodes, links or edges", line=1)


def _is_bare_native(data: dict[str, Any]) -> bool:
    """A native file may leave out `format`. It then has only our fields, and strings for ends."""
    nodes, links = data.get("nodes"), data.get("links")
    if not isinstance(nodes, list) or not isinstance(links, list):
        return False
    return (
        data.keys().isdisjoint(("multigraph", "graph", "type", "edges"))
        and all(isinstance(n, dict) and "id" in n and n.keys() <= NODE_FIELDS.keys() for n in nodes)
        and all(
            isinstance(link, dict)
            and link.keys() <= _NATIVE_LINK
            and isinstance(link.get("source"), str)
            for link in links
        )
    )
