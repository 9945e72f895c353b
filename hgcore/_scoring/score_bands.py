"""Hit rates: the share of the candidates at a score that were hidden interactions."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
import scipy

from hgcore._scoring.tallying import Bands

HIDDEN_PER_KNOWN = 1 / 9  # With a tenth of the interactions hidden.
_STATED_LIMITS = np.array([1e-4, 1e-3, 0.003, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.6, 0.8])
_LEAST_PAIRS = 100
_LEAST_HITS = 10


def calibration_table(stated: Sequence[Bands]) -> pd.DataFrame:
    """Stated against observed hit rates, from bands that carry the stated rate as their score."""
    rates, pairs, hits = map(np.concatenate, zip(*stated, strict=True))
    bins = np.searchsorted(_STATED_LIMITS, rates)
    expected, found, total = (np.bincount(bins, w) for w in (rates * pairs, hits, pairs))
    used = total > 0
    return pd.DataFrame(
        {
            "stated": expected[used] / total[used],
            "observed": found[used] / total[used],
            "pairs": total[used].astype(np.int64),
        }
    )


@dataclass(frozen=True, eq=False)
class HitRates:
    """A rising curve from score to hit rate, level beyond the scores that were measured."""

    scores: np.ndarray
    rates: np.ndarray

    @classmethod
    def measured(cls, folds: Sequence[Bands]) -> Self:
        scores, pairs, hits = map(np.concatenate, zip(*folds, strict=True))
        distinct, band = np.unique(scores, return_inverse=True)
        pairs, hits = np.bincount(band, pairs), np.bincount(band, hits)
        step = _steps(pairs, hits)
        sizes = np.bincount(step, pairs)
        rates = scipy.optimize.isotonic_regression(np.bincount(step, hits) / sizes, weights=sizes).x
        return cls(np.bincount(step, pairs * distinct) / sizes, rates)

    def __call__(self, scores: np.ndarray) -> np.ndarray:
        return np.interp(scores, self.scores, self.rates)


def pooled_bands(scores: np.ndarray, known: np.ndarray, weights: np.ndarray) -> Bands:
    """The tally of ten folds, from pairs that were each scored without their own edge.

    Over ten folds an interaction is hidden once, and any other pair is a candidate ten times.
    Each row stands for `weights` pairs like it.
    """
    order = np.argsort(scores, kind="stable")
    pairs = weights * np.where(known, 1, 1 + 1 / HIDDEN_PER_KNOWN)
    return Bands(scores[order].astype(float), pairs[order], (weights * known)[order])


def _steps(pairs: np.ndarray, hits: np.ndarray) -> np.ndarray:
    """Join bands, from the top, until a few lucky pairs cannot make a rate."""
    step = np.empty(len(pairs), np.int64)
    current, held_pairs, held_hits = 0, 0, 0
    for band in reversed(range(len(pairs))):
        # The lowest band stands alone: for an index it is all the pairs without any evidence.
        if held_pairs >= _LEAST_PAIRS and (held_hits >= _LEAST_HITS or band == 0):
            current, held_pairs, held_hits = current + 1, 0, 0
        step[band] = current
        held_pairs, held_hits = held_pairs + pairs[band], held_hits + hits[band]
    return current - step
