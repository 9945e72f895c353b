"""Sparse matrices that multiply a few dense rows, most of whose cells are zero."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import sparse

from hgcore._jit import kernel

LANES = 16  # Rows taken at a time: few enough that their tables stay in the processor's cache.


@dataclass(frozen=True, eq=False)
class Operator:
    """A square matrix, in the fixed types that `_push` is compiled for."""

    offsets: np.ndarray
    columns: np.ndarray
    values: np.ndarray

    @classmethod
    def of(cls, matrix: sparse.sparray) -> Self:
        rows = matrix.tocsr()
        offsets, columns = rows.indptr.astype(np.uint64), rows.indices.astype(np.uint32)
        return cls(offsets, columns, rows.data.astype(float))

    def after(self, dense: np.ndarray) -> np.ndarray:
        """`dense` times this matrix."""
        product = np.zeros(dense.shape)
        _push(self.offsets, self.columns, self.values, dense, product)
        return product

    def rows(self, nodes: np.ndarray) -> np.ndarray:
        dense = np.zeros((len(nodes), len(self.offsets) - 1))
        dense[np.arange(len(nodes)), nodes] = 1
        return self.after(dense)


@kernel
def _push(
    offsets: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    dense: np.ndarray,
    product: np.ndarray,
) -> None:
    for lane in range(len(dense)):
        source, target = dense[lane], product[lane]
        for node in range(len(source)):
            amount = source[node]
            if amount != 0:
                for i in range(offsets[node], offsets[node + 1]):
                    target[columns[i]] += amount * values[i]
