"""A rest for the garbage collector."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """For making many small objects in no cycle. Scanning them as they come doubles the cost."""
    if was_running := gc.isenabled():  # whoever pauses it resumes it, whatever other threads do
        gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
