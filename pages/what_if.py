"""What a cost edit or a failure does, and which edit gets what you want."""

import streamlit as st

from pce_ui import forms
from pce_ui.what_if import panel, stage
from pce_ui.what_if.edits_view import edits_view
from pce_ui.what_if.study import Study

st.html(panel.STYLE)
study = Study()
stage.toolbar(study)
if not forms.ask_for_more(study.before):
    left, right = st.columns([58, 42], gap="medium")
    with left, st.container(gap="xsmall"):
        stage.stage(study)
        edits_view(study)
    with right:
        panel.panel(study)
