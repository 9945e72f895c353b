"""Side information as paths: a node that resembles one end of a pair binds the other."""

from dataclasses import dataclass, replace
from typing import Self
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from hgcore._alphabets.node_similarity import Similarity, node_similarities
from hgcore._jit import kernel
from hgcore._network.annotation import Annotation
from hgcore._network.hypergraph import Hypergraph
from hgcore._network.network import Network
from hgcore._ranker.feature_columns import Column
from hgcore._runtime import map_tasks

NEAREST = 30
_ROWS_PER_TASK = 256
_SHARPNESS = (1, 3, 8)


@dataclass(frozen=True, eq=False)
class Nearest:
    """Each node's most similar nodes by one annotation, best first; 0 similarity pads a row."""

    annotation: Annotation
    nodes: np.ndarray
    similarity: np.ndarray

    @property
    def described(self) -> np.ndarray:
        return self.similarity[:, 0] > 0

    def weights(self, sharpness: float) -> np.ndarray:
        """Each look-alike's share of a vote. They fade out toward the end of the list."""
        similarity = self.similarity
        margin = similarity - 0.9 * similarity[:, -1:]
        weights = (margin / np.maximum(margin[:, :1], 1e-12)) ** sharpness
        return weights / np.maximum(weights.sum(axis=1, keepdims=True), 1e-12)

    def voters(self, node: int) -> tuple[np.ndarray, np.ndarray]:
        """The look-alikes of a node that hold a hundredth of its vote, and their similarities."""
        row = replace(self, nodes=self.nodes[[node]], similarity=self.similarity[[node]])
        kept = row.weights(_SHARPNESS[1]) >= 0.01
        return row.nodes[kept], row.similarity[kept]

    def matrix(self) -> sparse.csr_array:
        count = len(self.nodes)
        rows = np.repeat(np.arange(count), NEAREST)
        cells = (self.weights(_SHARPNESS[1]).ravel(), (rows, self.nodes.ravel()))
        matrix = sparse.csr_array(cells, shape=(count, count))
        matrix.eliminate_zeros()
        return matrix

    def with_row(self, nodes: np.ndarray, similarity: np.ndarray) -> Self:
        rows = np.vstack([self.nodes, nodes]), np.vstack([self.similarity, similarity])
        return type(self)(self.annotation, *rows)


def mean_likeness(look_alikes: tuple[Nearest, ...]) -> sparse.csr_array:
    """Each node's vote weights, averaged over the annotations that describe it."""
    described = np.sum([nearest.described for nearest in look_alikes], axis=0)
    summed = sum((nearest.matrix() for nearest in look_alikes[1:]), look_alikes[0].matrix())
    return summed.multiply(1 / np.maximum(described, 1)[:, None]).tocsr()


def nearest_to(
    similarity: Similarity, entries: np.ndarray, among: np.ndarray, own: np.ndarray, seed: int
) -> tuple[np.ndarray, np.ndarray]:
    """The look-alikes of some entries in the mask `among`, but for each one's `own` node."""
    # Shuffled, so that ties owe nothing to the order of the file.
    pool = np.random.default_rng(seed).permutation(
        np.flatnonzero(among & (similarity.entry_of >= 0))
    )
    nodes, values = np.zeros((len(entries), NEAREST), np.int32), np.zeros((len(entries), NEAREST))
    if size := min(NEAREST, len(pool)):
        table = similarity.between(entries, similarity.entry_of[pool])
        table = np.where(own[:, None] == pool, 0, table)
        best = np.sort(np.argpartition(-table, size - 1, axis=1)[:, :size], axis=1)
        order = np.argsort(-np.take_along_axis(table, best, 1), axis=1, kind="stable")
        best = np.take_along_axis(best, order, 1)
        nodes[:, :size], values[:, :size] = pool[best], np.take_along_axis(table, best, 1)
    return nodes, values


# The look-alikes do not depend on the edges, so the folds of an evaluation share them.
_LISTS: WeakKeyDictionary[Annotation, tuple[object, np.ndarray, np.ndarray]] = WeakKeyDictionary()


def nearest_lists(network: Network, seed: int) -> tuple[Nearest, ...]:
    """One for each annotation that makes some nodes resemble others of their own kind."""
    found = []
    for similarity in node_similarities(network):
        key = (similarity.entry_of.tobytes(), network.is_drug.tobytes(), seed)
        kept = _LISTS.get(similarity.annotation)
        if kept is None or kept[0] != key:
            kept = _LISTS[similarity.annotation] = (key, *_search(network, similarity, seed))
        if kept[2].any():
            found.append(Nearest(similarity.annotation, kept[1], kept[2]))
    return tuple(found)


def _search(network: Network, similarity: Similarity, seed: int) -> tuple[np.ndarray, np.ndarray]:
    shape = (len(network.ids), NEAREST)
    nodes, values = np.zeros(shape, np.int32), np.zeros(shape)

    def fill(_: None, rows: np.ndarray) -> None:
        kind = network.is_drug == network.is_drug[rows[0]]
        entries = similarity.entry_of[rows]
        nodes[rows], values[rows] = nearest_to(similarity, entries, kind, rows, seed)

    blocks = []
    for kind in (network.is_drug, ~network.is_drug):
        rows = np.flatnonzero(kind & (similarity.entry_of >= 0))
        blocks += [rows[i : i + _ROWS_PER_TASK] for i in range(0, len(rows), _ROWS_PER_TASK)]
    list(map_tasks(fill, None, blocks, stage="Finding look-alikes"))
    return nodes, values


class Votes:
    """How strongly the look-alikes of each end vote for the other end, by one annotation.

    An end's features do not depend on any of that end's own interactions.
    """

    def __init__(self, graph: Hypergraph, nearest: Nearest) -> None:
        self.neighbours, self.nearest = graph.neighbours, nearest
        self.weights = np.stack([nearest.weights(power) for power in _SHARPNESS], axis=2)
        self.end_columns = (
            *(Column(f"vote at sharpness {power}", "likeness", 1, 0.05) for power in _SHARPNESS),
            Column("most similar voter", "likeness", 1, 0.3),
            Column("vote by share of partners", "likeness", 1, 0.005),
            Column("partners of look-alikes", "likeness", 1),
            Column("most similar node", "likeness", 1, 0.3),
            Column("likeness of the other end", "likeness", 1, 0.05),
        )
        self.joint_columns: tuple[Column, ...] = ()

    def measure(self, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        directed = np.stack([pairs, pairs[:, ::-1]], axis=1).reshape(-1, 2)
        return self.cast(directed).reshape(len(pairs), 2, -1), np.empty((len(pairs), 0))

    def cast(self, pairs: np.ndarray) -> np.ndarray:
        """The features of each pair's first node."""
        votes = np.zeros((len(pairs), len(self.end_columns)))
        neighbours, nearest = self.neighbours, self.nearest
        pairs = np.ascontiguousarray(pairs, np.int64)
        _vote(
            neighbours.offsets,
            neighbours.members,
            nearest.nodes,
            nearest.similarity,
            self.weights,
            pairs,
            votes,
        )
        return votes


@kernel
def _vote(
    offsets: np.ndarray,
    members: np.ndarray,
    nodes: np.ndarray,
    similarity: np.ndarray,
    weights: np.ndarray,
    pairs: np.ndarray,
    votes: np.ndarray,
) -> None:
    beside_u, beside_v = np.full(len(nodes), -1), np.full(len(nodes), -1)
    for p in range(len(pairs)):
        u, v, out = pairs[p, 0], pairs[p, 1], votes[p]
        if similarity[u, 0] == 0:
            continue
        for i in range(offsets[u], offsets[u + 1]):
            beside_u[members[i]] = u
        for i in range(offsets[v], offsets[v + 1]):
            beside_v[members[i]] = v
        out[6] = similarity[u, 0]
        for k in range(nodes.shape[1]):
            w = nodes[u, k]
            if similarity[u, k] == 0:
                break
            partners = offsets[w + 1] - offsets[w] - (beside_u[w] == u)
            out[5] += weights[u, k, 1] * partners
            if w == v:
                out[7] = similarity[u, k]
            elif beside_v[w] == v:
                for power in range(3):
                    out[power] += weights[u, k, power]
                out[3] = max(out[3], similarity[u, k])
                out[4] += weights[u, k, 1] / partners
