"""Questions on whole paths: stored candidates, bottlenecks, and the k shortest."""

from __future__ import annotations

from decimal import Decimal

from pce_core.model.wording import listed
from pce_core.training.questions.moment import MOST_LISTED, Moment, lit, number
from pce_core.training.questions.question import Question

_MOST_CHOICES = 4
_MOST_NODES_BY_EYE = 30  # in a larger network nobody finds a shortest path by looking


def price(at: Moment) -> Question | None:
    if at.previous["kind"] == "price" or not (run := at.run_of("price")):
        return None
    verdict = at.steps[at.index + len(run)]
    if verdict["kind"] != "compare" or not 1 < len(run) <= MOST_LISTED:
        return None
    is_widest, links = at.field == "bandwidth", [step["link"] for step in run]
    route = " → ".join(at.name(step["from"]) for step in run)
    route += f" → {at.name(at.far_end(links[-1], run[-1]['from']))}"
    running = ", ".join(number(step["value"]) for step in run)
    own = listed((number(at.value(s["link"], s["from"], at.field)) for s in run), MOST_LISTED)
    return Question(
        at.index,
        "price",
        "number",
        f"What does the stored path {route} {'carry' if is_widest else 'weigh'} today?",
        [number(verdict["value"])],
        f"Link by link, the {'narrowest so far' if is_widest else 'sum'} is {running}.",
        given="" if "reuse" in at.request else f"Its links have {own}.",
        overlay=lit(*links),
    )


def bottleneck(at: Moment) -> Question | None:
    arrows = at.steps[-1].get("changes", {}).get("arrows:answer", {}).values()
    path = {arrow["link"]: arrow["from"] for arrow in arrows}
    if at.step["value"] is None or len(path) < 2 or "reuse" in at.request:
        return None
    right, width = at.step["links"], number(at.step["value"])
    carried = {link: number(at.value(link, start, "bandwidth")) for link, start in path.items()}
    tie = " Each of them is right." if len(right) > 1 else ""
    return Question(
        at.index,
        "bottleneck",
        "link",
        "Which link is the bottleneck of the lit path?",
        right,
        at.step["text"] + tie,
        wrong={
            link: f"{at.link_name(link)} carries {value}, more than {width}."
            for link, value in carried.items()
            if link not in right
        },
        otherwise="is not on the path.",
        overlay=lit(*path),
    )


def hidden_links(at: Moment) -> Question | None:
    step = at.step
    links, spur = step["links"], at.name(step["node"])
    if len(links) > MOST_LISTED:
        return None
    root = f"the root {', '.join(at.link_names(step['root']))}" if step["root"] else "no root"
    return Question(
        at.index,
        "spur",
        "links",
        f"The spur node is {spur}. Which of its links must be hidden, so that no kept path recurs?",
        links,
        step["text"],
        given=f"It has {root if len(step['root']) <= MOST_LISTED else 'the lit root'}.",
        wrong={link: f"A kept path leaves {spur} by {at.link_name(link)}." for link in links},
        otherwise=f"is not how a kept path with this root leaves {spur}.",
        optional=step["root"],
        overlay=lit(*step["root"]) | {"nodes": {step["node"]: "spur"}},
    )


def candidate_weight(at: Moment) -> Question | None:
    if len(at.net.nodes) > _MOST_NODES_BY_EYE or "penalty" in at.latest:
        return None
    if at.previous["kind"] not in ("spur", "delete"):
        return None
    with_root = ", root included" if at.previous.get("root") else ""
    return Question(
        at.index,
        "route",
        "number",
        f"Without what is hidden, what does the lightest path weigh now{with_root}?",
        [number(at.step["value"])],
        at.step["text"],
        given=f"It has at most {at.request['max_hops']} hops." if "max_hops" in at.request else "",
    )


def next_path(at: Moment) -> Question | None:
    rows = [row["cells"] for row in at.layer("rows:candidates").values()]
    if at.step["candidate"] is None or len(rows) < 2:
        return None
    rows = sorted(rows, key=lambda cells: Decimal(cells[1]))
    offered = sorted(rows[: _MOST_CHOICES - 1] + rows[_MOST_CHOICES - 1 :][-1:])
    # Where the graph does not show all that a path weighs, its weight has to be given.
    is_readable = "penalty" not in at.latest and not any("…" in path for path, _ in offered)
    weights = {path if is_readable else f"{path} ({weight})": weight for path, weight in offered}
    if len(weights) < len(offered):  # parallel links
        return None
    least, tied = number(at.step["value"]), len(at.step["tied"])
    tie = f"{tied} candidates tie at {least}, so each is right. " if tied > 1 else ""
    return Question(
        at.index,
        "accept",
        "choice",
        f"Which candidate may become path {at.step['number']}?",
        [choice for choice, weight in weights.items() if weight == least],
        tie + at.step["text"],
        choices=list(weights),
        wrong={
            c: f"That one weighs {w}, more than {least}." for c, w in weights.items() if w != least
        },
        hide=["candidates"],
    )
