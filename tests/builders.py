"""Small networks for tests."""

import numpy as np

from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Network


def network_of(interactions, *, drugs=(), isolated=()):
    """A network from tuples of ids, with nodes numbered in order of appearance."""
    rows = [[str(node) for node in row] for row in interactions]
    ids = tuple(dict.fromkeys([node for row in rows for node in row] + list(isolated)))
    index = {node: number for number, node in enumerate(ids)}
    edges = Sets.from_lists([index[node] for node in row] for row in rows)
    kind = "dti" if drugs else "ppi" if edges.are_pairs else "hypergraph"
    is_drug = np.array([node in drugs for node in ids], bool)
    return Network(kind, ids, ids, is_drug, Hypergraph.unlabelled(edges, len(ids)))


def random_network(nodes, edges, seed):
    """A uniformly random graph, in which nothing can be predicted."""
    pairs = np.column_stack(np.triu_indices(nodes, 1))
    return network_of(np.random.default_rng(seed).choice(pairs, edges, replace=False))


def grown_network(nodes, seed):
    """A simulated network in which each new protein keeps some partners of an older one."""
    rng, partners = np.random.default_rng(seed), [{1, 2}, {0, 2}, {0, 1}]
    for node in range(3, nodes):
        kept = {other for other in partners[rng.integers(node)] if rng.random() < 0.4}
        partners.append(kept | {int(rng.integers(node))})
        for other in partners[node]:
            partners[other].add(node)
    return network_of((a, b) for b in range(nodes) for a in sorted(partners[b]) if a < b)
