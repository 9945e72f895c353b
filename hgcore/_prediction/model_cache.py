"""Fitted models and ranked pairs kept on disk, so that a restart does not mean training again.

The cache only ever saves time: whatever cannot be read is worked out again, and whatever cannot
be written is left out.
"""

import hashlib
import logging
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar
from uuid import uuid4

import numpy as np
import platformdirs

from hgcore._network.network import Network
from hgcore._scoring.stored_objects import flatten, rebuild
from hgcore._settings import Settings

Value = TypeVar("Value")

MOST_BYTES = 500_000_000
MOST_FILES = 300
_SUFFIX = ".hgcache"
_log = logging.getLogger("hgcore")


def user_cache() -> Path:
    """The command line's folder. It lies apart from the downloads, which a lab may pass on."""
    home = os.environ.get("HGCORE_HOME")
    return Path(home, "models") if home else platformdirs.user_cache_path("hgcore-models")


class ModelCache:
    """What is known of one network under one choice of settings. With no `folder`, nothing."""

    def __init__(self, folder: str | Path | None, network: Network, settings: Settings) -> None:
        self._folder = None if folder is None else Path(folder)
        self._network, self._settings = network, settings
        if self._folder is not None:
            # Made only now, so that work in progress cannot bring back a folder that was deleted.
            with suppress(OSError):
                self._folder.mkdir(0o700, parents=True, exist_ok=True)

    def holds(self, name: str) -> bool:
        return self._folder is not None and os.access(self._path(name), os.R_OK)

    def fetch(self, name: str, compute: Callable[[], Value]) -> Value:
        """The value stored under `name`, or else that of `compute`, which is then stored."""
        if self._folder is None:
            return compute()
        path, network = self._path(name), self._network
        given = (network, network.graph, *network.annotations)
        try:
            with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
                value: Value = rebuild(arrays, given)  # The archive checks each array's CRC.
        except Exception as error:  # Damage shows as any of a dozen kinds.
            _log.debug("Nothing usable in %s: %r", path, error)
        else:
            with suppress(OSError):
                os.utime(path)
            return value
        value = compute()
        try:
            _write(path, flatten(value, given))
        except (OSError, TypeError, RecursionError) as error:
            _log.debug("%s was not stored: %r", name, error)
        return value

    def _path(self, name: str) -> Path:
        assert self._folder is not None
        key = repr((_code_digest(), self._network.fingerprint, self._settings, name))
        return self._folder / (hashlib.sha256(key.encode()).hexdigest()[:32] + _SUFFIX)


@cache
def _code_digest() -> str:
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        with suppress(OSError):
            digest.update(path.read_bytes())
    return digest.hexdigest()


_code_digest()  # Of the code that is running, not of what an update may later put in its place.


def _write(path: Path, arrays: dict[str, np.ndarray]) -> None:
    size = sum(array.nbytes for array in arrays.values())
    if size > MOST_BYTES:
        return
    _make_room(path.parent, size)
    unfinished = path.with_stem(uuid4().hex)  # If it is left behind, it is cleared in its turn.
    try:
        with unfinished.open("wb") as file:
            np.savez(file, **arrays)  # type: ignore[arg-type]
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)


def _make_room(folder: Path, size: int) -> None:
    """Delete the files that were used longest ago."""
    files = []
    for path in folder.glob(f"*{_SUFFIX}"):
        with suppress(OSError):
            files.append((path.stat(), path))
    files.sort(key=lambda file: -file[0].st_mtime_ns)
    for count, (status, path) in enumerate(files, 2):
        size += status.st_size
        if size > MOST_BYTES or count > MOST_FILES:
            with suppress(OSError):
                path.unlink()
