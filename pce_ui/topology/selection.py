"""What is selected on the canvas. The canvas reports it; the page can also set it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import streamlit as st

from pce_ui import workspace

_KEY = "topology.selection"


class Selection(NamedTuple):
    nodes: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    view: str = ""  # the workspace's view key: another network starts with nothing selected


def current() -> Selection:
    """The selection, without the parts that have since been deleted."""
    ws, stored = workspace.current(), _stored()
    if stored.view != ws.view_key:
        return Selection()
    indexed = ws.topology.indexed
    return stored._replace(
        nodes=tuple(node for node in stored.nodes if node in indexed.node_numbers),
        links=tuple(link for link in stored.links if link in indexed.link_numbers),
    )


def select(nodes: Iterable[str] = (), links: Iterable[str] = ()) -> None:
    st.session_state[_KEY] = Selection(tuple(nodes), tuple(links), workspace.current().view_key)


def follow(nodes: Mapping[str, str], links: Mapping[str, str]) -> None:
    """Keep parts selected under their new ids."""
    stored = _stored()
    if nodes.keys() & stored.nodes or links.keys() & stored.links:
        select((nodes.get(n, n) for n in stored.nodes), (links.get(n, n) for n in stored.links))


def _stored() -> Selection:
    return Selection(*st.session_state.get(_KEY, ()))
