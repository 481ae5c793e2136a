"""Predict mode's questions, read from the steps of a trace. docs/learn.md lists them."""

from pce_core.training.questions.asking import questions_of
from pce_core.training.questions.question import Question

__all__ = ["Question", "questions_of"]
