"""The editor plug-in of the graph view: what it is told, and what its messages do."""

from __future__ import annotations

from typing import Any

import streamlit as st

from pce_core.model import edits
from pce_core.model.topology import Topology
from pce_ui import workspace
from pce_ui.graph_view import Plugin
from pce_ui.topology import changes, fields, selection

_PROBLEM = "topology.canvas.problem"
_PICTURES = "topology.canvas.pictures"


def editor() -> Plugin:
    """All drawing tools, on the workspace's topology."""
    return _plugin(full=True)


def light_editor() -> Plugin:
    """Drag nodes, and double-click a link to edit it. Single clicks are left to the page."""
    return _plugin(full=False)


def save_picture() -> None:
    """Have the browser download the canvas as a PNG file."""
    st.session_state[_PICTURES] = st.session_state.get(_PICTURES, 0) + 1


def _plugin(*, full: bool) -> Plugin:
    ws = workspace.current()
    chosen = selection.current() if full else selection.Selection()
    data = {
        "full": full,
        "view": ws.view_key,
        "selected": {"nodes": chosen.nodes, "links": chosen.links},
        "undo": ws.undo_label,
        "redo": ws.redo_label,
        "pictures": st.session_state.get(_PICTURES, 0),
        "problem": st.session_state.get(_PROBLEM),
    }
    return Plugin("editor/main.js", data, _receive)


def _receive(message: Any) -> None:
    ws = workspace.current()
    match message:
        case {"edit": {"type": "undo"}}:
            ws.undo()
        case {"edit": {"type": "redo"}}:
            ws.redo()
        case {"edit": edit, "view": view, "selected": {"nodes": [*nodes], "links": [*links]}}:
            change = _change(edit)
            if view == ws.view_key:
                if change and (problem := changes.attempt(*change)):
                    _refuse(problem, edit)
                selection.select(map(str, nodes), map(str, links))
            elif change:
                _refuse("That edit was made on the network before this one, and was left out.")


def _refuse(problem: str, edit: object = None) -> None:
    serial = st.session_state.get(_PROBLEM, {}).get("serial", 0) + 1
    st.session_state[_PROBLEM] = {"serial": serial, "text": problem, "edit": edit}


def _change(edit: Any) -> tuple[str, changes.Change] | None:
    """The name for Undo, and the work, of an edit from the browser."""
    match edit:
        case {"type": "add-node", "node": dict(node)}:
            return "Add a node", lambda net: edits.add_node(net, node)
        case {"type": "add-link"}:
            return "Add a link", lambda net: _with_link(net, edit)
        case {"type": "move", "places": [*places]}:
            moves = {str(place["id"]): (place["x"], place["y"]) for place in places}
            return "Move", lambda net: edits.move_nodes(net, moves)
        case {"type": "rename", "id": str(node_id), "name": str(name)}:
            return "Rename a node", lambda net: edits.rename_node(net, node_id, name)
        case {"type": "link", "id": str(link_id), "entries": dict(entries)}:
            return "Edit a link", lambda net: _with_entries(net, link_id, entries)
        case {"type": "delete", "nodes": [*nodes], "links": [*links]}:
            return "Delete", lambda net: edits.delete(net, map(str, nodes), map(str, links))
    return None


def _with_link(net: Topology, edit: dict[str, Any]) -> Topology:
    if node := edit.get("node"):
        net = edits.add_node(net, node)
    values = {name: edit.get(name) for name in ("id", "source", "target", "directed")}
    if values["directed"] == net.directed:
        del values["directed"]
    return edits.add_link(net, values)


def _with_entries(net: Topology, link_id: str, typed: dict[str, str]) -> Topology:
    link = net.link(link_id)
    entries = {field: typed[name] for name, field in fields.LINK_FIELDS.items() if name in typed}
    for field in [field for field in entries if not field.is_reverse]:
        # The form shows one value where both directions agree, so it sets both.
        if field.kind == "names" or (
            getattr(link.forward, field.name, None) == getattr(link.backward, field.name, None)
        ):
            entries.setdefault(field.reverse, "")
    return changes.enter_links(net, [link_id], entries)
