"""The tabs beside the graph."""

from __future__ import annotations

from functools import partial

import streamlit as st

from pce_ui import text
from pce_ui.what_if import (
    cost_control,
    failures_view,
    loads_view,
    protection_view,
    state,
    steer,
    tables,
)
from pce_ui.what_if.study import Study

TABS = {
    "Edit": cost_control.edit_tab,
    "Ranges": tables.ranges_tab,
    "Steer": steer.steer_tab,
    "Pairs": tables.pairs_tab,
    "Loads": loads_view.loads_tab,
    "Failures": failures_view.failures_tab,
    "Protection": protection_view.protection_tab,
}
STYLE = """<style>
.st-key-what-if-request button { max-width: max(8rem, 100vw - 740px); }
.st-key-what-if-words p { line-height: 1.3; }
.st-key-what-if-words [data-testid="stCaptionContainer"] { opacity: 0.85; }
.st-key-what-if-edits { padding-block: 8px; }
.st-key-what-if-edits [class*="st-key-what-if-fail"] { flex: 1 1 0; min-width: 0; }
.st-key-what-if-edits input { text-overflow: ellipsis; }
.st-key-what-if-edits button[kind="tertiary"] { min-height: 1.5rem; }
div:has(> [class*="st-key-what-if-tab-"]) { height: max(460px, 100vh - 180px); flex: none; }
div:has(+ [class*="st-key-what-if-table"]) p::after { /* room for the table's own toolbar */
  content: ""; display: inline-block; width: 7.5rem;
}
.st-key-what-if-slider { padding-top: 12px; }
.what-if-band { position: relative; height: 30px; margin: 4px 6px 0; font-size: 0.85rem; }
.what-if-band::before, .what-if-band i { content: ""; position: absolute; top: 0; height: 7px; }
.what-if-band::before {
  left: 0; right: 0; background: repeating-linear-gradient(90deg, #e69f00 0 6px, #0000 6px 10px);
}
.what-if-band i { background: #009e73; }
.what-if-band span { position: absolute; top: 8px; margin-left: -0.45em; white-space: nowrap; }
</style>"""
_KEY = "what-if-tabs"


def panel(study: Study) -> None:
    chosen = study.chosen
    if st.session_state.get(_KEY) != chosen.tab:
        st.session_state[_KEY] = chosen.tab
    tabs = dict(zip(TABS, st.tabs(list(TABS), key=_KEY, on_change=_switched), strict=True))
    # STYLE fits this height to the window, and a long table takes what the rest leaves of it.
    page = partial(st.container, height=700, border=False, gap="xsmall")
    with tabs[chosen.tab], page(key=f"what-if-tab-{chosen.tab}"):
        if chosen.problem and chosen.tab != "Edit":  # which shows it beside the cost
            text.show_error(chosen.problem)
            chosen.problem = None
        TABS[chosen.tab](study)


def _switched() -> None:
    """The graph follows the tab: loads where the tab is about traffic, else paths."""
    tab = st.session_state[_KEY]
    state.choose("tab", tab)
    if tab != "Edit":
        state.choose("colours", "Load after" if tab in ("Loads", "Failures") else "Paths")
