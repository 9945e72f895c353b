import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from hgcore._errors import HgcoreError
from hgcore._runtime import report
from hgcore._workspace import jobs
from hgcore._workspace.jobs import Job
from hgcore._workspace.memo import Memo

PATIENCE = 60


def test_a_job_shows_progress_partial_results_and_time_left_until_it_is_cancelled(monkeypatch):
    clock, reached, go_on, after = [100.0], threading.Event(), threading.Event(), []
    monkeypatch.setattr(jobs, "monotonic", lambda: clock[0])

    def work():
        report("Folds", 0, 10)
        clock[0] += 6
        report("Folds", 2, 10, partial="two folds")
        reached.set()
        go_on.wait(PATIENCE)
        report("Folds", 3, 10)
        after.append("ran on")

    job = Job("Evaluating", work, expected_seconds=1000)
    assert reached.wait(PATIENCE)
    assert (job.is_running, job.progress.done, job.partial) == (True, 2, "two folds")
    assert (job.seconds, job.seconds_left, job.share_done) == (6, 24, 0.2)
    job.cancel()
    go_on.set()
    assert job.wait(PATIENCE)
    assert (job.is_cancelled, job.error, after) == (True, None, [])


@pytest.mark.parametrize(
    ("error", "sentence", "is_logged"),
    [
        (HgcoreError("Too small: add more."), "Too small: add more.", False),
        (MemoryError(), "ran out of memory", False),
        (KeyError("private detail"), "unexpected error (KeyError)", True),
    ],
)
def test_a_failure_becomes_one_sentence(error, sentence, is_logged, caplog):
    def work():
        raise error

    job = Job("Ranking", work)
    assert job.wait(PATIENCE)
    assert sentence in job.error
    assert "private detail" not in job.error
    assert ("private detail" in caplog.text) == is_logged


def test_jobs_wait_for_a_free_slot_and_can_be_cancelled_meanwhile():
    slots, began, release, ran = threading.Semaphore(1), threading.Event(), threading.Event(), []
    first = Job("First", lambda: (began.set(), release.wait(PATIENCE)), slots=slots)
    assert began.wait(PATIENCE)
    second, third = (Job(n, lambda n=n: ran.append(n), slots=slots) for n in ("second", "third"))
    second.cancel()
    assert second.wait(PATIENCE)
    assert (ran, third.is_running) == ([], True)
    release.set()
    assert first.wait(PATIENCE)
    assert third.wait(PATIENCE)
    assert ran == ["third"]


def test_a_memo_computes_once_and_forgets_what_was_used_longest_ago():
    memo, calls = Memo(2), []

    def compute():
        calls.append(1)
        threading.Event().wait(0.05)
        return "A"

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: memo.get("a", compute), range(4))) == ["A"] * 4
    assert len(calls) == 1
    memo.get("b", lambda: "B")
    memo.peek("a")
    memo.get("c", lambda: "C")
    assert [memo.peek(key) for key in "abc"] == ["A", None, "C"]
