"""The simple indices that any link predictor has to beat.

Scores are single precision, so that equal sums tie in whatever order they were added up.
"""

from typing import NamedTuple

import numpy as np

from hgcore._jit import kernel
from hgcore._network.hypergraph import Hypergraph
from hgcore._scoring.walks import Step, Walks, map_grouped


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


class _PathIndex:
    """A sum over the longest of the `walks`."""

    def __init__(self, graph: Hypergraph, walks: Walks) -> None:
        self.graph, self._walks = graph, walks

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        pairs = np.asarray(pairs, np.int64).reshape(-1, 2)
        scores = np.empty(len(pairs), np.float32)
        return map_grouped(lambda some, _: self._walks.of_pairs(some)[-1], pairs, scores)

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self._walks.of_block(rows, columns)[-1]

    def score_unconnected(self, pairs: np.ndarray) -> np.ndarray:
        return np.zeros(len(pairs), np.float32)


class L3(_PathIndex):
    """The sum over paths a-x-y-b of 1 / sqrt(d_x d_y) (Kovács et al. 2019)."""

    def __init__(self, graph: Hypergraph) -> None:
        super().__init__(graph, damped_walks(graph))

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        pairs = np.asarray(pairs, np.int64).reshape(-1, 2)
        scores, known = np.empty(len(pairs), np.float32), are_known(self.graph, pairs)
        scores[~known] = super().score_pairs(pairs[~known])
        if known.any():  # Their walks would include some along their own edge.
            scores[known] = count_connections(self.graph, pairs[known]).l3
        return scores


def damped_walks(graph: Hypergraph) -> Walks:
    """Walks of two and three steps that weigh 1 / sqrt(degree) for each inner node."""
    damped = Step.of(graph.adjacency, np.maximum(graph.degrees, 1) ** -0.5)
    return Walks(damped, damped._replace(values=np.ones(len(damped.values))), damped)


class CommonNeighbours(_PathIndex):
    """How many partners the two ends share."""

    def __init__(self, graph: Hypergraph) -> None:
        step = Step.of(graph.adjacency)
        super().__init__(graph, Walks(step, step))


class ResourceAllocation(_PathIndex):
    """The sum over shared partners w of 1 / d_w (Zhou, Lü and Zhang 2009)."""

    def __init__(self, graph: Hypergraph) -> None:
        shares = Step.of(graph.adjacency, 1 / np.maximum(graph.degrees, 1))
        super().__init__(graph, Walks(shares, Step.of(graph.adjacency)))


class DegreeProduct:
    """The product of the two ends' numbers of partners, each taken as at least `floor`."""

    def __init__(self, graph: Hypergraph, floor: int = 0) -> None:
        self.graph, self._floor = graph, floor

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        degrees = self.graph.degrees[pairs] - are_known(self.graph, pairs)[:, None]
        return np.maximum(degrees, self._floor).prod(axis=1).astype(np.float32)

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        degrees = np.maximum(self.graph.degrees, self._floor).astype(np.float32)
        return np.outer(degrees[rows], degrees[columns])

    def score_unconnected(self, pairs: np.ndarray) -> np.ndarray:
        return np.maximum(self.graph.degrees[pairs], self._floor).prod(axis=1).astype(np.float32)


def are_known(graph: Hypergraph, pairs: np.ndarray) -> np.ndarray:
    """Which pairs interact."""
    if not len(pairs):
        return np.zeros(0, bool)
    return np.ravel(graph.adjacency[pairs[:, 0], pairs[:, 1]]) > 0
