"""What every analysis returns, and how a long one reports."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

# Called with (done, total) between pieces of work. To cancel, raise from it.
Progress = Callable[[int, int], object]

Item = TypeVar("Item")


@dataclass(frozen=True, repr=False)
class Table:
    """Values by column, with figures for the whole (`totals`) and what was assumed (`notes`).

    >>> Table({"link": ["a-b"], "load": [30]}).rows()
    [{'link': 'a-b', 'load': 30}]
    """

    columns: Mapping[str, Sequence[Any]]
    totals: Mapping[str, Any] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    def rows(self) -> list[dict[str, Any]]:
        """A plain dict for each row."""
        names = list(self.columns)
        values = zip(*self.columns.values(), strict=True)
        return [dict(zip(names, row, strict=True)) for row in values]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def __repr__(self) -> str:
        return f"<Table of {len(self):,} rows: {', '.join(self.columns)}>"


def by_column(names: Sequence[str], rows: Sequence[Sequence[Any]]) -> dict[str, list[Any]]:
    return {name: [row[at] for row in rows] for at, name in enumerate(names)}


def reporting(items: Iterable[Item], total: int, progress: Progress | None) -> Iterator[Item]:
    """The items, with a report before each one and after the last."""
    for done, item in enumerate(items):
        if progress:
            progress(done, total)
        yield item
    if progress:
        progress(total, total)
