"""Training rows: known pairs, and candidates drawn mostly from where the evidence is high."""

from dataclasses import dataclass

import numpy as np

from hgcore._network.hypergraph import Hypergraph
from hgcore._network.network import Network
from hgcore._ranker.screen import Screen
from hgcore._scoring.blocks import Candidates
from hgcore._scoring.lottery import LOTS, cells_drawn
from hgcore._scoring.score_bands import HIDDEN_PER_KNOWN
from hgcore._scoring.sweep import Scored, Unconnected, sweep

_LEAST_VISITED = 0.2


@dataclass(frozen=True, eq=False)
class Sample:
    """Pairs, their screen terms, and the chance each had of a place."""

    pairs: np.ndarray
    terms: np.ndarray
    known: np.ndarray
    chance: np.ndarray
    offset: np.ndarray  # Added to a score, it gives the log-odds that a row is a known pair.


@dataclass(frozen=True, eq=False)
class _ScreenAlone:
    """A `LocalScorer`."""

    graph: Hypergraph
    screen: Screen
    weights: np.ndarray

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        return self.screen.score(self.screen.of_pairs(pairs), self.weights)

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self.screen.scan(rows, columns, self.weights, np.inf)[0]

    def score_unconnected(self, pairs: np.ndarray) -> np.ndarray | None:
        return self.screen.score_unconnected(pairs, self.weights)


def usable_edges(graph: Hypergraph) -> np.ndarray:
    """The known pairs whose ends both have another partner."""
    return graph.edges.pairs[graph.degrees[graph.edges.pairs].min(axis=1) > 1]


def draw_sample(
    network: Network,
    screen: Screen,
    weights: np.ndarray,
    *,
    starts: np.ndarray | None,
    candidates_per_known: float,
    known_share: float,
    rng: np.random.Generator,
) -> Sample:
    """Sample all pairs, or those that hold one of `starts`.

    Both ends must have a partner besides each other. A candidate's chance is in proportion to the
    odds that the screen, with these `weights`, gives it.
    """
    graph, usable = network.graph, usable_edges(network.graph)
    if starts is None:
        strata = _strata(network, known_share, rng)
    else:
        strata = [(Candidates.of(network, starts), 1.0)]
    found: list[tuple[np.ndarray, bool, float, float]] = []
    for candidates, visited in strata:
        edges = usable[candidates.hold(usable)]
        edges = edges[rng.random(len(edges)) < known_share / visited]
        boost = float(np.log(candidates_per_known * known_share / visited / HIDDEN_PER_KNOWN))
        lottery = rng.integers(LOTS, size=len(network.ids)), boost
        scorer, stage = _ScreenAlone(graph, screen, weights), "Screening"
        drawn = sweep(
            _draw, _draw_unconnected, lottery, scorer, candidates, stage=stage, distribute=False
        )
        found += [(edges, True, boost, visited), *((part, False, boost, visited) for part in drawn)]
    parts, *facts = zip(*found, strict=True)
    pairs = np.sort(np.concatenate(parts), axis=1)
    order = np.lexsort(pairs.T)  # The same rows in the same order, however they were found.
    order = order[graph.degrees[pairs[order]].min(axis=1) > 0]
    known, boosts, shares = (np.repeat(fact, [*map(len, parts)])[order] for fact in facts)
    terms = screen.of_pairs(pairs[order])
    as_candidate = np.minimum(screen.score(terms, weights) + boosts, 0) + np.log(shares)
    chance = np.where(known, known_share, np.exp(as_candidate))
    offset = np.log(known_share / HIDDEN_PER_KNOWN) - as_candidate
    return Sample(pairs[order], terms, known, chance, offset)


def _strata(
    network: Network, known_share: float, rng: np.random.Generator
) -> list[tuple[Candidates, float]]:
    """Sets of pairs to visit, each with the chance that a pair of its kind is among them.

    Most pairs of a large interactome join two quiet proteins, and few of those are drawn. So only
    some of them are visited, and these are drawn the more often.
    """
    if network.kind == "dti" or known_share > 0.5:
        return [(Candidates.of(network), 1.0)]
    degrees, visited = network.graph.degrees, max(known_share, _LEAST_VISITED)
    busy = degrees > np.quantile(degrees, 0.9)
    chosen = ~busy & (rng.random(len(degrees)) < 1 - np.sqrt(1 - visited))
    return [
        (Candidates.between(network, busy, ~busy, overlap=True), 1.0),
        (Candidates.between(network, chosen, ~busy & ~chosen, overlap=True), visited),
    ]


def _draw(block: Scored, lottery: tuple[np.ndarray, float]) -> np.ndarray:
    tickets, boost = lottery
    return block.pairs_at(cells_drawn(block.scores, *block.tickets(tickets), boost))


def _draw_unconnected(unconnected: Unconnected, lottery: tuple[np.ndarray, float]) -> np.ndarray:
    tickets, boost = lottery
    chances = np.exp(np.minimum(unconnected.scores.astype(float) + boost, 0))
    return unconnected.draw(chances, tickets)[0]
