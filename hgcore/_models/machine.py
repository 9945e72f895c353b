"""How slow this machine is beside the one that the cost rates were fitted on."""

from functools import cache
from timeit import repeat

import numpy as np
from scipy import sparse

_REFERENCE_SECONDS = 0.0078
_ROWS, _ENTRIES = 4000, 40_000


@cache
def slowness() -> float:
    """From a sparse product, whose scattered reads are like those of counting and ranking."""
    cells = np.random.default_rng(0).integers(_ROWS, size=(2, _ENTRIES))
    matrix = sparse.csr_array((np.ones(_ENTRIES), tuple(cells)), shape=(_ROWS, _ROWS))
    seconds = min(repeat(lambda: matrix @ matrix, number=1, repeat=5))
    # Bounded, since it is measured once and perhaps at a busy moment.
    return float(np.clip(seconds / _REFERENCE_SECONDS, 0.3, 4))
