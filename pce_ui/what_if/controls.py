"""A control that several tabs share."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st

from pce_ui import forms
from pce_ui.what_if import state
from pce_ui.what_if.study import Study


def segments(label: str, name: str, options: dict[Any, str], study: Study) -> None:
    """Buttons side by side for the field `name` of the visitor's choices."""
    forms.synced(
        st.segmented_control,
        label,
        options,
        key=f"what-if-{name}",
        value=getattr(study.chosen, name),
        on_change=partial(state.choose, name),
        format_func=options.get,
        required=True,
    )
