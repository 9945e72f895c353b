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
