"""Long work on a thread of its own, which outlives the page that started it."""

import logging
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from time import monotonic

from hgcore._errors import Cancelled, HgcoreError
from hgcore._results import Predictions
from hgcore._runtime import Progress, check_cancelled, report, running

_log = logging.getLogger("hgcore")
_POLL_SECONDS = 0.1


class Job:
    """Runs `work`, which stores its own result. `error` is a sentence for the user.

    `key` says what is being computed. With `slots`, the job first waits for one of them to be free.
    """

    def __init__(
        self,
        title: str,
        work: Callable[[], object],
        *,
        key: Hashable = None,
        expected_seconds: float | None = None,
        scheduler: str | None = None,
        slots: threading.Semaphore | None = None,
        on_end: Callable[[], None] = lambda: None,
    ) -> None:
        self.title, self.key = title, key
        self.progress = Progress("Starting")
        self.partial: object | None = None
        self.error: str | None = None
        self._expected_seconds = expected_seconds
        self._started = monotonic()
        self._stage_starts: dict[str, tuple[float, int]] = {}
        self._stage_ends: float | None = None
        self._cancel, self._ended = threading.Event(), threading.Event()
        arguments = (work, scheduler, slots, on_end)
        threading.Thread(target=self._run, args=arguments, name="hgcore-job", daemon=True).start()

    @property
    def is_running(self) -> bool:
        return not self._ended.is_set()

    @property
    def is_cancelled(self) -> bool:
        return self._cancel.is_set()

    @property
    def seconds(self) -> float:
        return monotonic() - self._started

    @property
    def seconds_left(self) -> float | None:
        """The longer of what the forecast and the present stage's pace leave, if either does."""
        forecast = self._started + (self._expected_seconds or 0)
        left = max(forecast, self._stage_ends or 0) - monotonic()
        return left if left > 0 else None

    @property
    def share_done(self) -> float:
        """Of the expected time if there is one, and otherwise of the present stage."""
        if (left := self.seconds_left) is not None:
            return self.seconds / (self.seconds + left)
        return min(1, self.progress.done / self.progress.total) if self.progress.total else 0.0

    def cancel(self) -> None:
        self._cancel.set()

    def wait(self, seconds: float | None = None) -> bool:
        """Whether the job ended within the time."""
        return self._ended.wait(seconds)

    def _hear(self, progress: Progress) -> None:
        now = monotonic()
        if progress.done == 0 or progress.stage not in self._stage_starts:
            self._stage_starts[progress.stage] = (now, progress.done)
        since, first = self._stage_starts[progress.stage]
        if progress.partial is not None:
            self.partial = progress.partial
            # Folds are the whole job, so their pace is the truth. A ranking is only its last stage.
            if not isinstance(progress.partial, Predictions):
                since, first, self._expected_seconds = self._started, 0, None
        if progress.total >= progress.done > first:
            pace = (now - since) / (progress.done - first)
            self._stage_ends = now + pace * (progress.total - progress.done)
        self.progress = progress

    def _run(
        self,
        work: Callable[[], object],
        scheduler: str | None,
        slots: threading.Semaphore | None,
        on_end: Callable[[], None],
    ) -> None:
        try:
            with (
                running(progress=self._hear, cancel=self._cancel, scheduler=scheduler),
                _slot(slots),
            ):
                self._started = monotonic()
                report("Starting")
                work()
        except Cancelled:
            pass
        except Exception as error:
            self.error = sentence_for(error)
        finally:
            try:
                on_end()
            finally:
                self._ended.set()


def sentence_for(error: Exception) -> str:
    """What to tell the user. The details of an unforeseen error go to the log instead."""
    if isinstance(error, HgcoreError):
        return str(error)
    if isinstance(error, MemoryError):
        return "The computer ran out of memory: choose a smaller alphabet, N or tau."
    _log.error("Unexpected error", exc_info=error)
    if isinstance(error, OSError) and error.strerror:
        return f"A file could not be read or written ({error.strerror}): check the server's disk."
    return (
        f"hgcore met an unexpected error ({type(error).__name__}). Your data and earlier results "
        "are safe; the details are in the window where hgcore was started."
    )


@contextmanager
def _slot(slots: threading.Semaphore | None) -> Iterator[None]:
    if slots is None:
        yield
        return
    while not slots.acquire(timeout=_POLL_SECONDS):
        report("Waiting for other runs on this server to finish")
    try:
        check_cancelled()
        yield
    finally:
        slots.release()
