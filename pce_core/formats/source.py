"""One file being read: its bytes, the user's choices, and what the readers have noted."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from pathlib import PurePath
from typing import Any

from pce_core.formats.choices import Choices
from pce_core.formats.json_text import line_of, parse_json
from pce_core.formats.text import decode
from pce_core.model.errors import Place

PREVIEW_ROWS = 8
# A line number, or a place in a JSON file, whose line is looked up only for an error.
Where = int | Place | None


class Source:
    def __init__(self, data: bytes, name: str, given: Mapping[str, object]) -> None:
        self.data = data
        self.name = name
        self.choices = Choices(given)
        self.notes: list[str] = []
        self.columns: tuple[str, ...] = ()
        self.rows: tuple[tuple[str, ...], ...] = ()

    @property
    def stem(self) -> str:
        """A name for a topology that gives none."""
        stem = PurePath(self.name.replace("\\", "/")).stem
        return stem.encode(errors="replace").decode() or "untitled"

    @cached_property
    def text(self) -> str:
        return decode(self.data, self.choices, self.notes)

    @cached_property
    def json(self) -> Any:
        return parse_json(self.text)

    def line(self, where: Where) -> int | None:
        return line_of(self.text, where) if isinstance(where, tuple) else where
