"""Scoring every candidate, at a cost that follows the evidence.

In a large, sparse network almost no pair is joined by a path of two or three interactions. Most
methods score all the others by the degrees of their ends alone. So only the connected pairs are
listed, and the others are counted by class of degree. Any other network is swept in blocks.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple, Self

import numpy as np
from scipy import sparse

from hgcore._network.hypergraph import Hypergraph
from hgcore._runtime import map_tasks, report
from hgcore._scoring.blocks import Block, Candidates, Span, Summary, map_blocks, single_precision
from hgcore._scoring.indices import count_connections
from hgcore._scoring.lottery import lots_of, pairs_with_lots_below
from hgcore._scoring.scorer import LocalScorer, PairScorer

CELLS_PER_WALK = 40  # A block scores this many cells in the time that one walk takes to list.
LEAST_CELLS = 20_000_000
_WALKS_PER_TASK = 1 << 19


class Listed(NamedTuple):
    """Candidates and their scores, which are laid out as a `Block` of one row."""

    pairs: np.ndarray
    scores: np.ndarray

    def pairs_at(self, cells: np.ndarray) -> np.ndarray:
        return self.pairs[cells]

    def tickets(self, of_nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return np.zeros(1, np.int64), lots_of(self.pairs, of_nodes)


Scored = Block | Listed


@dataclass(frozen=True, eq=False)
class Unconnected:
    """The candidates that are not listed: `counts` of them at `scores`, for each two classes.

    A class is the rows, or else the other columns, of one degree. Those of the rows are numbered
    first, and a pair is counted under its lower class.
    """

    graph: Hypergraph
    candidates: Candidates
    class_of: np.ndarray
    scores: np.ndarray
    counts: np.ndarray

    @classmethod
    def before_listing(cls, scorer: LocalScorer, candidates: Candidates) -> Self | None:
        """With all cells counted. None if the scorer knows of more than paths and degrees."""
        graph, rows = scorer.graph, candidates.rows
        others = candidates.columns[len(rows) if candidates.overlap else 0 :]
        nodes = np.concatenate([rows, others])
        keys = np.concatenate([graph.degrees[rows], graph.degrees[others] + graph.vertex_count])
        _, first, classes, sizes = np.unique(keys, True, True, True)
        class_of = np.full(graph.vertex_count, -1)
        class_of[nodes], height = classes, int(np.sum(first < len(rows)))
        counts = np.triu(np.outer(sizes[:height], sizes), 1)
        if candidates.overlap:
            np.fill_diagonal(counts, sizes[:height] * (sizes[:height] - 1) // 2)
        else:
            counts[:, :height] = 0
        found = scorer.score_unconnected(nodes[first][np.argwhere(counts)])
        if found is None:
            return None
        scores = np.zeros(counts.shape, np.float32)
        scores[counts > 0] = single_precision(found)
        return cls(graph, candidates, class_of, scores, counts)

    def draw(self, shares: np.ndarray, tickets: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The pairs whose lot is below their two classes' share of all lots, and their scores."""
        class_of, columns = self.class_of, self.candidates.columns
        shares, found = np.where(self.counts > 0, shares, 0), [np.empty((0, 2), np.int32)]
        for own in np.flatnonzero(shares.any(axis=1)):
            rows, share = np.flatnonzero(class_of == own), shares[own, class_of[columns]]
            u, v = pairs_with_lots_below(rows, columns[share > 0], share[share > 0], tickets).T
            found.append(np.column_stack([u, v])[(class_of[v] != own) | (u < v)].astype(np.int32))
        pairs = np.concatenate(found)
        if len(pairs):
            joined = count_connections(self.graph, pairs)
            excluded = np.ravel(self.candidates.excluded[pairs[:, 0], pairs[:, 1]])
            pairs = pairs[joined.shared + joined.paths + excluded == 0]
        return pairs, self.scores[class_of[pairs[:, 0]], class_of[pairs[:, 1]]]


def walks_from(graph: Hypergraph) -> np.ndarray:
    """Each node's walks of two or three steps: no fewer than the pairs that it is joined in."""
    two = graph.adjacency @ graph.degrees
    return two + graph.adjacency @ two


def is_sparse(walks: float, cells: float) -> bool:
    """Whether listing the connected pairs is the quicker way."""
    return cells > max(CELLS_PER_WALK * walks, LEAST_CELLS)


def sweep(
    summarise: Callable[[Scored, Any], Summary],
    summarise_unconnected: Callable[[Unconnected, Any], Summary],
    argument: Any,
    scorer: PairScorer,
    candidates: Candidates,
    *,
    stage: str | None = None,
    partial: Callable[[], object] = lambda: None,
    distribute: bool = True,
) -> Iterator[Summary]:
    """Yield summaries that between them cover each candidate once.

    `summarise` is a module-level function. What `partial` returns is reported with the progress.
    """
    unconnected, walks = None, np.empty(0)
    if isinstance(scorer, LocalScorer):
        walks = walks_from(scorer.graph)[candidates.rows]
        if len(walks) and is_sparse(walks.sum(), candidates.cells):
            unconnected = Unconnected.before_listing(scorer, candidates)
    if unconnected is None:
        done = _shares_done(candidates)
        parts = map_blocks(summarise, argument, scorer, candidates, distribute=distribute)
    else:
        steps = np.flatnonzero(np.diff(np.cumsum(walks + 1) // _WALKS_PER_TASK)) + 1
        spans = list(pairwise([0, *steps.tolist(), len(walks)]))
        done = np.arange(1, len(spans) + 2) / (len(spans) + 1)
        shared = (summarise, argument, scorer, unconnected)
        parts = _list_then_count(summarise_unconnected, shared, spans, distribute)
    if stage:
        report(stage, 0, len(done))
    for part, share in zip(parts, done, strict=True):
        yield part
        if stage:
            report(stage, int(np.ceil(share * len(done) - 1e-9)), len(done), partial())


def _shares_done(candidates: Candidates) -> np.ndarray:
    """Of the work, after each block. About half goes with the squares of the rows' degrees."""
    stops = np.array([stop for _, stop in candidates.spans()], int)
    squares = np.cumsum(np.diff(candidates.excluded.indptr)[candidates.rows] ** 2.0 + 1)[stops - 1]
    return (np.arange(1, len(stops) + 1) / max(len(stops), 1) + squares / squares[-1:]) / 2


_Listing = tuple[Callable[[Scored, Any], Summary], Any, PairScorer, Unconnected]


def _list_then_count(
    summarise_unconnected: Callable[[Unconnected, Any], Summary],
    shared: _Listing[Summary],
    spans: list[Span],
    distribute: bool,
) -> Iterator[Summary]:
    _, argument, _, unconnected = shared
    counts = unconnected.counts.copy()
    for summary, taken in map_tasks(_list, shared, spans, distribute=distribute):
        counts -= taken
        yield summary
    yield summarise_unconnected(replace(unconnected, counts=counts), argument)


def _list(shared: _Listing[Summary], span: Span) -> tuple[Summary, np.ndarray]:
    """The summary of some rows' listed pairs, and what those and the excluded take from counts."""
    summarise, argument, scorer, unconnected = shared
    candidates, adjacency = unconnected.candidates, unconnected.graph.adjacency
    rows, class_of = candidates.rows[span[0] : span[1]], unconnected.class_of
    two = adjacency[rows] @ adjacency
    wanted = (two + two @ adjacency + _undecided(unconnected, rows)).sign()
    row, column, mark = candidates.entries(wanted - 2 * candidates.excluded[rows], span[0])
    pairs = np.column_stack([candidates.rows[row], candidates.columns[column]])
    counts, (first, second) = unconnected.counts, class_of[pairs].T
    places = np.minimum(first, second) * counts.shape[1] + np.maximum(first, second)
    listed = pairs[mark > 0]
    scores = single_precision(scorer.score_pairs(listed))
    taken = np.bincount(places, minlength=counts.size).reshape(counts.shape)
    return summarise(Listed(listed, scores[None]), argument), taken


def _undecided(unconnected: Unconnected, rows: np.ndarray) -> sparse.csr_array:
    """`rows` by nodes: the pairs whose degrees do not settle their score."""
    class_of, (height, width) = unconnected.class_of, unconnected.scores.shape
    open_to = np.isnan(unconnected.scores)
    open_to[:, :height] |= open_to[:, :height].T
    nodes = np.flatnonzero((class_of >= 0) & open_to.any(axis=0)[class_of])
    members = sparse.csr_array(
        (np.ones(len(nodes)), (class_of[nodes], nodes)), (width, len(class_of))
    )
    return sparse.csr_array(open_to)[class_of[rows]] @ members
