"""Generated exercises hold their pitfall, by brute force, and never change."""

import hashlib
import json
from html.parser import HTMLParser
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pce_core import RequestError
from pce_core.training.exercises import MAX_SIZE, TOPICS, answer_sheet, generate, worksheet
from pce_core.training.exercises.sketch import Dice
from tests.support import brute

ENDS = {"source": "S", "target": "T"}
SEEDS = st.integers(0, 10**6)
quick = settings(max_examples=25, deadline=None)


def made(topic, size, seed):
    puzzle = generate(topic, size, seed, time_limit=120).puzzle
    data = puzzle.net.to_dict()
    assert len(data["nodes"]) == size
    paths = sorted(brute.simple_paths(data, ENDS), key=cost)
    return puzzle, data, paths, [int(task.answer) for task in puzzle.tasks]


def cost(path):
    return brute.total(path, "cost")


def one_label_search(data, bound=None):
    """Textbook Dijkstra, which drops a link that breaks the bound: node -> (cost, delay)."""
    labels, settled = {"S": (0, 0)}, set()
    while waiting := labels.keys() - settled:
        node = min(waiting, key=lambda name: (labels[name][0], [-ord(c) for c in name]))
        settled.add(node)
        for hop in brute.usable_hops(data, {}):
            if hop["tail"] == node and hop["head"] not in settled:
                offer = labels[node][0] + hop["cost"], labels[node][1] + hop.get("delay", 0)
                is_better = hop["head"] not in labels or offer[0] < labels[hop["head"]][0]
                if is_better and (bound is None or offer[1] <= bound):
                    labels[hop["head"]] = offer
    return labels


@quick
@given(st.integers(4, 11), SEEDS)
def test_a_trap_blocks_every_second_path_yet_a_pair_exists(size, seed):
    _, data, paths, (shortest, reached, pair) = made("trap", size, seed)
    assert shortest == cost(paths[0]) < cost(paths[1])
    assert not any(brute.are_disjoint([paths[0], other], "link") for other in paths)
    assert brute.best_disjoint(data, ENDS, 2, "link") == (2, pair)
    left = {"source": "S", "exclude_links": [hop["id"] for hop in paths[0]]}
    ends = [node["id"] for node in data["nodes"]]
    assert reached == sum(bool(brute.simple_paths(data, left | {"target": end})) for end in ends)


@quick
@given(st.integers(4, 11), SEEDS)
def test_cspf_misses_a_path_that_exists(size, seed):
    puzzle, data, paths, (slow, kept, best) = made("cspf", size, seed)
    bound = puzzle.requests[0]["max_delay"]
    labels = one_label_search(data, bound)
    assert "T" not in labels
    assert slow == brute.total(paths[0], "delay") > bound
    assert kept == labels[puzzle.tasks[1].prompt[-2]][1]
    assert best == min(cost(path) for path in paths if brute.total(path, "delay") <= bound)


@quick
@given(st.integers(3, 11), SEEDS)
def test_a_negative_link_fools_dijkstra(size, seed):
    _, data, paths, (fooled, at_head, best) = made("negative", size, seed)
    (link,) = (link for link in data["links"] if link["cost"] < 0)
    assert one_label_search(data)["T"][0] == fooled > best == cost(paths[0])
    to_head = brute.simple_paths(data, {"source": "S", "target": link["target"]})
    assert at_head == min(map(cost, to_head))
    assert not brute.simple_paths(data, {"source": link["target"], "target": link["source"]})


@quick
@given(st.integers(4, 10), SEEDS)
def test_every_cheapest_pair_shares_a_group_and_a_dearer_one_does_not(size, seed):
    _, data, _, (cheap, safe) = made("srlg", size, seed)
    assert brute.best_disjoint(data, ENDS, 2, "link") == (2, cheap)
    assert brute.best_disjoint(data, ENDS, 2, "srlg") == (2, safe)
    assert cheap < safe


@pytest.mark.parametrize("topic", TOPICS)
def test_every_size_is_met_and_drawn_without_a_crossing(topic):
    def side(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    for size in range(TOPICS[topic].smallest, MAX_SIZE + 1):
        net = generate(topic, size, size, time_limit=120).puzzle.net
        at = {node.id: (node.x, node.y) for node in net.nodes}
        assert all(abs(complex(*a) - complex(*b)) >= 150 for a, b in combinations(at.values(), 2))
        lines = [(at[link.source], at[link.target]) for link in net.links]
        for (a, b), (c, d) in combinations(lines, 2):
            assert side(a, b, c) * side(a, b, d) >= 0 or side(c, d, a) * side(c, d, b) >= 0


def test_the_dice_are_pinned():
    dice = Dice("trap/8/1")
    assert [dice.between(1, 100) for _ in range(5)] == [80, 48, 27, 33, 100]
    assert "".join(dice.shuffled("abcdef")) == "ebfdca"


@pytest.mark.parametrize(
    ("topic", "digest"),
    [
        ("trap", "87e7085268470ef4"),
        ("cspf", "7573b7b8c379c371"),
        ("negative", "0a27292b2198068e"),
        ("srlg", "dc8f7ac74c15c7da"),
    ],
)
def test_links_that_were_handed_out_still_give_the_same_exercise(topic, digest):
    """A failure here means that old links and printed sheets break. Never update the digests."""
    assert digest_of(topic) == digest


def digest_of(topic):
    facts = []
    for size in (4, 5, 6, 8, 11, 16, 20):
        for seed in (0, 1, 2024):
            puzzle = generate(topic, size, seed, time_limit=120).puzzle
            facts += [(node.id, node.x, node.y) for node in puzzle.net.nodes]
            facts += [(e.id, e.forward.cost, e.forward.delay, e.srlgs) for e in puzzle.net.links]
            facts += [puzzle.requests[0].get("max_delay"), *(t.answer for t in puzzle.tasks)]
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:16]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("trap", 3, 1), "needs at least 4 nodes, not 3"),
        (("negative", 2, 1), "needs at least 3 nodes"),
        (("srlg", 500, 1), "at most 20 nodes"),
        (("trapp", 8, 1), "Did you mean 'trap'"),
        (("trap", "many", 1), "whole number of nodes, not 'many'"),
        (("trap", 8, -1), "seed must be a whole number"),
        (("trap", 8, 1.5), "seed must be a whole number"),
    ],
)
def test_an_impossible_request_is_explained(arguments, message):
    with pytest.raises(RequestError, match=message):
        generate(*arguments)


def test_running_out_of_time_is_explained():
    with pytest.raises(RequestError, match="not found within 0 s"):
        generate("srlg", 20, 1, time_limit=0)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes.update(dict(attrs))

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("topic", TOPICS)
def test_the_worksheet_stands_alone_and_keeps_the_answers_apart(topic):
    exercise = generate(topic, 8, 1)
    sheet, answers = Page(worksheet(exercise)), Page(answer_sheet(exercise))
    assert sheet.tags.count("circle") == 8
    assert not (sheet.attributes | answers.attributes) & {"src", "href"}
    for task in exercise.puzzle.tasks:
        assert task.prompt in sheet.text
        assert task.why not in sheet.text
        assert task.why in answers.text
