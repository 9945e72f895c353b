"""The one way kernels are compiled.

Kernels are serial and release the GIL; `_runtime.map_tasks` spreads them over cores. Numba's own
parallel layer can abort the process when two visitors' threads enter it at once.
"""

import inspect
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np

from hgcore._kernel_cache import folder_for

# Callers widen narrow integers with np.int64, so that a kernel is compiled for one type only.
Integer = int | np.integer

_Function = TypeVar("_Function", bound=Callable[..., Any])


_CONFIGURING = threading.Lock()


def _cached(function: _Function, **options: bool) -> _Function:
    compiled = numba.njit(nogil=True, error_model="numpy", **options)(function)
    if not numba.config.DISABLE_JIT and (folder := folder_for(Path(inspect.getfile(function)))):
        # Numba has one setting for the folder, which other libraries' kernels use too.
        with _CONFIGURING:
            usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
            try:
                compiled.enable_caching()
            finally:
                numba.config.CACHE_DIR = usual
    return cast(_Function, compiled)


def kernel(function: _Function) -> _Function:
    """Compile on first use and keep the machine code on disk."""
    return _cached(function)


def borrowing(function: _Function) -> _Function:
    """A kernel that allocates nothing and only borrows its arrays.

    It is compiled without reference counts. For a small kernel that takes records of many arrays,
    keeping those costs several times more than its own work.
    """
    return _cached(function, _nrt=False, forceinline=True)


def inlined(function: _Function) -> _Function:
    """Compile a small helper into its callers, which spares reference counting in hot loops."""
    return cast(_Function, numba.njit(inline="always", error_model="numpy")(function))
