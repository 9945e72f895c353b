"""The hold-out protocol for complexes: hidden ones against near misses.

Sets of proteins are too many to rank them all, so each hidden complex meets one decoy, itself with
a member swapped. Beating those is what suggesting a missing member takes.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._evaluation.verdict import beats_chance, judged_method
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Network
from hgcore._network.non_edges import sample_near_misses
from hgcore._results import Evaluation
from hgcore._runtime import map_tasks
from hgcore._scoring.metrics import method_result
from hgcore._settings import METHOD_TITLES, Method, Settings
from hgcore._svm.complex_svm import LEAST_COMPLEXES, ComplexScorer

_BASELINE = "common_neighbours"
_Fold = tuple[np.ndarray, dict[str, np.ndarray]]


def evaluate_complexes(network: Network, settings: Settings, methods: Sequence[str]) -> Evaluation:
    usable = np.flatnonzero(network.graph.edges.sizes > 1)
    if len(usable) < (least := max(2 * LEAST_COMPLEXES, 2 * settings.folds)):
        raise HgcoreError(
            f"{len(usable)} complexes are too few to judge predictions on: give at least {least}."
        )
    shuffled = np.random.default_rng(settings.seed).permutation(usable)
    hidden = np.array_split(shuffled, settings.folds)
    shared = (network, settings, tuple(methods))
    runs = map_tasks(_run_fold, shared, hidden, stage="Evaluating folds", distribute=True)
    folds = [fold for fold in runs if fold is not None]
    if (judged := sum(int(truth.sum()) for truth, _ in folds)) < LEAST_COMPLEXES:
        raise HgcoreError(
            f"Only {judged} of these complexes overlap others enough to have a member hidden and "
            "sought, too few to judge by: use the paper's protocol."
        )
    results = {
        method: method_result([(truth, scores[method]) for truth, scores in folds], pooled=False)
        for method in (*methods, _BASELINE)
    }
    chosen = judged_method(network, settings, methods)
    own, baseline = results[chosen].auc, results[_BASELINE].auc
    verdict = (
        f"{METHOD_TITLES[chosen]}: it puts a hidden complex above a near miss {own:.0%} of the "
        f"time, where guessing gives 50% and counting acquainted members {baseline:.0%}."
    )
    if not beats_chance(results[chosen]):
        verdict += " That is not clearly better than guessing."
    notes = (
        "A near miss is a hidden complex with one member swapped for a neighbour of the others.",
        f"{judged:,} of {len(usable):,} complexes overlap others enough to have one.",
        "Common neighbours here is the share of a set's pairs that share another complex.",
    )
    counts = {"folds": len(folds), "positives": judged, "negatives": judged}
    return Evaluation(settings, network.fingerprint, "holdout", results, counts, verdict, notes)


def _run_fold(
    shared: tuple[Network, Settings, tuple[str, ...]], hidden: np.ndarray
) -> _Fold | None:
    network, settings, methods = shared
    edges, rng = network.graph.edges, np.random.default_rng([settings.seed, hidden[0]])
    positives = edges.take(hidden)
    # A complex that is listed twice would otherwise stay in view.
    gone = {frozenset(positives[i].tolist()) for i in range(len(positives))}
    visible = network.with_edges(
        np.array([frozenset(edges[i].tolist()) not in gone for i in range(len(edges))])
    )
    decoys, possible = sample_near_misses(visible.graph, positives, edges, rng)
    if not len(decoys):
        return None
    items = positives.take(possible).followed_by(decoys)
    scores = {
        method: ComplexScorer(visible, replace(settings, method=cast(Method, method)))(items)
        for method in methods
    }
    scores[_BASELINE] = _acquainted_share(visible.graph, items)
    return np.arange(len(items)) < len(decoys), scores


def _acquainted_share(graph: Hypergraph, items: Sets) -> np.ndarray:
    members = items.matrix(graph.vertex_count)
    pairs = (members @ graph.adjacency.sign()).multiply(members).sum(axis=1)
    return pairs / (items.sizes * (items.sizes - 1))
