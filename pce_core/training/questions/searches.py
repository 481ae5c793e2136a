"""Questions on Dijkstra, Bellman-Ford, their widest forms, and distance vector."""

from __future__ import annotations

from decimal import Decimal

from pce_core.model.numbers import scaled, show
from pce_core.model.wording import listed
from pce_core.training.questions.moment import MOST_LISTED, Moment, difference, lit, number
from pce_core.training.questions.question import Question


def next_settled(at: Moment) -> Question | None:
    rows = {key: row["cells"] for key, row in at.layer("rows:search").items()}
    queue = [
        (at.node_of_row[key], name, value)
        for key, (name, value, _, state) in rows.items()
        if state == "queued" and key in at.node_of_row
    ]
    if not 1 < len({node for node, _, _ in queue}) <= 2 * MOST_LISTED:
        return None
    is_widest = at.field == "bandwidth"
    best = (max if is_widest else min)((value for _, _, value in queue), key=Decimal)
    right = list(dict.fromkeys(node for node, _, value in queue if value == best))
    taken, measure = at.name(at.step["node"]), "greatest width" if is_widest else "least distance"
    why = f"{taken} has the {measure} in the queue, {best}."
    if len(right) > 1:
        tied = listed(map(at.name, right))
        why = f"{tied} tie at {best}, so each is right. This run takes {taken} first."
    wrong = {
        at.node_of_row[key]: f"{name} is settled already, at {value}."
        for key, (name, value, _, state) in list(rows.items())[: 4 * MOST_LISTED]
        if state == "settled" and key in at.node_of_row
    }
    worse = "narrower" if is_widest else "further"
    wrong |= {node: f"{name} waits at {value}, {worse} than {best}." for node, name, value in queue}
    waiting = ", ".join(f"{name} at {value}" for name, value in sorted(row[1:] for row in queue))
    return Question(
        at.index,
        "settle",
        "node",
        "Which node is settled next?",
        right,
        why,
        given=f"In the queue: {waiting}.",
        wrong={node: text for node, text in wrong.items() if node not in right},
        otherwise="is not in the queue.",
        hide=["search"],
    )


def new_distance(at: Moment) -> Question | None:
    step, is_widest = at.step, at.field == "bandwidth"
    node, start, link, old, new = (step[fact] for fact in ("node", "from", "link", "old", "new"))
    # Composite costs are shown rounded, and the halves of a split node share one badge.
    is_split = any(at.shown("nodes:split", end) for end in (node, start))
    if link is None or is_split or "weigh" in at.latest or (is_widest and "reuse" in at.request):
        return None
    reached, name = at.shown("node_labels", start), at.name(node)
    if reached is None or new is None or (old is None and not step["improved"]):
        return None
    if is_widest:
        weight = number(at.value(link, start, "bandwidth"))
    else:
        weight = difference(new, float(reached.replace("−", "-")))
    offer, measure = number(new), "width" if is_widest else "distance"
    answer = offer if step["improved"] else number(old)
    wrong = {weight: f"{weight} is the link alone; the way to {at.name(start)} counts too."}
    if is_widest and reached != "∞":
        total = show(scaled(float(reached)) + scaled(float(weight)))
        wrong[total] = "Widths do not add up: the narrower of the two decides."
    if old is not None:
        wrong[number(old)] = f"{number(old)} was {name}'s {measure} before."
        wrong[offer] = f"{offer} is only the offer, and {name} keeps the better one."
    has = "is not reached yet" if old is None else f"is at {number(old)}"
    return Question(
        at.index,
        "first" if old is None else "improved" if step["improved"] else "unchanged",
        "number",
        f"The search tries {at.hop(link, start)}. What is {name}'s {measure} afterwards?",
        [answer],
        step["text"],
        given=f"{at.name(start)} is at {reached}, the link "
        f"{'carries' if is_widest else 'weighs'} {weight}, and {name} {has}.",
        wrong={value: text for value, text in wrong.items() if value != answer},
        overlay=lit(link),
    )


def new_route(at: Moment) -> Question | None:
    """Asked only where the message alone decides, not what the router heard from others."""
    step = at.step
    if not step["changed"] or step["new"] is None:
        return None
    router, sender, to = (at.name(step[fact]) for fact in ("node", "from", "destination"))
    change = at.latest.get("change", {})
    is_changed = change.get("link") == step["link"]
    weight = change["value"] if is_changed else at.value(step["link"], step["node"], at.field)
    old, new = step["old"], number(step["new"])
    offer = difference(step["new"], weight or 0)
    if step["effects"][0].get("label") != f"{to}: {offer}" or old == step["new"]:
        return None
    why = f"{router} adds the link to what it hears: {number(weight)} + {offer} = {new}."
    has, wrong = "no route", {offer: f"{offer} is {sender}'s own distance."}
    if old is not None:
        is_worse = step["new"] > old
        has = f"a route of {number(old)}{f', through {sender}' if is_worse else ''}"
        wrong[number(old)] = f"{number(old)} was its distance before."
        if is_worse:
            why += f" Its route runs through {sender}, so it must take even bad news from there."
    return Question(
        at.index,
        "first" if offer == "0" else "route",
        "number",
        f"{sender} tells {router} “{to} at {offer}”. What is {router}'s distance to {to} then?",
        [new],
        why,
        given=f"The link weighs {number(weight)}. So far {router} has {has}.",
        wrong={value: text for value, text in wrong.items() if value != new},
        overlay=lit(step["link"]),
    )
