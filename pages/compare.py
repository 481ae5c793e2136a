"""Two to four algorithms on one request, side by side."""

import streamlit as st

from pce_core.training.comparison import FEWEST
from pce_ui import forms, text, workspace
from pce_ui.compare import results
from pce_ui.compare.setup import current_setup, describe, show_setup

setup = current_setup()
show_setup(setup)

if len(setup.algorithms) < FEWEST:
    st.info("Choose at least two algorithms, or a preset.")
elif not forms.ask_for_more(setup.net):
    with st.container(gap="xsmall"):
        top = st.container(horizontal=True, vertical_alignment="center")
        notes, players, summary = st.container(), st.container(), st.container()
    with notes:
        comparison = results.run_comparison(setup)
        if comparison.notes:
            st.warning(text.md(" ".join(comparison.notes)))
    with top:
        preset = setup.shown_preset
        st.markdown(
            describe(setup) + (f"  \n:gray[{preset.point}]" if preset else ""), width="stretch"
        )
        with st.container(width=590):
            results.show_transport(setup.net, comparison.entries)
    with players:
        view_key = workspace.current().view_key if setup.is_own else setup.net.name
        results.show_players(setup.net, comparison.entries, view_key)
    with summary:
        results.show_summary(comparison)
