"""A model's best pairs: ranked once, so that filters and bench results answer at once."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count, pair_keys
from hgcore._scoring.blocks import Candidates, map_blocks
from hgcore._scoring.scorer import PairScorer
from hgcore._scoring.top_pairs import (
    Ranked,
    _best_of_block,
    _best_of_rows,
    best_first,
    draw_tickets,
    top_pairs,
)

POOL_SIZE = 100_000


@dataclass(eq=False)
class Pool:
    """Every way of searching a scorer's pairs. All of them agree on the order, ties included."""

    scorer: PairScorer
    network: Network
    seed: int
    ranked: Ranked | None = None

    def best(self, least: int = 0) -> Ranked:
        """The network's best new pairs, best first: `least` or more, if it has so many."""
        wanted = min(max(least, POOL_SIZE), non_edge_count(self.network))
        if self.ranked is None or len(self.ranked[1]) < wanted:
            self.ranked = top_pairs(self.scorer, self.network, wanted, self.seed)
        return self.ranked

    def best_between(
        self, left: np.ndarray, right: np.ndarray, skipped: np.ndarray, k: int
    ) -> Ranked:
        """The `k` best new pairs with an end in each of two node masks, but for `skipped` pairs."""
        network, count = self.network, len(self.network.ids)
        ends = np.concatenate([skipped, skipped[:, ::-1]]).T
        marks = sparse.csr_array((np.ones(ends.shape[1]), tuple(ends)), shape=(count, count))
        excluded, drug = network.graph.adjacency + marks, network.is_drug
        if network.kind == "dti":
            parts = [(left & drug, right & ~drug, False), (right & drug, left & ~drug, False)]
        else:
            parts = [(left & right, left ^ right, True), (left & ~right, right & ~left, False)]
        tickets = draw_tickets(network.ids, self.seed)
        found = [(np.empty((0, 2), np.int32), np.empty(0, np.float32))]
        for row_mask, column_mask, overlap in parts[: 1 if np.array_equal(left, right) else 2]:
            rows, columns = (np.flatnonzero(m).astype(np.int32) for m in (row_mask, column_mask))
            columns = np.concatenate([rows, columns]) if overlap else columns
            candidates = Candidates(rows, columns, overlap, excluded)
            stage = "Ranking the pairs that pass the filters"
            found += map_blocks(_best_of_block, (k, tickets), self.scorer, candidates, stage)
        pairs, scores = map(np.concatenate, zip(*found, strict=True))
        if network.kind != "dti":
            pairs.sort(axis=1)
        once = np.unique(pair_keys(pairs, count), return_index=True)[1]
        order = once[best_first(pairs[once], scores[once], tickets, k)]
        return pairs[order], scores[order]

    def best_partners(self, nodes: np.ndarray, allowed: np.ndarray, k: int) -> Ranked:
        """The `k` best new partners in the mask `allowed` of each node, which leads its pairs."""
        network, tickets = self.network, draw_tickets(self.network.ids, self.seed)
        found = [(np.empty((0, 2), np.int32), np.empty(0, np.float32))]
        for drugs in (False, True):
            rows = nodes[network.is_drug[nodes] == drugs]
            possible = allowed & (network.is_drug != drugs) if network.kind == "dti" else allowed
            columns = np.flatnonzero(possible).astype(np.int32)
            candidates = Candidates(rows, columns, False, network.graph.adjacency)
            stage = "Ranking partners" if len(rows) > 1 else None
            for block in map_blocks(_best_of_rows, (k, tickets), self.scorer, candidates, stage):
                found += block
        pairs, scores = map(np.concatenate, zip(*found, strict=True))
        return pairs, scores
