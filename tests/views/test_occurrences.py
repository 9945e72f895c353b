from itertools import combinations

import numpy as np
import pytest

from hgcore._hypergraphlets.base_catalogue import Hypergraphlet, base_hypergraphlets
from hgcore._hypergraphlets.occurrences import find_occurrences
from hgcore._hypergraphlets.shapes import SHAPES
from hgcore._network.dual import extended_dual
from hgcore._network.hypergraph import Hypergraph, Labels, Sets
from tests import oracle
from tests.builders import network_of


def random_hypergraph(seed):
    rng = np.random.default_rng(seed)
    edges = [set(rng.choice(7, rng.integers(2, 5), replace=False).tolist()) for _ in range(6)]
    return rng.integers(1 + seed % 2, size=7).tolist(), edges, rng.integers(1 + seed % 3, size=6)


def graph_of(vertex_labels, edges, edge_labels):
    alphabet = (("a", "b", "c"), (0, 0, 0))
    labels = (Labels(np.array(codes), *alphabet) for codes in (vertex_labels, edge_labels))
    return Hypergraph(Sets.from_lists(edges), *labels)


@pytest.mark.parametrize("seed", range(8))
def test_every_counted_occurrence_is_found_and_is_of_its_type(seed):
    vertex_labels, edges, edge_labels = random_hypergraph(seed)
    graph, root = graph_of(vertex_labels, edges, edge_labels), min(edges[0])
    counts = oracle.counts_at(vertex_labels, edges, edge_labels.tolist(), root)
    assert len(counts) > 3
    for (labels, traces), count in counts.items():
        kind = Hypergraphlet(tuple(t for t, _ in traces), labels, tuple(c for _, c in traces))
        found = find_occurrences(graph, root, kind, limit=10_000)
        assert len(found) == count
        for vertices, picked in found:
            assert vertices[0] == root
            assert tuple(vertex_labels[vertex] for vertex in vertices) == labels
            for edge, (trace, label) in zip(picked, traces, strict=True):
                assert edges[edge] & set(vertices) == {vertices[place] for place in trace}
                assert edge_labels[edge] == label


def test_a_type_that_is_not_counted_is_not_found():
    vertex_labels, edges, edge_labels = random_hypergraph(0)
    graph, root = graph_of(vertex_labels, edges, edge_labels), min(edges[0])
    counts = oracle.counts_at(vertex_labels, edges, edge_labels.tolist(), root)
    for kind in base_hypergraphlets():
        traces = tuple(zip(kind.edges, kind.edge_labels, strict=True))
        counted = oracle.type_of(kind.vertex_labels, traces) in counts
        assert bool(find_occurrences(graph, root, kind, limit=1)) == counted


@pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape.name)
def test_a_rare_shape_is_found_at_a_hub_in_a_few_branches(shape):
    spokes = [("u", f"leaf{i}") for i in range(1000)]
    network = network_of([*spokes, *list(combinations("uvwxy", 2))[1:]])
    graph, root = extended_dual(network.graph, [network.index_of[end] for end in "uv"])
    assert len(find_occurrences(graph, root, shape.hypergraphlet, limit=1, patience=20)) == 1


def test_the_limit_and_the_patience_both_stop_the_search():
    graph = network_of([("hub", i) for i in range(50)]).graph
    star = Hypergraphlet(((0, 1), (0, 2), (0, 3)), (0,) * 4, (0,) * 3)
    assert len(find_occurrences(graph, 0, star, limit=7)) == 7
    assert 0 < len(find_occurrences(graph, 0, star, limit=10_000, patience=30)) < 30
