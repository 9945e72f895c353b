"""The first stage: a few terms cheap enough for every pair, and a linear model over them."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy.special import expit

from hgcore._network.network import Network
from hgcore._ranker.columns import Column, compress
from hgcore._ranker.look_alikes import Nearest, mean_likeness
from hgcore._ranker.walks import LANES, LONGEST, Operator, Walks
from hgcore._runtime import map_tasks

# Each term with the weight it has before any training, which a small network mostly keeps.
_DEGREES = {
    Column("partners of the first end", "partners", 2): 0.2,
    Column("partners of the second end", "partners", 2): 0.2,
}
_WALKS = {
    Column("walks of two", "triangles", 3, 0.2): 0.4,
    Column("walks of three", "squares", 4, 0.03): 0.8,
    Column("walks of four", "longer", 4, 0.03): 0.0,
    Column("walks of five", "longer", 4, 0.03): 0.1,
}
_LIKENESS = {
    Column("votes of look-alikes", "likeness", 1, 0.02): 0.5,
    Column("edges between look-alikes", "likeness", 1, 0.005): 0.2,
    Column("likeness of the ends", "likeness", 1, 0.02): 0.2,
}
_PRIOR_STRENGTH = 10.0
_BATCHES_PER_TASK = 8


class Screen:
    """Measures the terms, each as if the pair's own edge were absent."""

    def __init__(self, network: Network, lists: tuple[Nearest, ...], max_order: int) -> None:
        adjacency = network.graph.adjacency
        self.degree = network.graph.degrees
        self.walks = Walks(adjacency, {3: 2, 4: LONGEST}.get(max_order, 1))
        self.is_drug = network.is_drug if network.kind == "dti" else None
        self.uses_degrees, self.likeness = max_order > 1, None
        priors = {c: w for c, w in (_DEGREES | _WALKS).items() if c.order <= max_order}
        if lists:
            likeness = mean_likeness(lists)
            self.likeness, self.liked = Operator.of(likeness), Operator.of(likeness.T.tocsr())
            self.own_vote = likeness.multiply(adjacency).sum(axis=1)
            priors |= _LIKENESS
        self.columns, self.prior = tuple(priors), np.array(list(priors.values()))

    def of_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Terms by `columns` by `rows`, for up to `LANES` rows. Wrong for known pairs."""
        return self._terms(rows, rows[None, :], columns[:, None], lambda table: table[columns])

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
        return self._terms(starts, u, v, lambda table: table[v, lane])

    def _terms(
        self,
        starts: np.ndarray,
        u: np.ndarray,
        v: np.ndarray,
        pick: Callable[[np.ndarray], np.ndarray],
    ) -> np.ndarray:
        terms = np.empty((len(self.columns), *np.broadcast_shapes(u.shape, v.shape)), np.float32)
        for i, values in enumerate(self._values(starts, u, v, pick)):
            terms[i] = compress(values, self.columns[i].unit)
        return terms

    def _values(
        self,
        starts: np.ndarray,
        u: np.ndarray,
        v: np.ndarray,
        pick: Callable[[np.ndarray], np.ndarray],
    ) -> Iterator[np.ndarray]:
        tables = self.walks.spread(starts)
        totals = [pick(table) for table in tables]
        known = totals[0]
        if self.uses_degrees:
            du, dv = self.degree[u] - known, self.degree[v] - known
            first = du < dv if self.is_drug is None else self.is_drug[u]
            yield from (np.where(first, du, dv), np.where(first, dv, du))
        yield from (self.walks.direct_known if u.ndim == 1 else self.walks.direct)(totals, u, v)
        if self.likeness is not None:
            alike = self.likeness.rows(starts)
            votes = self.walks.adjacency @ alike
            forward, back = pick(alike), pick(self.liked.rows(starts))
            yield pick(votes + self.likeness @ tables[0])
            # Edges between look-alikes, but for those that touch u or v.
            touching = self.own_vote[u] * back + (self.own_vote[v] - known * back) * forward
            yield pick(self.likeness @ votes) - touching
            yield forward + back


def grouped(pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The pairs, each led and sorted by its more frequent end, and the row each came from."""
    frequency = np.bincount(pairs.ravel())[pairs]
    pairs = np.where(frequency[:, :1] >= frequency[:, 1:], pairs, pairs[:, ::-1])
    order = np.argsort(pairs[:, 0], kind="stable")
    return pairs[order], order


def linear(terms: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """weights[0] plus the weighted terms, summed in one fixed order whatever their shape."""
    total = np.full(terms.shape[1:], weights[0], np.float32)
    for term, weight in zip(terms, weights[1:].astype(np.float32), strict=True):
        total += weight * term
    return total


def fit_linear(
    terms: np.ndarray, truth: np.ndarray, offset: np.ndarray, prior: np.ndarray
) -> np.ndarray:
    """Logistic regression with an offset for each row, drawn toward `prior`, by Newton's method."""
    design = np.vstack([np.ones(len(truth)), terms])
    pull = np.array([0.01] + [_PRIOR_STRENGTH] * len(terms))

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
