"""The interface of every link predictor."""

from typing import Protocol, runtime_checkable

import numpy as np

from hgcore._network.hypergraph import Hypergraph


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


@runtime_checkable
class LocalScorer(Protocol):
    """A `PairScorer` that looks no further in its `graph` than paths of three interactions."""

    @property
    def graph(self) -> Hypergraph: ...

    def score_unconnected(self, pairs: np.ndarray) -> np.ndarray | None:
        """The score of any pair with these ends' degrees and kinds, if no such path joins it.

        NaN where the degrees do not settle that, and None if they never do.
        """
