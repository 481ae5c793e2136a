"""The two algorithms that choose from a stored list."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pce_core as pce
from tests.support import brute
from tests.support.networks import multigraphs, network, requests
from tests.support.traces import checked_run, steps_of

BOTH = pytest.mark.parametrize("algorithm", ["cached-shortest", "cached-widest"])
ENDS = {"source": "1", "target": "5"}


def nodes_of(path):
    return ("0", *(hop["head"] for hop in path))


@BOTH
@settings(max_examples=150)
@given(st.data())
def test_it_takes_the_best_listed_path_and_says_when_another_is_better(algorithm, draw):
    data, widest = draw.draw(multigraphs()), algorithm == "cached-widest"
    request = draw.draw(requests(data, metrics=()) if widest else requests(data))
    stored = sorted({nodes_of(p) for p in brute.simple_paths(data, {"source": "0", "target": "1"})})
    if stored:
        request["candidates"] = draw.draw(st.lists(st.sampled_from(stored), max_size=3))
    result = checked_run(data, algorithm, request)

    def badness(path):
        return -brute.exact(brute.width(path)) if widest else brute.total(path, request["metric"])

    usable = [path for path in brute.simple_paths(data, request) if not widest or brute.width(path)]
    listed = [tuple(candidate["nodes"]) for candidate in result.details.get("candidates", ())]
    if not request.get("candidates"):
        assert list(map(len, listed)) == sorted(map(len, {nodes_of(p) for p in usable}))[:3]
    elif usable:
        assert set(listed) == set(request["candidates"])
    in_list = [badness(path) for path in usable if nodes_of(path) in listed]
    assert [badness(path) for path in brute.as_hops(data, request, result)] == sorted(in_list)[:1]
    if in_list:
        assert (result.status, result.exact) == ("found", False)
        assert brute.exact(result.total_weight) == abs(min(in_list))
        assert ("better" in result.details) == (min(map(badness, usable)) < min(in_list))
    elif usable:
        assert result.details["suggestion"]["label"] == "Rebuild the list"


@BOTH
@pytest.mark.parametrize(
    ("candidate", "message"),
    [
        ("135", "path 2 is no path, because no link leads from 1 to 3"),
        ("14", "path 2 runs from 1 to 4, not from 1 to 5"),
        ("12145", "path 2 passes 1 twice"),
        ("", "path 2 has no nodes"),
    ],
)
def test_a_candidate_that_is_no_path_is_refused(algorithm, candidate, message):
    candidates = [list("145"), list(candidate)]
    with pytest.raises(pce.RequestError, match=message):
        pce.compute(pce.load("sample:widest"), algorithm, **ENDS, candidates=candidates)


def test_a_candidate_against_a_one_way_link_is_refused():
    with pytest.raises(pce.RequestError, match="no link leads from 1 to 5"):
        pce.compute(
            network(("5", "1", 1), directed=True),
            "cached-shortest",
            **ENDS,
            candidates=[["1", "5"]],
        )


def test_candidates_are_priced_link_by_link():
    request = ENDS | {"candidates": [list("1235")]}
    result = checked_run(pce.load("sample:widest"), "cached-widest", request)
    priced = [(step["link"], step["value"]) for step in steps_of(result, "price")]
    assert priced == [("1-2", 30), ("2-3", 10), ("3-5", 10)]
    assert result.details["better"] == {"nodes": list("145"), "weight": 20}


@BOTH
def test_a_time_out_keeps_the_first_candidate(algorithm):
    for extra in ({}, {"candidates": [list("145"), list("1235")]}):
        result = checked_run(pce.load("sample:widest"), algorithm, ENDS | extra | {"time_limit": 0})
        assert (result.status, result.paths[0].nodes) == ("timeout", ("1", "4", "5"))
