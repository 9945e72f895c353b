"""The paper's two random walk kernels, as the expectations of their simulations.

A step picks a hyperedge of the current vertex, then any member of that hyperedge. After each step
both walks restart together with a fixed probability. The plain kernel is the chance that two walks
read the same labels throughout; the cumulative one is the expected number of places where they
agree. Both are inner products of label distributions, so no pair of roots is ever simulated.
"""

from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias

import numpy as np
from scipy import sparse

from hgcore._kernels.gram import Gram, Items
from hgcore._kernels.products import squared_row_norms, times
from hgcore._kernels.walk_candidates import DualSequences, DualSteps
from hgcore._kernels.walk_features import RootFeatures
from hgcore._network.hypergraph import Hypergraph
from hgcore._runtime import map_tasks

Table: TypeAlias = np.ndarray | sparse.csr_array

_ITEMS_AT_ONCE = 20_000


class Features(Protocol):
    """The items' features are `rows(items) @ basis`, or just the rows if there is no basis."""

    @property
    def basis(self) -> sparse.csr_array | None: ...

    def rows(self, items: Items) -> Table: ...


def walk_gram(
    graph: Hypergraph,
    items: Items,
    *,
    on: Literal["vertices", "edges"],
    restart: float,
    cumulative: bool,
) -> Gram:
    if on == "vertices" or graph.edge_labels.size > 1:
        return WalkGram(RootFeatures(graph, on, restart, cumulative), items)
    return WalkGram((DualSteps if cumulative else DualSequences)(graph, restart), items)


class WalkGram:
    """A `Gram`, and a `Space` whose coordinates are the features."""

    def __init__(self, features: Features, items: Items) -> None:
        rows, basis = features.rows(items), features.basis
        rows = sparse.diags_array(1 / _lengths(rows, basis)) @ rows
        self._features, self._factors = features, [rows] if basis is None else [rows, basis]
        self._transposes = [f.T.tocsr() if sparse.issparse(f) else f.T for f in self._factors]
        self.dimension = self._factors[-1].shape[1]

    def multiply(self, coefficients: np.ndarray) -> np.ndarray:
        return self.values(self.combine(coefficients))

    def expansion(self, coefficients: np.ndarray) -> "WalkFunction":
        return self.function(self.combine(coefficients[:, None])[:, 0])

    def combine(self, coefficients: np.ndarray) -> np.ndarray:
        return _through(self._transposes, coefficients)

    def lower(self, vectors: np.ndarray) -> np.ndarray:
        return vectors

    def values(self, lowered: np.ndarray) -> np.ndarray:
        values = _through(self._factors[::-1], lowered)
        return _keeping_ties(values, np.linalg.norm(lowered, axis=0))

    def function(self, vector: np.ndarray) -> "WalkFunction":
        basis = self._features.basis
        weights = vector if basis is None else basis @ vector
        return WalkFunction(self._features, weights, float(np.linalg.norm(vector)))


@dataclass(frozen=True, eq=False)
class WalkFunction:
    features: Features
    weights: np.ndarray
    length: float

    def __call__(self, items: Items) -> np.ndarray:
        # Items that begin with the same member share work.
        order = np.argsort(items.members[items.offsets[:-1]], kind="stable")
        values = np.empty(len(items))

        def fill(_: None, start: int) -> None:
            some = order[start : start + _ITEMS_AT_ONCE]
            rows = self.features.rows(items.take(some))
            values[some] = rows @ self.weights / _lengths(rows, self.features.basis)

        list(map_tasks(fill, None, range(0, len(items), _ITEMS_AT_ONCE)))
        return _keeping_ties(values, self.length)


def _lengths(rows: Table, basis: sparse.csr_array | None) -> np.ndarray:
    if basis is not None:
        return np.sqrt(squared_row_norms(rows, basis))
    if isinstance(rows, np.ndarray):
        return np.sqrt(np.einsum("ij,ij->i", rows, rows))
    return np.sqrt(rows.power(2).sum(axis=1))


def _through(factors: list[Table], columns: np.ndarray) -> np.ndarray:
    for factor in factors:
        columns = factor @ columns if isinstance(factor, np.ndarray) else times(factor, columns)
    return columns


def _keeping_ties(values: np.ndarray, bound: np.ndarray | float) -> np.ndarray:
    """Round to ten digits of a bound on the values.

    With few labels many items have equal features. Known ones and candidates reach them by
    different arithmetic, so rounding errors would otherwise rank them by class.
    """
    step = np.ldexp(1.0, np.frexp(bound)[1] - 34)
    return np.rint(values / step) * step
