import pickle
from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from hgcore._kernels.random_walk import walk_gram
from hgcore._kernels.walk_features import CUMULATIVE_STEPS, SEQUENCE_STEPS, late_agreement
from hgcore._network.dual import dual, extended_dual
from hgcore._network.hypergraph import Hypergraph, Labels, Sets
from hgcore._runtime import running
from tests.builders import random_network

# Both have vertices of degree one, and leave vertex 7 isolated.
PAIRS = [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (1, 4), (4, 5), (0, 6)]
COMPLEXES = [(0, 1, 2), (1, 2), (2, 3, 4, 5), (0, 4), (1, 3, 6)]
CANDIDATES = [(0, 3), (5, 6), (2, 7), (6, 7), (1, 2, 5), (0, 1, 2, 6, 7)]

both_kernels = pytest.mark.parametrize("cumulative", [False, True])
both_graphs = pytest.mark.parametrize("edges", [PAIRS, COMPLEXES], ids=["pairs", "complexes"])


def labelled(edges, edge_labels=1):
    names = [str(edge % edge_labels) for edge in range(len(edges))]
    vertex_labels = Labels.from_values(list("abacbcab"))
    return Hypergraph(Sets.from_lists(edges), vertex_labels, Labels.from_values(names))


def problem(graph, on):
    """Items, and for each the hypergraph and the root that its walks start from."""
    if on == "vertices":
        return Sets.from_lists([v] for v in range(7)), [(graph, v) for v in range(7)]
    sets = [*(graph.edges[edge] for edge in range(graph.edge_count)), *CANDIDATES]
    return Sets.from_lists(sets), [extended_dual(graph, members) for members in sets]


def cosine(matrix):
    return matrix / np.sqrt(np.outer(matrix.diagonal(), matrix.diagonal()))


def matrix_of(graph, items, **options):
    return walk_gram(graph, items, **options).multiply(np.eye(len(items)))


def listed_features(graph, root, restart, cumulative):
    """Follow every branch of the walk."""
    walks, features = {(root, (graph.vertex_labels.codes[root],)): 1.0}, Counter()
    if cumulative:
        features["root", graph.vertex_labels.codes[root]] = 1
    for step in range(CUMULATIVE_STEPS if cumulative else SEQUENCE_STEPS):
        longer = Counter()
        for (vertex, read), chance in walks.items():
            for edge in graph.incidence[vertex]:
                for member in graph.edges[edge]:
                    labels = graph.edge_labels.codes[edge], graph.vertex_labels.codes[member]
                    share = chance / graph.degrees[vertex] / graph.edges.sizes[edge]
                    longer[member, labels if cumulative else read + labels] += share
        walks, weight = longer, (1 - restart) ** step * (1 if cumulative else restart)
        for (_, read), chance in walks.items():
            for key in enumerate(read) if cumulative else [read]:
                features[step, key] += chance * weight**0.5
    return features


def simulated_labels(graph, root, rng, walks, steps):
    def pick(sets, at):
        return sets.members[sets.offsets[at] + rng.integers(sets.sizes[at])]

    at = np.full(walks, root)
    read = [graph.vertex_labels.codes[at]]
    for _ in range(steps):
        edge = pick(graph.incidence, at)
        at = pick(graph.edges, edge)
        read += [graph.edge_labels.codes[edge], graph.vertex_labels.codes[at]]
    return np.array(read, np.int8)


@both_kernels
@both_graphs
@pytest.mark.parametrize("on", ["vertices", "edges"])
@pytest.mark.parametrize("edge_labels", [1, 2])
def test_equals_the_listed_walks_of_each_extended_dual(edges, edge_labels, on, cumulative):
    graph = labelled(edges, edge_labels)
    items, roots = problem(graph, on)
    listed = [listed_features(*root, 0.2, cumulative) for root in roots]
    expected = np.array([[sum(a[key] * b[key] for key in a) for b in listed] for a in listed])
    if cumulative:
        expected += late_agreement(graph if on == "vertices" else dual(graph), 0.2)
    found = matrix_of(graph, items, on=on, restart=0.2, cumulative=cumulative)
    np.testing.assert_allclose(found, cosine(expected), atol=1e-9)


@both_graphs
@pytest.mark.parametrize("on", ["vertices", "edges"])
@pytest.mark.parametrize("restart", [0.1, 0.5])
def test_is_near_a_simulation_of_walks_of_any_length(edges, on, restart):
    graph, rng, walks = labelled(edges), np.random.default_rng(0), 20_000
    items, roots = problem(graph, on)
    lengths = rng.geometric(restart, walks)
    walked = np.arange(2 * lengths.max() + 1)[:, None] <= 2 * lengths
    first, second = (
        [simulated_labels(*root, rng, walks, lengths.max()) for root in roots] for _ in range(2)
    )
    matches = np.array([[((a == b) & walked).sum(axis=0) for b in second] for a in first])
    # Sampling error, and for the plain kernel the long walks that it leaves out.
    for cumulative, scores, error in ((True, matches, 0.01), (False, matches > 2 * lengths, 0.1)):
        found = matrix_of(graph, items, on=on, restart=restart, cumulative=cumulative)
        np.testing.assert_allclose(found, cosine(scores.mean(axis=2)), atol=error)


@both_kernels
@pytest.mark.parametrize("edge_labels", [1, 2])
def test_a_pair_scores_the_same_whether_or_not_it_is_known(cumulative, edge_labels):
    graph = labelled(PAIRS, edge_labels)
    options = {"on": "edges", "restart": 0.3, "cumulative": cumulative}
    known = walk_gram(graph, graph.known_edges, **options)
    vector = np.random.default_rng(0).normal(size=known.dimension)
    if cumulative:
        vector[[0, -1]] = 0  # The constant, which belongs to the whole network.
    without = graph.with_edges(np.arange(1, graph.edge_count))
    absent = walk_gram(without, without.known_edges, **options)
    found = absent.function(vector)(Sets.from_pairs(np.array([[0, 1], [1, 0]])))
    np.testing.assert_allclose(found, known.values(vector[:, None])[0, 0], rtol=1e-3)


@both_kernels
@pytest.mark.parametrize("on", ["vertices", "edges"])
def test_a_pickled_expansion_extends_the_matrix(on, cumulative):
    graph, options = labelled(COMPLEXES), {"on": on, "restart": 0.3, "cumulative": cumulative}
    items, coefficients = problem(graph, on)[0], np.array([1.0, -2.0, 0.5, 3.0])
    function = walk_gram(graph, items.take(np.arange(4)), **options).expansion(coefficients)
    expected = matrix_of(graph, items, **options)[:, :4] @ coefficients
    np.testing.assert_allclose(pickle.loads(pickle.dumps(function))(items), expected, atol=1e-8)
    assert function(items.take(np.arange(0))).shape == (0,)


@both_kernels
def test_without_labels_rounding_does_not_tell_known_pairs_from_candidates(cumulative):
    graph, items = random_network(30, 70, 0).graph, Sets.from_lists(combinations(range(25), 2))
    gram = walk_gram(graph, items, on="edges", restart=0.3, cumulative=cumulative)
    coefficients = np.random.default_rng(0).normal(size=len(items))
    assert np.ptp(gram.multiply(coefficients[:, None])) == 0
    assert np.ptp(gram.expansion(coefficients)(items)) == 0


@both_kernels
@pytest.mark.parametrize("size", [66, 254])
def test_large_alphabets_give_a_kernel_at_any_thread_count(cumulative, size):
    graph = random_network(300, 900, 0).graph
    labels = Labels.from_values([str(v % size) for v in range(graph.vertex_count)])
    graph, items = replace(graph, vertex_labels=labels), Sets.from_lists((v, 99) for v in range(8))
    matrices = []
    for threads in (1, 3):
        with running(threads=threads):
            matrices.append(matrix_of(graph, items, on="edges", restart=0.3, cumulative=cumulative))
    np.testing.assert_array_equal(*matrices)
    np.testing.assert_allclose(matrices[0], matrices[0].T, atol=1e-9)
    np.testing.assert_allclose(matrices[0].diagonal(), 1)
    assert np.linalg.eigvalsh(matrices[0]).min() > 0


@both_kernels
def test_an_isolated_vertex_walks_on_the_spot(cumulative):
    options = {"on": "vertices", "restart": 0.3, "cumulative": cumulative}
    graph = Hypergraph(Sets.from_lists([(0, 1)]), Labels.from_values("aaab"), Labels.uniform(1))
    matrix = matrix_of(graph, Sets.from_lists([[0], [2], [3]]), **options)
    assert matrix[0, 1] == pytest.approx(1)
    assert matrix[0, 2] < 0.6
