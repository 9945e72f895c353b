"""How much counting a setting takes, judged from degrees and a few random probes."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from hgcore._hypergraphlets.base_catalogue import base_hypergraphlets
from hgcore._hypergraphlets.polya import feature_space_size
from hgcore._hypergraphlets.shapes import SHAPES
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count
from hgcore._scoring.methods import INDEX_METHODS
from hgcore._settings import Settings

_PROBES = 150
HIT_RATE_FOLDS = 10
_HIDDEN_WANTED = 2000
_PAIRS_ALLOWED = 2_000_000


@dataclass(frozen=True)
class Workload:
    """For one root: enumeration steps (0 with closed forms) and types found. For all: the types
    that can occur, and the neighbours of each within tau edits."""

    steps: float
    entries: float
    types: float
    neighbours: float


def label_count(network: Network, settings: Settings) -> int:
    """The size of the node alphabet, without building it."""
    if settings.alphabet == "none":
        return 1
    if settings.alphabet in ("auto", "labels") and network.graph.vertex_labels.size > 1:
        return network.graph.vertex_labels.size
    if settings.alphabet == "labels":
        return max(len({v for a in network.annotations if a.kind == "labels" for v in a.values}), 1)
    both_sides = network.kind == "dti" and settings.alphabet_size > 1
    return settings.alphabet_size * (2 if both_sides else 1)


def alphabet_sizes(network: Network, settings: Settings) -> tuple[int, int]:
    """The numbers of vertex and hyperedge labels in the hypergraph that is counted in."""
    nodes = label_count(network, settings)
    unlabelled = settings.alphabet == "none" or settings.task == "links"
    edges = 1 if unlabelled else network.graph.edge_labels.size
    return (nodes, edges) if settings.task == "vertices" else (edges, nodes)


def hit_rate_fits(network: Network, method: str) -> int:
    """How often a method is fitted again to measure its hit rates: more on a small network."""
    fits = -(-_HIDDEN_WANTED * HIT_RATE_FOLDS // max(network.interaction_count, 1))
    if method not in INDEX_METHODS:
        fits = min(fits, max(_PAIRS_ALLOWED // max(non_edge_count(network), 1), 1))
    return min(fits, HIT_RATE_FOLDS)


def uses_closed_forms(network: Network, settings: Settings) -> bool:
    on_pairs = settings.task != "vertices" and network.kind != "hypergraph"
    return on_pairs and alphabet_sizes(network, settings)[0] == 1


def workload(network: Network, settings: Settings, roots: int) -> Workload:
    order, (vertex_labels, edge_labels) = settings.max_order, alphabet_sizes(network, settings)
    if uses_closed_forms(network, settings):
        labels = edge_labels / (2 if network.kind == "dti" and edge_labels > 1 else 1)
        steps, entries = 0.0, _shape_entries(network.graph, labels, order)
        bases = [shape.hypergraphlet for shape in SHAPES]
        types = float(feature_space_size(order, 1, int(labels), bases))
    else:
        on_vertices = settings.task == "vertices"
        steps, entries = _probe(network.graph, on_vertices, order, edge_labels)
        plain = on_vertices and network.kind != "hypergraph"
        bases = [b for b in base_hypergraphlets() if not plain or all(len(e) == 2 for e in b.edges)]
        types = float(feature_space_size(order, vertex_labels, edge_labels, bases))
        # Occurrences repeat their types, the more so the smaller the alphabets.
        entries = min(entries**0.6 * (vertex_labels * edge_labels) ** 0.8, entries, types / 4) + 1
    edits = {
        "vl": order * (vertex_labels - 1),
        "hl": (order - 1) * (edge_labels - 1),
        "hi": (2**order - 2 * order) * edge_labels + order - 1,
    }
    one_edit = sum(edits.values()) if settings.subclass == "full" else edits[settings.subclass]
    neighbours = (1 + one_edit) ** settings.tau
    return Workload(steps, entries, min(types, (entries * roots) ** 0.85), neighbours)


def _shape_entries(graph: Hypergraph, labels: float, order: int) -> float:
    def different(draws: np.ndarray, kinds: np.ndarray | float) -> np.ndarray:
        return kinds * (1 - np.exp(-draws / np.maximum(kinds, 1)))

    degrees = graph.degrees
    first = different(degrees, labels)
    second = different(graph.adjacency @ degrees - degrees, first * labels)
    per_end = [0 * first, 0 * first + 1, first + 2, 5 * first + 1.5 * second + 4][order - 1]
    # Half the roots are known pairs, whose ends are drawn by degree.
    mean = per_end.mean() + np.sum(per_end * degrees) / max(degrees.sum(), 1)
    return float(min(1 + mean, 16 if labels == 1 else np.inf))


@lru_cache(maxsize=16)
def _probe(
    graph: Hypergraph, on_vertices: bool, order: int, edge_labels: int
) -> tuple[float, float]:
    """Steps and occurrences for an average root, by random descents of the search (Knuth 1975)."""
    holders, members = (
        (graph.incidence, graph.edges) if on_vertices else (graph.edges, graph.incidence)
    )
    if order == 1 or not len(holders):
        return 1.0, 1.0
    rng, steps, occurrences = np.random.default_rng(0), 0.0, 0.0
    # Busy roots do most of the work, so they are drawn more often and weighted back.
    chances = holders.matrix(len(members)) @ members.sizes + 1
    chances /= chances.sum()
    for root in rng.choice(len(holders), _PROBES, p=chances):
        chosen, ways = [int(root)], 1 / (chances[root] * len(holders) * _PROBES)
        while True:
            met = members.take(np.unique(holders.take(np.array(chosen)).members)).members
            frontier, touches = np.unique(met[~np.isin(met, chosen)], return_counts=True)
            if len(chosen) == order - 1 or not len(frontier):
                break
            ways *= len(frontier) / len(chosen)  # A set is reached in several orders.
            chosen.append(int(rng.choice(frontier)))
        ways /= max(len(chosen) - 1, 1)
        picks = _labellings(
            holders, [*chosen, *rng.choice(frontier, min(len(frontier), 1))], edge_labels
        )
        recorded = np.sum(touches > 1) + min(np.sum(touches == 1), 7 * edge_labels)
        steps += ways * (len(frontier) + 8 * len(holders[chosen[-1]]) + recorded * (15 + 4 * picks))
        occurrences += ways * len(frontier) * picks
    return steps, occurrences


def _labellings(holders: Sets, chosen: list[int], labels: int) -> float:
    """The expected ways to pick a label for each trace on a set."""
    edges = holders.take(np.array(chosen))
    masks = np.bincount(edges.members, np.repeat(2 ** np.arange(len(chosen)), edges.sizes))
    copies = np.bincount(masks.astype(int), minlength=16)
    copies = copies[[mask for mask in range(16) if mask.bit_count() > 1 and copies[mask]]]
    return float(np.prod(labels * (1 - (1 - 1 / labels) ** copies)))
