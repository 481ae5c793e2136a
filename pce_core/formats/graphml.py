"""GraphML, plain or as yEd draws it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from pce_core.formats import flat
from pce_core.formats.draft import CREATOR, Draft, Fields
from pce_core.formats.names import cleaned, escaped
from pce_core.formats.node_fields import name_by_labels
from pce_core.formats.quantities import Numeral, plain_number
from pce_core.formats.source import Source
from pce_core.formats.spreadsheet import as_text
from pce_core.formats.xml_tree import Element
from pce_core.model.errors import TopologyError
from pce_core.model.topology import Topology
from pce_core.model.wording import counted

_NUMERIC = ("int", "long", "float", "double")
_TYPE_NAMES = {float: "double", str: "string", bool: "boolean"}


class _Key(NamedTuple):
    name: str
    numeric: bool

    def value(self, element: Element) -> str:
        return Numeral(element.text.strip()) if self.numeric else element.text.strip()


class _Keys:
    def __init__(self, root: Element) -> None:
        self._keys: dict[tuple[str, str], _Key] = {}
        self._defaults: dict[str, Fields] = {"graph": {}, "node": {}, "edge": {}}
        for element in root.all("key"):
            name = element.get("attr.name") or element.get("id")
            key = _Key(name, element.get("attr.type") in _NUMERIC)
            for kind, defaults in self._defaults.items():
                if element.get("for") in (kind, "all", ""):
                    self._keys[kind, element.get("id")] = key
                    defaults.update((name, key.value(value)) for value in element.all("default"))

    def fields(self, element: Element) -> Fields:
        fields = dict(self._defaults[element.tag])
        for data in element.all("data"):
            if not data.children:
                key = self._keys.get((element.tag, data.get("key"))) or _Key(data.get("key"), False)
                fields[key.name] = key.value(data)
        return fields


def read(source: Source) -> Draft:
    root = source.xml
    graphs = root.all("graph")
    if not graphs:
        raise TopologyError("there is no <graph> in this file", line=root.line)
    graph = graphs[source.pick_graph([graph.get("id") for graph in graphs])]
    keys = _Keys(root)
    about = keys.fields(graph)
    draft = Draft(source, directed=graph.get("edgedefault").casefold() == "directed")
    draft.name = cleaned(about.get("name") or about.get("label") or about.get("Network") or "")
    draft.description = cleaned(about.get("description", ""))
    draft.ours = about.get("creator") == CREATOR
    drawn = any(key.get("yfiles.type") for key in root.all("key"))
    draft.cost_label = "label" if drawn else None
    elements = list(_members(graph))
    groups = {cleaned(node.get("id")) for node in elements if _is_group(node)}
    grouped = 0
    for element in elements:
        if element.tag == "node" and not _is_group(element):
            fields = keys.fields(element) | (_node_drawing(element) if drawn else {})
            draft.add_node(cleaned(element.get("id")), fields, element.line)
        elif element.tag == "edge":
            ends = [cleaned(element.get(end)) for end in draft.end_fields]
            if groups.isdisjoint(ends):
                _add_edge(draft, element, ends, keys.fields(element), drawn)
            else:
                grouped += 1
    if groups:
        links = f", and {counted(grouped, 'link')} to them" if grouped else ""
        source.notes.append(
            f"Groups are not nodes: left out {counted(len(groups), 'group')}{links}."
        )
    if hyperedges := sum(element.tag == "hyperedge" for element in elements):
        source.notes.append(f"Left out {counted(hyperedges, 'hyperedge')}.")
    if drawn:
        name_by_labels(draft)
        if draft.directed and any(link.directed is False for link in draft.links):
            source.notes.append("Links drawn with no arrowhead, or with two, are two-way.")
    return draft


def _members(graph: Element) -> Iterator[Element]:
    for element in graph.children:
        yield element
        if element.tag == "node":
            for inner in element.all("graph"):
                yield from _members(inner)


def _is_group(element: Element) -> bool:
    return element.tag == "node" and bool(element.get("yfiles.foldertype") or element.all("graph"))


def _drawn_label(element: Element, tag: str) -> Fields:
    labels = (label.text.strip() for label in element.descendants(tag))
    return {"label": label} if (label := next(filter(None, labels), None)) else {}


def _node_drawing(node: Element) -> Fields:
    fields = _drawn_label(node, "NodeLabel")
    if box := next(node.descendants("Geometry"), None):
        for axis, extent in (("x", "width"), ("y", "height")):
            if (corner := plain_number(box.get(axis))) is not None:
                fields[axis] = corner + (plain_number(box.get(extent)) or 0) / 2
    return fields


def _add_edge(draft: Draft, edge: Element, ends: list[str], fields: Fields, drawn: bool) -> None:
    directed = {"true": True, "false": False}.get(edge.get("directed").casefold())
    if edge.get("id"):
        fields.setdefault("id", edge.get("id"))
    if drawn:
        fields |= _drawn_label(edge, "EdgeLabel")
        arrows = next(edge.descendants("Arrows"), None)
        if arrows and draft.directed:
            tail, head = (arrows.get(end) not in ("none", "") for end in draft.end_fields)
            directed = tail != head
            if tail and not head:
                ends.reverse()
    draft.add_link(ends[0], ends[1], fields, edge.line, directed)


def write(net: Topology) -> str:
    """In a mixed network `directed` is data, as networkx refuses mixed `directed` attributes."""
    directed, mixed = flat.direction_of(net)
    about: flat.Flat = {"creator": CREATOR, "name": escaped(net.name)}
    if net.description:
        about["description"] = escaped(net.description)
    used = {("graph", name) for name in about}

    def data(kind: str, fields: flat.Flat) -> str:
        used.update((kind, name) for name in fields)
        return "".join(
            f'<data key="{kind}_{name}">{escape(as_text(value))}</data>'
            for name, value in fields.items()
        )

    body = [f"    {data('graph', about)}"]
    for node in net.nodes:
        node_id = quoteattr(escaped(node.id))
        body.append(f"    <node id={node_id}>{data('node', flat.node_fields(node))}</node>")
    for link in net.links:
        fields = flat.link_fields(link, mark_direction=mixed)
        link_id = quoteattr(str(fields.pop("id")))
        source, target = quoteattr(escaped(link.source)), quoteattr(escaped(link.target))
        body.append(
            f"    <edge id={link_id} source={source} target={target}>{data('edge', fields)}</edge>"
        )
    types: dict[str, dict[str, type]] = {
        "graph": dict.fromkeys(about, str),
        "node": flat.NODE_TYPES,
        "edge": flat.LINK_TYPES,
    }
    keys = [
        f'  <key id="{kind}_{name}" for="{kind}" attr.name="{name}" '
        f'attr.type="{_TYPE_NAMES[value_type]}"/>'
        for kind in ("graph", "node", "edge")
        for name, value_type in types[kind].items()
        if (kind, name) in used
    ]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *keys,
        f'  <graph edgedefault="{"directed" if directed else "undirected"}">',
        *body,
        "  </graph>",
        "</graphml>",
    ]
    return "\n".join(lines) + "\n"
