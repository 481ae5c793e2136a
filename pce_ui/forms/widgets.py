"""Widgets whose truth is kept elsewhere, so that they follow an undo or a click on the graph."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import streamlit as st

from pce_core import Topology
from pce_core.model.limits import MAX_NUMBER


def synced(
    widget: Callable[..., Any],
    *args: Any,
    key: str,
    value: Any,
    on_change: Callable[[Any], object],
    **settings: Any,
) -> None:
    """Show `value` in a widget, and hand each change of the user's to `on_change`."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    widget(*args, key=key, on_change=lambda: on_change(st.session_state[key]), **settings)


class Names(NamedTuple):
    """Ids beside what the user calls them. Widgets hold the names, and callers get the ids."""

    ids: Sequence[str]
    shown: Sequence[str]

    @classmethod
    def of_nodes(cls, net: Topology) -> Names:
        return cls(net.indexed.node_ids, net.indexed.names)

    @classmethod
    def of_links(cls, net: Topology) -> Names:
        return cls(net.indexed.link_ids, net.indexed.link_names)

    def names(self, ids: Iterable[str | None]) -> list[str]:
        return [self.shown[self.ids.index(each)] for each in ids if each in self.ids]

    def ids_of(self, names: Iterable[str | None]) -> list[str]:
        return [self.ids[self.shown.index(name)] for name in names if name in self.shown]


def pick_one(
    label: str,
    names: Names,
    value: str | None,
    on_change: Callable[[str | None], object],
    *,
    key: str,
    optional: bool = True,
    **settings: Any,
) -> None:
    name = next(iter(names.names([value])), None)
    synced(
        st.selectbox,
        label,
        names.shown,
        key=key,
        value=name,
        on_change=lambda new: on_change(next(iter(names.ids_of([new])), None)),
        index=None if optional or name is None else 0,
        **settings,
    )


def pick_several(
    label: str,
    names: Names,
    value: Iterable[str],
    on_change: Callable[[list[str]], object],
    *,
    key: str,
    **settings: Any,
) -> None:
    synced(
        st.multiselect,
        label,
        names.shown,
        key=key,
        value=names.names(value),
        on_change=lambda new: on_change(names.ids_of(new)),
        select_all=False,
        **{"placeholder": "None"} | settings,
    )


def number(
    label: str,
    value: float | None,
    on_change: Callable[[float | None], object],
    *,
    key: str,
    whole: bool = False,
    low: float = 0,
    high: float | None = None,
    step: float = 1,
    **settings: Any,
) -> None:
    """A number that may be left blank. A value out of range still shows, to be put right."""
    kind = int if whole else float
    high = MAX_NUMBER if high is None else high
    if value is not None:
        low, high = min(low, value), max(high, value)
    synced(
        lambda **rest: st.number_input(label, kind(low), kind(high), None, kind(step), **rest),
        key=key,
        value=None if value is None else kind(value),
        on_change=lambda new: on_change(int(new) if new is not None and new == int(new) else new),
        format="%d" if whole else "%g",
        **settings,
    )
