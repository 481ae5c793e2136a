"""The frame around every page: navigation, the workspace's restoring and saving, and errors."""

from importlib.resources import files

import streamlit as st

from pce_core import PceError
from pce_ui import text, workspace
from pce_ui.workspace.session import PAGES

st.set_page_config(page_title="PCE Lab", layout="wide")
names = [name for name in PAGES if (files("pce_ui.pages") / f"{name}.py").is_file()]
page = st.navigation([workspace.page(name) for name in names], position="top")
st.html("<style>.stMainBlockContainer{padding:64px 24px 12px}</style>")
try:
    page.run()
except PceError as error:
    text.show_error(error)
