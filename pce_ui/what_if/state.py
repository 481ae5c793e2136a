"""What the visitor has chosen on this page, and the changes to the list of edits."""

from __future__ import annotations

from dataclasses import dataclass, field

from pce_core import PceError
from pce_core.analysis import edit_list
from pce_core.analysis.edit_list import Edit
from pce_ui import workspace

APPLY_LABEL = "Apply the what-if edits"
MAX_UNDO = 100

Way = tuple[tuple[str, ...], tuple[str, ...]]  # a path's nodes and links


@dataclass
class Choices:
    """These last as long as the network does. The edits themselves are in the workspace."""

    view_key: str
    tab: str = "Edit"
    colours: str = "Paths"
    link: str | None = None
    direction: str = "both"
    problem: str | None = None  # why the last edit was refused
    earlier: list[list[Edit]] = field(default_factory=list)
    uniform: float | None = None
    drain: bool = False  # the goal of steering; else it is to take a path
    wanted: Way | None = None
    stops: list[str] = field(default_factory=list)
    drain_all: bool = False
    failure_kind: str = "link"
    tried: Edit | None = None  # the failure that a click in the sweep added
    disjoint: str = "link"
    audit_all: bool = True

    @property
    def picks_path(self) -> bool:
        return self.tab == "Steer" and not self.drain

    @property
    def picks_drain(self) -> bool:
        return self.tab == "Steer" and self.drain


def choices() -> Choices:
    ws = workspace.current()
    kept: dict[str, Choices] = workspace.per_visitor("what-if", dict)
    if ws.view_key not in kept:
        kept.clear()
        kept[ws.view_key] = Choices(ws.view_key)
    return kept[ws.view_key]


def choose(name: str, value: object) -> None:
    setattr(choices(), name, value)


def select_link(link: str | None) -> None:
    chosen = choices()
    if link is not None and link != chosen.link:
        chosen.link, chosen.direction = link, "both"


def open_link(link: str) -> None:
    """Show this link's cost control."""
    select_link(link)
    choose("tab", "Edit")


def set_edits(edits: list[Edit]) -> None:
    ws, chosen = workspace.current(), choices()
    if edits != ws.edits:
        chosen.earlier = [*chosen.earlier[1 - MAX_UNDO :], ws.edits]
        ws.edits = edits


def add(*new: Edit, instead_of: Edit | None = None) -> None:
    """Add edits as one step of undo. If any is invalid, the list stays as it was."""
    ws = workspace.current()
    net = ws.topology
    try:
        edits = edit_list.added(net, [edit for edit in ws.edits if edit != instead_of], *new)
    except PceError as error:
        choose("problem", str(error))
        return
    # Sliding a cost back to where it began leaves nothing to list.
    if len(new) == 1 and (last := edits[-1])["kind"] == "cost":
        links = [edit_list.apply(net, each).link(last["id"]) for each in (edits, edits[:-1])]
        if len({(link.forward, link.backward) for link in links}) == 1:
            edits.pop()
    set_edits(edits)


def is_failed(kind: str, part: str) -> bool:
    return edit_list.failure_edit(kind, part) in workspace.current().edits


def toggle_failure(kind: str, part: str) -> None:
    edit = edit_list.failure_edit(kind, part)
    if is_failed(kind, part):
        remove(edit)
    else:
        add(edit)


def remove(edit: Edit) -> None:
    set_edits([each for each in workspace.current().edits if each != edit])


def switch(edit: Edit, on: bool) -> None:
    set_edits([each | {"on": on} if each == edit else each for each in workspace.current().edits])


def can_undo() -> bool:
    return bool(choices().earlier) or workspace.current().undo_label == APPLY_LABEL


def undo() -> None:
    ws, chosen = workspace.current(), choices()
    if chosen.earlier:
        ws.edits = edit_list.usable(ws.topology, chosen.earlier.pop())[0]
    elif ws.undo_label == APPLY_LABEL:
        ws.undo()


def apply() -> None:
    """Fold the edits that are on into the network. Those that are off stay in the list."""
    ws = workspace.current()
    ws.edit(ws.edited, APPLY_LABEL, edits=[edit for edit in ws.edits if not edit["on"]])
    choose("earlier", [])
    ws.notify("The edits are now part of the network. Undo takes them out again.")
