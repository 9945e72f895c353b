"""Where a pair stands among all candidates by the L3 index, the field's usual yardstick."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from hgcore._network.network import Network
from hgcore._scoring.blocks import Block, Candidates, map_blocks
from hgcore._scoring.indices import L3

# Of each block the best scores are kept, and of the others one in `_STRIDE`. So a rank is exact
# down to `EXACT_RANKS`, and off by at most _STRIDE / EXACT_RANKS of itself below that.
EXACT_RANKS = 20_000
_STRIDE = 20


@dataclass(frozen=True, eq=False)
class L3Ranks:
    """The candidates' positive L3 scores, ascending: the `best` in full, the `rest` thinned."""

    best: np.ndarray
    rest: np.ndarray

    @classmethod
    def of(cls, network: Network) -> Self:
        scorer, candidates = L3(network.graph), Candidates.of(network)
        blocks = map_blocks(_thin, EXACT_RANKS, scorer, candidates, "Ranking all pairs by L3")
        best, rest = (np.sort(np.concatenate(parts)) for parts in zip(*blocks, strict=True))
        return cls(best, rest)

    def __call__(self, scores: np.ndarray) -> np.ndarray:
        """One more than the number of candidates with a higher score."""
        best, rest = (len(s) - np.searchsorted(s, scores, "right") for s in (self.best, self.rest))
        return 1 + best + _STRIDE * rest


def _thin(block: Block, kept: int) -> tuple[np.ndarray, np.ndarray]:
    descending = np.sort(block.scores[block.scores > 0])[::-1]
    return descending[:kept].copy(), descending[kept + _STRIDE // 2 :: _STRIDE].copy()
