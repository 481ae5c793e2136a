"""Input at each limit and just past it. `python -m benchmarks.limits_cases N` tries one case."""

from __future__ import annotations

import base64
import io
import json
import resource
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from time import perf_counter
from typing import NamedTuple

import pce_core as pce
from pce_core import formats
from pce_core.model import limits
from pce_core.model.limits import MAX_FILE_BYTES, MAX_LINKS, MAX_NESTING, MAX_NODES

MEMORY_CAP = 2 * 10**9
Attempt = Callable[[], object]


class Case(NamedTuple):
    limit: str
    input: str
    prepare: Callable[[], Attempt]  # only the attempt is timed
    refusal: str | None  # words that it must hold; None where the input has to be taken


class _Syntax(NamedTuple):
    head: str
    node: str
    middle: str
    link: str
    tail: str
    joint: str = "\n"


_SYNTAX = {
    "JSON": _Syntax(
        '{"format": "pce-topology", "version": 1, "nodes": [',
        '{{"id": "{0}"}}',
        '], "links": [',
        '{{"source": "{0}", "target": "{1}", "cost": {2}}}',
        "]}",
        ",\n",
    ),
    "CSV": _Syntax("source,target,cost", "{0}", "", "{0},{1},{2}", ""),
    "GraphML": _Syntax(
        '<graphml><key id="c" for="edge" attr.name="cost" attr.type="int"/><graph>',
        '<node id="{0}"/>',
        "",
        '<edge source="{0}" target="{1}"><data key="c">{2}</data></edge>',
        "</graph></graphml>",
    ),
    "GML": _Syntax(
        "graph [", "node [ id {0} ]", "", "edge [ source {0} target {1} cost {2} ]", "]"
    ),
    "DOT": _Syntax("graph {", "{0};", "", "{0} -- {1} [cost={2}];", "}"),
}


def network_file(kind: str, nodes: int, links: int, cost: object = None) -> str:
    """A mesh in which each node is linked to a few of those after it."""
    syntax, strides = _SYNTAX[kind], (1, 141, 142, 140, 2, 3)
    rows = (
        (at % nodes, (at + strides[at // nodes]) % nodes, cost or 1 + at * 7919 % 97)
        for at in range(links)
    )
    node_text = syntax.joint.join(map(syntax.node.format, range(nodes)))
    link_text = syntax.joint.join(syntax.link.format(*row) for row in rows)
    parts = [syntax.head, node_text, syntax.middle, link_text, syntax.tail]
    if kind == "CSV":  # its lone names follow its links
        parts = [syntax.head, link_text, node_text]
    return "\n".join(parts)


def _reading(make: Callable[..., str | bytes], *arguments: object) -> Callable[[], Attempt]:
    def prepare() -> Attempt:
        data = make(*arguments)
        return lambda: formats.read(data).unwrap()

    return prepare


def _padded(size: int) -> str:
    return network_file("JSON", 2, 1).ljust(size)


def _cut_short(kind: str) -> str:
    return network_file(kind, MAX_NODES, MAX_LINKS)[:-30]


def _workbook(unpacked: int) -> bytes:
    import openpyxl

    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["a", "b", 1])
    book.save(stream)
    with zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("filler", " " * (unpacked - sum(p.file_size for p in archive.infolist())))
    return stream.getvalue()


def _share_link(unpacked: int) -> Attempt:
    from pce_ui.workspace import Workspace, links

    work = f'{{"topology": {network_file("JSON", 2, 1)}, "request": {{}}}}'.ljust(unpacked)
    packed = base64.urlsafe_b64encode(zlib.compress(work.encode())).decode()
    return partial(links.open_link, Workspace(), {"w": [f"1.{packed}"]})


def _nested(kind: str, levels: int) -> str:
    """`levels` counts the file's own outer brackets too."""
    before, opener, closer, after, outer = {
        "JSON": ('{"format": "pce-topology", "nodes": [{"id": "a"}], "x": ', "[", "]", "}", 1),
        "GraphML": ('<graphml><graph><node id="a"/>', "<x>", "</x>", "</graph></graphml>", 2),
        "GML": ("graph [ node [ id 1 ] ", "x [ ", "] ", "]", 1),
        "DOT": ("graph { a ", "{", "}", "}", 1),
        "YAML": ("topology:\n  nodes: {a: {}}\nx: ", "[", "]", "", 1),
    }[kind]
    return before + opener * (levels - outer) + closer * (levels - outer) + after


def _computing(algorithm: str, nodes: int, links: int, **options: int) -> Attempt:
    """With a trace, as on the page."""
    net = formats.read(network_file("JSON", nodes, links)).unwrap()
    return partial(pce.compute, net, algorithm, "0", str(nodes // 2), trace=True, **options)


def _on_page(time_limit: int) -> Attempt:
    from pce_ui.workspace.runs import Runs

    def attempt() -> None:
        request = {"algorithm": "yen", "source": "1", "target": "6", "time_limit": time_limit}
        if error := Runs().run(pce.load("sample:trap"), request).error:
            raise error

    return attempt


def _cases() -> Iterator[Case]:
    def both(
        limit: str, what: str, most: int, case: Callable[[int], Callable[[], Attempt]], words: str
    ) -> Iterator[Case]:
        yield Case(limit, f"{what}, at the limit", case(most), None)
        yield Case(limit, f"{what}, one more", case(most + 1), words)

    def request(algorithm: str) -> Callable[[int], Callable[[], Attempt]]:
        return lambda k: partial(_computing, algorithm, 500, 2500, k=k)

    size = "20 MB"
    yield from both(size, "JSON", MAX_FILE_BYTES, partial(_reading, _padded), size)
    yield from both(size, "xlsx, unpacked", MAX_FILE_BYTES, partial(_reading, _workbook), size)
    yield from both(size, "link, unpacked", MAX_FILE_BYTES, lambda n: partial(_share_link, n), size)
    for kind in _SYNTAX:
        file = partial(_reading, network_file, kind)
        yield Case("nodes and links", f"{kind}, at both limits", file(MAX_NODES, MAX_LINKS), None)
        yield Case("nodes", f"{kind}, one more", file(MAX_NODES + 1, MAX_LINKS), "20,000")
        yield Case("links", f"{kind}, one more", file(MAX_NODES, MAX_LINKS + 1), "100,000")
        if kind != "CSV":  # which has no end to miss
            yield Case("nodes and links", f"{kind}, cut short", _reading(_cut_short, kind), "line")
        yield from both("a number", kind, limits.MAX_NUMBER, partial(file, 2, 1), "10^15")
    for number in ("1e999", "NaN"):
        yield Case("a number", number, _reading(network_file, "JSON", 2, 1, number), "finite")
    for kind in ("JSON", "GraphML", "GML", "DOT", "YAML"):
        yield from both("nesting", kind, MAX_NESTING, partial(_reading, _nested, kind), "100")
    yield from both("k", "yen", limits.MAX_K, request("yen"), "1,000")
    yield from both("k", "bhandari", limits.MAX_DISJOINT_K, request("bhandari"), "16")
    seconds, routers = limits.MAX_PAGE_SECONDS, limits.MAX_DISTANCE_VECTOR_NODES
    yield from both("time_limit", "on the page", seconds, lambda n: partial(_on_page, n), "60 s")
    vector = partial(_computing, "distance-vector")
    yield from both(
        "routers", "distance-vector", routers, lambda n: partial(vector, n, 2 * n), "500"
    )


CASES = tuple(_cases())


def _try(case: Case) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    attempt, refusal = case.prepare(), None
    started = perf_counter()
    try:
        attempt()
    except pce.PceError as error:
        refusal = str(error)
    seconds, peak = perf_counter() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(json.dumps([refusal, seconds, peak / 1000]))


if __name__ == "__main__":
    _try(CASES[int(sys.argv[1])])
