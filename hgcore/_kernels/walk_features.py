"""The label distributions of walks from the vertices of any labelled hypergraph."""

from typing import Literal

import numpy as np
from scipy import sparse

from hgcore._kernels.gram import Items
from hgcore._network.dual import dual, with_candidate
from hgcore._network.hypergraph import Hypergraph, KnownEdges, Labels, Sets
from hgcore._runtime import check_cancelled

SEQUENCE_STEPS = 3  # Longer walks count as mismatches in the plain kernel.
CUMULATIVE_STEPS = 12  # Later steps agree at the rate of walks that have forgotten their roots.
_MOST_SEQUENCES = 100_000


class RootFeatures:
    """Features written out, for vertices and for hyperedges that have labels of their own."""

    basis = None

    def __init__(
        self, graph: Hypergraph, on: Literal["vertices", "edges"], restart: float, cumulative: bool
    ) -> None:
        self._graph, self._on, self._restart, self._cumulative = graph, on, restart, cumulative
        walked = graph if on == "vertices" else dual(graph)
        self._tail = late_agreement(walked, restart)
        self._table = self._of_every_vertex(walked)

    def rows(self, items: Items) -> sparse.csr_array:
        if self._on == "vertices":
            return self._table[items.members]
        if isinstance(items, KnownEdges):
            return self._table[items.numbers]
        return sparse.vstack([self._row(items[i]) for i in range(len(items))], format="csr")

    def _row(self, members: np.ndarray) -> sparse.csr_array:
        check_cancelled()
        extended, root = with_candidate(self._graph, members)
        table = self._table if extended is self._graph else self._of_every_vertex(dual(extended))
        return table[[root]]

    def _of_every_vertex(self, graph: Hypergraph) -> sparse.csr_array:
        graph = _with_loops(graph)
        to_edge = averaging(graph.incidence, graph.edge_count)
        to_vertex = averaging(graph.edges, graph.vertex_count)
        vertices, edges = graph.vertex_labels, graph.edge_labels
        ahead = one_hot(vertices.codes, vertices.size)
        if not self._cumulative:
            blocks = []
            longest = steps_within(_MOST_SEQUENCES / vertices.size, vertices.size * edges.size)
            for weight in sequence_weights(self._restart, longest):
                ahead = prefixed(to_edge @ prefixed(to_vertex @ ahead, edges), vertices)
                blocks.append(weight * ahead)
            return sparse.hstack(blocks, format="csr")
        blocks = [np.full((graph.vertex_count, 1), np.sqrt(self._tail)), ahead]
        ahead = to_edge @ sparse.hstack([one_hot(edges.codes, edges.size), to_vertex @ ahead])
        for weight in step_weights(self._restart):
            blocks.append(weight * ahead)
            ahead = to_edge @ (to_vertex @ ahead)
        return sparse.hstack(blocks, format="csr")


def steps_within(most_sequences: float, symbols: int) -> int:
    """The longest walks whose label sequences are few enough to list."""
    return max([1, *(n for n in range(SEQUENCE_STEPS + 1) if symbols**n <= most_sequences)])


def sequence_weights(restart: float, longest: int) -> np.ndarray:
    """Square roots of the chances that a walk ends after 1, 2, ... steps."""
    return np.sqrt(restart * (1 - restart) ** np.arange(longest))


def step_weights(restart: float) -> np.ndarray:
    """Square roots of the chances that a walk takes a first, second, ... step."""
    return np.sqrt((1 - restart) ** np.arange(CUMULATIVE_STEPS))


def late_agreement(graph: Hypergraph, restart: float) -> float:
    """The matches expected after `CUMULATIVE_STEPS`, at the stationary shares of the labels."""
    sides = ((graph.vertex_labels, graph.degrees), (graph.edge_labels, graph.edges.sizes))
    visits = max(len(graph.edges.members), 1)
    rate = sum(np.sum((np.bincount(labels.codes, size) / visits) ** 2) for labels, size in sides)
    return float(rate * (1 - restart) ** CUMULATIVE_STEPS / restart)


def averaging(sets: Sets, width: int) -> sparse.csr_array:
    """For each set, equal chances for its members."""
    parts = (1 / np.repeat(sets.sizes, sets.sizes), sets.members, sets.offsets)
    return sparse.csr_array(parts, shape=(len(sets), width), copy=True)


def one_hot(columns: np.ndarray, width: int, values: np.ndarray | None = None) -> sparse.csr_array:
    values = np.ones(len(columns)) if values is None else values
    parts = (values, columns, np.arange(len(columns) + 1))
    return sparse.csr_array(parts, shape=(len(columns), width), copy=True)


def prefixed(sequences: sparse.csr_array, labels: Labels) -> sparse.csr_array:
    """Each row's distribution of sequences, with the row's own label put in front."""
    count, width = sequences.shape
    shift = np.repeat(labels.codes.astype(np.int64) * width, np.diff(sequences.indptr))
    parts = (sequences.data, sequences.indices + shift, sequences.indptr)
    return sparse.csr_array(parts, shape=(count, labels.size * width))


def _with_loops(graph: Hypergraph) -> Hypergraph:
    """A walk from an isolated vertex stays there, by a loop with the first label."""
    lonely, labels = np.flatnonzero(graph.degrees == 0), graph.edge_labels
    edges = graph.edges.followed_by(Sets(np.arange(len(lonely) + 1), lonely))
    codes = np.pad(labels.codes, (0, len(lonely)))
    return Hypergraph(edges, graph.vertex_labels, Labels(codes, labels.names, labels.families))
