"""What a source of features says about each number it gives."""

from typing import NamedTuple, Protocol

import numpy as np


class Column(NamedTuple):
    """One feature, which enters a model as log(1 + value / unit).

    `reason` is the kind of evidence it counts toward in an explanation. `order` is the number of
    edges, the pair's own included, in the hypergraphlets it is a weighted count of.
    """

    name: str
    reason: str
    order: int
    unit: float = 1.0


class Source(Protocol):
    """Features that are the same whether or not the pair itself is a known edge."""

    @property
    def end_columns(self) -> tuple[Column, ...]: ...

    @property
    def joint_columns(self) -> tuple[Column, ...]: ...

    def measure(self, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Pairs by 2 by `end_columns`, and pairs by `joint_columns`. None is negative."""


def compress(values: np.ndarray, unit: float | np.ndarray) -> np.ndarray:
    """Rounding to single precision first hides the order in which a sum was taken."""
    rounded = np.maximum(values, 0, dtype=np.float32)
    rounded *= np.float32(1 / unit)
    rounded += 1
    return np.log(rounded, out=rounded)
