"""The best candidates of a network, with ties settled by a seeded lottery."""

import hashlib
from collections.abc import Sequence

import numpy as np

from hgcore._network.network import Network
from hgcore._scoring.blocks import Block, Candidates, map_blocks
from hgcore._scoring.scorer import PairScorer

Ranked = tuple[np.ndarray, np.ndarray]


def top_pairs(scorer: PairScorer, network: Network, k: int, seed: int = 0) -> Ranked:
    """The `k` best non-edges as (pairs, scores), best first. A drug comes before its target."""
    tickets = draw_tickets(network.ids, seed)
    pairs, scores = np.empty((0, 2), np.int32), np.empty(0, np.float32)
    for more_pairs, more_scores in map_blocks(
        _best_of_block, (k, tickets), scorer, Candidates.of(network), "Ranking all pairs"
    ):
        pairs, scores = np.concatenate([pairs, more_pairs]), np.concatenate([scores, more_scores])
        kept = _choose(pairs, scores, k, tickets)
        pairs, scores = pairs[kept], scores[kept]
    order = best_first(pairs, scores, tickets)
    return pairs[order], scores[order]


def top_partners(
    scorer: PairScorer, network: Network, nodes: np.ndarray, k: int, tickets: np.ndarray
) -> Ranked:
    """The `k` best new partners of each of `nodes`, which comes first in its pairs."""
    every = np.arange(len(network.ids), dtype=np.int32)
    found = [(np.empty((0, 2), np.int32), np.empty(0, np.float32))]
    for drugs in (False, True):
        rows = every[nodes][network.is_drug[nodes] == drugs]
        columns = every[network.is_drug != drugs] if network.kind == "dti" else every
        candidates = Candidates(rows, columns, False, network.graph.adjacency)
        stage = "Ranking partners" if len(rows) > 1 else None
        for block in map_blocks(_best_of_rows, (k, tickets), scorer, candidates, stage):
            found += block
    pairs, scores = map(np.concatenate, zip(*found, strict=True))
    return pairs, scores


def draw_tickets(ids: Sequence[str], seed: int) -> np.ndarray:
    """A random number for each node that depends on its id, not on its place in the file."""
    digests = (hashlib.blake2b(f"{seed} {node}".encode(), digest_size=8).digest() for node in ids)
    return np.frombuffer(b"".join(digests), "<u8") | np.uint64(1)


def best_first(
    pairs: np.ndarray, scores: np.ndarray, tickets: np.ndarray, k: int | None = None
) -> np.ndarray:
    """The positions of the `k` best pairs, or of all, in order."""
    kept = _choose(pairs, scores, len(scores) if k is None else k, tickets)
    return kept[np.lexsort((_lots(pairs[kept], tickets), -scores[kept]))]


def _lots(pairs: np.ndarray, tickets: np.ndarray) -> np.ndarray:
    return tickets[pairs[:, 0]] * tickets[pairs[:, 1]]  # Wraps round, which mixes the bits.


def _choose(pairs: np.ndarray, scores: np.ndarray, k: int, tickets: np.ndarray) -> np.ndarray:
    """The positions of the `k` best pairs, in no order."""
    if len(scores) <= k:
        return np.arange(len(scores))
    cut = _kth_best(scores, k)
    above, tied = np.flatnonzero(scores > cut), np.flatnonzero(scores == cut)
    room = k - len(above)
    winners = np.argpartition(_lots(pairs[tied], tickets), room - 1)[:room]
    return np.concatenate([above, tied[winners]])


def _kth_best(scores: np.ndarray, k: int) -> float:
    """Minus infinity if there are fewer than `k`; NaN counts as no score."""
    if len(scores) < k:
        return -np.inf
    negated = np.partition(-scores, k - 1)[k - 1]
    return -np.inf if np.isnan(negated) else -negated


def _best_of_block(block: Block, wanted: tuple[int, np.ndarray]) -> Ranked:
    k, tickets = wanted
    flat = block.scores.ravel()
    # The kth best of a sample is no better than the block's, and rules out most cells cheaply.
    cells = np.flatnonzero(flat >= _kth_best(flat[::31], k))
    row, column = np.divmod(cells, len(block.columns))
    pairs, scores = np.column_stack([block.rows[row], block.columns[column]]), flat[cells]
    kept = _choose(pairs, scores, k, tickets)
    return pairs[kept], scores[kept]


def _best_of_rows(block: Block, wanted: tuple[int, np.ndarray]) -> list[Ranked]:
    found = []
    for row, scores in zip(block.rows, block.scores, strict=True):
        open_to = ~np.isnan(scores) & (block.columns != row)
        pairs = np.column_stack([np.full(open_to.sum(), row), block.columns[open_to]])
        kept = _choose(pairs, scores[open_to], *wanted)
        found.append((pairs[kept], scores[open_to][kept]))
    return found
