"""Draw, upload and browse networks."""

import streamlit as st

from pce_ui import workspace
from pce_ui.graph_view import graph_view
from pce_ui.topology import actions, canvas, panel, sources

ws = workspace.current()
net = ws.topology

with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
    actions.new_button()
    sources.source_buttons()
    st.space("stretch")
    actions.layout_menu(net)
    actions.download_menu(net)
    st.button(
        "Find paths",
        type="primary",
        icon=":material/arrow_forward:",
        icon_position="right",
        help="Run an algorithm on this network, on the Explore page",
        disabled=len(net.nodes) < 2,
        on_click=workspace.open_in_explore,
    )

drawing, side = st.columns([2, 1])
with drawing:
    graph_view(
        net,
        key="topology",
        plugins=[canvas.editor()],
        view_key=f"{ws.view_key}:{actions.layouts()}",
        height=panel.HEIGHT,
    )
with side:
    panel.panel(net)
sources.open_dialog()
