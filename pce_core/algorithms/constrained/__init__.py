"""Paths within bounds, and paths weighed with penalties."""
