"""Runs a request for a page, and remembers the latest answers within a bound."""

from __future__ import annotations

import hashlib
import json
import pickle
import zlib
from collections import OrderedDict
from collections.abc import Mapping
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import pce_core as pce
from pce_core import PceError, Result, Topology
from pce_core.model.limits import MAX_PAGE_SECONDS
from pce_ui.workspace.requests import given

MAX_RUNS = 24
MAX_LIVE_ITEMS = 8_000  # steps, distances and hops that are kept as objects
MAX_PACKED_BYTES = 6_000_000


class Run(NamedTuple):
    key: str
    result: Result | None
    error: PceError | None


class Runs:
    """One visitor's cache. A long trace is far smaller packed, so older ones are kept that way."""

    def __init__(self) -> None:
        self._runs: OrderedDict[str, Run | bytes] = OrderedDict()
        self._digests: WeakKeyDictionary[Topology, str] = WeakKeyDictionary()

    def key(self, net: Topology, request: Mapping[str, Any], trace: bool = True) -> str:
        if (digest := self._digests.get(net)) is None:
            digest = self._digests[net] = _routing_digest(net)
        return _digest([digest, given(request), trace])

    def __contains__(self, key: str) -> bool:
        return key in self._runs

    def run(self, net: Topology, request: Mapping[str, Any], trace: bool = True) -> Run:
        key = self.key(net, request, trace)
        kept = self._runs.pop(key, None)
        if isinstance(kept, Run):
            self._runs[key] = kept
            return kept
        # The bytes were made by this object and never left the process.
        run: Run = pickle.loads(zlib.decompress(kept)) if kept else _run(key, net, request, trace)
        self._runs[key] = run
        self._shrink(key)
        return run

    def _shrink(self, newest: str) -> None:
        items = packed = 0
        for age, (key, kept) in enumerate(reversed(list(self._runs.items()))):
            if isinstance(kept, Run):
                items += _items(kept)
                if items > MAX_LIVE_ITEMS and key != newest and kept.result:
                    kept = self._runs[key] = zlib.compress(pickle.dumps(kept), 1)
            if isinstance(kept, bytes):
                packed += len(kept)
            if age >= MAX_RUNS or packed > MAX_PACKED_BYTES:
                del self._runs[key]


def _run(key: str, net: Topology, request: Mapping[str, Any], trace: bool) -> Run:
    options = given(request)
    algorithm = options.pop("algorithm", "")
    limit = options.get("time_limit")
    try:
        if isinstance(limit, int | float) and limit > MAX_PAGE_SECONDS:
            raise pce.RequestError(
                f"On the page the time limit is at most {MAX_PAGE_SECONDS} s. "
                "For longer, use the command line."
            )
        if not net.nodes:
            raise pce.RequestError("This network has no nodes yet. Draw some on the Topology page.")
        return Run(key, pce.compute(net, algorithm, trace=trace, **options), None)
    except PceError as error:
        error.__context__ = error.__cause__ = None  # their frames would keep the whole run alive
        return Run(key, None, error.with_traceback(None))


def _items(run: Run) -> int:
    if (result := run.result) is None:
        return 0
    steps = result.trace.steps if result.trace else []
    changes = sum(len(layer) for step in steps for layer in step.get("changes", {}).values())
    hops = sum(path.hops for path in result.paths)
    return len(steps) + (changes + hops + len(result.distances or ())) // 4


def _routing_digest(net: Topology) -> str:
    """Like the fingerprint, but blind to positions: a drag must not restart the trace."""
    nodes = [(n.id, n.label, n.families, n.encapsulations, n.down) for n in net.nodes]
    return _digest([net.directed, nodes, [link.record for link in net.links]])


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True, default=repr).encode()).hexdigest()[:24]
