"""The first stage: a few terms cheap enough for every pair, and a linear model over them."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
from scipy import sparse
from scipy.special import expit

from hgcore._network.network import Network
from hgcore._ranker.feature_columns import Column, compress
from hgcore._ranker.look_alikes import Nearest, mean_likeness
from hgcore._ranker.screen_kernels import STRETCH, compress_into, score_block, weigh
from hgcore._runtime import check_cancelled
from hgcore._scoring.indices import are_known, damped_walks
from hgcore._scoring.walks import LANES, Step, Walks, map_grouped

# Each term with the weight it has before any training, which a small network mostly keeps.
_DEGREES = {
    Column("partners of the first end", "partners", 2): 0.2,
    Column("partners of the second end", "partners", 2): 0.2,
}
_PATHS = {
    Column("paths of two", "triangles", 3, 0.2): 0.4,
    Column("paths of three", "squares", 4, 0.03): 0.8,
}
_LIKENESS = {
    Column("votes of look-alikes", "likeness", 1, 0.02): 0.5,
    Column("edges between look-alikes", "likeness", 1, 0.005): 0.2,
    Column("likeness of the ends", "likeness", 1, 0.02): 0.2,
}
_PRIOR_STRENGTH = 10.0
_CELLS_AT_ONCE = 1 << 17  # Few enough that their sums stay in the processor's cache.

_Measure = Callable[..., np.ndarray]  # From `Walks` to their sums at the pairs in hand.


class Screen:
    """Measures the terms, each as if the pair's own edge were absent.

    A path weighs 1 / sqrt(degree) for each inner node, so the paths of three are the L3 index.
    """

    def __init__(self, network: Network, look_alikes: tuple[Nearest, ...], max_order: int) -> None:
        self.graph, self.max_order = network.graph, max_order
        adjacency = self.graph.adjacency
        self.is_drug = network.is_drug if network.kind == "dti" else None
        self.weight = np.maximum(self.graph.degrees, 1) ** -0.5
        self.paths = damped_walks(self.graph)
        self.there_and_back = self.weight * (adjacency @ self.weight)
        self.likeness: tuple[Walks, ...] = ()
        priors = {c: w for c, w in (_DEGREES | _PATHS).items() if c.order <= max_order}
        if look_alikes:
            likeness, edge = mean_likeness(look_alikes), self.paths.second
            likes, liked = Step.of(likeness), Step.of(likeness.T)
            stay = Step.of(sparse.eye_array(len(self.weight)))
            self.likeness = (
                Walks(likes, edge, likes),
                Walks(edge, liked),
                Walks(stay, likes),
                Walks(stay, liked),
            )
            self.own_vote = likeness.multiply(adjacency).sum(axis=1)
            priors |= _LIKENESS
        self.columns = tuple(priors)
        self.prior = np.zeros(1 + len(self.basis(np.zeros((len(priors), 0)))))
        self.prior[1 : 1 + len(priors)] = list(priors.values())

    def basis(self, terms: np.ndarray) -> list[np.ndarray]:
        """The terms, and products that let degrees count for less where there are paths."""
        basis = list(terms)
        if self.max_order == 4:
            first, second, two, three = terms[:4]
            busy = (first + second) / 4
            basis += [first * second / 4, busy * two, busy * three, three * three / 4]
            basis.append(np.minimum(three, 0.5))
        return basis

    def score(self, terms: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """`linear` of the `basis`."""
        scores = np.empty(terms.shape[1:], np.float32)
        flat = np.ascontiguousarray(terms, np.float32).reshape(len(terms), scores.size)
        weigh(flat, weights.astype(np.float32), scores.reshape(-1))
        return scores

    def score_unconnected(self, pairs: np.ndarray, weights: np.ndarray) -> np.ndarray | None:
        """The scores if no path joined the pairs. None with side information, which adds more."""
        if self.likeness:
            return None
        sums = np.zeros((max(self.max_order - 2, 0), len(pairs)))
        return self.score(self._terms(pairs, 0.0, sums), weights)

    def scan(
        self, rows: np.ndarray, columns: np.ndarray, weights: np.ndarray, threshold: float
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """A block's scores, and the flat positions and terms of its cells above `threshold`.

        The cells of known pairs are wrong.
        """
        scores = np.empty((len(rows), len(columns)), np.float32)
        cells, terms = [np.empty(0, int)], [np.empty((len(self.columns), 0), np.float32)]
        of_columns = self._degree_term(columns, 0.0)
        units, work = (
            np.array([c.unit for c in self.columns]),
            np.empty((len(self.columns), STRETCH), np.float32),
        )
        size = LANES * (1 + _CELLS_AT_ONCE // (LANES * max(len(columns), 1)))
        for start in range(0, len(rows), size):
            check_cancelled()
            some, part = rows[start : start + size], scores[start : start + size]
            measure = partial(Walks.of_block, rows=some, columns=columns)
            sums = np.ascontiguousarray(
                self._sums(some[:, None], columns[None], 0.0, measure), np.float32
            )
            ends = self._degree_term(some, 0.0), of_columns, self._place(some)
            score_block(*ends, sums, units, weights.astype(np.float32), work, part)
            above = np.flatnonzero(part > threshold)
            row, column = np.divmod(above, len(columns))
            cells.append(start * len(columns) + above)
            pairs = np.column_stack([some[row], columns[column]])
            terms.append(self._terms(pairs, 0.0, sums[:, row, column]))
        return scores, np.concatenate(cells), np.hstack(terms)

    def has_likeness(self, pairs: np.ndarray) -> np.ndarray:
        """Whether a term from side information passes its unit, and so is more than a trace."""
        alike = [column.reason == "likeness" for column in self.columns]
        return (self.of_pairs(pairs)[alike] > np.log(2)).any(axis=0)

    def of_pairs(self, pairs: np.ndarray) -> np.ndarray:
        """Terms by pairs. Fastest when many of the pairs share an end."""

        def measure(some: np.ndarray, _: np.ndarray) -> np.ndarray:
            known = are_known(self.graph, some).astype(float)
            sums = self._sums(some[:, 0], some[:, 1], known, lambda walks: walks.of_pairs(some))
            return self._terms(some, known, sums).T

        terms = np.empty((len(self.columns), len(pairs)), np.float32)
        return map_grouped(measure, pairs, terms.T).T

    def _place(self, nodes: np.ndarray) -> np.ndarray:
        """Of each node's degree among the terms: 0 for a drug, 1 for a target, and else -1."""
        return np.full(len(nodes), -1) if self.is_drug is None else 1 - self.is_drug[nodes]

    def _degree_term(self, nodes: np.ndarray, known: np.ndarray | float) -> np.ndarray:
        return compress(self.graph.degrees[nodes] - known, 1)

    def _terms(self, pairs: np.ndarray, known: np.ndarray | float, sums: np.ndarray) -> np.ndarray:
        terms = np.empty((len(self.columns), len(pairs)), np.float32)
        if self.max_order > 1:
            ends, place = self._degree_term(pairs.T, known), self._place(pairs[:, 0])
            terms[:2] = np.where((place == 0) | (place < 0) & (ends[0] < ends[1]), ends, ends[::-1])
        # Rounding to single precision first hides the order in which a sum was taken.
        for i, rounded in enumerate(np.ascontiguousarray(sums, np.float32), len(terms) - len(sums)):
            compress_into(rounded, self.columns[i].unit, terms[i])
        return terms

    def _sums(
        self, u: np.ndarray, v: np.ndarray, known: np.ndarray | float, measure: _Measure
    ) -> np.ndarray:
        """What the terms after the degrees are the logarithms of."""
        if self.max_order > 2:
            paths = measure(self.paths)[: self.max_order - 2]
        else:
            paths = np.empty((0, *np.broadcast_shapes(u.shape, v.shape)))
        if self.max_order > 3 and np.any(known):  # Less the walks along the pair's own edge.
            along = self.there_and_back[u] + self.there_and_back[v]
            paths[1] -= known * (along - self.weight[u] * self.weight[v])
        if not self.likeness:
            return paths
        exact = partial(measure, dtype=float) if u.ndim > 1 else measure
        (votes, edges), (votes_back,), (forward,), (back,) = map(exact, self.likeness)
        # Edges between look-alikes, but for those that touch u or v.
        edges -= self.own_vote[u] * back + (self.own_vote[v] - known * back) * forward
        return np.array([*paths, votes + votes_back, edges, forward + back], np.float32)


def linear(terms: Iterable[np.ndarray], weights: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """weights[0] plus the weighted terms, summed in one fixed order whatever their shape."""
    total = np.full(shape, weights[0], np.float32)
    for term, weight in zip(terms, weights[1:].astype(np.float32), strict=True):
        total += weight * term
    return total


def fit_linear(
    terms: Iterable[np.ndarray], truth: np.ndarray, offset: np.ndarray, prior: np.ndarray
) -> np.ndarray:
    """Logistic regression with an offset for each row, drawn toward `prior`, by Newton's method."""
    design = np.vstack([np.ones(len(truth)), *terms])
    pull = np.array([0.01] + [_PRIOR_STRENGTH] * (len(design) - 1))

    # einsum, unlike BLAS, sums in the same order at any thread count.
    def loss(weights: np.ndarray) -> float:
        logit = np.einsum("i,ip->p", weights, design) + offset
        return np.sum(np.logaddexp(0, logit) - truth * logit) + pull @ (weights - prior) ** 2 / 2

    weights = prior
    for _ in range(30):
        chance = expit(np.einsum("i,ip->p", weights, design) + offset)
        gradient = np.einsum("ip,p->i", design, chance - truth) + pull * (weights - prior)
        curvature = np.einsum("ip,jp->ij", design * (chance * (1 - chance)), design)
        step, before = np.linalg.solve(curvature + np.diag(pull), gradient), loss(weights)
        if np.abs(step).max() < 1e-3:
            break
        while loss(weights - step) > before:
            step /= 2
        weights = weights - step
    return weights
