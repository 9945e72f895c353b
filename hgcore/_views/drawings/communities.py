"""Densely connected groups of nodes, found quickly enough to draw a map with."""

import numpy as np
from scipy import sparse

_SWEEPS = (8, 6, 6, 6)  # At each level.


def find_modules(adjacency: sparse.csr_array, seed: int = 0) -> np.ndarray:
    """Each node's module, numbered from the largest.

    This is the Louvain method, except that a random half of the nodes move at once.
    """
    rng, module = np.random.default_rng(seed), np.arange(adjacency.shape[0])
    for sweeps in _SWEEPS if adjacency.nnz else ():
        joined = np.unique(_moved(adjacency, sweeps, rng), return_inverse=True)[1]
        module, adjacency = joined[module], between(adjacency, joined)
    return np.argsort(np.argsort(-np.bincount(module), kind="stable"))[module]


def between(adjacency: sparse.csr_array, module: np.ndarray) -> sparse.csr_array:
    """The weight of the links between each two modules."""
    membership = _membership(module, module.max() + 1)
    return (membership.T @ adjacency @ membership).tocsr()


def _membership(module: np.ndarray, width: int) -> sparse.csr_array:
    count = len(module)
    return sparse.csr_array((np.ones(count), module, np.arange(count + 1)), shape=(count, width))


def _moved(adjacency: sparse.csr_array, sweeps: int, rng: np.random.Generator) -> np.ndarray:
    count, weight = adjacency.shape[0], adjacency.sum(axis=1)
    # A trace of a link to itself keeps a node's own module among its choices.
    links = (adjacency + sparse.diags_array(1e-6 - adjacency.diagonal())).tocsr()
    module = np.arange(count)
    for _ in range(sweeps):
        movers = np.flatnonzero(rng.random(count) < 0.5)
        pull = links[movers] @ _membership(module, count)
        row = np.repeat(np.arange(len(movers)), np.diff(pull.indptr))
        node = movers[row]
        others = np.bincount(module, weight)[pull.indices]
        others -= weight[node] * (module[node] == pull.indices)
        gain = pull.data - weight[node] * others / weight.sum()
        if len(gain):
            best = gain == np.maximum.reduceat(gain, pull.indptr[:-1])[row]
            module[node[best]] = pull.indices[best]
    return module
