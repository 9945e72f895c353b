"""Closed forms for the dual of an unlabelled plain graph.

There an occurrence is a connected set of up to four edges that holds the root edge (u, v), and
comes in one of 16 shapes. A dummy acts as a pendant edge on a vertex of degree one. The formulas
and their letters are tabulated in docs/method.md.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from hgcore._hypergraphlets.base_catalogue import Hypergraphlet
from hgcore._jit import Integer, borrowing, inlined, kernel
from hgcore._network.hypergraph import Hypergraph
from hgcore._runtime import map_tasks

_PAIRS_PER_TASK = 4096


@dataclass(frozen=True)
class Shape:
    """A set of edges, each written as two letters; the first, `uv`, is the root."""

    name: str
    edges: tuple[str, ...]
    description: str

    @property
    def order(self) -> int:
        return len(self.edges)

    @cached_property
    def visible(self) -> dict[str, tuple[int, ...]]:
        """The vertices shared by two or more edges, alphabetically, with those edges' positions."""
        holders = {
            letter: tuple(i for i, edge in enumerate(self.edges) if letter in edge)
            for letter in sorted(set("".join(self.edges)))
        }
        return {letter: edges for letter, edges in holders.items() if len(edges) > 1}

    @cached_property
    def hypergraphlet(self) -> Hypergraphlet:
        """What the shape is in the dual."""
        edges = tuple(self.visible.values())
        return Hypergraphlet(edges, (0,) * self.order, (0,) * len(edges)).canonical()

    @cached_property
    def key(self) -> np.ndarray:
        return self.hypergraphlet.key


SHAPES = tuple(
    Shape(name, tuple(edges.split()), description)
    for name, edges, description in (
        ("root alone", "uv", "the pair itself"),
        ("path of two", "uv uw", "another partner of either end"),
        ("star of three", "uv uw ux", "two other partners of one end"),
        ("path of three, middle", "uv uw vx", "a different partner at each end"),
        ("path of three, end", "uv uw wx", "a partner's partner"),
        ("triangle", "uv uw vw", "a shared partner"),
        ("star of four", "uv uw ux uy", "three other partners of one end"),
        ("square", "uv uw wx vx", "a partner of one end binds a partner of the other"),
        ("tailed triangle, the tail", "uv uw ux wx", "two partners of one end bind each other"),
        ("tailed triangle, beside the tail", "uv uw vw ux", "a shared partner and one more"),
        ("tailed triangle, opposite the tail", "uv uw vw wx", "a shared partner's other partner"),
        ("fork, short leg", "uv uw wx uy", "a partner's partner, and another partner of that end"),
        ("fork, inner edge", "uv uw ux vy", "two partners of one end and one of the other"),
        ("fork, outer edge", "uv uw wx wy", "two other partners of a partner"),
        (
            "path of four, inner",
            "uv uw wx vy",
            "a partner's partner, and a partner of the other end",
        ),
        ("path of four, end", "uv uw wx xy", "a chain of three from one end"),
    )
)


class GraphTables(NamedTuple):
    """A graph's neighbour lists, and the sums at each vertex that the formulas need."""

    offsets: np.ndarray
    neighbours: np.ndarray
    onward: np.ndarray  # Edges at w other than the one arrived by, a pendant included.
    sums: np.ndarray  # Columns: degree, onward, S, S2, T, P.


_TABLES: WeakKeyDictionary[Hypergraph, GraphTables] = WeakKeyDictionary()


def graph_tables(graph: Hypergraph) -> GraphTables:
    if graph not in _TABLES:
        neighbours, adjacency = graph.neighbours, graph.adjacency
        degree = neighbours.sizes.astype(float)
        onward = np.maximum(degree, 2) - 1
        S, S2 = adjacency @ onward, adjacency @ (onward * (onward - 1) / 2)
        T = np.zeros(len(degree))
        _count_triangles(neighbours.offsets, neighbours.members, np.full(len(degree), -1), T)
        P = adjacency @ S - degree * onward - 2 * T
        sums = np.column_stack([degree, onward, S, S2, T, P])
        _TABLES[graph] = GraphTables(neighbours.offsets, neighbours.members, onward, sums)
    return _TABLES[graph]


def by_busier_end(graph: Hypergraph, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The pairs with the busier end first and grouped by it, and where each came from.

    Kernels walk two steps out from the first end once for a whole group, and one step from the
    second end for each pair.
    """
    return _group(np.array(pairs, np.int32, order="C").reshape(-1, 2), graph.degrees)


@kernel
def _group(pairs: np.ndarray, degrees: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A stable counting sort, which turns `pairs` in place."""
    starts = np.zeros(len(degrees) + 1, np.int64)
    for i in range(len(pairs)):
        u, v = pairs[i, 0], pairs[i, 1]
        if degrees[u] < degrees[v] or (degrees[u] == degrees[v] and v < u):
            pairs[i, 0], pairs[i, 1] = v, u
        starts[pairs[i, 0] + 1] += 1
    starts = np.cumsum(starts)
    grouped, order = np.empty_like(pairs), np.empty(len(pairs), np.int64)
    for i in range(len(pairs)):
        place = starts[pairs[i, 0]]
        starts[pairs[i, 0]] += 1
        grouped[place, 0], grouped[place, 1], order[place] = pairs[i, 0], pairs[i, 1], i
    return grouped, order


def count_shapes(graph: Hypergraph, pairs: np.ndarray) -> np.ndarray:
    """The count of each of `SHAPES` at each pair e, known or not, in G + e."""
    grouped, order = by_busier_end(graph, pairs)
    tables, counts = graph_tables(graph), np.empty((len(grouped), len(SHAPES)))

    def fill(_: None, span: slice) -> None:
        reach = np.zeros((graph.vertex_count, 2))
        _count_pairs(tables, grouped[span], order[span], reach, counts.T)

    spans = [slice(i, i + _PAIRS_PER_TASK) for i in range(0, len(grouped), _PAIRS_PER_TASK)]
    list(map_tasks(fill, None, spans))
    return counts


@kernel
def _count_triangles(
    offsets: np.ndarray, neighbours: np.ndarray, beside: np.ndarray, T: np.ndarray
) -> None:
    for u in range(len(T)):
        if offsets[u + 1] - offsets[u] < 2:
            continue
        for i in range(offsets[u], offsets[u + 1]):
            beside[neighbours[i]] = u
        for i in range(offsets[u], offsets[u + 1]):
            w = neighbours[i]
            for j in range(offsets[w], offsets[w + 1]):
                if neighbours[j] > w:
                    break
                T[u] += beside[neighbours[j]] == u


@kernel
def _spread_from(tables: GraphTables, u: Integer, sign: float, reach: np.ndarray) -> None:
    """Add t and D of (u, x) to `reach[x]` for every x, or take them back with a sign of -1."""
    offsets, neighbours = tables.offsets, tables.neighbours
    for i in range(offsets[u], offsets[u + 1]):
        w = neighbours[i]
        further = sign * (tables.onward[w] - 1)
        for j in range(offsets[w], offsets[w + 1]):
            reach[neighbours[j], 0] += sign
            reach[neighbours[j], 1] += further


@inlined
def _one_side(
    sums: np.ndarray, u: Integer, v: Integer, known: float, t: float
) -> tuple[float, ...]:
    """a, S, S2, T and the paths of three from u that avoid v but for ending there."""
    onward_u, onward_v = sums[u, 1], sums[v, 1]
    return (
        max(sums[u, 0] - known, 1.0),
        sums[u, 2] - known * onward_v,
        sums[u, 3] - known * onward_v * (onward_v - 1) / 2,
        sums[u, 4] - known * t,
        sums[u, 5] - t * (onward_v - known) - known * (sums[v, 2] - onward_u - t),
    )


@borrowing
def shape_counts(
    sums: np.ndarray,
    u: Integer,
    v: Integer,
    known: float,
    t: float,
    D: float,
    q: float,
    out: np.ndarray,
    i: Integer,
) -> None:
    """Put the 16 counts of one pair in column `i`, in the order of `SHAPES`."""
    a, Su, S2u, Tu, Pu = _one_side(sums, u, v, known, t)
    b, Sv, S2v, Tv, Pv = _one_side(sums, v, u, known, t)
    twos_u, twos_v = a * (a - 1) / 2, b * (b - 1) / 2
    out[0, i] = 1.0
    out[1, i] = a + b
    out[2, i] = twos_u + twos_v
    out[3, i] = a * b - t
    out[4, i] = Su + Sv - 2 * t
    out[5, i] = t
    out[6, i] = (twos_u * (a - 2) + twos_v * (b - 2)) / 3
    out[7, i] = q
    out[8, i] = Tu + Tv
    out[9, i] = t * (a + b - 2)
    out[10, i] = D
    out[11, i] = (Su - t) * (a - 1) + (Sv - t) * (b - 1) - 2 * (Tu + Tv)
    out[12, i] = twos_u * b + twos_v * a - t * (a + b - 2)
    out[13, i] = S2u + S2v - 2 * D
    out[14, i] = (Su - t) * b + (Sv - t) * a - 2 * (D + q)
    out[15, i] = Pu + Pv - 2 * q


@kernel
def _count_pairs(
    tables: GraphTables, pairs: np.ndarray, rows: np.ndarray, reach: np.ndarray, counts: np.ndarray
) -> None:
    offsets, neighbours, sums = tables.offsets, tables.neighbours, tables.sums
    for i in range(len(pairs)):
        u, v = np.int64(pairs[i, 0]), np.int64(pairs[i, 1])
        if i == 0 or u != pairs[i - 1, 0]:
            if i > 0:
                _spread_from(tables, np.int64(pairs[i - 1, 0]), -1.0, reach)
            _spread_from(tables, u, 1.0, reach)
        known = walks = 0.0
        for j in range(offsets[v], offsets[v + 1]):
            walks += reach[neighbours[j], 0]
            known += neighbours[j] == u
        q = walks - known * (sums[u, 0] + sums[v, 0] - 1)
        shape_counts(sums, u, v, known, reach[v, 0], reach[v, 1], q, counts, rows[i])
