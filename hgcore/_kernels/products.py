"""Sparse products on all cores. Each output row is summed by one thread, always in one order."""

from itertools import pairwise

import numpy as np
from scipy import sparse

from hgcore._jit import kernel
from hgcore._runtime import map_tasks, thread_count

_LEAST_WORK_TO_SHARE = 2_000_000


def times(matrix: sparse.csr_array, dense: np.ndarray) -> np.ndarray:
    """matrix @ dense. Several times SciPy's speed for a few dozen columns."""
    dense = np.ascontiguousarray(dense, float)
    result = np.zeros((matrix.shape[0], dense.shape[1]))

    def fill(_: None, rows: slice) -> None:
        offsets = matrix.indptr[rows.start : rows.stop + 1]
        _add_product(offsets, matrix.indices, matrix.data, dense, result[rows])

    list(map_tasks(fill, None, _even_spans(matrix, dense.shape[1])))
    return result


def squared_row_norms(first: sparse.csr_array, second: sparse.csr_array) -> np.ndarray:
    """The squared length of each row of first @ second, which is never formed."""
    result = np.zeros(first.shape[0])

    def fill(_: None, rows: slice) -> None:
        offsets, row = first.indptr[rows.start : rows.stop + 1], np.zeros(second.shape[1])
        lists = (first.indices, first.data, second.indptr, second.indices, second.data)
        _square_rows(offsets, *lists, row, np.empty(len(row) + 1, np.int32), result[rows])

    list(map_tasks(fill, None, _even_spans(first, second.nnz / max(second.shape[0], 1))))
    return result


def _even_spans(matrix: sparse.csr_array, work_per_entry: float) -> list[slice]:
    work = matrix.nnz * work_per_entry
    # Long work is cut finer, so that Cancel is heard.
    parts = 1 if work < _LEAST_WORK_TO_SHARE else thread_count() * (1 + int(work / 1e9))
    cuts = np.searchsorted(matrix.indptr, np.linspace(0, matrix.nnz, parts + 1)[1:-1])
    return [slice(*ends) for ends in pairwise([0, *cuts.tolist(), matrix.shape[0]])]


@kernel
def _add_product(
    offsets: np.ndarray, columns: np.ndarray, values: np.ndarray, dense: np.ndarray, out: np.ndarray
) -> None:
    for row in range(len(out)):
        i, end = np.int64(offsets[row]), offsets[row + 1]
        # Four entries at a time, to load and store the sums a quarter as often.
        while i + 4 <= end:
            a, b = np.uint32(columns[i]), np.uint32(columns[i + 1])
            c, d = np.uint32(columns[i + 2]), np.uint32(columns[i + 3])
            va, vb, vc, vd = values[i], values[i + 1], values[i + 2], values[i + 3]
            for k in range(dense.shape[1]):
                out[row, k] += (
                    va * dense[a, k] + vb * dense[b, k] + (vc * dense[c, k] + vd * dense[d, k])
                )
            i += 4
        for j in range(i, end):
            a, va = np.uint32(columns[j]), values[j]
            for k in range(dense.shape[1]):
                out[row, k] += va * dense[a, k]


@kernel
def _square_rows(
    offsets: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    second_offsets: np.ndarray,
    second_columns: np.ndarray,
    second_values: np.ndarray,
    row: np.ndarray,
    touched: np.ndarray,
    out: np.ndarray,
) -> None:
    for index in range(len(out)):
        used = 0
        for i in range(offsets[index], offsets[index + 1]):
            middle, value = columns[i], values[i]
            for j in range(
                np.uint64(second_offsets[middle]), np.uint64(second_offsets[middle + 1])
            ):
                column = np.uint32(second_columns[j])
                touched[used] = column
                used += row[column] == 0
                row[column] += value * second_values[j]
        total = 0.0
        for i in range(used):
            column = np.uint32(touched[i])
            total += row[column] ** 2
            row[column] = 0
        out[index] = total
