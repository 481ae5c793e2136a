"""Questions on the greedy method, Bhandari, Suurballe, the ILP and the search for alpha."""

from __future__ import annotations

import re

from pce_core.model.wording import counted, figure, listed
from pce_core.training.questions.moment import MOST_LISTED, Moment, is_folded, lit
from pce_core.training.questions.question import Question

_TERMS = re.compile(r"(\S+) \+ (\S+) − (\S+)")


def removed(at: Moment) -> Question | None:
    links, mode = at.step["links"], at.request["disjoint"]
    if not 0 < len(links) <= MOST_LISTED or at.previous["kind"] != "path":
        return None
    if at.previous["number"] > 1:  # links that went with path 1 would count a second time
        return None
    shared = ["link", *(["transit node"] * ("node" in mode)), *(["SRLG"] * ("srlg" in mode))]
    notes = at.changed("link_notes:held")
    return Question(
        at.index,
        "remove",
        "links",
        "Which links can the next path no longer use?",
        links,
        at.step["text"],
        given=f"The paths may share no {', no '.join(shared)}.",
        wrong={e: f"{at.link_name(e)}: {notes[e][0].lower()}{notes[e][1:]}." for e in links},
        otherwise="shares nothing with path 1.",
        optional=list(at.layer("links:pruned")),
    )


def another_path(at: Moment) -> Question | None:
    if at.previous["kind"] != "remove":
        return None
    for step in at.ahead():
        if step["kind"] == "fold":
            return None
        if step["kind"] in ("path", "exhausted") and not is_folded(step):
            return Question(
                at.index,
                "another",
                "choice",
                f"Is there a path {step['number']} in what is left?",
                ["Yes" if step["kind"] == "path" else "No"],
                step["text"],
                choices=["Yes", "No"],
                hide=["legend"],
            )
    return None


def reversed_cost(at: Moment) -> Question | None:
    arrows = list(at.changed("arrows:paths").values())
    if "reduce" in at.latest or not arrows:
        return None
    arrow = arrows[len(arrows) // 2]
    link, start, back = arrow["link"], arrow["from"], arrow["label"].replace("−", "-")
    forward = back[1:] if back.startswith("-") else back if back == "0" else f"-{back}"
    used = at.hop(link, at.far_end(link, start))
    return Question(
        at.index,
        "reverse",
        "number",
        f"The links in use are reversed next. What will {at.hop(link, start)} weigh?",
        [back],
        f"Going back undoes the use of {used}, and so refunds its {forward}.",
        given=f"A path runs {used}, which weighs {forward}.",
        wrong={forward: "The sign changes too."} if forward != back else {},
        overlay=lit(link),
    )


def reduced_cost(at: Moment) -> Question | None:
    rows = [row["cells"] for row in at.changed("rows:search").values()]
    if not rows:
        return None
    hop, working, value = next((cells for cells in rows if cells[2] != "0"), rows[0])
    if not (terms := _TERMS.fullmatch(working)):
        return None
    return Question(
        at.index,
        "reduce",
        "number",
        f"A link u → v will cost w + d(u) − d(v). What will {hop} cost?",
        [value],
        f"{hop} costs {working} = {value}: what taking it adds to the best way to its far end.",
        given="It weighs {}, and its ends are at distances {} and {}.".format(*terms.groups()),
    )


def cancelled(at: Moment) -> Question | None:
    path = at.previous
    if path["kind"] != "path" or (run := at.run_of("cancel")) is None or len(run) > MOST_LISTED:
        return None
    links = [link for step in run for link in step["links"]]
    wrong = {link: f"No earlier path ran against {at.link_name(link)}." for link in path["links"]}
    why = f"Earlier paths ran the other way along {listed(at.link_names(links), MOST_LISTED)}."
    return Question(
        at.index,
        "cancel",
        "links",
        f"Path {path['number']} is found. Which links cancel, if any?",
        links,
        why if len(run) > 1 else at.step["text"],
        wrong=wrong | {link: f"{at.link_name(link)} is used both ways." for link in links},
        otherwise=f"is not on path {path['number']}.",
        hide=["legend"],
    )


def bracket(at: Moment) -> Question | None:
    step = at.step
    if not 0 < step["alpha"] < 1:
        return None
    half = step["high"] - step["low"]
    low, middle, high = (figure(step["alpha"] + side * half, 4) for side in (-1, 0, 1))
    lower, upper = f"The lower: {low} to {middle}", f"The upper: {middle} to {high}"
    return Question(
        at.index,
        "bracket",
        "choice",
        f"The probe at α = {middle} is over. Which half of the bracket stays?",
        [lower if step["found"] else upper],
        step["text"],
        given=f"{counted(at.request['k'], 'path')} wanted.",
        choices=[lower, upper],
        wrong={upper: "It worked, so a smaller α, truer to cost, may work too."}
        if step["found"]
        else {lower: "It failed, so risk has to count for more."},
    )


def whole_optimum(at: Moment) -> Question | None:
    relaxation = at.previous
    if relaxation.get("bound") is None or at.steps[-1]["status"] == "timeout":
        return None
    bound, value = figure(relaxation["bound"], 6), at.changed("rows:model")["integer"]["cells"][1]
    less, same, more = f"Less than {bound}", f"Exactly {bound}", "More, or there is none"
    is_same = at.step["feasible"] and abs(float(value) - relaxation["bound"]) < 1e-6
    return Question(
        at.index,
        "integer",
        "choice",
        "Now only whole values are allowed. What will the optimum weigh?",
        [same if is_same else more],
        at.step["text"],
        given=f"The LP weighs {bound}, with {counted(relaxation['fractions'], 'fraction')}.",
        choices=[less, same, more],
        wrong={less: f"Every whole answer was open to the relaxation, so none is below {bound}."},
    )
