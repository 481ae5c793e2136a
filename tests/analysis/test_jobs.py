import threading

import pytest

import pce_core as pce
from pce_ui import jobs, workspace

LONG = 60


@pytest.fixture(autouse=True)
def visitor(monkeypatch):
    kept = {}
    monkeypatch.setattr(workspace, "per_visitor", lambda name, make: kept.setdefault(name, make()))


class Endless:
    def __init__(self):
        self.began, self.ended = threading.Event(), threading.Event()

    def __call__(self, progress):
        try:
            while True:
                progress(1, 4)
                self.began.set()
        finally:
            self.ended.set()


def test_the_same_key_recalls_the_value_and_another_recomputes():
    assert jobs.start("sum", 1, lambda _: "first").wait(LONG) == "first"
    assert jobs.start("sum", 1, lambda _: "again").wait(LONG) == "first"
    assert jobs.start("sum", 2, lambda _: "second").wait(LONG) == "second"


@pytest.mark.parametrize("stop", ["cancel", "replace", "leave"])
def test_work_really_stops(stop, monkeypatch):
    work = Endless()
    job = jobs.start("sweep", 1, work)
    assert work.began.wait(LONG)
    assert (job.state, job.fraction, job.wait(0)) == ("running", 0.25, None)
    if stop == "cancel":
        job.cancel()
    elif stop == "replace":
        jobs.start("sweep", 2, lambda _: None)
    else:
        monkeypatch.setattr(jobs, "_FORSAKEN", 0)
    assert work.ended.wait(LONG)
    assert (job.wait(LONG), job.state) == (None, "cancelled")


def test_a_refusal_is_shown_and_a_fault_is_only_logged(caplog):
    refused = jobs.start("a", 1, lambda _: pce.failure_sweep(pce.load("sample:trap"), "cable"))
    broken = jobs.start("b", 1, lambda _: {}["secret"])
    assert refused.wait(LONG) is broken.wait(LONG) is None
    assert "no kind of failure 'cable'" in refused.problem
    assert "secret" not in broken.problem
    assert "secret" in caplog.text
