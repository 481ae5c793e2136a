"""Widgets that show a value of the topology, and report nothing but the user's own changes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

OnChange = Callable[[Any], object]


def entry(
    widget: Callable[..., Any], label: str, value: Any, on_change: OnChange, key: str, **look: Any
) -> None:
    """A text box or a checkbox."""
    widget(label, value, **_steady(key, value, on_change), **look)


def choice(
    label: str,
    options: Sequence[str],
    value: str | None,
    on_change: OnChange,
    key: str,
    **look: Any,
) -> None:
    index = options.index(value) if value in options else None
    st.selectbox(label, options, index, **_steady(key, value, on_change), **look)


def _steady(name: str, value: Any, on_change: OnChange) -> dict[str, Any]:
    """A key that is new whenever the widget holds anything but `value`, and its callback.

    Writing to a widget's state is not safe. If that run is cut short, the browser never hears of
    it, and its old value comes back as if the user had entered it.
    """
    versions: dict[str, int] = st.session_state.setdefault("topology.versions", {})
    if st.session_state.get(f"{name}.{versions.get(name, 0)}", value) != value:
        versions[name] = versions.get(name, 0) + 1
    key = f"{name}.{versions.get(name, 0)}"

    def report() -> None:
        # When runs overlap, Streamlit can also call this for a widget that nobody touched.
        if (entered := st.session_state[key]) != value:
            on_change(entered)

    return {"key": key, "on_change": report}
