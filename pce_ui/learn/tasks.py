"""The questions that close a lesson or make up an exercise, with their verdicts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import streamlit as st

from pce_core.training.quiz import Task, read_number
from pce_ui import text
from pce_ui.learn import record


def show_tasks(tasks: Sequence[Task], key: str, activity: str) -> None:
    progress = record.progress()
    for number, task in enumerate(tasks, 1):
        task_key = f"{key}:{number}"
        with st.container(gap="xsmall", key=f"task-{number}"):
            st.markdown(f"**{number}.** {text.md(task.prompt)}")
            if answer := progress.answer_to(task_key):
                _verdict(task, answer.given)
            else:
                _form(task, task_key, activity)


def unanswered(tasks: Sequence[Task], key: str) -> int:
    progress = record.progress()
    return sum(not progress.answer_to(f"{key}:{at + 1}") for at in range(len(tasks)))


def _verdict(task: Task, given: str) -> None:
    if task.is_right(given):
        st.success(f"**Right: {text.md(task.answer)}.** {text.md(task.why)}")
    elif task.choices:
        truth = f"The answer is “{text.md(task.answer)}”. {text.md(task.why)}"
        st.error(f"**Not “{text.md(given)}”.** {text.md(task.choices.get(given, ''))} {truth}")
    else:
        st.error(f"**It is {text.md(task.answer)}, not {text.md(given)}.** {text.md(task.why)}")


def _form(task: Task, key: str, activity: str) -> None:
    def given() -> str | None:
        value = (st.session_state.get(f"answer-{key}") or "").strip()
        return value if value and (task.choices or read_number(value) is not None) else None

    def check() -> None:
        if value := given():
            record.answered(key, activity, task.prompt, value, task.is_right(value))

    # A hidden label is read out as it is written, so it holds no Markdown.
    field: dict[str, Any] = {"key": f"answer-{key}", "label_visibility": "collapsed"}
    with st.form(f"form-{key}", border=False):
        if task.choices:
            st.radio(task.prompt, list(task.choices), None, text.md, **field)
            submitted = st.form_submit_button("Check", on_click=check)
        else:
            with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
                st.text_input(task.prompt, placeholder="A number", max_chars=20, **field)
                submitted = st.form_submit_button("Check", on_click=check)
    if submitted:  # an answer that could be judged has replaced this form
        st.caption("Choose an answer first." if task.choices else "Type a number, such as 7 or -2.")
