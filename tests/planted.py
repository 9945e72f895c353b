"""Simulated networks with a pattern to find: nodes of a family bind those of one other family."""

from dataclasses import replace

import numpy as np

from hgcore._network.annotation import Annotation
from tests.builders import network_of

FAMILIES = 6


def planted_ppi(nodes=120, seed=0):
    """Protein Pi is of the family i % FAMILIES; families 0 and 1 bind, 2 and 3, and so on."""
    rng = np.random.default_rng(seed)
    i, j = np.triu_indices(nodes, 1)
    binds = rng.random(len(i)) < np.where(i % FAMILIES == (j % FAMILIES) ^ 1, 0.4, 0.004)
    return network_of((f"P{a}", f"P{b}") for a, b in zip(i[binds], j[binds], strict=True))


def planted_dti(drugs=48, targets=36, seed=0, *, similarities=False, isolated=()):
    """Drug Di binds targets Tj of its own family. The similarities also hold Dnew and Tnew."""
    rng = np.random.default_rng(seed)
    same = np.arange(drugs)[:, None] % FAMILIES == np.arange(targets) % FAMILIES
    rows = [(f"D{d}", f"T{t}") for d, t in np.argwhere(rng.random(same.shape) < 0.01 + 0.6 * same)]
    network = network_of(rows, drugs={f"D{d}" for d in range(drugs)}, isolated=isolated)
    if not similarities:
        return network
    return replace(network, annotations=(_similar("D", drugs, rng), _similar("T", targets, rng)))


def _similar(prefix, count, rng):
    family = np.append(np.arange(count) % FAMILIES, 0)
    noise = rng.random((count + 1, count + 1)) / 10
    matrix = 0.7 * (family[:, None] == family) + noise + noise.T
    np.fill_diagonal(matrix, 1)
    aliases = tuple((f"{prefix}{i}",) for i in [*range(count), "new"])
    return Annotation("similarity", f"{prefix}.tsv", aliases, matrix=matrix.astype(np.float32))


def named_pairs(network):
    return [tuple(network.ids[node] for node in pair) for pair in network.graph.edges.pairs]


def all_non_edges(network):
    """By brute force, as rows of two node numbers."""
    known = {frozenset(pair) for pair in network.graph.edges.pairs.tolist()}
    pairs = [
        (u, v)
        for u in range(len(network.ids))
        for v in range(u)
        if frozenset((u, v)) not in known
        and (network.kind != "dti" or network.is_drug[u] != network.is_drug[v])
    ]
    return np.array(pairs, np.int32).reshape(-1, 2)
