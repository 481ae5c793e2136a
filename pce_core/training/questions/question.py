"""A question, with all that the browser needs to judge and explain any answer."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

# "node", "link" and "choice" take any one of `right`; "links" takes exactly all of them.
Form = Literal["node", "link", "links", "number", "choice"]


@dataclass(frozen=True)
class Question:
    step: int  # asked while the step before this one is shown
    topic: str
    form: Form
    prompt: str
    right: Sequence[str]
    why: str  # shown after every answer
    given: str = ""  # the figures that are needed, in an order that gives nothing away
    choices: Sequence[str] = ()
    wrong: Mapping[str, str] = field(default_factory=dict)  # about particular wrong answers
    otherwise: str = ""  # follows the name of any other wrong node or link
    optional: Sequence[str] = ()  # links that count neither way
    overlay: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # layers, while asking
    hide: Sequence[str] = ()  # panels, the "legend" or the "caption", that would tell or mislead

    def to_dict(self) -> dict[str, Any]:
        return dict(vars(self))
