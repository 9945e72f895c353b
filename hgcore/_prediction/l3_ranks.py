"""Where a pair stands among all candidates by the L3 index, the field's usual yardstick."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from hgcore._jit import kernel
from hgcore._network.network import Network
from hgcore._scoring.blocks import Candidates
from hgcore._scoring.indices import L3
from hgcore._scoring.sweep import Scored, sweep

# A rank is exact down to here. Below, scores that agree to about one part in 1,000 count as tied.
EXACT_RANKS = 20_000
_SHIFT = 13  # The bits of a single-precision score that its bin ignores.
_BINS = 1 << (31 - _SHIFT)

_Tally = tuple[np.ndarray, np.ndarray, np.ndarray]


@dataclass(frozen=True, eq=False)
class L3Ranks:
    """The `best` candidates' scores, ascending, and the candidates `above` each bin of scores."""

    best: np.ndarray
    bins: np.ndarray
    above: np.ndarray

    @classmethod
    def of(cls, network: Network) -> Self:
        counts, best = np.zeros(_BINS, np.int64), np.empty(0, np.float32)
        least = np.zeros(1, np.float32)  # Blocks read it as it rises, and pass on fewer scores.
        nothing = np.empty(0, int), np.empty(0, int), best
        scorer, candidates = L3(network.graph), Candidates.of(network)
        for bins, sizes, high in sweep(
            _tally, lambda *_: nothing, least, scorer, candidates, stage="Ranking all pairs by L3"
        ):
            counts[bins] += sizes
            best = np.sort(np.concatenate([best, high]))[-EXACT_RANKS:]
            if len(best) == EXACT_RANKS:
                least[0] = best[0]
        bins = np.flatnonzero(counts)
        return cls(best, bins, np.append(np.cumsum(counts[bins][::-1])[::-1], 0))

    def __call__(self, scores: np.ndarray) -> np.ndarray:
        """One more than the number of candidates with a higher score."""
        scores = np.asarray(scores, np.float32)
        exact = len(self.best) - np.searchsorted(self.best, scores, "right")
        binned = self.above[np.searchsorted(self.bins, scores.view(np.int32) >> _SHIFT, "right")]
        return 1 + np.maximum(exact, binned)


def _tally(block: Scored, least: np.ndarray) -> _Tally:
    scores, counts = block.scores.ravel(), np.zeros(_BINS, np.int32)
    _count_bins(scores.view(np.uint32), counts)
    bins = np.flatnonzero(counts > 0)
    return bins, counts[bins], np.sort(scores[scores > least[0]])[-EXACT_RANKS:]


@kernel
def _count_bins(score_bits: np.ndarray, counts: np.ndarray) -> None:
    for bits in score_bits:
        if 0 < bits < 0x7F800000:  # Positive, and not NaN.
            counts[bits >> _SHIFT] += 1
