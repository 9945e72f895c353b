"""Running tasks on a Dask cluster."""

import sys
import time
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from importlib.metadata import version
from typing import Any

from hgcore._errors import HgcoreError
from hgcore._version import __version__

_CONNECT_SECONDS = 10
_POLL_SECONDS = 0.25
_SECONDS_WITHOUT_WORKERS = 60  # Time for a lost worker to be started again.
_SCHEDULER_LOST = "The cluster's scheduler stopped answering: start it, and run this again."


@contextmanager
def connected(address: str | None) -> Iterator[Any]:
    """A client of the scheduler at `address`, or None without an address."""
    if not address:
        yield None
        return
    try:
        from distributed import Client
        from distributed.versions import VersionMismatchWarning
    except ImportError:
        raise HgcoreError(
            "Running on a cluster needs Dask: install hgcore with its `cluster` extra."
        ) from None

    class ClosedByHand(Client):  # One that failed to connect would hang in its finaliser.
        def __del__(self) -> None:
            pass

    try:
        with warnings.catch_warnings(action="ignore", category=VersionMismatchWarning):
            client = ClosedByHand(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise HgcoreError(
            f"No Dask scheduler answered at {address}: check the address, or leave it out to run "
            "on this machine."
        ) from None
    except Exception as error:  # Whatever a scheduler of another version makes of our greeting.
        raise _mismatch(f"The scheduler at {address}") from error
    try:
        _check_machines(client, address)
        yield client
    finally:
        client.close()


def _check_machines(client: Any, address: str) -> None:
    """The scheduler unpacks each task too, so it needs hgcore as much as the workers do."""
    if not client.nthreads():
        raise HgcoreError(f"The scheduler at {address} has no workers: start at least one.")

    def installed() -> tuple[str, str, tuple[int, int]]:  # Local, so that it travels whole.
        import sys

        import distributed

        from hgcore._version import __version__

        return __version__, distributed.__version__, sys.version_info[:2]

    ours = (__version__, *installed()[1:])
    try:
        found = {f"The scheduler at {address}": client.run_on_scheduler(installed)}
        for worker, versions in client.run(installed, on_error="return").items():
            # A worker that cannot be reached is on its way out, and gets no tasks.
            if not isinstance(versions, OSError):
                found[f"The worker at {worker}"] = versions
    except Exception as error:
        raise _mismatch(f"The scheduler at {address}") from error
    for machine, versions in found.items():
        if versions != ours:
            raise _mismatch(machine)


def _mismatch(machine: str) -> HgcoreError:
    python = ".".join(map(str, sys.version_info[:2]))
    return HgcoreError(
        f"{machine} does not have hgcore {__version__}, distributed {version('distributed')} and "
        f"Python {python}: install the same versions on the scheduler and on every worker."
    )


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
    import dask.config

    # Submitted, not scattered: the scheduler can then rebuild it when its worker is lost.
    with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1 TB"}):
        common = _reaching(client, client.submit, _keep, _Parcel(shared), pure=False)
    # Results are handed on in order, so the first must not wait behind the last.
    pending = deque(
        client.submit(_open_and_run, run, task, common, _Parcel(item), pure=False, priority=-place)
        for place, item in enumerate(items)
    )
    try:
        while pending:
            result = _wait_for(client, pending[0], check_cancelled)
            pending.popleft().release()
            yield result
    finally:
        if client.status == "running":
            with suppress(OSError):
                client.cancel([common, *pending])


def _wait_for(client: Any, future: Any, check_cancelled: Callable[[], None]) -> Any:
    from distributed import KilledWorker

    staffed_at = time.monotonic()
    while True:
        check_cancelled()
        try:
            return future.result(timeout=_POLL_SECONDS)
        except TimeoutError:
            pass
        except CancelledError:
            raise HgcoreError(_SCHEDULER_LOST) from None
        except KilledWorker:
            raise HgcoreError(
                "The cluster's workers keep dying on this task: give them more memory, or choose "
                "a smaller alphabet or tau."
            ) from None
        if _reaching(client, client.nthreads):
            staffed_at = time.monotonic()
        elif time.monotonic() - staffed_at > _SECONDS_WITHOUT_WORKERS:
            raise HgcoreError(
                "The cluster has lost all its workers: start one, and run this again."
            )


def _reaching(client: Any, call: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    """Make a call that needs the scheduler."""
    with suppress(OSError):
        if client.status == "running":
            return call(*arguments, **keywords)
    raise HgcoreError(_SCHEDULER_LOST)
