from itertools import permutations

import numpy as np
import pytest

from hgcore._scoring.indices import (
    L3,
    CommonNeighbours,
    DegreeProduct,
    ResourceAllocation,
    count_connections,
)
from tests.builders import random_network
from tests.planted import all_non_edges


def partners_without(network, a, b):
    partners = [set() for _ in network.ids]
    for u, v in network.graph.edges.pairs.tolist():
        if {u, v} != {a, b}:
            partners[u].add(v)
            partners[v].add(u)
    return partners


@pytest.mark.parametrize("seed", range(3))
def test_every_pair_known_or_not_equals_the_definitions(seed):
    network = random_network(14, 20 + 15 * seed, seed)
    pairs = np.array(list(permutations(range(len(network.ids)), 2)))
    found = count_connections(network.graph, pairs)
    products = DegreeProduct(network.graph).score_pairs(pairs)
    allocated = ResourceAllocation(network.graph).score_pairs(pairs)
    for i, (a, b) in enumerate(pairs.tolist()):
        of = partners_without(network, a, b)
        paths = [(x, y) for x in of[a] for y in of[x] & of[b]]
        assert found.l3[i] == pytest.approx(
            sum((len(of[x]) * len(of[y])) ** -0.5 for x, y in paths)
        )
        assert (found.paths[i], found.shared[i]) == (len(paths), len(of[a] & of[b]))
        assert list(found.partners[i]) == [len({p[end] for p in paths}) for end in (0, 1)]
        assert allocated[i] == pytest.approx(sum(1 / len(of[w]) for w in of[a] & of[b]))
        assert products[i] == len(of[a]) * len(of[b])


@pytest.mark.parametrize("index", [L3, CommonNeighbours, ResourceAllocation, DegreeProduct])
def test_blocks_and_pairs_give_the_same_scores(index):
    network = random_network(40, 200, 0)
    scorer, pairs = index(network.graph), all_non_edges(network)
    nodes = np.arange(len(network.ids))
    block = scorer.score_block(nodes, nodes[::-1])[:, ::-1]
    assert np.array_equal(block[pairs[:, 0], pairs[:, 1]], scorer.score_pairs(pairs))
    assert np.array_equal(block[pairs[:, 1], pairs[:, 0]], scorer.score_pairs(pairs))
