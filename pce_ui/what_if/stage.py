"""The toolbar, the difference in words, and the graph."""

from __future__ import annotations

from functools import partial

import streamlit as st

import pce_core as pce
from pce_core.analysis.table import Table
from pce_ui import forms, text, workspace
from pce_ui.graph_view import Action, Click, graph_view
from pce_ui.what_if import state, steer, words
from pce_ui.what_if.picture import COLOURS, picture
from pce_ui.what_if.study import Answer, Study

_CAPTION = 165  # characters: two lines under the headline, in a window 1024 px wide
_NODE_MENU = (
    Action("fail", "Fail or restore this node"),
    Action("source", "Set as source"),
    Action("target", "Set as target"),
)


def toolbar(study: Study) -> None:
    ws = workspace.current()
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center", wrap=False):
        with st.container(width=250):
            forms.topology_picker(key="what-if")
        ends = text.route(study.before, filter(None, (study.source, study.target)))
        title = ": ".join(filter(None, (pce.ALGORITHMS[study.request["algorithm"]].title, ends)))
        with (
            st.popover(
                text.md(title[:60]), icon=":material/route:", key="what-if-request", wrap=False
            ),
            st.container(width=300),
        ):
            forms.request_form(study.before, study.request, ws.set_request, key="what-if-request")
        forms.synced(
            st.segmented_control,
            "Show on the graph",
            COLOURS,
            key="what-if-colours",
            value=study.chosen.colours,
            on_change=_show,
            required=True,
            label_visibility="collapsed",
        )
        st.space("stretch")
        st.button(
            "Open trace in Explore",
            icon=":material/play_arrow:",
            on_click=partial(workspace.open_in_explore, with_edits=bool(study.edits)),
        )


def _show(colours: str) -> None:
    state.choose("colours", colours)
    if colours != "Paths" and not Study().has_traffic:
        state.choose("tab", "Loads")  # where demands are offered


def stage(study: Study) -> None:
    chosen, loads = study.chosen, None
    with st.container(height=84, border=False, gap="xxsmall", key="what-if-words"):
        answers = study.answers()
        if answers:
            _headline(study, *answers)
        if study.has_traffic and (study.eager or chosen.colours != "Paths"):
            loads = study.loads()
        if answers:
            _wider_effects(study, answers, loads)
    if chosen.link is None:
        chosen.link = _first_link(study)
    graph_view(
        study.before if loads and chosen.colours == "Load before" else study.after,
        key="what-if",
        source=study.source,
        target=study.target,
        picture=picture(study, answers, loads),
        node_menu=() if chosen.picks_path else _NODE_MENU,
        on_click=_clicked,
        view_key=chosen.view_key,
        height="max(300px, 100vh - 357px)",
    )


def _headline(study: Study, old: Answer, new: Answer) -> None:
    before, after = old.run.result, new.run.result
    if after is None:
        st.markdown(f":red[:material/error:] {text.md(new.run.error)}")
    elif before is None or not study.edits:
        answer = text.answer(study.before, after, study.metric or "width")
        st.markdown(f"**{'After the edits' if study.edits else 'Today'}:** {text.md(answer)}")
    else:
        st.markdown(f"**{text.md(words.difference(study.before, before, after, study.metric))}**")


def _wider_effects(
    study: Study, answers: tuple[Answer, Answer], loads: tuple[Table, Table] | None
) -> None:
    pairs = study.pairs() if study.edits and study.eager else None

    def effects(most: int) -> str:
        sentences = [words.ties(answers[0].ties, answers[1].ties)]
        if not study.edits:
            sentences.append("Click a link to change its cost or fail it, or a node to fail it.")
        elif not study.eager:
            sentences.append("The Pairs tab shows what else moves.")
        elif pairs is not None:
            sentences.append(words.pair_summary(pairs, by_effect=most == 2))
        if loads:
            uniform = bool(study.uniform)
            sentences.append(
                words.load_summary(study.before, *loads, uniform=uniform, named=most > 0)
            )
        return " ".join(sentences)

    st.caption(text.md(words.fitted(effects, _CAPTION)))


def _first_link(study: Study) -> str | None:
    """The link last edited, else the middle of today's shortest path, where it can tip."""
    edited = [edit["id"] for edit in study.edits if edit["kind"] in ("cost", "link")]
    ends = {"algorithm": "dijkstra", "source": study.source, "target": study.target}
    shortest = workspace.run(study.before, ends | study.constraints, trace=False).result
    paths = shortest.paths if shortest else ()
    links = edited[-1:] or (paths and paths[0].links) or study.before.indexed.link_ids[:1]
    return links[len(links) // 2] if links else None


def _clicked(click: Click) -> None:
    chosen = state.choices()
    if click.kind == "link":
        (state.select_link if chosen.picks_drain else state.open_link)(click.id)
    elif click.action is None:
        steer.toggle_stop(click.id)
    elif click.action == "fail":
        state.toggle_failure("node", click.id)
    else:
        workspace.current().update_request(**{click.action: click.id})
