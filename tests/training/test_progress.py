import pytest

from pce_core.training.progress import MAX_ANSWERS, Answer, Progress
from pce_core.training.quiz import Task

VERSION_1 = {
    "version": 1,
    "answers": [["trap:1", "2026-01-05T10:00:00Z", "Lesson 8", "Total?", "7", False]],
    "finished": [["trap", "2026-01-05T10:02:00Z"]],
}


def test_version_1_still_opens():
    progress = Progress.from_dict(VERSION_1)
    assert progress.to_dict() == VERSION_1
    assert progress.scores() == {"Lesson 8": (0, 1)}
    rows = progress.rows({"trap": "The trap"})
    assert [(row["activity"], row["result"]) for row in rows] == [
        ("Lesson 8", "wrong"),
        ("The trap", "finished"),
    ]


def test_only_the_first_try_counts():
    progress = Progress.from_dict(VERSION_1)
    assert progress.with_answer(progress.answers[0]._replace(right=True)) == progress
    assert progress.with_finished("trap", "later") == progress


@pytest.mark.parametrize("damage", [None, 7, "text", {"a": 1}, [None, [1, 2], ["a"] * 6]])
def test_damage_costs_only_the_damaged_part(damage):
    progress = Progress.from_dict(VERSION_1 | {"answers": damage})
    assert (progress.answers, progress.has_finished("trap")) == ((), True)


def test_the_record_is_bounded():
    old = tuple(Answer(str(n), "", "", "", "", True) for n in range(MAX_ANSWERS))
    answers = Progress(old).with_answer(Answer("new", "", "", "?" * 9999, "", True)).answers
    assert (len(answers), answers[0].key, len(answers[-1].question)) == (MAX_ANSWERS, "1", 300)


@pytest.mark.parametrize("given", ["nan", "inf", "1e999", "", "2 3"])
def test_what_is_not_a_number_is_not_right(given):
    assert not Task("?", "2", "").is_right(given)
