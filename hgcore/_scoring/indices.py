"""The simple indices that any link predictor has to beat.

Scores are single precision, so that equal sums tie in whatever order they were added up.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from hgcore._jit import kernel
from hgcore._network.hypergraph import Hypergraph


class Connections(NamedTuple):
    """What joins the two ends of each pair, the pair's own edge aside.

    `paths` counts chains of three interactions, and `partners` has, for each end, how many of its
    partners lie on one.
    """

    shared: np.ndarray
    paths: np.ndarray
    partners: np.ndarray
    l3: np.ndarray


def count_connections(graph: Hypergraph, pairs: np.ndarray) -> Connections:
    pairs = np.array(pairs, np.int64, order="C").reshape(-1, 2)
    return Connections(*_connections(graph.neighbours.offsets, graph.neighbours.members, pairs))


@kernel
def _connections(
    offsets: np.ndarray, neighbours: np.ndarray, pairs: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    shared, paths = np.zeros(len(pairs), np.int64), np.zeros(len(pairs), np.int64)
    partners, l3 = np.zeros((len(pairs), 2), np.int64), np.zeros(len(pairs), np.float32)
    # Marked with the pair's number, so that they need no clearing.
    beside_far, on_path = np.zeros(len(offsets), np.int64), np.zeros(len(offsets), np.int64)
    for pair in range(len(pairs)):
        a, b, mark = pairs[pair, 0], pairs[pair, 1], pair + 1
        side = 0 if offsets[a + 1] - offsets[a] <= offsets[b + 1] - offsets[b] else 1
        near, far = pairs[pair, side], pairs[pair, 1 - side]
        for y in neighbours[offsets[far] : offsets[far + 1]]:
            if y != near:
                beside_far[y] = mark
        total = 0.0
        for x in neighbours[offsets[near] : offsets[near + 1]]:
            if x == far:
                continue
            shared[pair] += beside_far[x] == mark
            before = paths[pair]
            for y in neighbours[offsets[x] : offsets[x + 1]]:
                if beside_far[y] == mark:
                    paths[pair] += 1
                    degrees = (offsets[x + 1] - offsets[x]) * (offsets[y + 1] - offsets[y])
                    total += 1 / np.sqrt(degrees)
                    partners[pair, 1 - side] += on_path[y] != mark
                    on_path[y] = mark
            partners[pair, side] += paths[pair] > before
        l3[pair] = total
    return shared, paths, partners, l3


class L3:
    """The sum over paths a-x-y-b of 1 / sqrt(d_x d_y) (Kovács et al. 2019)."""

    def __init__(self, graph: Hypergraph) -> None:
        self._graph = graph
        self._weights = 1 / np.sqrt(np.maximum(graph.degrees, 1))

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        return count_connections(self._graph, pairs).l3

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        neighbours = self._graph.neighbours
        rows, columns = np.array(rows, np.int64), np.array(columns, np.int64)
        return _l3_block(neighbours.offsets, neighbours.members, self._weights, rows, columns)


@kernel
def _l3_block(
    offsets: np.ndarray,
    neighbours: np.ndarray,
    weights: np.ndarray,
    rows: np.ndarray,
    columns: np.ndarray,
) -> np.ndarray:
    """Two steps out from four rows at a time, which then share the last step into each column."""
    scores = np.empty((len(rows) + 3, len(columns)), np.float32)
    reached = np.empty((len(weights), 4))
    for first in range(0, len(rows), 4):
        reached.fill(0)
        for lane in range(min(4, len(rows) - first)):
            a = rows[first + lane]
            for i in range(offsets[a], offsets[a + 1]):
                x = neighbours[i]
                for j in range(offsets[x], offsets[x + 1]):
                    reached[neighbours[j], lane] += weights[x] * weights[neighbours[j]]
        for column in range(len(columns)):
            b, s0, s1, s2, s3 = columns[column], 0.0, 0.0, 0.0, 0.0
            for j in range(offsets[b], offsets[b + 1]):
                y = np.uint32(neighbours[np.uint64(j)])
                s0, s1 = s0 + reached[y, 0], s1 + reached[y, 1]
                s2, s3 = s2 + reached[y, 2], s3 + reached[y, 3]
            scores[first, column], scores[first + 1, column] = s0, s1
            scores[first + 2, column], scores[first + 3, column] = s2, s3
    return scores[: len(rows)]


class CommonNeighbours:
    """How many partners the two ends share."""

    def __init__(self, graph: Hypergraph) -> None:
        self._graph = graph

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        return count_connections(self._graph, pairs).shared.astype(np.float32)

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        adjacency = self._graph.adjacency
        return (adjacency[rows] @ adjacency[columns].T).astype(np.float32).toarray()


class ResourceAllocation:
    """The sum over shared partners w of 1 / d_w (Zhou, Lü and Zhang 2009)."""

    def __init__(self, graph: Hypergraph) -> None:
        self._adjacency = graph.adjacency
        self._shares = graph.adjacency @ sparse.diags_array(1 / np.maximum(graph.degrees, 1))

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        first, second = np.asarray(pairs, np.int64).reshape(-1, 2).T
        return self._shares[first].multiply(self._adjacency[second]).sum(axis=1).astype(np.float32)

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return (self._shares[rows] @ self._adjacency[columns].T).astype(np.float32).toarray()


class DegreeProduct:
    """The product of the two ends' numbers of partners, each taken as at least `floor`."""

    def __init__(self, graph: Hypergraph, floor: int = 0) -> None:
        self._graph, self._floor = graph, floor

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        degrees = self._graph.degrees[pairs] - are_known(self._graph, pairs)[:, None]
        return np.maximum(degrees, self._floor).prod(axis=1).astype(np.float32)

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        degrees = np.maximum(self._graph.degrees, self._floor).astype(np.float32)
        return np.outer(degrees[rows], degrees[columns])


def are_known(graph: Hypergraph, pairs: np.ndarray) -> np.ndarray:
    """Which pairs interact."""
    if not len(pairs):
        return np.zeros(0, bool)
    return np.ravel(graph.adjacency[pairs[:, 0], pairs[:, 1]]) > 0
