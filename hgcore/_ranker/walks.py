"""Weighted walks between nodes, for a few starting nodes at a time against all the others."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import sparse

from hgcore._jit import kernel

LANES = 16  # Starting nodes that share one pass over the edges.
LONGEST = 5
DAMPING = 0.5  # A walk weighs degree ** -DAMPING for each node it passes through.


@dataclass(frozen=True, eq=False)
class Operator:
    """A sparse matrix, in the fixed types that `_multiply` is compiled for."""

    offsets: np.ndarray
    columns: np.ndarray
    values: np.ndarray

    @classmethod
    def of(cls, matrix: sparse.csr_array) -> Self:
        parts = zip((matrix.indptr, matrix.indices, matrix.data), "qid", strict=True)
        return cls(*(np.array(part, kind) for part, kind in parts))

    def __matmul__(self, dense: np.ndarray) -> np.ndarray:
        product = np.zeros_like(dense)
        _multiply(self.offsets, self.columns, self.values, dense, product)
        return product

    def rows(self, nodes: np.ndarray) -> np.ndarray:
        """The rows of `nodes`, as dense columns."""
        dense = np.zeros((len(self.offsets) - 1, len(nodes)))
        for lane, node in enumerate(nodes):
            span = slice(self.offsets[node], self.offsets[node + 1])
            dense[self.columns[span], lane] = self.values[span]
        return dense


@kernel
def _multiply(
    offsets: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    dense: np.ndarray,
    product: np.ndarray,
) -> None:
    for row in range(len(product)):
        total = product[row]
        for i in range(offsets[row], offsets[row + 1]):
            value, source = values[i], dense[columns[i]]
            for lane in range(len(total)):
                total[lane] += value * source[lane]


class Walks:
    """Walks of 2 to `LONGEST` steps from u to v that touch neither of them on the way.

    Such a walk cannot use an edge between u and v, and its weight does not involve their degrees,
    so the totals are the same whether or not that edge is known. Three steps give the L3 index.
    """

    def __init__(self, adjacency: sparse.csr_array, longest: int) -> None:
        self.longest = longest
        self.weight = np.maximum(np.diff(adjacency.indptr), 1.0) ** -DAMPING
        step = (adjacency @ sparse.diags_array(self.weight)).tocsr()
        self.adjacency, self.step = Operator.of(adjacency), Operator.of(step)
        # returns[k] totals the walks of k steps that end where they began.
        self.returns = np.zeros((LONGEST, len(self.weight)))
        self.returns[2] = adjacency @ self.weight
        for start in range(0, len(self.weight) if longest > 3 else 0, 256):
            span = slice(start, start + 256)
            two = step[span] @ adjacency
            self.returns[3, span] = two.multiply(step[span]).sum(axis=1)
            self.returns[4, span] = two.multiply(two) @ self.weight

    def spread(self, starts: np.ndarray) -> list[np.ndarray]:
        """Totals of all walks of 1 to `longest` steps: each is nodes by `starts`."""
        totals = [self.adjacency.rows(starts)]
        while len(totals) < self.longest:
            totals.append(self.step @ totals[-1])
        return totals

    def direct(self, totals: list[np.ndarray], u: np.ndarray, v: np.ndarray) -> list[np.ndarray]:
        """From 2 steps up: what is left of `totals` without walks that revisit u or v.

        Right for pairs that are not known edges; `direct_known` serves the others.
        """
        if len(totals) < LONGEST:
            return totals[1:]
        _, two, three, four, five = totals
        loops = self.returns[2:4] * self.weight
        short, long = loops[0, u] + loops[0, v], loops[1, u] + loops[1, v]
        return [two, three, four - two * short, five - three * short - two * long]

    def direct_known(
        self, totals: list[np.ndarray], u: np.ndarray, v: np.ndarray
    ) -> list[np.ndarray]:
        """The same for any pairs, by splitting each walk at its first arrival at u or v."""
        weight = np.stack([self.weight[u], self.weight[v]])
        every, first = {}, {}  # By length, 2 x 2 tables over (u, v).
        for steps, across in enumerate(totals, 1):
            back = self.returns[min(steps, LONGEST - 1)]  # The longest returns go unused.
            every[steps] = np.array([[back[u], across], [across, back[v]]])
            first[steps] = every[steps] - sum(
                np.einsum("abp,bp,bcp->acp", first[early], weight, every[steps - early])
                for early in range(1, steps)
            )
        return [first[steps][0, 1] for steps in range(2, len(totals) + 1)]
