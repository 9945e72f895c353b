"""The edit-distance hypergraphlet kernel, k(x, y) = cos(M phi(x), M phi(y)).

The smoothed vectors psi = M phi can have hundreds of thousands of entries each, so they are never
stored. All that is needed of them is the inner product Q = M M' between types.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Self

import numpy as np
from scipy import sparse

from hgcore._hypergraphlets import keys
from hgcore._hypergraphlets.choose_counter import count_edges, count_vertices, has_closed_forms
from hgcore._hypergraphlets.count_vectors import Counts
from hgcore._hypergraphlets.edits import EditRules, edit_matrix
from hgcore._hypergraphlets.labelled_shapes import possible_types
from hgcore._kernels.gram import Items
from hgcore._kernels.products import squared_row_norms, times
from hgcore._network.hypergraph import Hypergraph
from hgcore._runtime import quietly
from hgcore._settings import Settings

On = Literal["vertices", "edges"]

_ITEMS_PER_BATCH = 20_000


@dataclass(frozen=True, eq=False)
class HypergraphletKernel:
    """The kernel between vertices, or between hyperedges as roots in their extended duals."""

    graph: Hypergraph
    on: On
    settings: Settings

    @cached_property
    def rules(self) -> EditRules:
        alphabets = [self.graph.vertex_labels, self.graph.edge_labels]
        first, second = alphabets if self.on == "vertices" else reversed(alphabets)
        return EditRules.between(first, second, self.settings)

    def count(self, items: Items) -> Counts:
        if self.on == "vertices":
            return count_vertices(self.graph, items.members, self.settings.max_order)
        return count_edges(self.graph, items, self.settings.max_order)

    def gram(self, items: Items) -> "HypergraphletGram":
        return HypergraphletGram(self, self.count(items))


@dataclass(frozen=True, eq=False)
class TypeProducts:
    """Q between some types, as shared @ shared' + diag(private).

    Most neighbours are reached from one type only, and fold into the diagonal.
    """

    types: np.ndarray
    shared: sparse.csr_array
    private: np.ndarray

    @classmethod
    def of(cls, types: np.ndarray, rules: EditRules) -> Self:
        matrix, reached = edit_matrix(types, rules)
        is_shared = np.bincount(matrix.indices, minlength=len(reached)) > 1
        return cls(types, matrix[:, np.flatnonzero(is_shared)], _squared(matrix) @ ~is_shared)

    @cached_property
    def _transposed(self) -> sparse.csr_array:
        return self.shared.T.tocsr()

    def multiply(self, vectors: np.ndarray) -> np.ndarray:
        result = self.private[:, None] * vectors
        if self.shared.nnz:
            result += times(self.shared, times(self._transposed, vectors))
        return result

    def norms(self, counts: sparse.csr_array) -> np.ndarray:
        """The length of psi for each row of phi."""
        squares = _squared(counts) @ self.private
        if self.shared.nnz:
            squares += squared_row_norms(counts, self.shared)
        return np.sqrt(squares)


class HypergraphletGram:
    """The kernel over some items, as a `Gram`, and as a `Space` with a coordinate a type."""

    def __init__(self, kernel: HypergraphletKernel, counts: Counts) -> None:
        self.kernel = kernel
        self.products = TypeProducts.of(counts.types, kernel.rules)
        self.dimension = len(counts.types)
        phi = counts.matrix
        scaled = phi.data / np.repeat(self.products.norms(phi), np.diff(phi.indptr))
        self._rows = sparse.csr_array((scaled, phi.indices, phi.indptr), shape=phi.shape)
        self._columns = self._rows.T.tocsr()

    def combine(self, coefficients: np.ndarray) -> np.ndarray:
        return times(self._columns, coefficients)

    def lower(self, vectors: np.ndarray) -> np.ndarray:
        return self.products.multiply(vectors)

    def values(self, lowered: np.ndarray) -> np.ndarray:
        return times(self._rows, lowered)

    def function(self, vector: np.ndarray) -> "HypergraphletFunction":
        return HypergraphletFunction(self.kernel, self.products, vector)

    def multiply(self, coefficients: np.ndarray) -> np.ndarray:
        return self.values(self.lower(self.combine(coefficients)))

    def expansion(self, coefficients: np.ndarray) -> "HypergraphletFunction":
        return self.function(self.combine(coefficients[:, None])[:, 0])


class HypergraphletFunction:
    """x -> (M vector) . psi(x) / |psi(x)|, for a vector over the types met in training."""

    def __init__(
        self, kernel: HypergraphletKernel, products: TypeProducts, vector: np.ndarray
    ) -> None:
        self.kernel, self._vector = kernel, vector
        self._covered = (products, products.multiply(vector[:, None])[:, 0])

    def __call__(self, items: Items) -> np.ndarray:
        graph, rules = self.kernel.graph, self.kernel.rules
        many_pairs = len(items) > _ITEMS_PER_BATCH and self.kernel.on == "edges" and items.are_pairs
        if many_pairs and has_closed_forms(graph) and not rules.allow_nothing:
            # One extension now is cheaper than one for each batch that meets a rare type.
            self.covering(self._possible_types)
        scores = np.empty(len(items))
        for start in range(0, len(items), _ITEMS_PER_BATCH):
            batch = np.arange(start, min(start + _ITEMS_PER_BATCH, len(items)))
            with quietly():
                scores[batch] = self.of_counts(self.kernel.count(items.take(batch)))
        return scores

    def of_counts(self, counts: Counts) -> np.ndarray:
        products, weights, places = self.covering(counts.types)
        rows = counts.over(places, len(weights))
        return rows @ weights / products.norms(rows)

    def terms(self, counts: Counts) -> np.ndarray:
        """What each of the types adds to the score of a single root."""
        products, weights, places = self.covering(counts.types)
        norm = products.norms(counts.over(places, len(weights)))[0]
        return counts.matrix.toarray()[0] * weights[places] / norm

    def covering(self, types: np.ndarray) -> tuple[TypeProducts, np.ndarray, np.ndarray]:
        """Products and weights over types that include these, and where these stand among them.

        A type that training never met still has a weight, through the neighbours it shares.
        """
        products, weights = self._covered
        known = len(products.types)
        union, places = keys.distinct(np.concatenate([products.types, types]), sort=False)
        if len(union) > known:
            products = TypeProducts.of(union, self.kernel.rules)
            padded = np.pad(self._vector, (0, len(union) - len(self._vector)))
            weights = products.multiply(padded[:, None])[:, 0]
            self._covered = (products, weights)
        return products, weights, places[known:]

    @cached_property
    def _possible_types(self) -> np.ndarray:
        return possible_types(self.kernel.graph.vertex_labels, self.kernel.settings.max_order)


def _squared(matrix: sparse.csr_array) -> sparse.csr_array:
    return sparse.csr_array((matrix.data**2, matrix.indices, matrix.indptr), shape=matrix.shape)
