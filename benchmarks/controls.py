"""Is the ranker's lead real, and what gives it? `python -m benchmarks.controls [PART ...]`.

The parts are `evidence` and `controls`, each a table of docs/ranker.md.
"""

import random
import sys
from collections.abc import Callable
from dataclasses import replace
from unittest.mock import patch

import numpy as np

import hgcore
from benchmarks.common import load, markdown_table, network_of, write_section
from benchmarks.paper_data import TITLES, data_set
from benchmarks.ranking import METHODS, accuracy_row
from hgcore import Network, Settings
from hgcore._hypergraphlets.shapes import SHAPES
from hgcore._network.non_edges import pair_keys
from hgcore._planning.fitting import fit_scorer
from hgcore._ranker.features import Features
from hgcore._scoring.splits import hide_edges
from hgcore._scoring.top_pairs import top_pairs

_FOLDS_USED = 3
_RICH_IN_TWINS = ("AT", "DM", "HuRI")
_LEAST_SHARED = 3
_SWAPS_PER_EDGE = 20


def without_twins(network: Network) -> Network:
    """Keep one of each group of proteins that have exactly the same three or more partners."""
    graph, seen = network.graph, set[frozenset[int]]()
    is_copy = np.zeros(len(network.ids), bool)
    for node in np.flatnonzero(graph.degrees >= _LEAST_SHARED).tolist():
        partners = frozenset(graph.neighbours[node].tolist())
        is_copy[node] = partners in seen
        seen.add(partners)
    pairs = graph.edges.pairs
    return network_of(pairs[~is_copy[pairs].any(axis=1)].tolist())


def rewired(network: Network, seed: int) -> Network:
    """The same degrees, and nothing else to learn."""
    edges = [frozenset(pair) for pair in network.graph.edges.pairs.tolist()]
    present, rng = set(edges), random.Random(seed)
    for _ in range(_SWAPS_PER_EDGE * len(edges)):
        i, j = rng.randrange(len(edges)), rng.randrange(len(edges))
        (a, b), (c, d) = sorted(edges[i]), rng.sample(sorted(edges[j]), 2)
        swapped = frozenset((a, d)), frozenset((c, b))
        if len({a, b, c, d}) == 4 and present.isdisjoint(swapped):
            present ^= {edges[i], edges[j], *swapped}
            edges[i], edges[j] = swapped
    return network_of([sorted(edge) for edge in edges])


def write_controls() -> None:
    networks = {f"{TITLES[n]}, twins merged": without_twins(load(n)) for n in _RICH_IN_TWINS}
    networks["HuRI, rewired"] = rewired(load("HuRI"), seed=0)
    rows = [
        accuracy_row(title, hgcore.evaluate(network, methods=METHODS))
        for title, network in networks.items()
    ]
    write_section("docs/ranker.md", "controls", markdown_table(rows))


def precision(network: Network, settings: Settings) -> dict[str, str]:
    """At 100 and at 500, over the first few folds of the hold-out protocol."""
    found, count = [], len(network.ids)
    for split in hide_edges(network, 10, settings.seed)[:_FOLDS_USED]:
        seen = network.with_edges(split.kept)
        pairs, _ = top_pairs(fit_scorer(seen, settings), seen, 500)
        found.append(np.isin(pair_keys(pairs, count), pair_keys(split.hidden, count)))
    figures = {f"P@{k}": f"{np.array(found)[:, :k].mean():.3f}" for k in (100, 500)}
    print(figures, file=sys.stderr, flush=True)
    return figures


def precision_without_plain_counts(network: Network) -> dict[str, str]:
    """A feature that is always zero is no input to the committee."""
    measure, plain = Features.of_pairs, {shape.name for shape in SHAPES}

    def blanked(features: Features, pairs: np.ndarray, terms: np.ndarray) -> np.ndarray:
        matrix = measure(features, pairs, terms)
        matrix[:, [column.name in plain for column in features.columns]] = 0
        return matrix

    with patch.object(Features, "of_pairs", blanked):
        return precision(network, Settings())


def write_evidence() -> None:
    yeast, annotated = load("SC"), data_set("SC")[0]
    by_go = Settings(alphabet="go", alphabet_size=16)
    figures = {
        "The paper's kernel": precision(yeast, Settings(method="hypergraphlet")),
        "The paper's kernel, tau 1": precision(yeast, Settings(method="hypergraphlet", tau=1)),
        "L3": precision(yeast, Settings(method="l3")),
        "Ranker": precision(yeast, Settings()),
        "Ranker without plain counts": precision_without_plain_counts(yeast),
        "Ranker, tau 1": precision(yeast, Settings(tau=1)),
        "Ranker, sequences, GO, 16 labels": precision(annotated, by_go),
        "The same, tau 1": precision(annotated, replace(by_go, tau=1)),
    }
    rows = [{"Model": title} | found for title, found in figures.items()]
    write_section("docs/ranker.md", "evidence", markdown_table(rows))


PARTS: dict[str, Callable[[], None]] = {"evidence": write_evidence, "controls": write_controls}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
