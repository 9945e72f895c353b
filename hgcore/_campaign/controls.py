"""Pairs that should work and pairs that should not, to read a batch's predictions against."""

import numpy as np

from hgcore._network.network import Network
from hgcore._network.non_edges import sample_non_edges
from hgcore._scoring.indices import count_connections

_EDGES_WEIGHED = 5000
_WELL_SUPPORTED = 0.1  # The share of the known pairs that controls are drawn from.


def known_controls(
    network: Network, count: int, taken: set[frozenset[str]], rng: np.random.Generator
) -> np.ndarray:
    """Among the pairs with most publications and then most paths, with no end twice if possible."""
    if not count:
        return np.zeros((0, 2), np.int64)
    reports = np.array([text.count("|") for text in network.publications], np.int64)
    reports = reports if len(reports) else np.zeros(network.interaction_count, np.int64)
    edges = rng.permutation(network.interaction_count)
    edges = edges[np.argsort(-reports[edges], kind="stable")[:_EDGES_WEIGHED]]
    edges = edges[_are_free(network, network.graph.edges.pairs[edges], taken)]
    pairs = network.graph.edges.pairs[edges]
    order = np.lexsort((-count_connections(network.graph, pairs).l3, -reports[edges]))
    best = rng.permutation(pairs[order[: max(count, int(_WELL_SUPPORTED * len(pairs)))]])
    used: set[int] = set()
    repeats = []
    for pair in best.tolist():
        repeats.append(not used.isdisjoint(pair))
        if not repeats[-1]:
            used.update(pair)
    return best[np.argsort(repeats, kind="stable")[:count]]


def random_controls(
    network: Network, count: int, taken: set[frozenset[str]], rng: np.random.Generator
) -> np.ndarray:
    """Drawn uniformly from the pairs that are not known, taken or reported as negative."""
    if not count:
        return np.zeros((0, 2), np.int64)
    taken = taken | set(map(frozenset, network.tested_negatives))
    pairs = sample_non_edges(network, count + len(taken), rng)
    return pairs[_are_free(network, pairs, taken)][:count]


def _are_free(network: Network, pairs: np.ndarray, taken: set[frozenset[str]]) -> np.ndarray:
    ids = network.ids
    return np.array([frozenset((ids[u], ids[v])) not in taken for u, v in pairs.tolist()], bool)
