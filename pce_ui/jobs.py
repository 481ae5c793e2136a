"""Work that may take a while: it runs in a thread, shows progress and can be cancelled."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable, Hashable
from functools import partial
from typing import ClassVar, Generic, Literal, TypeVar

import streamlit as st

from pce_core import PceError
from pce_core.analysis.table import Progress
from pce_ui import text, workspace
from pce_ui.job_process import run_apart

T = TypeVar("T")

PATIENCE = 0.7  # seconds that a page waits for a job before it shows progress
_CPU_SHARE = 0.7  # of one core, for all long threads together: pages need the interpreter too
_SLICE = 0.02  # seconds of work between rests
_FORSAKEN = 150  # seconds unwatched; a browser wakes a hidden tab only once a minute
_THREADS_A_SLOT = 2  # a solver cannot be interrupted, so a cancelled job may linger


class _CancelledError(Exception):
    pass


class Job(Generic[T]):
    """One piece of work. It is handed a progress callback, through which it is also stopped."""

    _long: ClassVar[set[object]] = set()  # of all visitors

    def __init__(
        self, key: Hashable, work: Callable[[Progress], T], room: threading.Semaphore
    ) -> None:
        self.key = key
        self.state: Literal["running", "done", "failed", "cancelled"] = "running"
        self.value: T | None = None
        self.problem = ""
        self.fraction = 0.0
        self.started = self.watched = time.monotonic()
        self._rested = 0.0
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._run, args=(work, room), daemon=True)
        self._thread.start()

    def wait(self, seconds: float = PATIENCE) -> T | None:
        """The value, if it is there within `seconds` of the start."""
        self.watched = time.monotonic()
        if self.state == "running":
            self._thread.join(max(0, self.started + seconds - self.watched))
        return self.value if self.state == "done" else None

    def cancel(self) -> None:
        self._stop.set()
        if self.state == "running":
            self.state = "cancelled"

    def _run(self, work: Callable[[Progress], T], room: threading.Semaphore) -> None:
        try:
            with room:
                self._report(0, 1)
                self.value = work(self._report)
            self.state = "done"
        except _CancelledError:
            self.state = "cancelled"
        except PceError as error:
            self.problem, self.state = str(error), "failed"
        except Exception:
            logging.getLogger(__name__).exception("A job failed")
            self.problem = "This analysis failed unexpectedly. The server's log has the details."
            self.state = "failed"
        finally:
            Job._long.discard(self)

    def _report(self, done: int, total: int) -> None:
        self.fraction, now = done / max(total, 1), time.monotonic()
        worked = time.thread_time() - self._rested
        if worked > _SLICE:
            if now - self.started > PATIENCE:
                Job._long.add(self)
                self._stop.wait(min(1, worked * (len(Job._long) / _CPU_SHARE - 1)))
            self._rested = time.thread_time()
        if self._stop.is_set() or now - self.watched > _FORSAKEN:
            raise _CancelledError


class _Slot(Generic[T]):
    def __init__(self) -> None:
        self.job: Job[T] | None = None
        self.room = threading.Semaphore(_THREADS_A_SLOT)


def _slot(name: str) -> _Slot[T]:
    return workspace.per_visitor(f"job-{name}", _Slot)


def start(name: str, key: Hashable, work: Callable[[Progress], T]) -> Job[T]:
    """This visitor's job of that name. Another `key` cancels it and starts `work` in its place.

    `work` runs in a thread, so it must not touch Streamlit or the workspace.
    """
    slot: _Slot[T] = _slot(name)
    if slot.job is None or slot.job.key != key:
        forget(name)
        slot.job = Job(key, work, slot.room)
    return slot.job


def work_of(analysis: Callable[..., T], *, heavy: bool) -> Callable[[Progress], T]:
    """Work from a `partial` that takes `progress`. Heavy work is worth starting a process for."""
    if heavy:
        return partial(run_apart, analysis)
    return lambda progress: analysis(progress=progress)


def has(name: str, key: Hashable) -> bool:
    slot: _Slot[object] = _slot(name)
    return slot.job is not None and slot.job.key == key


def forget(name: str) -> None:
    slot: _Slot[object] = _slot(name)
    if slot.job:
        slot.job.cancel()
    slot.job = None


def outcome(name: str, key: Hashable, work: Callable[[Progress], T], label: str) -> T | None:
    """`start`, then the value. Until there is one, this draws the progress or what went wrong."""
    job = start(name, key, work)
    job.wait()
    state, widget = job.state, f"job-{name}-{label}"  # read once: the thread may end meanwhile
    if state == "running":
        st.fragment(_progress, run_every=0.5)(job, label, widget)
    elif state == "failed":
        text.show_error(job.problem)
    elif state == "cancelled":
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(f"{label}: cancelled.")
            st.button("Run again", key=f"{widget}-again", on_click=forget, args=(name,))
    return job.value if state == "done" else None


def _progress(job: Job[T], label: str, widget: str) -> None:
    job.watched = time.monotonic()
    if job.state != "running":
        st.rerun()
    seconds = job.watched - job.started
    share = f"{job.fraction:.1%}, " if job.fraction else ""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.progress(min(1.0, job.fraction), f"{label}: {share}{seconds:.0f} s")
        st.button("Cancel", key=f"{widget}-cancel", on_click=job.cancel)
