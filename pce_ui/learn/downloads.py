"""A trace to take away from a lesson, an exercise or a comparison."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from pce_core import Result, Topology, formats
from pce_ui import text


def download(label: str, make: Callable[[], str], name: str, **settings: Any) -> None:
    """A button for an HTML or CSV file, which is made only when it is asked for."""
    is_table = name.endswith(".csv")
    encoding, mime = ("utf-8-sig", "text/csv") if is_table else ("utf-8", "text/html")
    st.download_button(
        label,
        lambda: make().encode(encoding, errors="replace"),
        name,
        mime,
        on_click="ignore",
        **settings,
    )


def trace_downloads(
    net: Topology, request: Mapping[str, Any], result: Result, *, key: str, **settings: Any
) -> None:
    from pce_ui.standalone import trace_html

    trace, stem = result.trace, text.file_stem(f"{net.name}-{result.algorithm}")
    assert trace
    with st.popover("Download", key=key, **settings):
        download(
            "Trace that plays offline (HTML)",
            lambda: trace_html(net, result, request.get("source"), request.get("target")),
            f"{stem}.html",
            key=f"{key}-html",
            width="stretch",
        )
        download(
            "Step table (CSV)",
            lambda: formats.trace_csv(trace),
            f"{stem}-steps.csv",
            key=f"{key}-csv",
            width="stretch",
        )
