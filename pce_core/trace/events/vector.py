"""Events of the distance-vector protocol."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple


class Entry(NamedTuple):
    """One row of a router's table."""

    distance: int | None  # None: unreachable
    hops: int
    arc: int  # to the next hop


class Rerouted(NamedTuple):
    router: int
    destination: int
    old: Entry
    new: Entry


class TablesStarted(NamedTuple):
    infinity: int
    max_hops: int


class RoundBegan(NamedTuple):
    number: int
    speakers: Sequence[int]


class Told(NamedTuple):
    """One message, and what it did to the receiver's table."""

    arc: int  # from the receiver to the sender
    news: Mapping[int, Entry]  # the sender's changed rows
    split: Sequence[int]  # the destinations that split horizon withheld or poisoned
    rerouted: Sequence[Rerouted]


class LinkChanged(NamedTuple):
    link: int
    cost: int | None  # None: it is down


class Noticed(NamedTuple):
    """Routes that changed with no message: a link changed, or withheld offers timed out."""

    cause: Literal["link", "timeout"]
    rerouted: Sequence[Rerouted]


class Quiet(NamedTuple):
    messages: int


class NextHopsFollowed(NamedTuple):
    arcs: Sequence[int]  # the last arc on the way from the source to each router


VectorEvent = TablesStarted | RoundBegan | Told | LinkChanged | Noticed | Quiet | NextHopsFollowed
