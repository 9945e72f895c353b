"""How slow this machine is beside the one that the cost rates were fitted on."""

from functools import cache
from timeit import repeat

import numpy as np
from scipy import sparse

_REFERENCE_SECONDS = 0.00103
_ROWS, _ENTRIES = 8000, 100_000


@cache
def slowness() -> float:
    """From a sparse product, whose scattered reads are like those of counting and ranking.

    Its result is small: the time to allocate a large one depends on what the process did before.
    """
    cells = np.random.default_rng(0).integers(_ROWS, size=(2, _ENTRIES))
    matrix = sparse.csr_array((np.ones(_ENTRIES), tuple(cells)), shape=(_ROWS, _ROWS))
    vector = np.ones(_ROWS)
    seconds = min(repeat(lambda: matrix @ vector, number=10, repeat=10))
    # Bounded, since it is measured once and perhaps at a busy moment.
    return float(np.clip(seconds / _REFERENCE_SECONDS, 0.3, 4))
