"""Simulated networks of the sizes and shapes that strain a link predictor, as files' contents."""

import numpy as np

from hgcore._network.non_edges import pair_keys

_MODULES = 100
_FAMILIES = 150


def interactome(proteins: int, edges: int, hub: int) -> bytes:
    """Heavy-tailed degrees, five hubs of the given degree or more, and modules to learn."""
    rng = np.random.default_rng(0)
    weights = (np.arange(proteins) + 30.0) ** -0.6
    pairs = rng.choice(proteins, (2 * edges, 2), p=weights / weights.sum())
    inside = rng.random(len(pairs)) < 0.4
    pairs[inside, 1] += pairs[inside, 0] % _MODULES - pairs[inside, 1] % _MODULES
    spokes = [(centre, other) for centre in range(5) for other in rng.permutation(proteins)[:hub]]
    pairs = np.vstack([spokes, pairs])
    return _as_file(_first_distinct(pairs[pairs[:, 0] != pairs[:, 1]], edges))


def bioactivities(compounds: int, targets: int, edges: int, hub: int) -> bytes:
    """Like ChEMBL: most compounds have one or two targets, mostly of one family.

    The first target has about `hub` ligands, and the others' numbers fall off from there.
    """
    rng = np.random.default_rng(0)
    weights = (np.arange(targets) + 10.0) ** -0.75
    activity = rng.pareto(2, compounds)
    more = rng.choice(compounds, edges, p=activity / activity.sum())
    drugs = np.concatenate([np.arange(compounds), more])
    bound = rng.choice(targets, len(drugs), p=weights / weights.sum())
    inside = rng.random(len(drugs)) < 0.7
    bound[inside] += bound[drugs[inside]] % _FAMILIES - bound[inside] % _FAMILIES
    bound[bound == 0] = _FAMILIES
    ligands = np.column_stack([rng.permutation(compounds)[:hub], np.zeros(hub, int)])
    pairs = np.vstack([ligands, np.column_stack([drugs, bound])])
    pairs[:, 1] += compounds
    return _as_file(_first_distinct(pairs, edges), "compound\ttarget\n", "C")


def star(partners: int) -> bytes:
    return _as_file(np.column_stack([np.zeros(partners, int), 1 + np.arange(partners)]))


def ring(nodes: int) -> bytes:
    """Each node has two partners."""
    order = np.random.default_rng(0).permutation(nodes)
    return _as_file(np.column_stack([order, np.roll(order, 1)]))


def _first_distinct(pairs: np.ndarray, count: int) -> np.ndarray:
    first = np.unique(pair_keys(pairs, pairs.max() + 1), return_index=True)[1]
    return pairs[np.sort(first)[:count]]


def _as_file(pairs: np.ndarray, header: str = "", prefix: str = "P") -> bytes:
    return (header + "".join(f"{prefix}{a}\tP{b}\n" for a, b in pairs.tolist())).encode()
