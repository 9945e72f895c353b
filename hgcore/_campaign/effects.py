"""What tested pairs say about others: a Gaussian process on the log-odds of a positive.

Pairs covary if they share a protein, if their proteins have similar partners, or if the ranker
describes them alike. The posterior is Laplace's approximation, averaged over several strengths of
that covariance. One strength is zero, so outcomes without a pattern leave the order as it was.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import linalg, sparse
from scipy.special import expit, softmax

from hgcore._campaign.ranking import Ranking, prior_log_odds
from hgcore._runtime import check_cancelled

# Prior standard deviations, in log-odds.
ASSAY, NODE, SIMILAR_NODE, SIMILAR_PAIR, FEATURES = 3.0, 1.0, 0.5, 1.5, 0.7
STRENGTHS = (0.0, 0.5, 1.0, 1.5)

_NEWTON_STEPS = 25
_TOLERANCE = 0.02
_LONGEST_STEP = 3.0
_PAIRS_AT_ONCE = 2048


@dataclass(frozen=True, eq=False)
class Effects:
    """`weights` are the tests' dual coefficients, and `pattern` the belief that any is needed.

    `held_out` is the effect on each tested pair as the other tests predict it.
    """

    ranking: Ranking
    nodes: np.ndarray
    ends: np.ndarray
    weights: np.ndarray
    feature_weights: np.ndarray
    level: float
    held_out: np.ndarray
    pattern: float

    @classmethod
    def fit(
        cls, ranking: Ranking, pairs: np.ndarray, ranks: np.ndarray, is_positive: np.ndarray
    ) -> Self:
        nodes, ends = np.unique(pairs, return_inverse=True)
        ends, features = ends.reshape(-1, 2), ranking.features(pairs, ranks)
        covariance = _covariance(ranking.likeness(nodes, nodes), ends, features)
        prior, outcomes = prior_log_odds(ranks), is_positive.astype(np.float64)
        modes, start = [], prior
        for strength in STRENGTHS:
            scaled = np.float32(strength**2) * covariance + np.float32(ASSAY**2)
            modes.append(posterior_mode(scaled, prior, outcomes, start))
            start = modes[-1].log_odds
        beliefs = softmax([mode.evidence for mode in modes])
        weights = (beliefs * np.square(STRENGTHS)) @ np.array([mode.weights for mode in modes])
        level = ASSAY**2 * beliefs @ [mode.weights.sum() for mode in modes]
        held_out = beliefs @ np.array([mode.held_out for mode in modes]) - prior - level
        by_feature = FEATURES**2 * weights @ features
        return cls(ranking, nodes, ends, weights, by_feature, level, held_out, 1 - beliefs[0])

    def of_pairs(self, pairs: np.ndarray, ranks: np.ndarray) -> np.ndarray:
        """The posterior mean of each pair's departure from its prior log-odds and the `level`."""
        asked, ends = np.unique(pairs, return_inverse=True)
        ends, likeness = ends.reshape(-1, 2), self.ranking.likeness(asked, self.nodes)
        tests = self._tests()
        by_node = SIMILAR_NODE**2 * (likeness @ tests.sum(axis=1)) + self.of_nodes()[asked]
        effects = by_node[ends].sum(axis=1)
        effects += self.ranking.features(pairs, ranks) @ self.feature_weights
        reached = np.ascontiguousarray(likeness @ tests)
        for start in range(0, len(pairs), _PAIRS_AT_ONCE):
            a, b = ends[start : start + _PAIRS_AT_ONCE].T
            similar = np.einsum("ij,ij->i", reached[a], likeness[b])
            effects[start : start + _PAIRS_AT_ONCE] += SIMILAR_PAIR**2 * similar
        return effects

    def of_nodes(self) -> np.ndarray:
        """Each node's own effect."""
        count = len(self.ranking.network.ids)
        return NODE**2 * np.bincount(self.nodes[self.ends].ravel(), self.weights.repeat(2), count)

    def _tests(self) -> sparse.csr_array:
        """The weights as a symmetric matrix over the tested nodes."""
        cells = (self.ends.ravel(), self.ends[:, ::-1].ravel())
        weights = self.weights.repeat(2).astype(np.float32)
        return sparse.csr_array((weights, cells), shape=(len(self.nodes),) * 2)


class Mode(NamedTuple):
    weights: np.ndarray
    log_odds: np.ndarray
    held_out: np.ndarray
    evidence: float


def posterior_mode(
    covariance: np.ndarray, prior: np.ndarray, outcomes: np.ndarray, start: np.ndarray
) -> Mode:
    """Newton's method for a logistic likelihood, with the log evidence and leave-one-out means."""
    log_odds = start
    for _ in range(_NEWTON_STEPS):
        check_cancelled()
        chance = expit(log_odds)
        curvature = np.maximum(chance * (1 - chance), 1e-3)
        root = np.sqrt(curvature).astype(covariance.dtype)
        system = covariance * root * root[:, None]
        system.flat[:: len(root) + 1] += 1
        factor = linalg.cholesky(system.T, lower=True, overwrite_a=True, check_finite=False)
        target = log_odds - prior + (outcomes - chance) / curvature
        right = (root * target).astype(covariance.dtype)
        weights = root * linalg.cho_solve((factor, True), right, check_finite=False)
        step = prior + target - weights / curvature - log_odds
        log_odds = log_odds + step / max(1, np.abs(step).max() / _LONGEST_STEP)
        if np.abs(step).max() < _TOLERANCE:
            break
    fit = (outcomes * log_odds - np.logaddexp(0, log_odds)).sum()
    evidence = fit - weights @ (log_odds - prior) / 2 - np.log(factor.diagonal()).sum()
    inverse = linalg.get_lapack_funcs("trtri", (factor,))(factor, lower=True, overwrite_c=True)[0]
    precision = curvature * np.einsum("ij,ij->j", inverse, inverse)
    held_out = prior + target - weights / precision
    return Mode(weights.astype(np.float64), log_odds, held_out, float(evidence))


def _covariance(likeness: np.ndarray, ends: np.ndarray, features: np.ndarray) -> np.ndarray:
    a, b = ends.T
    of_nodes = SIMILAR_NODE**2 * likeness + NODE**2 * np.eye(len(likeness), dtype=np.float32)
    with_either = of_nodes[a] + of_nodes[b]
    covariance = with_either.take(a, axis=1) + with_either.take(b, axis=1)
    to_a, to_b = SIMILAR_PAIR * likeness[a], SIMILAR_PAIR * likeness[b]
    crossed = to_a.take(b, axis=1)
    covariance += to_a.take(a, axis=1) * to_b.take(b, axis=1) + crossed * crossed.T
    return covariance + FEATURES**2 * (features @ features.T)
