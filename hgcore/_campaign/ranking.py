"""The network's own ranking, in the terms that the learner needs of any method."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count, pair_keys, sample_non_edges
from hgcore._network.translation import translate
from hgcore._scoring.blocks import single_precision

POOL = 20_000

_RANK_SLOPE, _RANK_SHIFT = 0.5, 100
_SAMPLED_BELOW_THE_POOL = 2000
_FARTHEST_DEVIATIONS = 4

OfPairs = Callable[[np.ndarray], np.ndarray]


@dataclass(frozen=True, eq=False)
class Ranking:
    """The best `POOL` new pairs with their scores, best first, and the means to place any other.

    What does not depend on the results is computed once, so that new results rerank quickly.
    """

    network: Network
    pairs: np.ndarray
    scores: np.ndarray
    score: OfPairs
    featurise: OfPairs | None = None

    def ranks(self, scores: np.ndarray) -> np.ndarray:
        """How many new pairs score higher, counting half of the ties. Estimated below the pool."""
        scores = single_precision(np.asarray(scores))
        ranks = _places(single_precision(self.scores), scores)
        others = non_edge_count(self.network) - len(self.scores)
        if others > 0 and (below := scores < self.scores[-1]).any():
            sample = self._scores_below_the_pool
            share = (_places(sample, scores[below]) + 0.5) / (len(sample) + 1)
            ranks[below] = len(self.scores) + others * share
        return ranks

    def features(self, pairs: np.ndarray, ranks: np.ndarray) -> np.ndarray:
        """Standardised over the pool, with a mean square of about 1 over a whole row.

        They fade below the pool, where weights learned at the top would be a long extrapolation.
        """
        if self.featurise is None or not len(self.pairs):
            return np.zeros((len(pairs), 0), np.float32)
        pooled, mean, deviation = self._pool_features
        keys, order = self._pool_keys
        wanted = pair_keys(pairs, len(self.network.ids))
        rows = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
        values = pooled[order[rows]]
        if (absent := keys[rows] != wanted).any():
            values[absent] = self.featurise(pairs[absent].astype(np.int64))
        values = np.clip((values - mean) / deviation, -_FARTHEST_DEVIATIONS, _FARTHEST_DEVIATIONS)
        weight = np.sqrt(POOL / np.maximum(ranks, POOL) / values.shape[1])
        return values * weight[:, None].astype(np.float32)

    def likeness(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """The cosine between the nodes' sets of partners, each node counted among its own."""
        return (self._profiles[rows] @ self._profiles[columns].T).toarray()

    @cached_property
    def file_negatives(self) -> np.ndarray:
        """The pairs of nodes that the network's own file reports as tested and negative."""
        ends = translate(self.network, [e for pair in self.network.tested_negatives for e in pair])
        pairs = ends.reshape(-1, 2)
        pairs = pairs[(pairs >= 0).all(axis=1) & (pairs[:, 0] != pairs[:, 1])]
        if self.network.kind == "dti":
            return pairs[self.network.is_drug[pairs].sum(axis=1) == 1]
        return pairs

    @cached_property
    def file_negative_ranks(self) -> np.ndarray:
        return self.ranks_of(self.file_negatives)

    def ranks_of(self, pairs: np.ndarray) -> np.ndarray:
        return self.ranks(self.score(pairs.astype(np.int32))) if len(pairs) else np.zeros(0)

    @cached_property
    def _scores_below_the_pool(self) -> np.ndarray:
        pairs = sample_non_edges(self.network, _SAMPLED_BELOW_THE_POOL, np.random.default_rng(0))
        scores = single_precision(self.score(pairs))
        return -np.sort(-scores[scores < self.scores[-1]])

    @cached_property
    def _pool_features(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        assert self.featurise is not None
        values = np.asarray(self.featurise(self.pairs.astype(np.int64)), np.float32)
        deviation = values.std(axis=0, dtype=np.float64).astype(np.float32)
        mean = values.mean(axis=0, dtype=np.float64).astype(np.float32)
        return values, mean, np.where(deviation > 1e-6, deviation, np.float32(np.inf))

    @cached_property
    def _pool_keys(self) -> tuple[np.ndarray, np.ndarray]:
        keys = pair_keys(self.pairs, len(self.network.ids))
        order = np.argsort(keys)
        return keys[order], order

    @cached_property
    def _profiles(self) -> sparse.csr_array:
        graph = self.network.graph
        closed = (graph.adjacency + sparse.eye_array(graph.vertex_count)).astype(np.float32)
        lengths = np.sqrt((closed * closed).sum(axis=1))
        return sparse.csr_array(sparse.diags_array(1 / lengths) @ closed)


def prior_log_odds(ranks: np.ndarray) -> np.ndarray:
    """How the odds of a positive fall with rank, from 0 at the top, before any result is seen."""
    return -_RANK_SLOPE * np.log1p(ranks / _RANK_SHIFT)


def _places(descending: np.ndarray, scores: np.ndarray) -> np.ndarray:
    above = np.searchsorted(-descending, -scores, side="left")
    return (above + np.maximum(np.searchsorted(-descending, -scores, side="right") - 1, above)) / 2
