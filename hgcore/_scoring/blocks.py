"""Visiting every candidate pair once, a block at a time, with no table of all pairs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np
from scipy import sparse

from hgcore._network.network import Network
from hgcore._runtime import map_tasks
from hgcore._scoring.scorer import PairScorer

Summary = TypeVar("Summary")

# Blocks depend on the network alone, never on the threads, and so do the results.
_CELLS = 1 << 20
_LEAST_BLOCKS = 4
_LEAST_ROWS = 32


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
        nodes = np.arange(len(network.ids), dtype=np.int32)
        if network.kind == "dti":
            rows = nodes[network.is_drug] if touching is None else nodes[touching]
            columns = nodes[network.is_drug != network.is_drug[rows].all()]
        else:
            rows = nodes if touching is None else nodes[touching]
            columns = np.concatenate([rows, np.setdiff1d(nodes, rows)])
        return cls(rows, columns, network.kind != "dti", network.graph.adjacency)

    @property
    def count(self) -> int:
        rows, blocked = len(self.rows), self.excluded[self.rows][:, self.columns]
        cells = rows * len(self.columns) - blocked.nnz
        return cells - (rows * (rows + 1) - blocked[:, :rows].nnz) // 2 if self.overlap else cells

    def spans(self) -> list[tuple[int, int]]:
        """Ranges of rows that hold about as many cells each."""
        most_rows = max(-(-len(self.rows) // _LEAST_BLOCKS), _LEAST_ROWS)
        # A scorer's work space is a block's rows by all nodes, however few the columns.
        most_rows = min(most_rows, max(2 * _CELLS // self.excluded.shape[0], 1))
        spans, start = [], 0
        while start < len(self.rows) and len(self.columns):
            width = len(self.columns) - start * self.overlap
            stop = min(start + min(-(-_CELLS // width), most_rows), len(self.rows))
            spans.append((start, stop))
            start = stop
        return spans


class Block(NamedTuple):
    """Single-precision scores, with NaN in each cell that is not a candidate."""

    rows: np.ndarray
    columns: np.ndarray
    scores: np.ndarray


def single_precision(scores: np.ndarray) -> np.ndarray:
    """Scores as they are compared: rounding keeps the order of a sum from breaking a tie."""
    return np.add(scores, np.float32(0), dtype=np.float32, order="C")  # Adding 0 turns -0 into 0.


def map_blocks(
    summarise: Callable[[Block, Any], Summary],
    argument: Any,
    scorer: PairScorer,
    candidates: Candidates,
    stage: str | None = None,
) -> Iterator[Summary]:
    """Yield `summarise(block, argument)`, a module-level function, for each block in order."""
    shared = (summarise, argument, scorer, candidates)
    return map_tasks(_visit, shared, candidates.spans(), stage=stage, distribute=True)


def _visit(
    shared: tuple[Callable[[Block, Any], Summary], Any, PairScorer, Candidates],
    span: tuple[int, int],
) -> Summary:
    summarise, argument, scorer, candidates = shared
    rows = candidates.rows[span[0] : span[1]]
    columns = candidates.columns[span[0] * candidates.overlap :]
    scores = single_precision(scorer.score_block(rows, columns))
    scores[candidates.excluded[rows][:, columns].nonzero()] = np.nan
    if candidates.overlap:
        scores[np.tril_indices(len(rows))] = np.nan
    return summarise(Block(rows, columns, scores), argument)
