"""Triangles and squares through a pair, weighted by the degrees and likeness of their corners.

For a pair (u, v), a *twin* of u is a node b that shares c > 0 partners with u; their cosine is
c / sqrt(d_u d_b). Every square u-a-b-v joins a twin of u that binds v to a twin of v that binds u.
"""

import numpy as np

from hgcore._hypergraphlets.shapes import SHAPES, graph_tables
from hgcore._jit import borrowing
from hgcore._network.hypergraph import Hypergraph
from hgcore._ranker.feature_columns import Column
from hgcore._ranker.squares.pair_sums import measure_pairs
from hgcore._ranker.squares.path_index import Graph
from hgcore._runtime import map_tasks

_TWINS = (
    Column("twins that bind the other end", "squares", 4),
    Column("those sharing two or more partners", "squares", 4),
    Column("their cosines", "squares", 4, 0.1),
    Column("their cosines squared", "squares", 4, 0.02),
    Column("their cosines to the fourth", "squares", 4, 0.003),
    Column("their Jaccard indices", "squares", 4, 0.03),
    Column("their Jaccard indices squared", "squares", 4, 0.003),
    Column("their best Jaccard index", "squares", 4, 0.05),
    Column("their second best Jaccard index", "squares", 4, 0.05),
    Column("their shares of partners in common", "squares", 4, 0.1),
    Column("their most partners in common", "squares", 4),
    Column("their resource allocation", "squares", 4, 0.01),
    Column("their best resource allocation", "squares", 4, 0.01),
    Column("their surprise", "squares", 4, 0.3),
    Column("their best surprise", "squares", 4, 0.3),
    Column("their share of all cosines squared", "squares", 4, 0.01),
    Column("their share of all cosines to the fourth", "squares", 4, 0.01),
)
_SURROUNDINGS = (
    Column("partners", "partners", 2),
    Column("mean degree of partners", "surroundings", 3),
    Column("mean inverse degree of partners", "surroundings", 3, 0.02),
    Column("clustering", "surroundings", 4, 0.01),
    Column("squares a partner", "surroundings", 4, 0.3),
    Column("square clustering", "surroundings", 4, 0.003),
    Column("all twins' cosines squared", "surroundings", 4, 0.1),
    Column("all twins' cosines to the fourth", "surroundings", 4, 0.01),
)
_JOINT = (
    Column("resource allocation", "triangles", 3, 0.02),
    Column("Jaccard index", "triangles", 3, 0.02),
    Column("overlap", "triangles", 3, 0.1),
    Column("squares over degrees", "squares", 4, 0.001),
    Column("squares by both cosines", "squares", 4, 0.02),
    Column("squares by both cosines squared", "squares", 4, 0.001),
    Column("best square by both cosines", "squares", 4, 0.02),
    Column("squares by local community", "squares", 4, 0.1),
    Column("squares through one shared partner", "triangles", 4),
    Column("squares through two shared partners", "triangles", 4),
)
_SHAPE_REASONS = {
    "triangle": "triangles",
    "tailed triangle, beside the tail": "triangles",
    "tailed triangle, opposite the tail": "triangles",
    "square": "squares",
    "path of two": "partners",
    "star of three": "partners",
    "star of four": "partners",
    "path of three, middle": "partners",
    "fork, inner edge": "partners",
}
# The plain hypergraphlet counts, but for the root alone, which is always 1.
_SHAPES = tuple(
    Column(shape.name, _SHAPE_REASONS.get(shape.name, "surroundings"), shape.order)
    for shape in SHAPES[1:]
)
_WALKS_PER_TASK = 1 << 24


class Neighbourhoods:
    """Weighted counts, then plain ones. Fastest when pairs with one first node come together."""

    end_columns = _SURROUNDINGS + _TWINS
    joint_columns = _JOINT + _SHAPES

    def __init__(self, graph: Hypergraph) -> None:
        neighbours, degree = graph.neighbours, graph.degrees.astype(float)
        inverse = 1 / np.maximum(degree, 1)
        walkable = neighbours.offsets.astype(np.uint64), neighbours.members.astype(np.uint32)
        self.graph = Graph(*walkable, degree, inverse, np.sqrt(inverse))
        self.totals = _totals(graph, self.graph)
        self.shape_sums = graph_tables(graph).sums

    def measure(self, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        ends = np.zeros((len(pairs), 2, len(self.end_columns)))
        joint = np.zeros((len(pairs), len(self.joint_columns)))
        measure_pairs(self.graph, self.totals, self.shape_sums, pairs, ends, joint)
        return ends, joint


def _totals(graph: Hypergraph, walkable: Graph) -> np.ndarray:
    """For each node: its partners' degrees and their inverses, its triangles and squares, and
    over its twins c^2 / d and the square of that."""
    adjacency, totals = graph.adjacency, np.zeros((graph.vertex_count, 6))
    totals[:, 0], totals[:, 1] = adjacency @ walkable.degree, adjacency @ walkable.inverse
    # The twins of a node with one partner are that partner's others, so it needs no walk.
    leaves = graph.degrees == 1
    for column, power in ((4, 1), (5, 2)):
        totals[leaves, column] = (adjacency @ (adjacency @ walkable.inverse**power))[leaves] - 1
    nodes = np.flatnonzero(graph.degrees > 1)
    task = np.cumsum(totals[nodes, 0]) // _WALKS_PER_TASK
    parts = np.split(nodes, np.flatnonzero(np.diff(task)) + 1)
    stage = "Measuring the network"
    list(
        map_tasks(lambda _, part: _sum_over_twins(walkable, part, totals), None, parts, stage=stage)
    )
    return totals


def _sum_over_twins(graph: Graph, nodes: np.ndarray, totals: np.ndarray) -> None:
    _walk_to_twins(graph, nodes, totals, *np.zeros((2, len(totals) + 1), np.uint32))


@borrowing
def _walk_to_twins(
    graph: Graph, nodes: np.ndarray, totals: np.ndarray, shared: np.ndarray, twins: np.ndarray
) -> None:
    offsets, members, _, inverse, _ = graph
    for u in nodes:
        found = np.uint64(0)
        for a in members[offsets[u] : offsets[u + 1]]:
            for j in range(offsets[a], offsets[a + 1]):
                b = twins[found] = members[j]
                found += np.uint64(shared[b] == 0)
                shared[b] += 1
        shared[u] = 0
        for a in members[offsets[u] : offsets[u + 1]]:
            totals[u, 2] += shared[a] / 2
        squares = second = fourth = 0.0
        for k in range(found):
            c, term = 1.0 * shared[twins[k]], inverse[twins[k]]
            term *= c * c
            squares, second, fourth = squares + c * (c - 1), second + term, fourth + term * term
            shared[twins[k]] = 0
        totals[u, 3], totals[u, 4], totals[u, 5] = squares / 2, second, fourth
