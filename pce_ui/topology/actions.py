"""The page's buttons that act on the whole network: start afresh, re-lay out and download."""

from __future__ import annotations

from functools import partial

import streamlit as st

from pce_core import formats, layout
from pce_core.model import edits
from pce_core.model.topology import Topology
from pce_ui import text, workspace

_LAYOUTS = "topology.layouts"


def new_button() -> None:
    st.button("New", icon=":material/add:", help="Start on an empty canvas", on_click=_start_afresh)


def layout_menu(net: Topology) -> None:
    mapped = any(node.lat is not None and node.lon is not None for node in net.nodes)
    if not mapped:
        st.button("Re-lay out", icon=":material/hub:", disabled=not net.nodes, on_click=_lay_out)
        return
    with st.popover("Re-lay out", icon=":material/hub:"):
        st.button("By the links", width="stretch", on_click=_lay_out)
        st.button("By latitude and longitude", width="stretch", on_click=_lay_out_as_map)


def download_menu(net: Topology) -> None:
    with st.popover("Download", icon=":material/download:"):
        for export in formats.EXPORTS.values():
            with st.container(horizontal=True, wrap=False, vertical_alignment="center", width=480):
                st.download_button(
                    export.title,
                    partial(formats.write_bytes, net, export.name),  # made only when asked for
                    text.file_stem(net.name) + export.suffix,
                    export.mime,
                    on_click="ignore",
                    width=150,
                )
                st.caption(text.md(export.keeps))
        st.caption("For a picture, use the PNG button on the canvas.")


def layouts() -> int:
    """How often the network was laid out anew. The view is fitted again when this changes."""
    return int(st.session_state.get(_LAYOUTS, 0))


def _start_afresh() -> None:
    ws = workspace.current()
    ws.replace(edits.empty())
    ws.notify("Undo brings back the network you had.")


def _lay_out() -> None:
    net = workspace.current().topology
    _take_layout(edits.move_nodes(net, layout.relayout(net, seed=layouts())))


def _lay_out_as_map() -> None:
    _take_layout(edits.forget_places(workspace.current().topology))


def _take_layout(net: Topology) -> None:
    workspace.current().edit(net, "Re-lay out")
    st.session_state[_LAYOUTS] = layouts() + 1
