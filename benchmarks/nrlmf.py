"""NRLMF (Liu et al. 2016), rewritten, at the default settings of its authors' program.

It is a logistic factorisation of the drug-target matrix that keeps similar nodes close.
"""

import numpy as np
from scipy.special import expit

RANK = 50
KNOWN_WEIGHT = 5
NEIGHBOURS = 5
RIDGE = 0.125
SMOOTHING = (0.25, 0.125)  # Of drugs, and of targets.
STEP = 0.5
ITERATIONS = 100


def nrlmf_scores(
    known: np.ndarray, drug_similarity: np.ndarray, target_similarity: np.ndarray, seed: int
) -> np.ndarray:
    """Log-odds for every cell of a 0/1 matrix of drugs by targets."""
    rng, similarities = np.random.default_rng(seed), (drug_similarity, target_similarity)
    factors = [rng.normal(0, RANK**-0.5, (count, RANK)) for count in known.shape]
    squares = [np.zeros_like(side) for side in factors]
    penalties = [
        RIDGE * np.eye(len(similarity)) + weight * _laplacian(similarity)
        for similarity, weight in zip(similarities, SMOOTHING, strict=True)
    ]
    cells = (known, known.T)
    for _ in range(ITERATIONS):
        for side in (0, 1):  # AdaGrad on each side in turn.
            own, other, truth = factors[side], factors[1 - side], cells[side]
            residual = KNOWN_WEIGHT * truth - (1 + (KNOWN_WEIGHT - 1) * truth) * expit(
                own @ other.T
            )
            gradient = residual @ other - penalties[side] @ own
            squares[side] += gradient**2
            own += STEP * gradient / np.sqrt(squares[side] + 1e-12)
    drugs, targets = map(
        _fill_in, factors, similarities, (truth.sum(axis=1) > 0 for truth in cells)
    )
    return drugs @ targets.T


def _nearest(similarity: np.ndarray) -> np.ndarray:
    """Each row with only its largest values."""
    kept, best = np.zeros_like(similarity), np.argsort(-similarity, kind="stable")[:, :NEIGHBOURS]
    np.put_along_axis(kept, best, np.take_along_axis(similarity, best, axis=1), axis=1)
    return kept


def _laplacian(similarity: np.ndarray) -> np.ndarray:
    links = _nearest(similarity * (1 - np.eye(len(similarity))))
    links = (links + links.T) / 2
    return np.diag(links.sum(axis=1)) - links


def _fill_in(factors: np.ndarray, similarity: np.ndarray, connected: np.ndarray) -> np.ndarray:
    """A node with no partner takes the weighted mean of its nearest nodes that have one."""
    weights = _nearest(similarity * connected)
    means = weights @ factors / np.maximum(weights.sum(axis=1, keepdims=True), 1e-12)
    return np.where(connected[:, None], factors, means)
