"""Scores for a drug or protein that has side information but no known partner."""

from dataclasses import dataclass

import numpy as np

from hgcore._network.network import Network
from hgcore._ranker.feature_columns import Column, compress
from hgcore._ranker.look_alikes import Nearest, Votes, mean_likeness
from hgcore._ranker.perceptron import Committee, fit_committee
from hgcore._ranker.screen import Screen, fit_linear, linear
from hgcore._scoring.indices import are_known

# A node with d partners is taken to have d ** this times the odds of a node with one.
DEGREE_SHARE = 0.5
HIDDEN = 8
_MOST_ROWS = 20_000  # Of each kind: known pairs, candidates with a vote, other candidates.
_PAIRS_PER_STEP = 65_536


class ColdFeatures:
    """Describes a pair as if its first node had lost every one of its edges."""

    def __init__(self, network: Network, look_alikes: tuple[Nearest, ...], max_order: int) -> None:
        self.graph, self.is_drug = network.graph, network.is_drug
        self.described = np.any([nearest.described for nearest in look_alikes], axis=0)
        self.screen = Screen(network, look_alikes, 1)
        self.votes = [Votes(network.graph, nearest) for nearest in look_alikes]
        self.uses_degrees = max_order > 1
        own = (
            Column("partners of a target", "partners", 2),
            Column("partners of a drug", "partners", 2),
            Column("is a drug", "partners", 1),
            *(column for votes in self.votes for column in votes.end_columns),
        )
        self.units = np.array([column.unit for column in own])
        # The screen's first term counts votes for the first node too, which needs its edges.
        self.columns = (*self.screen.columns[1:], *own)

    def of_pairs(self, pairs: np.ndarray) -> np.ndarray:
        drug = self.is_drug[pairs[:, 1]]
        degree = (
            self.graph.degrees[pairs[:, 1]] - are_known(self.graph, pairs)
        ) * self.uses_degrees
        own = [degree * ~drug, degree * drug, drug, *(votes.cast(pairs) for votes in self.votes)]
        terms = self.screen.of_pairs(pairs)[1:].T
        return np.hstack([terms, compress(np.column_stack(own), self.units)])


@dataclass(frozen=True, eq=False)
class ColdModel:
    """The log-odds of an interaction, for a first node that will prove to have few partners."""

    features: ColdFeatures
    weights: np.ndarray
    committee: Committee

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.features.columns

    def featurise(self, pairs: np.ndarray) -> np.ndarray:
        return self.features.of_pairs(pairs)

    def predict(self, matrix: np.ndarray) -> np.ndarray:
        return linear(matrix.T, self.weights, (len(matrix),)) + self.committee(matrix)

    def score(self, pairs: np.ndarray) -> np.ndarray:
        scores = np.empty(len(pairs), np.float32)
        for start in range(0, len(pairs), _PAIRS_PER_STEP):
            span = slice(start, start + _PAIRS_PER_STEP)
            scores[span] = self.predict(self.featurise(pairs[span]))
        return scores


def fit_cold(
    network: Network, look_alikes: tuple[Nearest, ...], max_order: int, seed: int
) -> ColdModel | None:
    """Learn from each described node in turn, with all its edges hidden. None if there are none."""
    rng, graph = np.random.default_rng(seed), network.graph
    features = ColdFeatures(network, look_alikes, max_order)
    starts = features.described & (graph.degrees > 0)
    if not starts.any():
        return None
    voted = mean_likeness(look_alikes) @ graph.adjacency
    known, known_share = _some(np.column_stack(graph.adjacency.nonzero()), starts, rng)
    liked, liked_share = _some(np.column_stack(voted.nonzero()), starts, rng)
    cells = int(starts.sum()) * len(starts)
    drawn = np.divmod(rng.choice(cells, min(_MOST_ROWS, cells), replace=False), len(starts))
    others = np.column_stack([np.flatnonzero(starts)[drawn[0]], drawn[1]])
    others = others[voted[others[:, 0], others[:, 1]] == 0]
    candidates = np.vstack([liked, others])
    u, v = candidates.T
    possible = network.is_drug[u] != network.is_drug[v] if network.kind == "dti" else u != v
    pairs = np.vstack([known, candidates[possible & ~are_known(graph, candidates)]])
    truth = np.arange(len(pairs)) < len(known)
    if truth.all():
        return None
    share = np.where(voted[pairs[:, 0], pairs[:, 1]] > 0, liked_share, len(drawn[0]) / cells)
    offset = np.log(known_share / share) + DEGREE_SHARE * np.log(graph.degrees[pairs[:, 0]])
    matrix = features.of_pairs(pairs)
    # Before any evidence, a vote counts in favour.
    prior = [0.3 * column.name.startswith("vote") for column in features.columns]
    weights = fit_linear(matrix.T, truth, offset, np.array([0.0, *prior]))
    offset += linear(matrix.T, weights, offset.shape)
    committee, _ = fit_committee(matrix, truth, offset, rng, HIDDEN)
    return ColdModel(features, weights, committee)


def _some(
    pairs: np.ndarray, starts: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, float]:
    """At most `_MOST_ROWS` of the pairs whose first node is in `starts`, and their share."""
    pairs = pairs[starts[pairs[:, 0]]]
    kept = rng.choice(len(pairs), min(len(pairs), _MOST_ROWS), replace=False)
    return pairs[np.sort(kept)], len(kept) / max(len(pairs), 1)
