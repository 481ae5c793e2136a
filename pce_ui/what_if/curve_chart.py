"""The chart of path cost against one link's cost."""

from __future__ import annotations

from typing import Any

import plotly.graph_objects as go

from pce_core import Topology
from pce_core.analysis.edit_list import part_name
from pce_core.analysis.tipping import CostCurve
from pce_ui import text
from pce_ui.what_if import words

_TODAY, _OTHER, _NEUTRAL = "#009e73", "#e69f00", "#8494a3"


def curve_chart(net: Topology, curve: CostCurve, was: float, now: float, top: float) -> Any:
    """A line for each path over the costs at which it is shortest, and where the link stands."""
    point = curve.tipping_point
    if point is None:
        point = top if curve.through else 0
    figure = go.Figure()
    for branch, span, today in (
        (curve.through, (0, point), curve.on_path),
        (curve.around, (point, top), not curve.on_path),
    ):
        if branch is None or (span[0] == span[1] and not today):
            continue
        other = curve.around if branch is curve.through else curve.through
        name = f"{'Today' if today else 'Takes over'}: {words.route_apart(net, branch, other, 2)}"
        figure.add_scatter(
            x=span,
            y=[curve.path_cost(cost) for cost in span],
            mode="lines",
            name=text.plotly(name if len(name) <= 56 else f"{name[:55]}…"),
            line={
                "color": _TODAY if today else _OTHER,
                "dash": None if today else "dash",
                "width": 3,
            },
            hovertemplate="link %{x}, path %{y}<extra></extra>",
        )
    marks = {"now": now} if was == now else {"before": was, "after": now}
    figure.add_scatter(
        x=list(marks.values()),
        y=[curve.path_cost(cost) for cost in marks.values()],
        text=list(marks),
        mode="markers+text",
        textposition=["bottom right", "top center"][-len(marks) :],
        marker={"size": 11, "color": _NEUTRAL, "symbol": ["circle-open", "circle"][-len(marks) :]},
        cliponaxis=False,
        showlegend=False,
        hovertemplate="link %{x}, path %{y}<extra></extra>",
    )
    if curve.tipping_point:
        figure.add_vline(point, line={"color": _NEUTRAL, "dash": "dot", "width": 1})
    low, high = (curve.path_cost(cost) or 0 for cost in (0, top))
    margin = (high - low) * 0.25 or 1
    link = text.plotly(part_name(net, "link", curve.link)[:60])
    return figure.update_layout(
        margin={"l": 0, "r": 14, "t": 0, "b": 0},
        legend={"y": 1, "yanchor": "bottom", "x": 0},
        xaxis={"title": f"Cost of {link}", "range": (0, top), "fixedrange": True},
        yaxis={"title": "Path cost", "range": (low - margin, high + margin), "fixedrange": True},
    )
