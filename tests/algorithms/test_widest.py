"""The two widest searches, held to brute force."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pce_core as pce
from tests.support import brute
from tests.support.networks import multigraphs, network, requests
from tests.support.traces import checked_run, picture

SEARCHES = pytest.mark.parametrize("algorithm", ["widest-dijkstra", "widest-bellman-ford"])


def widest(data, request):
    return max(map(brute.width, brute.simple_paths(data, request)), default=0) or None


@SEARCHES
@settings(max_examples=120)
@given(st.data())
def test_the_path_is_the_widest(algorithm, draw):
    data = draw.draw(multigraphs())
    request = draw.draw(requests(data, metrics=()))
    result = checked_run(data, algorithm, request)
    assert result.total_weight == widest(data, request)
    for hops in brute.as_hops(data, request, result):
        assert brute.width(hops) == result.total_weight == result.paths[0].bandwidth
        narrowest = {hop["id"] for hop in hops if hop["bandwidth"] == result.total_weight}
        assert picture(result.trace.steps)["links:answer"].keys() == narrowest


@SEARCHES
@settings(max_examples=60)
@given(st.data())
def test_the_tree_gives_every_width(algorithm, draw):
    data = draw.draw(multigraphs())
    request = draw.draw(requests(data, metrics=()))
    result = checked_run(data, algorithm, request | {"target": None})
    if result.status == "found":
        others = [node["id"] for node in data["nodes"][1:]]
        widths = {node: widest(data, request | {"target": node}) for node in others}
        assert result.distances == {"0": None} | {at: w for at, w in widths.items() if w}
    else:
        assert not brute.simple_paths(data, request | {"target": "0"})


@SEARCHES
def test_thickness_follows_bandwidth(algorithm):
    result = checked_run(pce.load("sample:widest"), algorithm, {"source": "1", "target": "5"})
    widths = picture(result.trace.steps)["link_widths"]
    assert (widths["4-5"], widths["1-4"], widths["2-3"]) == (1, 0.5, 0.25)


@SEARCHES
def test_a_full_link_is_unusable_and_a_negative_cost_is_no_matter(algorithm):
    net = network(("S", "A", -1, {"bandwidth": 5}), ("A", "T", 1, {"bandwidth": 0}))
    assert checked_run(net, algorithm, {"source": "S", "target": "A"}).total_weight == 5
    assert "no bandwidth left" in checked_run(net, algorithm, {"source": "S", "target": "T"}).reason
