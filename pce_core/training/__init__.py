"""Lessons, questions, exercises and comparisons. Nothing here draws a page."""
