"""A learner's answers and finished lessons, in the form that the browser keeps."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

VERSION = 1
MAX_ANSWERS = 1000
MAX_TEXT = 300


class Answer(NamedTuple):
    key: str  # the same question of the same run has the same key
    time: str
    activity: str
    question: str
    given: str
    right: bool


@dataclass(frozen=True)
class Progress:
    answers: tuple[Answer, ...] = ()
    finished: tuple[tuple[str, str], ...] = ()  # each lesson's name, and when

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Progress:
        """What can be read of stored data. It comes from a browser, so any part may be damaged."""
        answers, finished = [], []
        for row in _items(data.get("answers")):
            match row:
                case [str(), str(), str(), str(), str(), bool()]:
                    answers.append(Answer(*row))
        for row in _items(data.get("finished")):
            match row:
                case [str(lesson), str(time)]:
                    finished.append((lesson, time))
        return cls(tuple(answers[-MAX_ANSWERS:]), tuple(dict(finished).items()))

    def to_dict(self) -> dict[str, Any]:
        return {
            "version": VERSION,
            "answers": [list(answer) for answer in self.answers],
            "finished": [list(entry) for entry in self.finished],
        }

    def answer_to(self, key: str) -> Answer | None:
        return next((answer for answer in self.answers if answer.key == key), None)

    def with_answer(self, answer: Answer) -> Progress:
        """Only the first try counts, since it reveals the answer."""
        if self.answer_to(answer.key):
            return self
        short = answer._replace(question=answer.question[:MAX_TEXT], given=answer.given[:MAX_TEXT])
        return replace(self, answers=(*self.answers, short)[-MAX_ANSWERS:])

    def has_finished(self, lesson: str) -> bool:
        return lesson in dict(self.finished)

    def with_finished(self, lesson: str, time: str) -> Progress:
        if self.has_finished(lesson):
            return self
        return replace(self, finished=(*self.finished, (lesson, time)))

    def scores(self) -> dict[str, tuple[int, int]]:
        """For each activity, how many answers were right and how many were given."""
        scores: dict[str, tuple[int, int]] = {}
        for answer in self.answers:
            right, asked = scores.get(answer.activity, (0, 0))
            scores[answer.activity] = right + answer.right, asked + 1
        return scores

    def rows(self, titles: Mapping[str, str]) -> list[dict[str, str]]:
        """A row for each answer and each finished lesson, oldest first."""
        events = [
            (a.time, a.activity, a.question, a.given, "right" if a.right else "wrong")
            for a in self.answers
        ]
        events += [
            (time, titles.get(name, name), "", "", "finished") for name, time in self.finished
        ]
        events.sort(key=lambda event: event[0])
        return [dict(zip(COLUMNS, event, strict=True)) for event in events]


COLUMNS = ("time", "activity", "question", "answer", "result")


def _items(value: object) -> list[Any]:
    return value if isinstance(value, list) else []
