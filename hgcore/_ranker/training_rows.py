"""Training rows: known pairs, and candidates drawn mostly from where the evidence is high."""

from dataclasses import dataclass

import numpy as np

from hgcore._network.network import Network
from hgcore._ranker.calibration import HIDDEN_PER_KNOWN
from hgcore._ranker.operators import LANES
from hgcore._ranker.screen import Screen
from hgcore._runtime import map_tasks

_ROWS_PER_TASK = 8 * LANES


@dataclass(frozen=True, eq=False)
class Sample:
    """Pairs grouped by their first node, their screen terms, and the chance each had of a place."""

    pairs: np.ndarray
    terms: np.ndarray
    known: np.ndarray
    chance: np.ndarray
    offset: np.ndarray  # Added to a score, it gives the log-odds that a row is a known pair.


def draw_sample(
    network: Network,
    screen: Screen,
    weights: np.ndarray,
    *,
    starts: np.ndarray,
    candidates_per_known: float,
    known_share: float,
    seed: int,
) -> Sample:
    """Sample the pairs that join one of `starts` to a node that could bind it and is not earlier.

    Both ends must have a partner besides each other. A candidate's chance is in proportion to the
    odds that the screen, with these `weights`, gives it.
    """
    graph, count = network.graph, len(network.ids)
    place = np.full(count, len(starts))
    place[starts] = np.arange(len(starts))
    ends = np.flatnonzero((graph.degrees > 0) & ~network.is_drug)
    boost = np.float32(np.log(candidates_per_known * known_share / HIDDEN_PER_KNOWN))

    def draw(_: None, first: int) -> list[tuple[np.ndarray, np.ndarray]]:
        rng, found = np.random.default_rng([seed, first]), []
        for start in range(first, min(first + _ROWS_PER_TASK, len(starts)), LANES):
            rows, columns = starts[start : start + LANES], ends[place[ends] > start]
            terms = screen.of_block(rows, columns)
            chance = np.exp(np.minimum(screen.score(terms, weights) + boost, 0))
            lane, column = np.nonzero(rng.random(chance.shape, np.float32) < chance)
            kept = place[columns[column]] > start + lane
            kept &= screen.adjacency.rows(rows)[lane, columns[column]] == 0
            column, lane = column[kept], lane[kept]
            found.append((np.column_stack([rows[lane], columns[column]]), terms[:, lane, column].T))
        return found

    firsts = range(0, len(starts), _ROWS_PER_TASK)
    drawn = [part for parts in map_tasks(draw, None, firsts, stage="Screening") for part in parts]
    edges = graph.edges.pairs
    edges = np.where((place[edges[:, 0]] < place[edges[:, 1]])[:, None], edges, edges[:, ::-1])
    edges = edges[(place[edges[:, 0]] < len(starts)) & (graph.degrees[edges].min(axis=1) > 1)]
    edges = edges[np.lexsort(edges.T)]
    edges = edges[np.random.default_rng(seed).random(len(edges)) < known_share]
    drawn.append((edges, screen.of_pairs(edges).T))
    pairs, terms = (np.concatenate(parts) for parts in zip(*drawn, strict=True))
    order = np.argsort(place[pairs[:, 0]], kind="stable")
    known, terms = order >= len(pairs) - len(edges), np.ascontiguousarray(terms[order].T)
    as_candidate = np.minimum(screen.score(terms, weights) + boost, 0).astype(float)
    chance = np.where(known, known_share, np.exp(as_candidate))
    offset = np.log(known_share / HIDDEN_PER_KNOWN) - as_candidate
    return Sample(pairs[order], terms, known, chance, offset)
