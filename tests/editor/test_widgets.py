import streamlit as st

from pce_ui.topology import widgets


def test_a_field_reports_only_what_the_user_changed(monkeypatch):
    state, shown, entered = {}, [], []
    monkeypatch.setattr(st, "session_state", state)

    def box(label, value, key, on_change):
        state.setdefault(key, value)
        shown.append((key, on_change))

    widgets.entry(box, "Cost", "5", entered.append, "cost")
    key, report = shown[-1]
    report()
    assert entered == []
    state[key] = "7"
    report()
    assert entered == ["7"]

    widgets.entry(box, "Cost", "7", entered.append, "cost")
    assert shown[-1][0] == key, "an accepted entry keeps its box, and so the focus"
    widgets.entry(box, "Cost", "5", entered.append, "cost")
    assert (state[key], state[shown[-1][0]]) == ("7", "5"), "an undo brings a new box"
