"""A page with one graph view, for test_graph_view.py."""

import time

import streamlit as st

import pce_core as pce
from pce_ui.graph_view import Picture, graph_view, path_arrows

state = st.session_state
if "net" not in state:
    state.net, state.clicks = pce.load("topohub:gabriel/500/0"), []
net = state.net
ends = {"source": net.nodes[0].id, "target": net.nodes[300].id}

with st.container(horizontal=True):
    st.button("Rerun")
    if st.button("Edit a cost"):
        net = state.net = net.with_link(net.links[0].id, cost=4321)
    if st.button("Fail"):
        raise ZeroDivisionError("a secret")
    still = st.toggle("Still")
    key = "moved" if st.toggle("Lose the parts") else "first"


def note(click):
    time.sleep(0.1)  # slow enough for the next click to interrupt it
    state.clicks.append(click.id)


result = pce.compute(net, "dijkstra", trace=True, **ends)
picture = Picture({"arrows": path_arrows(result.paths[0])}, {net.links[0].id: 1.2})
if key not in state and "_graph_view:first" in state:
    # The server believes that this view has everything, and the browser has nothing.
    state[f"_graph_view:{key}"] = state["_graph_view:first"]
graph_view(
    net,
    key=key,
    trace=None if still else result.trace,
    picture=picture if still else None,
    on_click=note,
    **ends,
)
st.text(f"Clicked: {' '.join(state.clicks)}.")
