"""The editor plug-in of the graph view: what it is told, and what its messages do."""

from __future__ import annotations

from functools import partial
from typing import Any

from pce_core.model import edits
from pce_core.model.topology import Topology
from pce_ui.graph_view import Picture, Plugin, graph_view
from pce_ui.topology import changes, desk, fields
from pce_ui.topology.desk import Desk, Selection


def editor(height: str) -> None:
    """The workspace's topology, with all drawing tools."""
    at = desk.current()
    graph_view(
        at.ws.topology,
        key="topology",
        picture=Picture({"view": {"srlgs": True}}),
        plugins=[_plugin(full=True)],
        view_key=at.view_key,
        height=height,
    )


def light_editor() -> Plugin:
    """Drag nodes, and double-click a link to edit it. Single clicks are left to the page."""
    return _plugin(full=False)


def save_picture() -> None:
    """Have the browser download the canvas as a PNG file."""
    desk.current().pictures += 1


def _plugin(*, full: bool) -> Plugin:
    at = desk.current()
    data = {
        "full": full,
        "view": at.ws.view_key,
        "selected": (at.selection if full else Selection())._asdict(),
        "undo": at.ws.undo_label,
        "redo": at.ws.redo_label,
        "pictures": at.pictures,
        "problem": at.refusal,
    }
    return Plugin("editor/main.js", data, partial(receive, at))


def receive(at: Desk, message: Any) -> None:
    """Act on one message of the plug-in."""
    match message:
        case {"edit": {"type": "undo"}}:
            at.undo()
        case {"edit": {"type": "redo"}}:
            at.redo()
        case {"edit": edit, "view": view, "selected": {"nodes": [*nodes], "links": [*links]}}:
            change = _change(edit)
            if view == at.ws.view_key:
                if change and (reason := at.attempt(*change)):
                    at.refuse(reason, edit)
                at.select(map(str, nodes), map(str, links))
            elif change:
                at.refuse("That edit was made on the network before this one, and was left out.")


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
