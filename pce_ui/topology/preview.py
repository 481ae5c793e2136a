"""Shows what a file or pasted text was read as, before it replaces anything."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass, field
from functools import partial

import pandas as pd
import streamlit as st

from pce_core import formats
from pce_core.model.topology import Topology
from pce_ui import forms, text
from pce_ui.topology.summary import summary

_KEY = "topology.import"
# Each of these decides what the later choices are made from.
_STRUCTURAL = ("format", "encoding", "sheet", "graph", "separator", "header")


@dataclass
class _Import:
    digest: str
    chosen: dict[str, str] = field(default_factory=dict)
    reading: formats.Reading | None = None

    def choose(self, name: str, value: str) -> None:
        if name in _STRUCTURAL:
            earlier = _STRUCTURAL[: _STRUCTURAL.index(name)]
            self.chosen = {key: self.chosen[key] for key in earlier if key in self.chosen}
        self.chosen[name] = value
        self.reading = None


def preview(data: bytes | str, name: str) -> Topology | None:
    """Show the reading and its choices. Returns the topology once the user accepts it."""
    content = data.encode(errors="replace") if isinstance(data, str) else data
    digest = hashlib.sha256(content + name.encode(errors="replace")).hexdigest()[:16]
    state: _Import | None = st.session_state.get(_KEY)
    if state is None or state.digest != digest:
        state = st.session_state[_KEY] = _Import(digest)
    reading = state.reading = state.reading or formats.read(data, name, **state.chosen)

    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        if reading.topology is None:
            text.show_error(f"{reading.error}".rstrip(".") + ". Your network is unchanged.")
        else:
            st.success(text.md(f"Read as {reading.format}: {summary(reading.topology)}."))
        accepted = st.button("Use this network", type="primary", disabled=not reading.topology)
    found, mapping = st.columns(2, gap="medium")
    with found:
        _what_was_read(reading)
    with mapping:
        _choices(state, reading)
    return reading.topology if accepted else None


def forget() -> None:
    st.session_state.pop(_KEY, None)


def _what_was_read(reading: formats.Reading) -> None:
    if reading.notes:
        st.markdown("**What was assumed**")
        st.markdown("\n".join(f"- {text.md(note)}" for note in reading.notes))
    as_read, as_written = st.tabs(["First links, as read", "As in the file"])
    if net := reading.topology:
        as_read.dataframe(_first_links(net), hide_index=True, row_height=26, placeholder="")
    else:
        as_read.caption("No link was read.")
    if reading.columns:
        cells = [dict(zip(reading.columns, row, strict=False)) for row in reading.rows]
        frame = pd.DataFrame(cells, columns=list(reading.columns))
        as_written.dataframe(frame, hide_index=True, row_height=26, placeholder="")
    else:
        as_written.caption("There are no columns to show.")


def _first_links(net: Topology) -> pd.DataFrame:
    names, numbers = net.indexed.names, net.indexed.node_numbers
    frame = pd.DataFrame(
        {
            "From": names[numbers[link.source]],
            "To": names[numbers[link.target]],
            "Cost": link.forward.cost,
            "Reverse cost": link.record.get("reverse", {}).get("cost"),
            "Delay (ms)": link.forward.delay,
            "Capacity (Mbit/s)": link.forward.capacity,
            "SRLGs": ", ".join(link.srlgs) or None,
            "One-way": "yes" if link.directed else None,
        }
        for link in net.links[:6]
    )
    return frame.dropna(axis="columns", how="all")


def _choices(state: _Import, reading: formats.Reading) -> None:
    if not reading.choices:
        return
    st.markdown("**Change how it is read**")
    with st.grid(3, min_column_width=130, gap="xsmall"):
        for choice in reading.choices:
            forms.synced(
                st.selectbox,
                choice.title if choice.value is not None else f":red[{choice.title}: choose one]",
                list(choice.options),
                value=choice.value,
                on_change=partial(state.choose, choice.name),
                key=f"{_KEY}.{state.digest}.{choice.name}",
                format_func=choice.options.get,
            )
