"""An unlabelled hypergraphlet SVM's values for whole blocks of pairs, with no counts kept."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from hgcore._hypergraphlets.shapes import SHAPES, count_shapes, graph_tables, shape_counts
from hgcore._jit import kernel
from hgcore._kernels.hypergraphlet_kernel import HypergraphletFunction
from hgcore._network.hypergraph import Hypergraph
from hgcore._scoring.walks import LANES, Step, Walks

_STRETCH = 200  # The counts of this many pairs stay in the fastest cache.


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
        sums, values = graph_tables(self.graph).sums, np.empty((len(rows), len(columns)))
        terms = (self.weights, self.diagonal, self.coupled, self.couplings)
        # By columns, so that the loop over a row's pairs reads each kind of sum in one run.
        ends = np.asfortranarray(sums[np.concatenate([columns, rows])])
        for start in range(0, len(rows), LANES):
            some = slice(start, start + LANES)
            (t, q), (D,) = (walks.of_block(rows[some], columns, float) for walks in self._walks)
            _block_values(ends, len(columns) + start, t, D, q, *terms, values[some])
        return values

    @cached_property
    def _walks(self) -> tuple[Walks, Walks]:
        """Those that count t and q, and those that sum D."""
        step = Step.of(self.graph.adjacency)
        further = Step.of(self.graph.adjacency, graph_tables(self.graph).onward - 1)
        return Walks(step, step, step), Walks(further, step)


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


@kernel
def _block_values(
    sums: np.ndarray,
    first_row: int,
    t: np.ndarray,
    D: np.ndarray,
    q: np.ndarray,
    weights: np.ndarray,
    diagonal: np.ndarray,
    coupled: np.ndarray,
    couplings: np.ndarray,
    values: np.ndarray,
) -> None:
    """`sums` holds those of the columns and, from `first_row`, those of the rows."""
    counts = np.zeros((16, _STRETCH))
    for row in range(len(values)):
        u = np.uint64(first_row + row)
        for start in range(0, values.shape[1], _STRETCH):
            stop = min(start + _STRETCH, values.shape[1])
            for i in range(stop - start):
                v = np.uint64(start + i)
                shape_counts(sums, u, v, 0.0, t[row, v], D[row, v], q[row, v], counts, i)
            _values(counts, weights, diagonal, coupled, couplings, values[row, start:stop])
