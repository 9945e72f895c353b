"""Simulated networks with something to learn: groups of nodes that bind other groups."""

from dataclasses import replace

import numpy as np

from hgcore._network.annotation import Annotation
from tests.builders import network_of


def group_of(node_id, groups=8):
    return int(node_id[1:]) % groups


def locks_and_keys(nodes=120, *, dti=False, seed=0, groups=8, isolated=()):
    """Group g binds group g ^ 1, with a little noise. Any drugs are the odd groups."""
    rng = np.random.default_rng(seed)
    u, v = np.triu_indices(nodes, 1)
    appetite = rng.uniform(0.3, 1, nodes)
    chance = np.where(u % groups ^ 1 == v % groups, 0.8, 0.02) * appetite[u] * appetite[v]
    kept = (rng.random(len(u)) < chance) & ((u % 2 != v % 2) | (not dti))
    pairs = [(f"n{a}", f"n{b}") for a, b in zip(u[kept], v[kept], strict=True)]
    drugs = {f"n{i}" for i in range(1, 2 * nodes, 2)} if dti else ()
    return network_of(pairs, drugs=drugs, isolated=isolated)


def with_similarity(network, entries=140, groups=8):
    """Members of a group resemble each other. The table also covers nodes outside the network."""
    noise = np.random.default_rng(1).uniform(0, 0.15, (entries, entries))
    group = np.arange(entries) % groups
    matrix = noise + noise.T + 0.6 * (group[:, None] == group)
    np.fill_diagonal(matrix, 1)
    aliases = tuple((f"n{i}",) for i in range(entries))
    return replace(network, annotations=(Annotation("similarity", "made up", aliases, (), matrix),))


def every_pair(network):
    pairs = np.column_stack(np.triu_indices(len(network.ids), 1))
    return pairs[network.is_drug[pairs].sum(axis=1) == 1] if network.kind == "dti" else pairs


def without(network, edge):
    return network.with_edges(np.arange(network.interaction_count) != edge)
