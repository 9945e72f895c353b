"""The best candidates of a network, with ties settled by a seeded lottery."""

from collections.abc import Callable
from dataclasses import dataclass
from time import monotonic

import numpy as np

from hgcore._network.network import Network
from hgcore._runtime import quietly
from hgcore._scoring.blocks import Block, Candidates, map_blocks
from hgcore._scoring.lottery import LOTS, cells_ahead, draw_tickets, lots_of
from hgcore._scoring.scorer import PairScorer
from hgcore._scoring.sweep import Scored, Unconnected, sweep

Ranked = tuple[np.ndarray, np.ndarray]
Preview = Callable[[Ranked], object]

PREVIEW_SECONDS = 2.0
_NOTHING: Ranked = np.empty((0, 2), np.int32), np.empty(0, np.float32)


@dataclass(eq=False)
class _Search:
    """`bar` is the score and lot of the `k`th best pair so far.

    A block that reads an old bar only passes on more pairs than it had to.
    """

    k: int
    tickets: np.ndarray
    bar: tuple[float, int] = (-np.inf, LOTS)


def top_pairs(
    scorer: PairScorer, network: Network, k: int, seed: int = 0, *, preview: Preview | None = None
) -> Ranked:
    """The `k` best non-edges as (pairs, scores), best first, with their ends `in_order`.

    During a long ranking, `preview` of the best so far is reported as the partial result.
    """

    def shown(ranked: Ranked) -> object:
        return preview and preview((in_order(network, ranked[0]), ranked[1]))

    tickets, stage = draw_tickets(network.ids, seed), "Ranking all pairs"
    pairs, scores = best_of(scorer, Candidates.of(network), k, tickets, stage, preview and shown)
    return in_order(network, pairs), scores


def best_of(
    scorer: PairScorer,
    candidates: Candidates,
    k: int,
    tickets: np.ndarray,
    stage: str | None = None,
    preview: Preview | None = None,
) -> Ranked:
    """The `k` best candidates, best first."""
    search, found, waiting, previewed = _Search(k, tickets), [_NOTHING], 0, monotonic()

    def so_far() -> Ranked:
        pairs, scores = map(np.concatenate, zip(*found, strict=True))
        order = best_first(pairs, scores, tickets, k)
        found[:] = [(pairs[order], scores[order])]
        if len(order) == k:
            search.bar = float(scores[order[-1]]), int(lots_of(pairs[order[-1:]], tickets)[0])
        return found[0]

    def partial() -> object:
        nonlocal previewed
        if preview is None or monotonic() - previewed < PREVIEW_SECONDS:
            return None
        with quietly():
            shown = preview(so_far())
        previewed = monotonic()
        return shown

    for more in sweep(
        _best_of_block, _best_unconnected, search, scorer, candidates, stage=stage, partial=partial
    ):
        found.append(more)
        if (waiting := waiting + len(more[1])) >= k:
            so_far()
            waiting = 0
    return so_far()


def top_partners(
    scorer: PairScorer,
    network: Network,
    nodes: np.ndarray,
    allowed: np.ndarray,
    k: int,
    tickets: np.ndarray,
) -> Ranked:
    """The `k` best new partners in the mask `allowed` of each of `nodes`, which leads its pairs."""
    found = [_NOTHING]
    for drugs in (False, True):
        rows = nodes[network.is_drug[nodes] == drugs]
        possible = allowed & (network.is_drug != drugs) if network.kind == "dti" else allowed
        columns = np.flatnonzero(possible).astype(np.int32)
        candidates = Candidates(rows, columns, False, network.graph.adjacency)
        stage = "Ranking partners" if len(rows) > 1 else None
        for block in map_blocks(_best_of_rows, _Search(k, tickets), scorer, candidates, stage):
            found += block
    pairs, scores = map(np.concatenate, zip(*found, strict=True))
    return pairs, scores


def in_order(network: Network, pairs: np.ndarray) -> np.ndarray:
    """A drug before its target, and of two proteins the earlier in the file."""
    swap = network.is_drug[pairs[:, 1]] if network.kind == "dti" else pairs[:, 0] > pairs[:, 1]
    return np.where(swap[:, None], pairs[:, ::-1], pairs)


def best_first(
    pairs: np.ndarray, scores: np.ndarray, tickets: np.ndarray, k: int | None = None
) -> np.ndarray:
    """The positions of the `k` best pairs, or of all, in order."""
    kept = _choose(pairs, scores, len(scores) if k is None else k, tickets)
    return kept[np.lexsort((lots_of(pairs[kept], tickets), -scores[kept]))]


def _choose(pairs: np.ndarray, scores: np.ndarray, k: int, tickets: np.ndarray) -> np.ndarray:
    """The positions of the `k` best pairs, in no order."""
    if len(scores) <= k:
        return np.arange(len(scores))
    cut = -np.partition(-scores, k - 1)[k - 1]
    above, tied = np.flatnonzero(scores > cut), np.flatnonzero(scores == cut)
    room = k - len(above)
    winners = np.argpartition(lots_of(pairs[tied], tickets), room - 1)[:room]
    return np.concatenate([above, tied[winners]])


def _best_of_block(block: Scored, search: _Search) -> Ranked:
    cells = cells_ahead(block.scores, *block.tickets(search.tickets), *search.bar)
    pairs, scores = block.pairs_at(cells), block.scores.ravel()[cells]
    kept = _choose(pairs, scores, search.k, search.tickets)
    return pairs[kept], scores[kept]


def _best_unconnected(unconnected: Unconnected, search: _Search) -> Ranked:
    """Whole classes from the top, and from those at the cut a share that grows until it will do."""
    open_to = (unconnected.counts > 0) & (unconnected.scores >= search.bar[0])
    scores, counts = np.where(open_to, unconnected.scores, np.nan), unconnected.counts
    if (wanted := min(search.k, int(counts[open_to].sum()))) == 0:
        return _NOTHING
    order = np.argsort(-scores, axis=None)
    cut = scores.flat[order[np.searchsorted(np.cumsum(counts.flat[order]), wanted)]]
    share = (wanted - counts[scores > cut].sum()) / counts[scores == cut].sum()
    while True:
        share = min(1.5 * share, 1)
        found = unconnected.draw(np.where(scores == cut, share, scores > cut), search.tickets)
        if len(found[1]) >= wanted or share == 1:
            return found


def _best_of_rows(block: Block, search: _Search) -> list[Ranked]:
    found = []
    for row, scores in zip(block.rows, block.scores, strict=True):
        open_to = ~np.isnan(scores) & (block.columns != row)
        pairs = np.column_stack([np.full(open_to.sum(), row), block.columns[open_to]])
        kept = _choose(pairs, scores[open_to], search.k, search.tickets)
        found.append((pairs[kept], scores[open_to][kept]))
    return found
