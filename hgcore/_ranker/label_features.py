"""What the user's alphabet says about a pair."""

import numpy as np
from scipy import sparse

from hgcore._alphabets.labelling import label_network
from hgcore._network.network import Network
from hgcore._ranker.feature_columns import Column
from hgcore._settings import Settings

_FOLDS = 4
_PRIOR_EDGES = 2.0


class LabelPaths:
    """Labelled edges and paths of two, against what the degrees alone would give.

    Labels may be derived from the edges. So every pair, known or not, belongs to one of a few
    folds, and is described by labels that were worked out without that fold's known edges.
    """

    end_columns = (
        Column("partners labelled like the other end", "labels", 2),
        Column("their share", "labels", 2, 0.1),
        Column("their enrichment", "labels", 2, 0.3),
        Column("the other end's partners labelled like this end's", "labels", 3, 0.1),
    )
    joint_columns = (
        Column("affinity of the two labels", "labels", 1, 0.1),
        Column("same label", "labels", 1),
    )

    def __init__(self, network: Network, settings: Settings) -> None:
        count, self.adjacency = len(network.ids), network.graph.adjacency
        self.share = np.random.default_rng(settings.seed).integers(_FOLDS, size=count)
        folds = self._fold_of(network.graph.edges.pairs)
        self.codes = np.stack(
            [label_network(network.with_edges(folds != f), settings).codes for f in range(_FOLDS)]
        )
        shape = (count, int(self.codes.max()) + 1)
        ones = [
            sparse.csr_array((np.ones(count), (np.arange(count), c)), shape) for c in self.codes
        ]
        self.partners = np.stack([(self.adjacency @ one).toarray() for one in ones])
        self.edges = np.stack([one.T @ seen for one, seen in zip(ones, self.partners, strict=True)])

    def _fold_of(self, pairs: np.ndarray) -> np.ndarray:
        return self.share[pairs].sum(axis=1) % _FOLDS

    def measure(self, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        fold, rows = self._fold_of(pairs)[:, None], np.arange(len(pairs))[:, None]
        known = self.adjacency[pairs[:, 0], pairs[:, 1]][:, None]
        own = self.codes[fold, pairs]
        other, same = own[:, ::-1], own[:, :1] == own[:, 1:]
        partners = self.partners[fold, pairs]
        partners[rows, [0, 1], other] -= known
        alike, degree = partners[rows, [0, 1], other], partners.sum(axis=2)
        volume = self.edges.sum(axis=2)[fold, own] - known * (1 + same)
        total = np.maximum(self.adjacency.nnz - 2 * known, 1)
        between = self.edges[fold, own, other][:, :1] - known * (1 + same)
        expected = volume.prod(axis=1, keepdims=True) / total
        profile = partners / np.maximum(degree, 1)[:, :, None]
        ends = (
            alike,
            alike / np.maximum(degree, 1),
            (alike + 1) / (degree * volume[:, ::-1] / total + 1),
            profile.min(axis=1).sum(axis=1, keepdims=True).repeat(2, axis=1),
        )
        affinity = (between + _PRIOR_EDGES) / (expected + _PRIOR_EDGES)
        return np.stack(ends, axis=2), np.hstack([affinity, same])


def has_labels(network: Network, settings: Settings) -> bool:
    """Whether the alphabet tells any two proteins, or any two drugs, apart."""
    codes = label_network(network, settings).codes
    return any(len(np.unique(codes[kind])) > 1 for kind in (network.is_drug, ~network.is_drug))
