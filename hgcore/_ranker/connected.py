"""Scores from the network: a screen of every pair, corrected in detail near the top."""

from dataclasses import dataclass, replace

import numpy as np

from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count, sample_non_edges
from hgcore._ranker.blend import Blend
from hgcore._ranker.feature_columns import Column
from hgcore._ranker.features import Features
from hgcore._ranker.kernel_margin import KernelMargin, fit_kernel_margin
from hgcore._ranker.perceptron import Committee, fit_committee
from hgcore._ranker.screen import fit_linear
from hgcore._ranker.training_rows import Sample, draw_sample, usable_edges
from hgcore._scoring.blocks import Block
from hgcore._scoring.indices import are_known
from hgcore._scoring.score_bands import HIDDEN_PER_KNOWN, HitRates, pooled_bands
from hgcore._scoring.walks import map_grouped
from hgcore._settings import Settings

FEWEST_KNOWN = 20  # Known pairs below which nothing is corrected and no hit rate is stated.
CANDIDATES_PER_KNOWN = 4
REFINED_PER_EDGE = 8
HIDDEN = 32
_FEWEST_REFINED, _MOST_REFINED = 30_000, 1_000_000
_FEWEST_CANDIDATES = 20_000
MOST_KNOWN = 60_000
_PILOT_NODES = 640
_PAIRS_PER_TASK = 4096


@dataclass(frozen=True, eq=False)
class ConnectedModel:
    """The committee's weight grows from none at `threshold` to full one unit above it.

    It has none where an end has no other partner. Such pairs are left out of training, because
    in a file of interactions only known pairs ever look like that.
    """

    features: Features
    weights: np.ndarray
    threshold: float = np.inf
    committee: Committee | None = None
    blend: Blend | None = None
    kernel: KernelMargin | None = None

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.features.columns

    def featurise(self, pairs: np.ndarray, terms: np.ndarray | None = None) -> np.ndarray:
        """Pairs by `columns`."""
        terms = self.features.screen.of_pairs(pairs) if terms is None else terms
        matrix = np.empty((len(pairs), len(self.columns)), np.float32)

        def measure(some: np.ndarray, rows: np.ndarray) -> np.ndarray:
            return self.features.of_pairs(some, terms[:, rows])

        return map_grouped(measure, pairs, matrix, _PAIRS_PER_TASK)

    def predict(self, matrix: np.ndarray) -> np.ndarray:
        """The scores of featurised pairs whose ends both have another partner."""
        screened = self.screen_only(matrix)
        if self.committee is None:
            return screened
        return self.corrected(matrix, screened, self.committee(matrix))

    def corrected(
        self, matrix: np.ndarray, screened: np.ndarray, correction: np.ndarray
    ) -> np.ndarray:
        if self.blend is not None:
            correction = self.blend(matrix, screened, correction) - screened
        return screened + self.blend_weight(screened) * correction

    def screen_only(self, matrix: np.ndarray) -> np.ndarray:
        screen = self.features.screen
        return screen.score(matrix[:, : len(screen.columns)].T, self.weights)

    def blend_weight(self, screened: np.ndarray) -> np.ndarray:
        return np.clip(screened - np.float32(self.threshold), 0, 1)

    def refine(self, pairs: np.ndarray, terms: np.ndarray) -> np.ndarray:
        """`predict`, a few pairs at a time to bound the memory, plus any kernel's evidence."""

        def score(some: np.ndarray, rows: np.ndarray) -> np.ndarray:
            return self.predict(self.features.of_pairs(some, terms[:, rows]))

        scores = map_grouped(score, pairs, np.empty(len(pairs), np.float32), _PAIRS_PER_TASK)
        return scores if self.kernel is None else self.kernel.adjust(pairs, scores)

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        screen = self.features.screen
        scores, cells, terms = screen.scan(rows, columns, self.weights, self.threshold)
        pairs = Block(rows, columns, scores).pairs_at(cells)
        kept = self._have_partners(pairs) & ~are_known(screen.graph, pairs)
        kept &= pairs[:, 0] != pairs[:, 1]
        scores.flat[cells[kept]] = self.refine(pairs[kept], terms[:, kept])
        return scores

    def score_unconnected(self, pairs: np.ndarray) -> np.ndarray | None:
        """As `LocalScorer` asks: the screen's score, or NaN where that would be corrected."""
        scores = self.features.screen.score_unconnected(pairs, self.weights)
        if scores is not None:
            scores[(scores > self.threshold) & self._have_partners(pairs)] = np.nan
        return scores

    def _have_partners(self, pairs: np.ndarray) -> np.ndarray:
        return self.features.screen.graph.degrees[pairs].all(axis=1)


def refined_count(edges: int) -> int:
    """About how many candidates pass the threshold."""
    return min(max(REFINED_PER_EDGE * edges, _FEWEST_REFINED), _MOST_REFINED)


def fit_connected(
    network: Network, features: Features, settings: Settings
) -> tuple[ConnectedModel, HitRates | None]:
    """Learn to tell known pairs, each without its own edge, from candidates."""
    rng, edges = np.random.default_rng(settings.seed), network.interaction_count
    weights = _fit_screen(network, features, rng)
    model = ConnectedModel(features, weights)
    if len(usable_edges(network.graph)) < FEWEST_KNOWN:
        return model, None
    sample = _sample(network, features, weights, rng, None)
    known, screened = sample.known, features.screen.score(sample.terms, weights)
    if min(known.sum(), (~known).sum()) < FEWEST_KNOWN:
        return model, None
    order = np.argsort(-screened, kind="stable")
    above = np.cumsum((~known / sample.chance)[order])
    cut = np.searchsorted(above, refined_count(edges))
    model = replace(model, threshold=float(screened[order[cut]]) if cut < len(order) else -np.inf)
    rows, unseen = screened > model.threshold, screened.copy()
    if min(known[rows].sum(), (~known[rows]).sum()) >= FEWEST_KNOWN:
        matrix = model.featurise(sample.pairs[rows], sample.terms[:, rows])
        offset = (screened + sample.offset)[rows]
        committee, opinions = fit_committee(matrix, known[rows], offset, rng, HIDDEN)
        model = replace(model, committee=committee)
        if network.kind == "dti":
            blend = Blend.fit(features.columns, matrix, screened[rows], opinions.mean)
            model = replace(model, blend=blend)
        unseen[rows] = model.corrected(matrix, screened[rows], opinions.unseen)
        if settings.tau:
            kernel, unseen[rows] = fit_kernel_margin(network, settings, sample, rows, unseen, rng)
            model = replace(model, kernel=kernel)
    return model, HitRates.measured([pooled_bands(unseen, known, 1 / sample.chance)])


def _fit_screen(network: Network, features: Features, rng: np.random.Generator) -> np.ndarray:
    """The screen's weights, from the pairs of a few hundred nodes."""
    screen = features.screen
    weights = screen.prior.copy()
    # Level the untrained screen so that it expects the right number of hidden edges.
    few = sample_non_edges(network, 2000, rng)
    if not len(few):
        return weights
    odds = np.exp(screen.score(screen.of_pairs(few), weights), dtype=float)
    expected = np.minimum(odds, np.quantile(odds, 0.995)).mean() * non_edge_count(network)
    weights[0] = np.log(network.interaction_count * HIDDEN_PER_KNOWN / expected)
    leads = (network.graph.degrees > 0) & (network.is_drug | (network.kind != "dti"))
    starts = rng.permutation(np.flatnonzero(leads))[:_PILOT_NODES]
    sample = _sample(network, features, weights, rng, starts)
    return fit_linear(screen.basis(sample.terms), sample.known, sample.offset, weights)


def _sample(
    network: Network,
    features: Features,
    weights: np.ndarray,
    rng: np.random.Generator,
    starts: np.ndarray | None,
) -> Sample:
    edges = network.interaction_count
    return draw_sample(
        network,
        features.screen,
        weights,
        starts=starts,
        candidates_per_known=max(CANDIDATES_PER_KNOWN, _FEWEST_CANDIDATES / edges),
        known_share=min(MOST_KNOWN / edges, 1.0),
        rng=rng,
    )
