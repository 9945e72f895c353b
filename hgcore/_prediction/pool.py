"""A model's best pairs: ranked once, so that filters and bench results answer at once."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count, pair_keys
from hgcore._prediction.model_cache import ModelCache
from hgcore._scoring.blocks import Candidates
from hgcore._scoring.lottery import draw_tickets
from hgcore._scoring.scorer import PairScorer
from hgcore._scoring.top_pairs import (
    Preview,
    Ranked,
    best_first,
    best_of,
    in_order,
    top_pairs,
    top_partners,
)

POOL_SIZE = 100_000


@dataclass(eq=False)
class Pool:
    """Every way of searching a scorer's pairs. All of them agree on the order, ties included."""

    scorer: PairScorer
    network: Network
    seed: int
    cache: ModelCache | None = None
    ranked: Ranked | None = None

    @cached_property
    def tickets(self) -> np.ndarray:
        return draw_tickets(self.network.ids, self.seed)

    def best(self, least: int = 0, preview: Preview | None = None) -> Ranked:
        """The network's best new pairs, best first: `least` or more, if it has so many."""
        wanted = min(max(least, POOL_SIZE), non_edge_count(self.network))

        def rank() -> Ranked:
            return top_pairs(self.scorer, self.network, wanted, self.seed, preview=preview)

        if self.ranked is None or len(self.ranked[1]) < wanted:
            self.ranked = self.cache.fetch(f"pool-{wanted}", rank) if self.cache else rank()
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
        found, stage = [], "Ranking the pairs that pass the filters"
        for first, second, overlap in parts[: 1 if np.array_equal(left, right) else 2]:
            candidates = Candidates.between(network, first, second, overlap=overlap)
            candidates = replace(candidates, excluded=excluded)
            found.append(best_of(self.scorer, candidates, k, self.tickets, stage))
        pairs, scores = map(np.concatenate, zip(*found, strict=True))
        once = np.unique(pair_keys(pairs, count), return_index=True)[1]
        order = once[best_first(pairs[once], scores[once], self.tickets, k)]
        return in_order(network, pairs[order]), scores[order]

    def best_partners(self, nodes: np.ndarray, allowed: np.ndarray, k: int) -> Ranked:
        """The `k` best new partners in the mask `allowed` of each node, which leads its pairs."""
        return top_partners(self.scorer, self.network, nodes, allowed, k, self.tickets)
