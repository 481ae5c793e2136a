"""The failure sweep and the protection audit."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import partial
from typing import Any

import streamlit as st

import pce_core as pce
from pce_core.analysis import audit, edit_list
from pce_core.analysis.table import Table
from pce_core.model.options import OPTIONS
from pce_core.model.wording import counted, listed
from pce_ui import jobs, text, workspace
from pce_ui.what_if import state, words
from pce_ui.what_if.controls import segments
from pce_ui.what_if.loads_view import demands_bar
from pce_ui.what_if.study import Study
from pce_ui.what_if.table_view import Column, rows_where, table_view

_MAX_UNASKED_NODES = 100  # on larger networks these wait for their button
_MAX_LIGHT_NODES = 60
_AUDIT = {
    "source": Column("From", "node"),
    "target": Column("To", "node"),
    "verdict": Column("Verdict", "text"),
    "greedy_total": Column("Greedy", help="The total cost of the greedy method's two paths"),
    "best_total": Column("Best", help="The least total cost of two disjoint paths"),
    "overpaid": Column("Overpaid"),
}
_VERDICTS = {
    "trap": "the greedy method is trapped on {}",
    "costlier": "it overpays on {}",
    "unprotectable": "no two disjoint paths exist for {}",
    "unknown": "the solver ran out of time on {}",
}


def _on_request(
    study: Study, name: str, key: Hashable, analysis: Callable[..., Table]
) -> Table | None:
    work = jobs.work_of(analysis, heavy=len(study.before.nodes) > _MAX_LIGHT_NODES)

    def start() -> None:
        jobs.start(name, key, work)

    if len(study.before.nodes) > _MAX_UNASKED_NODES and not jobs.has(name, key):
        jobs.forget(name)  # it was for other edits or options
        st.button(f"Run the {name}", type="primary", on_click=start)
        return None
    return jobs.outcome(name, key, work, name.capitalize())


def failures_tab(study: Study) -> None:
    demands_bar(study)
    if not study.has_traffic:
        return
    segments("Fail each", "failure_kind", edit_list.FAILURE_KINDS, study)
    baseline, kind, uniform = study.before, study.chosen.failure_kind, study.uniform
    # Without the row that was clicked, so that the table holds still from click to click.
    edits = [edit for edit in study.edits if edit != study.chosen.tried]
    net = edit_list.apply(baseline, edits) if study.chosen.tried else study.after
    sweep = partial(pce.failure_sweep, net, kind, uniform=uniform)
    table = _on_request(study, "failure sweep", study.key(kind, uniform, edits=edits), sweep)
    if table is None:
        return
    if not len(table):
        st.info(
            f"This network has no {edit_list.FAILURE_KINDS[kind] if kind == 'srlg' else kind}s."
        )
        return
    losing = sum(map(bool, table.columns["lost_demand"]))
    worst = edit_list.part_name(baseline, kind, table.columns["failure"][0])
    verdict = (
        f"{losing:,} of {len(table):,} lose demand" if losing else "No single failure loses demand"
    )
    lost = table.columns["lost_demand"][0]
    damage = f", which loses {words.amount(lost)} Mbit/s" if lost else ""
    st.markdown(text.md(f"{verdict}. The worst is {worst}{damage}."))
    parts = {"link": Column("Link", "link"), "node": Column("Node", "node")}
    columns = {
        "failure": parts.get(kind, Column("SRLG", "text")),
        "lost_demand": Column("Lost", "load", "Mbit/s of demand with no path"),
        "max_utilisation": Column("Most used", "percent", "The worst utilisation of any link"),
        "max_load": Column("Most load", "load", "Mbit/s"),
        "worst_link": Column("Busiest link", "link"),
    }
    if table.columns["max_utilisation"][0] is None:
        del columns["max_utilisation"]
    table_view(
        baseline,
        table,
        columns,
        name="failure-sweep",
        hint="Click a row to apply that failure, in place of the last one clicked.",
        on_click=partial(_try_failure, kind),
        deselect=study.chosen.tried is None,
    )


def _try_failure(kind: str, row: dict[str, Any]) -> None:
    chosen, edit = state.choices(), edit_list.failure_edit(kind, row["failure"])
    if edit != chosen.tried and state.is_failed(kind, row["failure"]):
        return  # the user's own edit, which a later click must not take away
    state.add(edit, instead_of=chosen.tried)
    chosen.tried = edit


def protection_tab(study: Study) -> None:
    net, chosen = study.after, study.chosen
    modes = {mode: mode.title().replace("Srlg", "SRLG") for mode in OPTIONS["disjoint"].choices}
    with st.container(horizontal=True):
        segments("Disjoint by", "disjoint", modes, study)
        segments("Pairs", "audit_all", {True: "All", False: "From the source"}, study)
    mode, source = chosen.disjoint, None if chosen.audit_all else study.source
    check = partial(pce.protection_audit, net, mode, source=source)
    table = _on_request(study, "protection audit", study.key(mode, source), check)
    if table is None:
        return
    totals = table.totals
    found = [say.format(f"{totals[name]:,}") for name, say in _VERDICTS.items() if totals[name]]
    findings = listed(found) or "the greedy method finds the best two paths for every one"
    if not totals["trap"]:
        findings = findings.replace("it overpays", "the greedy method overpays")
    st.markdown(f"Of {counted(len(table), 'pair')}, {findings}.")
    table_view(
        net,
        _worst_first(table),
        _AUDIT,
        name="protection-audit",
        hint="Click a row to open that pair's trace in Explore.",
        on_click=partial(_open_trace, mode, bool(study.edits)),
        height=480,
    )


def _worst_first(table: Table) -> Table:
    verdict, overpaid = table.columns["verdict"], table.columns["overpaid"]
    rank = {name: at for at, name in enumerate(audit.VERDICTS)}
    order = sorted(range(len(table)), key=lambda at: (rank[verdict[at]], -(overpaid[at] or 0)))
    return rows_where(table, order)


def _open_trace(mode: str, with_edits: bool, row: dict[str, Any]) -> None:
    """Greedy's own trace shows how it goes wrong; an exact one shows why no pair exists."""
    exact = row["verdict"] in ("unprotectable", "unknown")
    request = {
        "algorithm": audit.exact_algorithm(mode) if exact else "greedy-disjoint",
        "source": row["source"],
        "target": row["target"],
        "disjoint": mode,
    }
    workspace.open_in_explore(request, with_edits=with_edits)
