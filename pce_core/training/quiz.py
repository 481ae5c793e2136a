"""The questions that close a lesson or make up an exercise."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from pce_core.model.numbers import number_fault, scaled


@dataclass(frozen=True)
class Task:
    """Answered with a number or, where there are `choices`, with one of them."""

    prompt: str
    answer: str
    why: str
    choices: Mapping[str, str] = field(default_factory=dict)  # each with why it is wrong, if it is

    def is_right(self, given: str) -> bool:
        """
        >>> Task("?", "-2.5", "").is_right(" −2,50"), Task("?", "3", "").is_right("three")
        (True, False)
        """
        if self.choices:
            return given == self.answer
        number = read_number(given)
        return number is not None and number == read_number(self.answer)


def read_number(text: str) -> int | None:
    """A typed number in millionths, or None where it is not one."""
    try:
        value = float(text.replace("−", "-").replace(",", "."))
    except ValueError:
        return None
    return None if number_fault(value) else scaled(value)
