"""Downloads and the share link. Nothing is made until it is asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import streamlit as st

from pce_core import PceError, formats
from pce_core.algorithms.lp_file import lp_file
from pce_ui import text, workspace
from pce_ui.explore.scene import Scene
from pce_ui.standalone import trace_html
from pce_ui.workspace import Workspace, browser, links

_MIME = {"csv": "text/csv", "json": "application/json", "html": "text/html", "lp": "text/plain"}


def show_downloads(ws: Workspace, scene: Scene) -> None:
    popover = st.popover("Download", key="explore-download", on_change="rerun")
    if not popover.open:
        return
    stem = text.file_stem(f"{scene.net.name}-{scene.request['algorithm']}")
    with popover, st.container(width=290, gap="xsmall"):
        for label, ending, make in _files(scene):
            suffix = ending.rpartition(".")[2]
            st.download_button(
                label,
                _encoded(make, "utf-8-sig" if suffix == "csv" else "utf-8"),
                stem + ending,
                _MIME[suffix],
                on_click="ignore",
                width="stretch",
            )
        browser.download_topology(ws.topology, key="explore-network-file", width="stretch")


def _encoded(make: Callable[[], str], encoding: str) -> Callable[[], bytes]:
    return lambda: make().encode(encoding, errors="replace")


def _files(scene: Scene) -> Iterator[tuple[str, str, Callable[[], str]]]:
    net, options, result = scene.net, dict(scene.request), scene.run.result
    if result is None or (trace := result.trace) is None:
        return
    ends = options.get("source"), options.get("target")
    yield "Result (CSV)", ".csv", lambda: formats.result_csv(result)
    yield "Result (JSON)", ".json", lambda: formats.result_json(result)
    yield "Step table (CSV)", "-steps.csv", lambda: formats.trace_csv(trace)
    yield "Trace that plays offline (HTML)", ".html", lambda: trace_html(net, result, *ends)
    if options.pop("algorithm") == "ilp":
        yield "The model (LP file)", ".lp", lambda: lp_file(net, **options)


def show_share(ws: Workspace) -> None:
    popover = st.popover("Share", key="explore-share", on_change="rerun")
    if not popover.open:
        return
    with popover, st.container(width=440):
        try:
            link = f"{workspace.base_url()}?{links.share_query(ws)}"
        except PceError as error:
            st.warning(text.md(error))
            browser.download_topology(ws.topology, key="explore-share-file")
            return
        browser.mount_module("store/share.js", "explore-link", {"link": link})
        st.caption(
            "It opens this network, request and step, for anyone who can reach this server. "
            "The link itself holds the network."
        )
