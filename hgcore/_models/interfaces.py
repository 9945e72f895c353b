"""The shapes that every kernel and every link predictor share."""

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


class PairScorer(Protocol):
    """A link predictor fitted to a network of pairs. Higher scores are more likely to interact.

    A pair's score is the same from both methods, in either order, whatever else is asked.
    Scorers can be pickled, and used from several threads at once.
    """

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        """Score rows of two node numbers. A known pair is scored as if its own edge were absent."""

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Score every row node against every column node, on the calling thread.

        Cells for known pairs and for a node with itself hold anything; callers mask them.
        """
