"""An unlabelled hypergraphlet SVM's values for whole blocks of pairs, with no counts kept."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from hgcore._hypergraphlets.shapes import (
    SHAPES,
    GraphTables,
    count_shapes,
    graph_tables,
    shape_counts,
    spread_from,
)
from hgcore._jit import inlined, kernel
from hgcore._kernels.hypergraphlet_kernel import HypergraphletFunction
from hgcore._network.hypergraph import Hypergraph


@dataclass(frozen=True, eq=False)
class ShapeFunction:
    """weights . phi / sqrt(phi' Q phi) over the 16 shapes.

    Q is its `diagonal`, plus twice the `couplings` between the shapes in the rows of `coupled`.
    """

    graph: Hypergraph
    weights: np.ndarray
    diagonal: np.ndarray
    coupled: np.ndarray
    couplings: np.ndarray

    @classmethod
    def of(cls, function: HypergraphletFunction) -> Self:
        shapes = [s for s in SHAPES if s.order <= function.kernel.settings.max_order]
        products, weights, places = function.covering(np.array([shape.key for shape in shapes]))
        missing = (0, len(SHAPES) - len(shapes))
        Q = np.pad(products.multiply(np.eye(len(weights)))[np.ix_(places, places)], missing)
        coupled = np.ascontiguousarray(np.argwhere(np.triu(Q, 1)))
        terms = (np.pad(weights[places], missing), Q.diagonal().copy(), coupled, Q[*coupled.T])
        return cls(function.kernel.graph, *terms)

    def of_pairs(self, pairs: np.ndarray) -> np.ndarray:
        counts = np.ascontiguousarray(count_shapes(self.graph, pairs).T)
        values = np.empty(len(pairs))
        _values(counts, self.weights, self.diagonal, self.coupled, self.couplings, values)
        return values

    def of_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        values = np.empty((len(rows), len(columns)))
        ends = (np.array(rows, np.int64), np.array(columns, np.int64))
        terms = (self.weights, self.diagonal, self.coupled, self.couplings)
        _block_values(graph_tables(self.graph), *ends, *terms, values)
        return values


@kernel
def _values(
    counts: np.ndarray,
    weights: np.ndarray,
    diagonal: np.ndarray,
    coupled: np.ndarray,
    couplings: np.ndarray,
    values: np.ndarray,
) -> None:
    """`counts` has a row for each shape, so that the loops over pairs vectorise."""
    squares = np.zeros(len(values))
    values[:] = 0
    for shape in range(len(weights)):
        for i in range(len(values)):
            values[i] += weights[shape] * counts[shape, i]
            squares[i] += diagonal[shape] * counts[shape, i] ** 2
    for entry in range(len(couplings)):
        first, second = coupled[entry, 0], coupled[entry, 1]
        for i in range(len(values)):
            squares[i] += 2 * couplings[entry] * counts[first, i] * counts[second, i]
    for i in range(len(values)):
        values[i] /= np.sqrt(squares[i])


@inlined
def _walk_on(tables: GraphTables, reach: np.ndarray, q: np.ndarray) -> None:
    """Walks of three steps from those of two."""
    q[:] = 0
    for x in range(len(q)):
        if reach[x, 0]:
            for j in range(tables.offsets[x], tables.offsets[x + 1]):
                q[tables.neighbours[j]] += reach[x, 0]


@kernel
def _block_values(
    tables: GraphTables,
    rows: np.ndarray,
    columns: np.ndarray,
    weights: np.ndarray,
    diagonal: np.ndarray,
    coupled: np.ndarray,
    couplings: np.ndarray,
    values: np.ndarray,
) -> None:
    sums, stretch = tables.sums, 200  # The counts of this many pairs stay in the fastest cache.
    reach, q, counts = np.zeros((len(sums), 2)), np.zeros(len(sums)), np.zeros((16, stretch))
    for row in range(len(rows)):
        u = rows[row]
        spread_from(tables, u, 1.0, reach)
        _walk_on(tables, reach, q)
        for start in range(0, len(columns), stretch):
            stop = min(start + stretch, len(columns))
            for i in range(stop - start):
                v = columns[start + i]
                found = shape_counts(sums, u, v, 0.0, reach[v, 0], reach[v, 1], q[v])
                for shape in range(16):
                    counts[shape, i] = found[shape]
            _values(counts, weights, diagonal, coupled, couplings, values[row, start:stop])
        spread_from(tables, u, -1.0, reach)
