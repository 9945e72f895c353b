"""Visiting every candidate pair once, a block at a time, with no table of all pairs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np
from scipy import sparse

from hgcore._network.network import Network
from hgcore._runtime import map_tasks
from hgcore._scoring.scorer import PairScorer
from hgcore._scoring.walks import LANES

Summary = TypeVar("Summary")
Span = tuple[int, int]

# Blocks depend on the network alone, never on the threads, and so do the results.
_CELLS = 1 << 20
_LEAST_BLOCKS = 4
_LEAST_ROWS, _MOST_ROWS = 32, 512


@dataclass(frozen=True, eq=False)
class Candidates:
    """The pairs of a row and a column that are not `excluded`.

    With `overlap`, the columns begin with the rows, and a pair of two rows is taken once.
    """

    rows: np.ndarray
    columns: np.ndarray
    overlap: bool
    excluded: sparse.csr_array

    @classmethod
    def of(cls, network: Network, touching: np.ndarray | None = None) -> Self:
        """The non-edges, or those with an end among `touching` (all drugs or all proteins)."""
        first = network.is_drug | (network.kind != "dti")
        if touching is not None:
            first = np.zeros_like(first)
            first[touching] = True
        if network.kind != "dti":
            return cls.between(network, first, ~first, overlap=True)
        return cls.between(network, first, network.is_drug != network.is_drug[first].all())

    @classmethod
    def between(
        cls, network: Network, first: np.ndarray, second: np.ndarray, *, overlap: bool = False
    ) -> Self:
        """The non-edges between two disjoint node masks and, with `overlap`, within the first.

        A cell costs about the degree of its column. So hubs come first, where they are columns
        to few rows, and without overlap the side with fewer nodes makes the rows.
        """
        hubs_first = np.argsort(-network.graph.degrees, kind="stable").astype(np.int32)
        rows, columns = hubs_first[first[hubs_first]], hubs_first[second[hubs_first]]
        if overlap:
            columns = np.concatenate([rows, columns])
        elif len(rows) > len(columns):
            rows, columns = columns, rows
        return cls(rows, columns, overlap, network.graph.adjacency)

    @property
    def cells(self) -> int:
        """The number of pairs, with those that are excluded."""
        rows = len(self.rows)
        return rows * len(self.columns) - (rows * (rows + 1) // 2 if self.overlap else 0)

    @property
    def count(self) -> int:
        return self.cells - len(self.entries(self.excluded[self.rows], 0)[0])

    @cached_property
    def column_of(self) -> np.ndarray:
        """Each node's place among the columns, or -1."""
        places = np.full(self.excluded.shape[0], -1)
        places[self.columns] = np.arange(len(self.columns))
        return places

    def hold(self, pairs: np.ndarray) -> np.ndarray:
        """Which pairs join a row and a column, excluded or not."""
        is_row, is_column = np.isin(pairs, self.rows), self.column_of[pairs] >= 0
        return (is_row & is_column[:, ::-1]).any(axis=1)

    def entries(self, matrix: sparse.csr_array, start: int) -> tuple[np.ndarray, ...]:
        """Of a matrix of `rows[start:]` by nodes: the row, column and value of each cell held."""
        row = start + np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
        column = self.column_of[matrix.indices]
        held = column > (row if self.overlap else -1)
        return row[held], column[held], matrix.data[held]

    def spans(self) -> list[Span]:
        """Ranges of rows that hold about as many cells each."""
        most_rows = np.clip(-(-len(self.rows) // _LEAST_BLOCKS), _LEAST_ROWS, _MOST_ROWS)
        spans, start = [], 0
        while start < len(self.rows) and len(self.columns):
            width = len(self.columns) - (start if self.overlap else 0)
            size = -(-int(min(_CELLS // width + 1, most_rows)) // LANES) * LANES
            spans.append((start, min(start + size, len(self.rows))))
            start += size
        return spans


class Block(NamedTuple):
    """Single-precision scores, with NaN in each cell that is not a candidate."""

    rows: np.ndarray
    columns: np.ndarray
    scores: np.ndarray

    def pairs_at(self, cells: np.ndarray) -> np.ndarray:
        row, column = np.divmod(cells, len(self.columns))
        return np.column_stack([self.rows[row], self.columns[column]])

    def tickets(self, of_nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Those of the rows and of the columns."""
        return of_nodes[self.rows], of_nodes[self.columns]


def single_precision(scores: np.ndarray) -> np.ndarray:
    """Scores as they are compared: rounding keeps the order of a sum from breaking a tie."""
    return np.add(scores, np.float32(0), dtype=np.float32, order="C")  # Adding 0 turns -0 into 0.


def map_blocks(
    summarise: Callable[[Block, Any], Summary],
    argument: Any,
    scorer: PairScorer,
    candidates: Candidates,
    stage: str | None = None,
    *,
    distribute: bool = True,
) -> Iterator[Summary]:
    """Yield `summarise(block, argument)`, a module-level function, for each block in order."""
    shared = (summarise, argument, scorer, candidates)
    return map_tasks(_visit, shared, candidates.spans(), stage=stage, distribute=distribute)


def _visit(
    shared: tuple[Callable[[Block, Any], Summary], Any, PairScorer, Candidates], span: Span
) -> Summary:
    (summarise, argument, scorer, candidates), (start, stop) = shared, span
    skipped = start if candidates.overlap else 0
    rows, columns = candidates.rows[start:stop], candidates.columns[skipped:]
    scores = single_precision(scorer.score_block(rows, columns))
    row, column, _ = candidates.entries(candidates.excluded[rows], start)
    scores[row - start, column - skipped] = np.nan
    if candidates.overlap:
        scores[np.tril_indices(len(rows))] = np.nan
    return summarise(Block(rows, columns, scores), argument)
