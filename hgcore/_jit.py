"""The one way kernels are compiled.

Kernels are serial and release the GIL; `_runtime.map_tasks` spreads them over cores. Numba's own
parallel layer can abort the process when two visitors' threads enter it at once.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

# Callers widen narrow integers with np.int64, so that a kernel is compiled for one type only.
Integer = int | np.integer

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """Compile on first use and keep the machine code on disk."""
    return cast(_Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def borrowing(function: _Function) -> _Function:
    """A kernel that allocates nothing and only borrows its arrays.

    It is compiled without reference counts. For a small kernel that takes records of many arrays,
    keeping those costs several times more than its own work.
    """
    options = {
        "cache": True,
        "nogil": True,
        "error_model": "numpy",
        "_nrt": False,
        "forceinline": True,
    }
    return cast(_Function, numba.njit(**options)(function))


def inlined(function: _Function) -> _Function:
    """Compile a small helper into its callers, which spares reference counting in hot loops."""
    return cast(_Function, numba.njit(inline="always", error_model="numpy")(function))
