"""How long work runs: on which threads or cluster, with progress and cancellation."""

import os
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any, TypeVar

from hgcore import _cluster
from hgcore._blas import single_threaded_blas
from hgcore._errors import Cancelled, HgcoreError

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Progress:
    """One step of long work. `partial` is the result so far, where the work has one."""

    stage: str
    done: int = 0
    total: int = 0
    partial: object | None = None


@dataclass(frozen=True)
class _Context:
    progress: Callable[[Progress], None] | None = None
    cancel: threading.Event | None = None
    threads: int | None = None
    client: Any = None


_CONTEXT: ContextVar[_Context] = ContextVar("hgcore", default=_Context())  # noqa: B039 (frozen)


@contextmanager
def _within(context: _Context) -> Iterator[None]:
    token = _CONTEXT.set(context)
    try:
        yield
    finally:
        _CONTEXT.reset(token)


@contextmanager
def running(
    *,
    progress: Callable[[Progress], None] | None = None,
    cancel: threading.Event | None = None,
    threads: int | None = None,
    scheduler: str | None = None,
) -> Iterator[None]:
    """Say how the calls inside the `with` block run. None of this changes a result.

    Parameters
    ----------
    progress
        Called with a `Progress` at each step.
    cancel
        Once it is set, the work raises `Cancelled` at its next step.
    threads
        How many to use; by default, one for every core.
    scheduler
        The address of a Dask scheduler, whose workers then run folds, grid cells and ranking.

    Returns
    -------
    context manager

    Examples
    --------
    >>> network, steps = hgcore.load_example("simulated-ppi"), []
    >>> with hgcore.running(progress=steps.append, threads=1):
    ...     ranked = hgcore.predict(network, hgcore.Settings(method="degree"))
    >>> len(steps) > 0
    True
    """
    if threads is not None and (not isinstance(threads, Real) or threads < 1):
        raise HgcoreError(f"The number of threads must be 1 or more, not {threads!r}.")
    with (
        _cluster.connected(scheduler) as client,
        _within(_Context(progress, cancel, threads, client)),
    ):
        yield


@contextmanager
def quietly() -> Iterator[None]:
    """Keep the steps of an inner piece of work from drowning its caller's progress."""
    with _within(replace(_CONTEXT.get(), progress=None)):
        yield


def thread_count() -> int:
    """The threads that the current work may use."""
    if threads := _CONTEXT.get().threads:
        return threads
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check_cancelled() -> None:
    cancel = _CONTEXT.get().cancel
    if cancel is not None and cancel.is_set():
        raise Cancelled("The run was cancelled.")


def report(stage: str, done: int = 0, total: int = 0, partial: object | None = None) -> None:
    """Tell the listener where the work stands, and stop here if it was cancelled."""
    check_cancelled()
    if listener := _CONTEXT.get().progress:
        listener(Progress(stage, done, total, partial))


def map_tasks(
    task: Callable[[Shared, Item], Result],
    shared: Shared,
    items: Sequence[Item],
    *,
    stage: str | None = None,
    distribute: bool = False,
) -> Iterator[Result]:
    """Yield `task(shared, item)` for each item, in order, using every allowed core.

    Tasks run with one thread each, so nested calls do not oversubscribe. With `distribute` they
    go to the cluster if there is one; `task` must then be a module-level function.
    """
    context = _CONTEXT.get()
    if distribute and context.client is not None:
        results = _cluster.map_tasks(
            context.client, _run_alone, task, shared, items, check_cancelled
        )
    elif thread_count() == 1 or len(items) < 2:
        results = _map_serially(task, shared, items)
    else:
        results = _map_on_threads(task, shared, items)
    with single_threaded_blas(), closing(results):
        if stage:
            report(stage, 0, len(items))
        for done, result in enumerate(results, 1):
            if stage:
                report(stage, done, len(items))
            yield result


def _run_alone(
    task: Callable[[Shared, Item], Result],
    shared: Shared,
    item: Item,
    cancel: threading.Event | None = None,
) -> Result:
    with single_threaded_blas(), _within(_Context(cancel=cancel, threads=1)):
        check_cancelled()
        return task(shared, item)


def _map_serially(
    task: Callable[[Shared, Item], Result], shared: Shared, items: Sequence[Item]
) -> Generator[Result, None, None]:
    for item in items:
        check_cancelled()
        with quietly():
            result = task(shared, item)
        yield result


def _map_on_threads(
    task: Callable[[Shared, Item], Result], shared: Shared, items: Sequence[Item]
) -> Generator[Result, None, None]:
    threads, cancel = thread_count(), _CONTEXT.get().cancel
    pool = ThreadPoolExecutor(threads, thread_name_prefix="hgcore")
    pending: deque[Future[Result]] = deque()
    try:
        for item in items:
            pending.append(pool.submit(_run_alone, task, shared, item, cancel))
            # A short queue bounds the memory held by results that nobody has taken yet.
            if len(pending) > 4 * threads:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)
