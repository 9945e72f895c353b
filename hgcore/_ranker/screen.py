"""The first stage: a few terms cheap enough for every pair, and a linear model over them."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
from scipy import sparse
from scipy.special import expit

from hgcore._network.network import Network
from hgcore._ranker.feature_columns import Column, compress
from hgcore._ranker.look_alikes import Nearest, mean_likeness
from hgcore._ranker.operators import LANES, Operator
from hgcore._runtime import map_tasks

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
_BATCHES_PER_TASK = 8


class Screen:
    """Measures the terms, each as if the pair's own edge were absent.

    A path weighs 1 / sqrt(degree) for each inner node, so the paths of three are the L3 index.
    """

    def __init__(self, network: Network, lists: tuple[Nearest, ...], max_order: int) -> None:
        adjacency = network.graph.adjacency
        self.degree, self.max_order = network.graph.degrees, max_order
        self.is_drug = network.is_drug if network.kind == "dti" else None
        self.weight = np.maximum(self.degree, 1) ** -0.5
        self.adjacency = Operator.of(adjacency)
        self.step = Operator.of(sparse.diags_array(self.weight) @ adjacency)
        self.there_and_back = self.weight * (adjacency @ self.weight)
        self.likeness = None
        priors = {c: w for c, w in (_DEGREES | _PATHS).items() if c.order <= max_order}
        if lists:
            likeness = mean_likeness(lists)
            self.likeness, self.liked = Operator.of(likeness), Operator.of(likeness.T)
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
        return linear(self.basis(terms), weights, terms.shape[1:])

    def has_likeness(self, pairs: np.ndarray) -> np.ndarray:
        """Whether a term from side information passes its unit, and so is more than a trace."""
        alike = [column.reason == "likeness" for column in self.columns]
        return (self.of_pairs(pairs)[alike] > np.log(2)).any(axis=0)

    def of_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Terms by `rows` by `columns`, for up to `LANES` rows. Wrong for known pairs."""
        return self._terms(rows, rows[:, None], columns[None], lambda t: t.take(columns, axis=1))

    def of_pairs(self, pairs: np.ndarray) -> np.ndarray:
        """Terms by pairs. Fastest when many of the pairs share an end."""
        pairs, order = grouped(pairs)
        starts = np.unique(pairs[:, 0], return_index=True)[1]
        batches = np.split(np.arange(len(pairs)), starts[LANES::LANES]) if len(pairs) else []
        terms = np.empty((len(self.columns), len(pairs)), np.float32)

        def fill(_: None, batches: list[np.ndarray]) -> None:
            for batch in batches:
                terms[:, order[batch]] = self._of_batch(*pairs[batch].T)

        size = _BATCHES_PER_TASK
        list(map_tasks(fill, None, [batches[i : i + size] for i in range(0, len(batches), size)]))
        return terms

    def _of_batch(self, u: np.ndarray, v: np.ndarray) -> np.ndarray:
        starts, lane = np.unique(u, return_inverse=True)
        return self._terms(starts, u, v, lambda table: table[lane, v])

    def _terms(
        self,
        starts: np.ndarray,
        u: np.ndarray,
        v: np.ndarray,
        pick: Callable[[np.ndarray], np.ndarray],
    ) -> np.ndarray:
        terms = np.empty((len(self.columns), *np.broadcast_shapes(u.shape, v.shape)), np.float32)
        for i, values in enumerate(self._values(starts, u, v, pick)):
            terms[i] = values
        return terms

    def _values(
        self,
        starts: np.ndarray,
        u: np.ndarray,
        v: np.ndarray,
        pick: Callable[[np.ndarray], np.ndarray],
    ) -> Iterator[np.ndarray]:
        units = (column.unit for column in self.columns)
        partners = self.adjacency.rows(starts)
        known = pick(partners) if u.ndim == 1 else 0.0
        if self.max_order > 1:
            du, dv = (compress(self.degree[end] - known, next(units)) for end in (u, v))
            if self.is_drug is None:
                yield from (np.minimum(du, dv), np.maximum(du, dv))
            else:
                yield from (np.where(self.is_drug[u], du, dv), np.where(self.is_drug[u], dv, du))
        if self.max_order > 2:
            two = self.step.after(partners)
            yield compress(pick(two), next(units))
        if self.max_order > 3:
            three = pick(self.step.after(two))
            if u.ndim == 1:  # Less the walks along the pair's own edge.
                along = self.there_and_back[u] + self.there_and_back[v]
                three -= known * (along - self.weight[u] * self.weight[v])
            yield compress(three, next(units))
        if self.likeness is not None:
            alike = self.likeness.rows(starts)
            votes = self.adjacency.after(alike)
            forward, back = pick(alike), pick(self.liked.rows(starts))
            yield compress(pick(votes + self.liked.after(partners)), next(units))
            # Edges between look-alikes, but for those that touch u or v.
            touching = self.own_vote[u] * back + (self.own_vote[v] - known * back) * forward
            yield compress(pick(self.liked.after(votes)) - touching, next(units))
            yield compress(forward + back, next(units))


def grouped(pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The pairs, each led and sorted by its more frequent end, and the row each came from."""
    frequency = np.bincount(pairs.ravel())[pairs]
    pairs = np.where(frequency[:, :1] >= frequency[:, 1:], pairs, pairs[:, ::-1])
    order = np.argsort(pairs[:, 0], kind="stable")
    return pairs[order], order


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
