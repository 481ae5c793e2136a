"""Demands, and the loads that they put on the links before and after."""

from __future__ import annotations

from functools import partial

import streamlit as st

from pce_core import PceError, Topology, formats
from pce_core.analysis.table import Table
from pce_core.model import edits
from pce_core.model.wording import counted
from pce_ui import text, workspace
from pce_ui.forms import widgets
from pce_ui.what_if import state, words
from pce_ui.what_if.study import Study
from pce_ui.what_if.table_view import Column, rows_where, table_view

_UPLOAD = "what-if-demands"


def demands_bar(study: Study) -> None:
    """Says where the traffic comes from, and offers the other sources."""
    net = study.before
    if not study.has_traffic:
        st.info("This network has no demands. Try a uniform matrix, or give it your own.")
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="bottom"):
        if net.demands:
            total = words.amount(sum(demand.bandwidth for demand in net.demands))
            st.markdown(f"{counted(len(net.demands), 'demand')}, {total} Mbit/s", width="stretch")
        elif study.uniform:
            widgets.number(
                "Uniform matrix, Mbit/s for each pair",
                study.uniform,
                lambda volume: state.choose("uniform", volume or None),
                key="what-if-uniform",
            )
        else:
            use = partial(state.choose, "uniform", _telling_volume(net))
            st.button("Use a uniform matrix", type="primary", on_click=use)
        with st.popover("Other demands" if study.has_traffic else "Your demands"):
            st.file_uploader(
                "A CSV of source, target and bandwidth, or a traffic matrix",
                key=_UPLOAD,
                on_change=_read_demands,
            )
            st.page_link(workspace.page("topology"), label="Type them in the Demands table")


def _telling_volume(net: Topology) -> float:
    """A round demand that fills roughly a third of the capacity, so that colours differ."""
    capacity = sum(way.capacity or 0 for way in net.indexed.arcs if way)
    size = max(len(net.nodes), 1)
    carried = size * size * size**0.5  # pairs, times a typical number of hops
    return max(0.001, float(f"{capacity / 3 / carried:.1g}")) if capacity else 1


def _read_demands() -> None:
    ws, file = workspace.current(), st.session_state[_UPLOAD]
    if file is None:
        return
    try:
        reading = formats.read_demands(file.getvalue(), ws.topology, file.name)
        ws.edit(edits.set_demands(ws.topology, reading.demands), "Upload demands")
    except PceError as error:
        state.choose("problem", str(error))
    else:
        ws.notify(" ".join([f"Read {counted(len(reading.demands), 'demand')}.", *reading.notes]))


def loads_tab(study: Study) -> None:
    demands_bar(study)
    if not study.has_traffic or (loads := study.loads("Routing the demands")) is None:
        return
    net, (before, after) = study.before, loads
    st.markdown(text.md(words.load_summary(net, before, after, uniform=bool(study.uniform))))
    columns = {"source": Column("From", "node"), "target": Column("To", "node")}
    if study.edits:
        columns["change"] = Column("Change", "load", "Mbit/s")
        columns["load_before"] = Column("Load was", "load", "Mbit/s")
    columns["load"] = Column("Load", "load", "Mbit/s")
    if after.totals["max_utilisation"] is not None:
        if study.edits:
            columns["utilisation_before"] = Column("Used was", "percent")
        columns["utilisation"] = Column("Used", "percent", "Load over capacity")
    columns["link"] = Column("Link", "link")
    table_view(
        net,
        _side_by_side(before, after),
        columns,
        name="link-loads",
        hint="Split evenly at each hop over the shortest paths. Click a row to edit that link.",
        on_click=lambda row: state.open_link(row["link"]),
    )


def _side_by_side(before: Table, after: Table) -> Table:
    """The largest changes first, then the busiest."""
    old, new = before.columns["load"], after.columns["load"]
    change = [round(now - was, 6) for was, now in zip(old, new, strict=True)]
    added = {"load_before": old, "utilisation_before": before.columns["utilisation"]}
    table = Table({**after.columns, **added, "change": change}, notes=after.notes)
    used = after.columns["utilisation"]
    order = sorted(range(len(table)), key=lambda at: (-abs(change[at]), -(used[at] or 0), -new[at]))
    return rows_where(table, order)
