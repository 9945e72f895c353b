"""Running tasks on a Dask cluster."""

from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from hgcore._errors import HgcoreError

_CONNECT_SECONDS = 10
_POLL_SECONDS = 0.25


@contextmanager
def connected(address: str | None) -> Iterator[Any]:
    """A client of the scheduler at `address`, or None without an address."""
    if not address:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise HgcoreError(
            "Running on a cluster needs Dask: install hgcore with its `cluster` extra."
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise HgcoreError(
            f"No Dask scheduler answered at {address}: check the address, or leave it out to run "
            "on this machine."
        ) from None
    try:
        if not client.nthreads():
            raise HgcoreError(f"The scheduler at {address} has no workers: start at least one.")
        yield client
    finally:
        client.close()


class _Parcel:
    """Keeps Dask from looking for tasks inside the tuples and lists it is handed."""

    def __init__(self, content: Any) -> None:
        self.content = content


def _keep(parcel: _Parcel) -> _Parcel:
    return parcel


def _open_and_run(run: Callable[..., Any], task: Any, shared: _Parcel, item: _Parcel) -> Any:
    return run(task, shared.content, item.content)


def map_tasks(
    client: Any,
    run: Callable[..., Any],
    task: Callable[..., Any],
    shared: Any,
    items: Sequence[Any],
    check_cancelled: Callable[[], None],
) -> Generator[Any, None, None]:
    """Yield `run(task, shared, item)` for each item, in order."""
    from distributed import KilledWorker

    # Submitted, not scattered: the scheduler can then rebuild it when its worker is lost.
    common = client.submit(_keep, _Parcel(shared), pure=False)
    pending = deque(
        client.submit(_open_and_run, run, task, common, _Parcel(item), pure=False) for item in items
    )
    try:
        while pending:
            check_cancelled()
            try:
                result = pending[0].result(timeout=_POLL_SECONDS)
            except TimeoutError:
                continue
            except KilledWorker:
                raise HgcoreError(
                    "The cluster's workers keep dying on this task: give them more memory, or "
                    "choose a smaller alphabet or tau."
                ) from None
            pending.popleft().release()
            yield result
    finally:
        client.cancel([common, *pending])
