"""Before and after on one graph."""

from __future__ import annotations

from typing import Any

from pce_core import Result, Topology
from pce_core.analysis.edit_list import ways_of
from pce_core.analysis.table import Table
from pce_ui import text
from pce_ui.graph_view import Picture, path_arrows
from pce_ui.what_if import words
from pce_ui.what_if.study import Answer, Study

COLOURS = ("Paths", "Load before", "Load after")
_MOST_PATHS = 8

Layers = dict[str, dict[str, Any]]


def picture(
    study: Study, answers: tuple[Answer, Answer] | None, loads: tuple[Table, Table] | None
) -> Picture:
    chosen = study.chosen
    layers: Layers = {"link_labels": _cost_labels(study), "view": {"caption": "Links show cost"}}
    legend = {"before": "Before", "links:lit": "Selected link", "candidate": "Wanted"}
    if chosen.link and (chosen.tab == "Edit" or chosen.picks_drain):
        layers["links"] = {chosen.link: "lit"}
    if chosen.picks_path and chosen.wanted:
        arrows = path_arrows(chosen.wanted, style="candidate")
        # With no path number they take their style's own colour.
        layers["arrows:wanted"] = {
            key: {name: arrow[name] for name in arrow if name != "path"}
            for key, arrow in arrows.items()
        }
    if study.before.indexed.srlgs and chosen.tab == "Failures" and chosen.failure_kind == "srlg":
        layers["view"]["srlgs"] = True
    focus = [end for end in (study.source, study.target) if end]
    if loads and chosen.colours != "Paths":
        return _load_picture(study, loads, layers, legend)
    if answers:
        before, after = (answer.run.result for answer in answers)
        layers |= _path_layers(study.before, before, after)
        paths = after.paths[:_MOST_PATHS] if after else ()
        when = "After" if study.edits else "Today"
        for number in range(max(1, len(paths))):
            legend[f"path:{number}"] = f"{when}, path {number + 1}" if len(paths) > 1 else when
        if before and before.paths:  # today's path, so that an edit never moves the camera
            focus = list(before.paths[0].nodes)
    return Picture(layers, legend=legend, focus=focus)


def _cost_labels(study: Study) -> dict[str, str]:
    def costs(net: Topology, link: str) -> str:
        ways = ways_of(net.link(link), "both")
        return "/".join(dict.fromkeys(text.number(way.cost) for way in ways))

    edited = [edit["id"] for edit in study.edits if edit["kind"] == "cost"]
    return {link: f"{costs(study.before, link)} → {costs(study.after, link)}" for link in edited}


def _path_layers(net: Topology, before: Result | None, after: Result | None) -> Layers:
    old, new = _arrows(net, before, "before"), _arrows(net, after, "path")
    still = {(arrow["link"], arrow["from"]) for arrow in new.values()}
    left = {
        f"{a['link']}>{a['from']}": a for a in old.values() if (a["link"], a["from"]) not in still
    }
    return {"arrows:before": left, "arrows:now": new}


def _arrows(net: Topology, result: Result | None, style: str) -> dict[str, dict[str, Any]]:
    if result is None:
        return {}
    arrows: dict[str, dict[str, Any]] = {}
    for number, path in enumerate(result.paths[:_MOST_PATHS]):
        arrows |= path_arrows(path, number, style)
    if not result.paths:
        for node, link_id in result.details.get("tree", {}).items():
            link = net.link(link_id)
            start = link.source if node == link.target else link.target
            arrows |= path_arrows(([start], [link_id]), 0, style)
    return arrows


def _load_picture(
    study: Study, loads: tuple[Table, Table], layers: Layers, legend: dict[str, str]
) -> Picture:
    """Each link by its busier direction. Both sides share one scale, so that they compare."""
    by_use = loads[0].totals["max_utilisation"] is not None
    old, new = (_busier(table, "utilisation" if by_use else "load") for table in loads)
    after = study.chosen.colours == "Load after"
    shown = new if after else old

    def label(value: float) -> str:
        return f"{value:.0%}" if by_use else words.amount(value)

    labels = dict.fromkeys(study.before.indexed.link_ids, "")
    for link, value in shown.items():
        steps = [label(old[link]), label(value)] if after else [label(value)]
        labels[link] = " → ".join(dict.fromkeys(steps))
    full = 1 if by_use else loads[0].totals["max_load"] or loads[1].totals["max_load"] or 1
    title = "Utilisation" if by_use else "Of today's top load"
    layers["view"]["caption"] = f"Links show {'utilisation' if by_use else 'Mbit/s'}"
    return Picture(
        layers | {"link_labels": labels, "link_notes": _load_notes(study.before, *loads)},
        link_values={link: min(value / full, 100) for link, value in shown.items()},
        scale_title=f"{title} (uniform matrix)" if study.uniform else title,
        legend=legend,
    )


def _busier(loads: Table, column: str) -> dict[str, float]:
    values: dict[str, float] = {}
    for link, value in zip(loads.columns["link"], loads.columns[column], strict=True):
        if value is not None:
            values[link] = max(value, values.get(link, 0))
    return values


def _load_notes(net: Topology, before: Table, after: Table) -> dict[str, str]:
    names, number = net.indexed.names, net.indexed.node_numbers
    notes: dict[str, list[str]] = {}
    for old, new in zip(before.rows(), after.rows(), strict=True):
        change = " → ".join(dict.fromkeys(words.amount(row["load"]) for row in (old, new)))
        line = f"From {names[number[old['source']]]}: {change} Mbit/s."
        notes.setdefault(old["link"], []).append(line)
    return {link: " ".join(lines) for link, lines in notes.items()}
