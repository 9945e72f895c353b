"""The ranker: the default link predictor. docs/ranker.md describes the method."""

from dataclasses import dataclass, replace

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._network.hypergraph import Hypergraph
from hgcore._network.network import Network
from hgcore._ranker.cold_start import ColdModel, fit_cold
from hgcore._ranker.connected import FEWEST_KNOWN, ConnectedModel, fit_connected
from hgcore._ranker.features import Features
from hgcore._ranker.look_alikes import Nearest, nearest_lists
from hgcore._ranker.newcomers import Newcomer, admit
from hgcore._ranker.ranker_reasons import explain_pair, with_kernel_reason
from hgcore._results import Explanation
from hgcore._runtime import quietly, report
from hgcore._scoring.indices import are_known, count_connections
from hgcore._scoring.score_bands import HitRates
from hgcore._settings import Settings


@dataclass(frozen=True, eq=False)
class Ranker:
    """A `PairScorer` with scores on a log-odds scale. `notes` say if it had too little to go on."""

    network: Network
    settings: Settings
    look_alikes: tuple[Nearest, ...]
    connected: ConnectedModel
    cold: ColdModel | None
    rate_curve: HitRates | None

    @property
    def notes(self) -> tuple[str, ...]:
        notes = []
        if self.rate_curve is None:
            notes.append(
                f"The network is too small to train on: that takes {FEWEST_KNOWN} interactions "
                f"between nodes that both have another partner, and {FEWEST_KNOWN} candidate "
                "pairs. Pairs are ranked mostly by fixed weights on their connecting paths, and no "
                "hit rate is stated."
            )
        if self.settings.tau and self.connected.kernel is None:
            notes.append("There is too little to train the kernel on, so tau changed nothing.")
        return tuple(notes)

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        pairs = np.asarray(pairs, np.int64).reshape(-1, 2)
        terms, bare = self.connected.features.screen.of_pairs(pairs), self._bare_ends(pairs)
        scores = self.connected.features.screen.score(terms, self.connected.weights)
        top = (scores > self.connected.threshold) & ~bare.any(axis=1)
        scores[top] = self.connected.refine(pairs[top], terms[:, top])
        if self.cold is not None:
            by_end = self._cold_scores(pairs, bare).max(axis=1)
            scores = np.where(by_end > -np.inf, by_end, scores)
        return scores

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        rows, columns = np.asarray(rows, np.int64), np.asarray(columns, np.int64)
        if len(rows) > len(columns):
            return self.score_block(columns, rows).T
        scores, bare = self.connected.score_block(rows, columns), self.graph.degrees == 0
        if self.cold is not None:
            new = bare & self.cold.features.described
            i, j = np.nonzero(new[rows][:, None] | new[columns])
            pairs = np.column_stack([rows[i], columns[j]])
            scores[i, j] = self._cold_scores(pairs, bare[pairs]).max(axis=1)
        return scores

    @property
    def graph(self) -> Hypergraph:
        return self.network.graph

    def score_unconnected(self, pairs: np.ndarray) -> np.ndarray | None:
        return self.connected.score_unconnected(pairs)

    def hit_rates(self, scores: np.ndarray) -> np.ndarray:
        """The share of the pairs at each score that were hidden edges when a tenth were hidden.

        NaN for a network too small to measure that on.
        """
        if self.rate_curve is None:
            return np.full(np.shape(scores), np.nan)
        return self.rate_curve(scores)

    def has_evidence(self, pairs: np.ndarray) -> np.ndarray:
        """Whether a path of two or three interactions, or one through look-alikes, joins a pair."""
        pairs = np.asarray(pairs, np.int64).reshape(-1, 2)
        found = count_connections(self.network.graph, pairs)
        joined = (found.shared > 0) | (found.partners[:, 0] > 0)
        if self.look_alikes:
            joined[~joined] = self.connected.features.screen.has_likeness(pairs[~joined])
        return joined

    def explain(self, u: int, v: int) -> Explanation:
        """What raised and lowered the score of a pair of node numbers."""
        pair = np.array([[u, v]], np.int64)
        bare, score = self._bare_ends(pair), self.score_pairs(pair)
        model: ConnectedModel | ColdModel = self.connected
        if self.cold is not None and (by_end := self._cold_scores(pair, bare)[0]).max() > -np.inf:
            model, pair = self.cold, pair[:, ::-1] if by_end[1] > by_end[0] else pair
        elif bare.any():
            model = replace(self.connected, committee=None)
        rate = self._hit_rate(score)
        with quietly():
            found = explain_pair(self.network, self.look_alikes, model, (u, v), pair, rate)
        if self.connected.kernel is None:
            return found
        return with_kernel_reason(found, float(score[0]), self.settings)

    def score_newcomer(self, text: str) -> np.ndarray:
        """Scores against every node, for a drug or protein known only from side information.

        In a drug-target network, nodes of the newcomer's own kind get minus infinity.
        """
        newcomer = self._newcomer(text)
        scores = newcomer.model.score(newcomer.pairs)
        return np.where(newcomer.could_bind, scores, np.float32(-np.inf))

    def newcomer_evidence(self, text: str) -> np.ndarray:
        """`has_evidence` for a newcomer against every node."""
        newcomer = self._newcomer(text)
        return newcomer.model.features.screen.has_likeness(newcomer.pairs)

    def explain_newcomer(self, text: str, v: int) -> Explanation:
        network, look_alikes, model = newcomer = self._newcomer(text)
        pair = newcomer.pairs[[v]]
        rate = self._hit_rate(model.score(pair))
        with quietly():
            return explain_pair(network, look_alikes, model, (len(self.network.ids), v), pair, rate)

    def _newcomer(self, text: str) -> Newcomer:
        return admit(text, self.network, self.look_alikes, self.cold, self.settings)

    def _hit_rate(self, score: np.ndarray) -> float | None:
        return None if self.rate_curve is None else float(self.rate_curve(score)[0])

    def _bare_ends(self, pairs: np.ndarray) -> np.ndarray:
        """Which ends have no partner, the other end aside."""
        graph = self.network.graph
        return graph.degrees[pairs] == are_known(graph, pairs)[:, None]

    def _cold_scores(self, pairs: np.ndarray, bare: np.ndarray) -> np.ndarray:
        """The score with each end as the newcomer, or minus infinity if it is not one."""
        assert self.cold is not None
        scores = np.full(pairs.shape, -np.inf, np.float32)
        row, end = np.nonzero(bare & self.cold.features.described[pairs])
        scores[row, end] = self.cold.score(np.column_stack([pairs[row, end], pairs[row, 1 - end]]))
        return scores


def fit_ranker(network: Network, settings: Settings | None = None) -> Ranker:
    """Train on a network of pairs, and on whatever side information it carries."""
    settings = settings or Settings()
    if not network.interaction_count:
        raise HgcoreError(
            "The network has no interactions to learn from: check the file's filters."
        )
    if not network.graph.is_simple_graph:
        raise HgcoreError(
            "The ranker scores pairs, and this network has complexes or repeated pairs: choose the "
            "hypergraphlet method."
        )
    look_alikes = nearest_lists(network, settings.seed)
    report("Measuring the network")
    features = Features(network, look_alikes, settings)
    connected, rate_curve = fit_connected(network, features, settings)
    cold = (
        fit_cold(network, look_alikes, settings.max_order, settings.seed) if look_alikes else None
    )
    return Ranker(network, settings, look_alikes, connected, cold, rate_curve)
