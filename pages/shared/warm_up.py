"""Importing the slow parts of the library after the first page is up, not before."""

import threading
from functools import cache
from importlib import import_module

_SLOW_MODULES = ("hgcore._analysis.runs", "hgcore._analysis.reporting", "pyvis.network")

_lock = threading.Lock()


def load_library() -> None:
    """One thread at a time: two that import a large package at once can see it half done."""
    with _lock:
        for name in _SLOW_MODULES:
            import_module(name)


@cache
def load_library_meanwhile() -> None:
    threading.Thread(target=load_library, name="hgcore-imports", daemon=True).start()
