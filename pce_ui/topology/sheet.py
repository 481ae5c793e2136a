"""The open table's state: what it was filled from, and which of its edits have been made."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import dataclass
from typing import Any

import streamlit as st

from pce_core.model.topology import Topology
from pce_ui.topology import desk, rows
from pce_ui.topology.desk import Selection
from pce_ui.topology.rows import Part

_KEY = "topology.table"


@dataclass
class Sheet:
    """Streamlit reports all of a table's edits since it was filled.

    Refilling it loses the scroll position and the cursor, so that happens only when something else
    changes the topology or the selection.
    """

    part: Part
    serial: int
    base: Topology
    first: list[int]  # the numbers of the selected parts, which head the table
    result: Topology
    selection: Selection
    applied: tuple[Any, ...] = ({}, [], [])
    problem: str | None = None
    frame: Any = None

    @property
    def key(self) -> str:
        return f"table-{self.serial}"

    @property
    def order(self) -> list[int]:
        """The number in `base` of each row."""
        return list(dict.fromkeys([*self.first, *range(len(getattr(self.base, self.part)))]))


def current(net: Topology, part: Part) -> tuple[Sheet, str | None]:
    """The sheet to show, and why the last entry was refused."""
    old: Sheet | None = st.session_state.get(_KEY)
    selection = desk.current().selection
    if (
        old
        and old.key in st.session_state  # Streamlit forgets the edits of a table out of sight
        and old.result is net
        and (old.part, old.selection, old.problem) == (part, selection, None)
    ):
        return old, None
    first = rows.selected(net, part, *selection)
    new = st.session_state[_KEY] = Sheet(
        part, old.serial + 1 if old else 1, net, first, net, selection
    )
    return new, old.problem if old else None


def take_edits() -> None:
    """Make the edits that the table reports, each once.

    The page calls this too, because the user's next action can stop the table's callback, and
    Streamlit does not call it again.
    """
    sheet: Sheet | None = st.session_state.get(_KEY)
    if sheet is None or (made := st.session_state.get(sheet.key)) is None:
        return
    changed, added, deleted = edited = made["edited_rows"], made["added_rows"], made["deleted_rows"]
    at = desk.current()
    with at.lock:
        if edited == sheet.applied:
            return
        sheet.applied = deepcopy(edited)
        if at.ws.topology is not sheet.result:
            sheet.problem = "The network changed while you were typing. Enter that again."
            return
        order, before = sheet.order, at.selection
        changed = {order[int(row)]: cells for row, cells in changed.items()}
        deleted = [order[row] for row in deleted]
        sheet.problem = at.attempt(
            f"Edit the table of {sheet.part}",
            lambda _: rows.edited(sheet.base, sheet.part, changed, added, deleted),
        )
        sheet.result = at.ws.topology
        if sheet.selection == before:  # it follows a rename or a deletion, which is no news here
            sheet.selection = at.selection
