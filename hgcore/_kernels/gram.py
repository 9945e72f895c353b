"""The interface of every kernel."""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from hgcore._network.hypergraph import Sets

# What is classified. Vertices are sets of one; interactions, known or not, are their members.
Items = Sets


class Gram(Protocol):
    """A cosine-normalised kernel matrix over some items, which is never written out."""

    def multiply(self, coefficients: np.ndarray) -> np.ndarray:
        """K @ coefficients, for an array of items by columns."""

    def expansion(self, coefficients: np.ndarray) -> Callable[[Items], np.ndarray]:
        """The function sum_i coefficients[i] k(item_i, x) of new items x. It can be pickled."""
