"""Importing the slow parts of the library after the first page is up, not before."""

import threading
from functools import cache
from importlib import import_module

_SLOW_MODULES = ("hgcore._workspace.predicting", "hgcore._workspace.reporting", "pyvis.network")

_HEAD_START_SECONDS = 1.0  # For the browser, which is still fetching the first page.
_lock = threading.Lock()


def load_library() -> None:
    """One thread at a time: two that import a large package at once can see it half done."""
    with _lock:
        for name in _SLOW_MODULES:
            import_module(name)


@cache
def load_library_meanwhile() -> None:
    timer = threading.Timer(_HEAD_START_SECONDS, load_library)
    timer.daemon = True
    timer.start()
