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
        scale = sparse.diags_array(1 / np.sqrt(np.maximum(graph.degrees, 1)))
        self._middle = (scale @ graph.adjacency @ scale).tocsr()

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        return count_connections(self._graph, pairs).l3

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        adjacency = self._graph.adjacency
        two_steps = (adjacency[rows] @ self._middle).T.toarray(order="C")
        return (adjacency[columns] @ two_steps).T.astype(np.float32, order="C")


class CommonNeighbours:
    """How many partners the two ends share."""

    def __init__(self, graph: Hypergraph) -> None:
        self._graph = graph

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        return count_connections(self._graph, pairs).shared.astype(np.float32)

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        adjacency = self._graph.adjacency
        return (adjacency[rows] @ adjacency[columns].T).astype(np.float32).toarray()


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
