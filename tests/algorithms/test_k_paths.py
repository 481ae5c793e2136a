"""Yen and link deletion, held to brute force and to networkx."""

from itertools import islice

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pce_core as pce
from tests.support import brute
from tests.support.networks import grid, multigraphs, network, requests
from tests.support.traces import checked_run, picture, steps_of


def run_both(draw, algorithm):
    data = draw.draw(multigraphs())
    request = draw.draw(requests(data)) | {"k": draw.draw(st.sampled_from([1, 2, 3, 6, 40]))}
    result = checked_run(data, algorithm, request)
    weights = [
        brute.total(path, request["metric"]) for path in brute.as_hops(data, request, result)
    ]
    assert weights == sorted(weights) == [brute.exact(path.weight) for path in result.paths]
    every = sorted(
        brute.total(path, request["metric"]) for path in brute.simple_paths(data, request)
    )
    return data, request, result, weights, every[: request["k"]]


@settings(max_examples=200)
@given(st.data())
def test_yen_finds_the_k_lightest(draw):
    _, request, result, weights, best = run_both(draw, "yen")
    assert weights == best
    assert result.exact
    assert (result.status == "found") == (len(best) == request["k"])


@settings(max_examples=200)
@given(st.data())
def test_link_deletion_never_beats_the_optimum_and_owns_up_to_a_miss(draw):
    _, _, result, weights, best = run_both(draw, "link-deletion")
    assert not (result.exact and result.paths)
    assert weights[:2] == best[:2]
    assert all(ours >= least for ours, least in zip(weights, best, strict=False))
    assert any("misses" in note for note in result.details.get("notes", ())) == (weights != best)


def test_yen_agrees_with_networkx_on_a_grid():
    net = grid(7)
    graph = nx.Graph((link.source, link.target, {"w": link.forward.cost}) for link in net.links)
    paths = islice(nx.shortest_simple_paths(graph, "0", "48", "w"), 60)
    result = pce.compute(net, "yen", "0", "48", k=60)
    assert [path.weight for path in result.paths] == [nx.path_weight(graph, p, "w") for p in paths]


def test_a_spur_step_shows_root_hidden_links_and_candidates():
    result = checked_run(pce.load("sample:six-node"), "yen", {"source": "1", "target": "6", "k": 2})
    steps, spur = result.trace.steps, steps_of(result, "spur")[1]
    layers = picture(steps[: steps.index(spur) + 2])
    assert layers["nodes:spur"] == {"1": "hidden", "4": "spur"}
    assert layers["links:spur"] == {"4-3": "hidden"}
    assert [arrow["link"] for arrow in layers["arrows:root"].values()] == spur["root"] == ["1-4"]
    assert [row["cells"][1] for row in layers["rows:candidates"].values()] == ["4", "4"]


def test_link_deletion_misses_the_path_with_both_detours():
    net, request = pce.load("sample:two-detours"), {"source": "S", "target": "T", "k": 4}
    assert [path.weight for path in checked_run(net, "yen", request).paths] == [5, 6, 7, 8]
    assert [path.weight for path in checked_run(net, "link-deletion", request).paths] == [
        5,
        6,
        7,
        12,
    ]
    short = checked_run(net, "link-deletion", request | {"k": 5})
    assert short.details["suggestion"]["algorithm"] == "yen"


@pytest.mark.parametrize("algorithm", ["yen", "link-deletion", "best-paths"])
def test_too_few_paths_are_counted(algorithm):
    result = checked_run(
        network(("S", "T", 1), ("S", "T", 2)), algorithm, {"source": "S", "target": "T"}
    )
    assert result.reason == "Only 2 simple paths lead from S to T, not the 3 asked for."
    assert result.details["suggestion"]["request"]["k"] == 2


@pytest.mark.parametrize("algorithm", ["yen", "link-deletion", "best-paths"])
def test_a_time_out_keeps_the_shortest_path(algorithm):
    result = checked_run(grid(4), algorithm, {"source": "0", "target": "15", "time_limit": 0})
    assert (result.status, result.exact) == ("timeout", False)
    assert result.total_weight == pce.compute(grid(4), "dijkstra", "0", "15").total_weight


def test_each_kept_path_is_drawn_in_its_own_colour():
    result = checked_run(pce.load("sample:six-node"), "yen", {"source": "1", "target": "6", "k": 3})
    kept = [step["changes"]["arrows:kept"].values() for step in steps_of(result, "accept")]
    assert [{arrow["path"] for arrow in arrows} for arrows in kept] == [{0}, {1}, {2}]
