"""Editable tables of the nodes, the links and the demands."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import dataclass
from typing import Any, Literal

import pandas as pd
import streamlit as st

from pce_core import formats
from pce_core.model import edits
from pce_core.model.errors import PceError
from pce_core.model.topology import Topology
from pce_core.model.wording import counted
from pce_ui import text
from pce_ui.topology import desk, rows
from pce_ui.topology.fields import Field
from pce_ui.topology.rows import Part

_PROBLEM = "topology.table.problem"
_HINTS = {
    "nodes": "A new row is a node once it has an id.",
    "links": "A new row is a link once it has both ends.",
    "demands": "A demand runs one way, and needs both ends and a bandwidth.",
}


@dataclass
class _Sheet:
    """What a table was filled from, and what its own edits have made of that.

    Streamlit reports all of a table's edits since it was filled. Refilling it loses the scroll
    position and the cursor, so that happens only when something else changes the topology.
    """

    key: str
    base: Topology
    result: Topology
    frame: pd.DataFrame
    applied: tuple[Any, ...] = ({}, [], [])
    refill: bool = False


def table(net: Topology, part: Part, height: int) -> None:
    sheet = _sheet(net, part)
    with st.container():
        if problem := st.session_state.pop(_PROBLEM, None):
            text.show_error(problem)
    st.data_editor(
        sheet.frame,
        key=sheet.key,
        column_config={f.name: _column(sheet.base, f) for f in rows.columns(sheet.base, part)},
        num_rows="dynamic",
        hide_index=True,
        height=height,
        row_height=30,
        placeholder="",
        alt=f"The network's {part}",
        on_change=_apply,
        args=(sheet, part),
    )
    st.caption(f"{_HINTS[part]} To delete rows, tick them at the left and press Delete.")
    if part == "demands":
        _demand_files(net)


def _sheet(net: Topology, part: Part) -> _Sheet:
    sheet: _Sheet | None = st.session_state.get("topology.table")
    # Streamlit forgets the edits of a table that was out of sight.
    in_sight = sheet and sheet.key.endswith(part) and sheet.key in st.session_state
    if sheet and in_sight and sheet.result is net and not sheet.refill:
        return sheet
    st.session_state["topology.fills"] = fills = st.session_state.get("topology.fills", 0) + 1
    frame = pd.DataFrame(
        {
            field.name: pd.Series(
                rows.column(net, part, field),
                dtype="bool" if rows.cell_kind(field) == "flag" else "string",
            )
            for field in rows.columns(net, part)
        }
    )
    sheet = st.session_state["topology.table"] = _Sheet(f"table-{fills}-{part}", net, net, frame)
    return sheet


def _column(net: Topology, field: Field) -> Any:
    kind, config = rows.cell_kind(field), st.column_config
    if kind == "node":
        return config.SelectboxColumn(field.label, options=net.indexed.names)
    if kind == "flag":
        return config.CheckboxColumn(field.label)
    blank = "the same both ways" if field.is_reverse else field.absent
    hint = f"Blank means {blank}." if blank else None
    side: Literal["left", "right"] = "right" if field.kind == "number" else "left"
    return config.TextColumn(field.label, help=hint, alignment=side)


def _apply(sheet: _Sheet, part: Part) -> None:
    at, made = desk.current(), st.session_state[sheet.key]
    edited = made["edited_rows"], made["added_rows"], made["deleted_rows"]
    if edited == sheet.applied:  # overlapping runs can report a table that nobody touched
        return
    sheet.applied = deepcopy(edited)
    problem: str | None = "The network changed while you were typing. Enter that again."
    if at.ws.topology is sheet.result:
        problem = at.attempt(
            f"Edit the table of {part}", lambda _: rows.edited(sheet.base, part, *edited)
        )
        sheet.result = at.ws.topology
    sheet.refill = problem is not None
    st.session_state[_PROBLEM] = problem


def _demand_files(net: Topology) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        with st.popover("Upload demands", icon=":material/upload:"):
            st.file_uploader(
                "A table of source, target and bandwidth, or a traffic matrix. "
                "It replaces the demands, and Undo brings them back.",
                key="topology.demands.file",
                on_change=_read_demands,
            )
        st.download_button(
            "Download demands",
            lambda: formats.demands_csv(net).encode("utf-8-sig"),
            f"{text.file_stem(net.name)}-demands.csv",
            "text/csv",
            icon=":material/download:",
            on_click="ignore",
            disabled=not net.demands,
        )


def _read_demands() -> None:
    file = st.session_state["topology.demands.file"]
    if file is None or file.file_id == st.session_state.get("topology.demands.read"):
        return
    st.session_state["topology.demands.read"] = file.file_id
    at = desk.current()
    try:
        reading = formats.read_demands(file.getvalue(), at.ws.topology, file.name)
    except PceError as error:
        st.session_state[_PROBLEM] = str(error)
        return
    problem = at.attempt("Upload demands", lambda net: edits.set_demands(net, reading.demands))
    st.session_state[_PROBLEM] = problem
    if not problem:
        at.ws.notify(" ".join([f"Read {counted(len(reading.demands), 'demand')}.", *reading.notes]))
