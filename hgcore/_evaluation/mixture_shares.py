"""The largest share of one sample's distribution that another sample can hold.

Both estimators take two histograms over the same bins, ordered so that the component is most at
home in the last.
"""

from typing import NamedTuple

import numpy as np

# An even grid alone could not return the tiny shares that interactomes have.
SHARES = np.concatenate(
    [np.geomspace(1e-4, 0.05, 60, endpoint=False), np.linspace(0.05, 0.995, 190)]
)
_BISECTIONS = 44
_NOISE = 1.0  # Log-likelihood units that a flat curve may lose to sampling.


class Knee(NamedTuple):
    share: float
    log_likelihood: np.ndarray


def alphamax(mixture: np.ndarray, component: np.ndarray) -> Knee:
    """AlphaMax (Jain, White and Radivojac 2016): the last of `SHARES` at which the likelihood is
    still level, to within sampling noise."""
    w, v = ((counts + 0.5) / (counts + 0.5).sum() for counts in (mixture, component))
    curve = log_likelihood(w, v, SHARES)
    level = (curve.max() - curve) * min(mixture.sum(), component.sum()) <= _NOISE
    return Knee(float(SHARES[level][-1]), curve)


def log_likelihood(w: np.ndarray, v: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """For each share c, the greatest sum v log(z / c) + sum w log(c v + w - z).

    z is the part of each bin of the mixture w that is given to the component v, with 0 <= z <= w
    and sum z = c. For a given Lagrange multiplier, each z is the root of a quadratic.
    """
    c = shares[:, None]
    room, low, high = c * v + w, np.full(c.shape, -20.0), np.full(c.shape, 20.0)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        multiplier = np.sinh(middle)
        linear = multiplier * room + v + w
        root = np.sqrt(linear**2 - 4 * multiplier * v * room)
        z = np.minimum(2 * v * room / np.maximum(linear + root, 1e-300), w)
        too_much = z.sum(axis=1, keepdims=True) > c
        low, high = np.where(too_much, middle, low), np.where(too_much, high, middle)
    return np.sum(v * np.log(z / c) + w * np.log(room - z), axis=1)


def best_bin(mixture: np.ndarray, component: np.ndarray) -> float:
    """Best-bin estimation (Garg et al. 2021): the ratio of the two upper tails, at the threshold
    where its upper confidence bound is least."""
    inside, own = (np.cumsum(counts[::-1]) / counts.sum() for counts in (mixture, component))
    inside, own = inside[own > 0], own[own > 0]
    slack = sum(np.sqrt(np.log(40) / (2 * counts.sum())) for counts in (mixture, component))
    best = np.argmin((inside + 1.01 * slack) / own)
    return float(min(inside[best] / own[best], SHARES[-1]))
