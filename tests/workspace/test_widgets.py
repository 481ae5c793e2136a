import pytest
import streamlit as st

from pce_ui import forms


class Box:
    """A stand-in for a text box, so that its callback can be called at any moment."""

    def __init__(self, state):
        self.state, self.entered = state, []

    def show(self, value):
        forms.synced(self._draw, "Cost", key="cost", value=value, on_change=self.entered.append)

    def enter(self, value):
        self.state[self.key] = value
        self.report()

    def _draw(self, label, value, key, on_change):
        self.state.setdefault(key, value)
        self.key, self.report = key, on_change


@pytest.fixture
def box(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    box = Box(st.session_state)
    box.show("5")
    return box


def test_a_callback_without_a_change_is_ignored(box):
    box.report()
    box.enter("7")
    box.report()
    assert box.entered == ["7"]


def test_a_quick_change_back_is_reported(box):
    box.enter("7")
    box.enter("5")
    assert box.entered == ["7", "5"]


def test_an_accepted_entry_keeps_its_box_and_an_undo_brings_a_new_one(box):
    key = box.key
    box.enter("7")
    box.show("7")
    assert box.key == key
    box.show("5")
    assert (box.state[key], box.state[box.key]) == ("7", "5")
