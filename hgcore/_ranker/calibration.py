"""From scores to hit rates.

Hide a tenth of a network's edges, and a hidden edge looks just like a remaining edge scored without
itself. So at any score, the hidden edges among the candidates number a ninth of the known edges.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import isotonic_regression

HIDDEN_PER_KNOWN = 1 / 9
_FIRST_BIN = 30.0  # Candidates behind the top rate. Each later bin holds half as many again.
_GROWTH = 1.5
_CEILING = 0.95


@dataclass(frozen=True, eq=False)
class Calibration:
    """Log hit rates at increasing scores, joined by straight lines and level above the last."""

    scores: np.ndarray
    log_rates: np.ndarray

    def __call__(self, scores: np.ndarray) -> np.ndarray:
        scores = np.asarray(scores, float)
        below = np.minimum(scores - self.scores[0], 0)  # Scores are log-odds, and fall in step.
        return np.exp(np.interp(scores, self.scores, self.log_rates) + below)


def calibrate(
    unseen: np.ndarray, final: np.ndarray, known: np.ndarray, weights: np.ndarray
) -> Calibration:
    """From sampled known pairs and candidates, each standing for `weights` pairs like it.

    Rates are measured down the list of `unseen` scores, which come from models that were not
    trained on the pair, and are pinned to the `final` scores at the same places in the list.
    """
    level = np.unique(-unseen, return_inverse=True)[1]
    candidates = np.bincount(level, weights * ~known)
    hidden = np.bincount(level, weights * known) * HIDDEN_PER_KNOWN
    above = np.cumsum(candidates) - candidates
    bins = np.log1p(above * (_GROWTH - 1) / _FIRST_BIN) // np.log(_GROWTH)
    bins = np.unique(np.minimum(bins, bins[candidates > 0][-1]), return_inverse=True)[1]
    size, found = np.bincount(bins, candidates), np.bincount(bins, hidden)
    order = np.argsort(-final[~known], kind="stable")
    scores, shares = final[~known][order], weights[~known][order]
    running = np.cumsum(np.append(0, shares)), np.cumsum(np.append(0, shares * scores))
    centre = np.diff(np.interp(np.cumsum(np.append(0, size)), *running)) / size
    # Half an edge keeps an empty bin from claiming that nothing can be found there.
    rates = np.minimum((found + HIDDEN_PER_KNOWN / 2) / (size + 1), _CEILING)
    rates = isotonic_regression(rates, weights=size, increasing=False).x
    return Calibration(np.sort(centre), np.log(rates[::-1]))
