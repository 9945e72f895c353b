"""The share of the known interactions that look like chance pairings of the same nodes.

Decoys are planted by swapping the partners of a few interactions, which keeps every degree. A
classifier learns to tell them from the file's own pairs. False pairs of that kind would fall among
the worst scores as often as decoys do, so the known pairs found there put a limit on their share.
"""

from typing import NamedTuple

import numpy as np
from scipy import stats
from sklearn.ensemble import HistGradientBoostingClassifier
from threadpoolctl import threadpool_limits

from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Network
from hgcore._network.non_edges import pair_keys
from hgcore._results import Interval
from hgcore._runtime import map_tasks
from hgcore._scoring.indices import count_connections

LEAST_DECOYS = 200
_PLANTINGS = 20  # Each rewires a twentieth at most, so that the decoys hardly disturb each other.
_MOST_PER_PLANTING = 1500
_SWAP_ATTEMPTS = 10
_FOLDS = 5
_TAIL = 0.1


class Examples(NamedTuple):
    features: np.ndarray
    is_decoy: np.ndarray
    fold: np.ndarray


def chance_share(network: Network, seed: int) -> Interval | None:
    """The estimate with its 95% interval, or None if too few partners can be swapped."""
    order = np.random.default_rng([seed, 4]).permutation(network.interaction_count)
    batches = [order[i::_PLANTINGS][:_MOST_PER_PLANTING] for i in range(_PLANTINGS)]
    shared = (network, batches, seed)
    planted = map_tasks(_plant, shared, range(_PLANTINGS), stage="Planting decoys")
    examples = Examples(*map(np.concatenate, zip(*planted, strict=True)))
    is_decoy = examples.is_decoy
    if is_decoy.sum() < LEAST_DECOYS:
        return None
    scores = np.empty(len(is_decoy))
    by_fold = map_tasks(_score, (examples, seed), range(_FOLDS), stage="Scoring decoys")
    for fold, part in enumerate(by_fold):
        scores[examples.fold == fold] = part
    in_tail = scores >= np.quantile(scores[is_decoy], 1 - _TAIL)
    return _ratio(in_tail[~is_decoy], in_tail[is_decoy])


def rewire(
    network: Network, chosen: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """All pairs, with partners swapped among the `chosen` ones; and which of them changed.

    Every node keeps its degree, and no new pair is a known one, a repeat or a self-pair.
    """
    pairs, count = network.graph.edges.pairs.copy(), len(network.ids)
    turn = network.is_drug[pairs[:, 1]] if network.kind == "dti" else rng.random(len(pairs)) < 0.5
    pairs[turn] = pairs[turn, ::-1]
    known, changed = np.sort(pair_keys(pairs, count)), np.zeros(len(pairs), bool)
    for _ in range(_SWAP_ATTEMPTS):
        waiting = rng.permutation(chosen[~changed[chosen]])
        couples = waiting[: len(waiting) // 2 * 2].reshape(-1, 2)
        swapped = np.column_stack([pairs[couples.ravel(), 0], pairs[couples[:, ::-1].ravel(), 1]])
        keys = pair_keys(swapped, count)
        _, which, copies = np.unique(keys, return_inverse=True, return_counts=True)
        is_new = known[np.searchsorted(known, keys) % len(known)] != keys
        is_new &= ~np.isin(keys, pair_keys(pairs[changed], count)) & (copies[which] == 1)
        usable = (is_new & (swapped[:, 0] != swapped[:, 1])).reshape(-1, 2).all(axis=1)
        pairs[couples[usable].ravel()] = swapped[usable.repeat(2)]
        changed[couples[usable]] = True
    return pairs, changed


def _plant(shared: tuple[Network, list[np.ndarray], int], number: int) -> Examples:
    """One batch becomes decoys, and the next is measured beside them in the same network."""
    network, batches, seed = shared
    pairs, changed = rewire(network, batches[number], np.random.default_rng([seed, 5, number]))
    graph = Hypergraph.unlabelled(Sets.from_pairs(pairs), len(network.ids))
    measured = np.concatenate([np.flatnonzero(changed), batches[(number + 1) % _PLANTINGS]])
    is_decoy = changed[measured]
    # A decoy shares a fold with the pair that it was made from.
    fold = np.where(is_decoy, number, number + 1) % _FOLDS
    return Examples(_features(graph, pairs[measured], network.kind == "dti"), is_decoy, fold)


def _features(graph: Hypergraph, pairs: np.ndarray, are_oriented: bool) -> np.ndarray:
    """Degrees, and paths in proportion to them, with each pair's own edge left out."""
    if not are_oriented:
        pairs = np.take_along_axis(pairs, graph.degrees[pairs].argsort(kind="stable"), axis=1)
    found, degrees = count_connections(graph, pairs), graph.degrees[pairs].astype(float)
    reach = (graph.adjacency @ graph.degrees)[pairs] - degrees[:, ::-1]
    others = np.maximum(degrees - 1, 1)
    both = others.prod(axis=1)
    return np.column_stack(
        [
            degrees,
            reach / others,
            found.partners / others,
            *(found.shared / scale for scale in (1, others[:, 0], both)),
            *(found.paths / scale for scale in (both, np.maximum(reach.prod(axis=1), 1))),
            *(found.l3 / scale for scale in (1, np.sqrt(both), both)),
        ]
    )


def _score(shared: tuple[Examples, int], held_out: int) -> np.ndarray:
    (features, is_decoy, fold), seed = shared
    trees = HistGradientBoostingClassifier(
        max_iter=60, max_leaf_nodes=12, min_samples_leaf=40, early_stopping=False, random_state=seed
    )
    with threadpool_limits(1, "openmp"):
        trees.fit(features[fold != held_out], is_decoy[fold != held_out])
        return trees.decision_function(features[fold == held_out])


def _ratio(known: np.ndarray, decoys: np.ndarray) -> Interval:
    """The ratio of two shares, at most 1, with the exact interval for a ratio of two counts."""
    ours, theirs = int(known.sum()), int(decoys.sum())
    low = stats.betaprime.ppf(0.025, ours, theirs + 1) if ours else 0.0
    high = stats.betaprime.ppf(0.975, ours + 1, theirs)
    scale = len(decoys) / len(known)
    return Interval(*(min(float(odds * scale), 1.0) for odds in (ours / theirs, low, high)))
