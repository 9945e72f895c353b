"""Weighted walks of two and three steps: chosen cells of products of sparse matrices."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import sparse

from hgcore._jit import Integer, borrowing
from hgcore._runtime import map_tasks
from hgcore._scoring.lanes import lane, load, zeros

LANES = 16  # Rows that take their last step together.
_PAIRS_PER_TASK = 16_384


class Step(NamedTuple):
    """A square matrix by rows. Unsigned indices spare the test for negative ones."""

    offsets: np.ndarray
    columns: np.ndarray
    values: np.ndarray

    @classmethod
    def of(cls, matrix: sparse.sparray, column_weights: np.ndarray | None = None) -> Self:
        rows = matrix.tocsr()
        values = rows.data if column_weights is None else rows.data * column_weights[rows.indices]
        return cls(rows.indptr.astype(np.uint64), rows.indices.astype(np.uint32), values * 1.0)


@dataclass(frozen=True, eq=False)
class Walks:
    """Cells of `first @ second` and, given a `last` step, of `first @ second @ last.T`.

    The first two steps go out from a cell's row, and the last comes back from its column. So a
    row costs its walks of two steps, and a cell the degree of its column.
    """

    first: Step
    second: Step
    last: Step | None = None

    def of_block(
        self, rows: np.ndarray, columns: np.ndarray, dtype: type = np.float32
    ) -> np.ndarray:
        """One or two tables of `rows` by `columns`, summed in double precision."""
        ends = np.array(rows, np.uint32), np.array(columns, np.uint32)
        if self.last is None:
            sums: np.ndarray = np.empty((1, len(rows), len(columns)), dtype)
            _two_steps(self.first, self.second, *ends, np.zeros(len(self.first.offsets)), sums[0])
            return sums
        sums = np.empty((2, -(-len(rows) // LANES) * LANES, len(columns)), dtype)
        room = np.zeros(LANES * len(self.first.offsets))
        reached = room[-room.ctypes.data // 8 % LANES :]  # Aligned, a node takes two cache lines.
        _three_steps(self.first, self.second, self.last, *ends, reached, sums)
        return sums[:, : len(rows)]

    def of_pairs(self, pairs: np.ndarray) -> np.ndarray:
        """One or two sums for each pair. Fastest when pairs with one first node come together."""
        sums = np.empty((1 if self.last is None else 2, len(pairs)))
        pairs = np.array(pairs, np.uint32, order="C")
        reached = np.zeros(len(self.first.offsets))
        _walk_pairs(self.first, self.second, self.last or self.second, pairs, reached, sums)
        return sums


def map_grouped(
    measure: Callable[[np.ndarray, np.ndarray], np.ndarray],
    pairs: np.ndarray,
    out: np.ndarray,
    size: int = _PAIRS_PER_TASK,
) -> np.ndarray:
    """Fill `out[rows]` with `measure(pairs[rows], rows)`, a few rows at a time, on every core.

    Each pair is led by its more frequent end, and pairs with the same lead come together.
    """
    frequency = np.bincount(pairs.ravel())[pairs]
    pairs = np.where(frequency[:, :1] >= frequency[:, 1:], pairs, pairs[:, ::-1])
    order = np.argsort(pairs[:, 0], kind="stable")

    def fill(_: None, rows: np.ndarray) -> None:
        out[rows] = measure(pairs[rows], rows)

    list(map_tasks(fill, None, [order[i : i + size] for i in range(0, len(order), size)]))
    return out


@borrowing
def _spread(
    first: Step, second: Step, node: Integer, reached: np.ndarray, stride: Integer
) -> Integer:
    """Add the walks of two steps from `node` to every `stride`th cell, and count them."""
    offsets, columns, values = second
    walks = np.int64(0)
    for i in range(first.offsets[node], first.offsets[node + 1]):
        middle, amount = first.columns[i], first.values[i]
        walks += np.int64(offsets[middle + 1] - offsets[middle])
        for j in range(offsets[middle], offsets[middle + 1]):
            reached[np.uint64(stride * columns[j])] += amount * values[j]
    return walks


@borrowing
def _erase(first: Step, second: Step, node: Integer, reached: np.ndarray, walks: Integer) -> None:
    """Undo `_spread` with a stride of 1, walk by walk if that is quicker."""
    if 8 * walks > len(reached):
        for i in range(len(reached)):
            reached[i] = 0
        return
    for i in range(first.offsets[node], first.offsets[node + 1]):
        middle = first.columns[i]
        for j in range(second.offsets[middle], second.offsets[middle + 1]):
            reached[second.columns[j]] = 0


@borrowing
def _two_steps(
    first: Step,
    second: Step,
    rows: np.ndarray,
    columns: np.ndarray,
    reached: np.ndarray,
    sums: np.ndarray,
) -> None:
    for row in range(len(rows)):
        walks = _spread(first, second, np.int64(rows[row]), reached, np.int64(1))
        for column in range(len(columns)):
            sums[row, column] = reached[columns[column]]
        _erase(first, second, np.int64(rows[row]), reached, walks)


@borrowing
def _three_steps(
    first: Step,
    second: Step,
    last: Step,
    rows: np.ndarray,
    columns: np.ndarray,
    reached: np.ndarray,
    sums: np.ndarray,
) -> None:
    """`reached` holds, for each node in turn, the walks of two steps from `LANES` rows."""
    offsets, members, values = last
    for start in range(0, len(rows), LANES):
        if start:
            for i in range(len(reached)):
                reached[i] = 0
        for k in range(min(LANES, len(rows) - start)):
            _spread(first, second, np.int64(rows[start + k]), reached[k:], np.int64(LANES))
        for column in range(len(columns)):
            node, three = columns[column], zeros(LANES)
            for j in range(offsets[node], offsets[node + 1]):
                three += load(reached, LANES * members[j], LANES) * values[j]
            for k in range(LANES):
                sums[0, np.uint64(start + k), column] = reached[np.uint64(LANES * node + k)]
                sums[1, np.uint64(start + k), column] = lane(three, k)


@borrowing
def _walk_pairs(
    first: Step, second: Step, last: Step, pairs: np.ndarray, reached: np.ndarray, sums: np.ndarray
) -> None:
    offsets, members, values = last
    lead = np.int64(-1)
    walks: Integer = np.int64(0)
    for p in range(len(pairs)):
        if pairs[p, 0] != lead:
            if p > 0:
                _erase(first, second, lead, reached, walks)
            lead = np.int64(pairs[p, 0])
            walks = _spread(first, second, lead, reached, np.int64(1))
        node = pairs[p, 1]
        sums[0, p] = reached[node]
        if len(sums) > 1:
            three = 0.0
            for j in range(offsets[node], offsets[node + 1]):
                three += reached[members[j]] * values[j]
            sums[1, p] = three
