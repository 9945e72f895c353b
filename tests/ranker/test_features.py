from itertools import combinations
from math import comb, sqrt

import numpy as np
import pytest

from hgcore._hypergraphlets.shapes import count_shapes
from hgcore._ranker.cold_start import ColdFeatures
from hgcore._ranker.features import Features
from hgcore._ranker.label_features import LabelPaths
from hgcore._ranker.look_alikes import NEAREST, Votes, mean_likeness, nearest_lists
from hgcore._ranker.neighbourhoods import Neighbourhoods
from hgcore._ranker.screen import Screen
from hgcore._settings import Settings
from tests.builders import random_network
from tests.ranker.networks import every_pair, locks_and_keys, with_similarity, without


def partner_sets(network, u, v):
    partners = [set(network.graph.neighbours[i].tolist()) for i in range(len(network.ids))]
    partners[u].discard(v)
    partners[v].discard(u)
    return partners


def slow_end(N, u, v):
    d = len(N[u])
    if not d:
        return [0] * 25
    shared = {b: len(N[u] & N[b]) for b in range(len(N)) if b != u and N[u] & N[b]}
    cosine = {b: c / sqrt(d * len(N[b])) for b, c in shared.items()}
    twins = [b for b in N[v] if b in shared]
    c, cos = np.array([shared[b] for b in twins]), np.array([cosine[b] for b in twins])
    degree = np.array([len(N[b]) for b in twins])
    jaccard = np.array([len(N[u] & N[b]) / len(N[u] | N[b]) for b in twins])
    allocation = [sum(1 / len(N[a]) for a in N[u] & N[b]) / sqrt(len(N[b])) for b in twins]
    surprise = c * np.sqrt(cos / (1 + 20 * d * degree / len(N)))
    reach, squares = sum(len(N[a]) for a in N[u]), sum(comb(k, 2) for k in shared.values())
    two, four = (sum(x**power for b, x in cosine.items() if b != v) for power in (2, 4))
    best = [*sorted(jaccard, reverse=True), 0, 0]
    return [
        *(d, reach / d, sum(1 / len(N[a]) for a in N[u]) / d),
        sum(b in N[a] for a, b in combinations(N[u], 2)) / (comb(d, 2) + 1),
        *(squares / d, squares / ((d - 1) * (reach - d) / 2 + 3), two, four),
        *(len(twins), sum(c > 1), sum(cos), sum(cos**2), sum(cos**4)),
        *(sum(jaccard), sum(jaccard**2), best[0], best[1], sum(c / degree), max([0, *c])),
        *(sum(allocation), max([0, *allocation]), sum(surprise), max([0, *surprise])),
        *(sum(cos**2) / (two + 0.05), sum(cos**4) / (four + 0.003)),
    ]


def slow_joint(N, u, v):
    common, squares = N[u] & N[v], [(a, b) for a in N[u] for b in N[v] if b in N[a]]

    def cosine(x, y):
        return len(N[x] & N[y]) / sqrt(len(N[x]) * len(N[y]))

    def inside(x, y):
        return (1 + len(N[x] & N[y])) / len(N[x] - N[y])

    both = np.array([cosine(a, v) * cosine(b, u) for a, b in squares])
    corners = [(a in common) + (b in common) for a, b in squares]
    return [
        sum(1 / len(N[w]) for w in common),
        len(common) / max(len(N[u] | N[v]), 1),
        len(common) / max(min(len(N[u]), len(N[v])), 1),
        sum(1 / (len(N[a]) * len(N[b])) for a, b in squares),
        *(sum(both), sum(both**2), max([0, *both])),
        sum(sqrt(inside(a, v) * inside(b, u)) for a, b in squares),
        *(corners.count(1), corners.count(2)),
    ]


@pytest.mark.parametrize("edges", [18, 60])
def test_neighbourhood_features_equal_their_definitions(edges):
    network = random_network(16, edges, seed=edges)
    pairs = np.vstack([every_pair(network), every_pair(network)[::3, ::-1]])
    ends, joint = Neighbourhoods(network.graph).measure(pairs)
    np.testing.assert_array_equal(joint[:, 10:], count_shapes(network.graph, pairs)[:, 1:])
    for (u, v), found_ends, found_joint in zip(pairs, ends, joint, strict=True):
        N = partner_sets(network, u, v)
        np.testing.assert_allclose(found_ends, [slow_end(N, u, v), slow_end(N, v, u)], atol=1e-9)
        np.testing.assert_allclose(found_joint[:10], slow_joint(N, u, v), atol=1e-9)


def test_screen_terms_equal_dense_products():
    network = with_similarity(locks_and_keys(40))
    look_alikes, pairs = nearest_lists(network, 0), every_pair(network)
    screen, S = Screen(network, look_alikes, 4), mean_likeness(look_alikes).toarray()
    units = np.array([column.unit for column in screen.columns])
    for (u, v), found in zip(pairs, screen.of_pairs(pairs).T, strict=True):
        A = network.graph.adjacency.toarray()
        A[u, v] = A[v, u] = 0
        degree, others = A.sum(axis=0), A.copy()
        others[[u, v]] = others[:, [u, v]] = 0
        step = A / np.sqrt(np.maximum(degree, 1))
        expected = [*sorted(degree[[u, v]]), step[u] @ A[v], step[u] @ step @ A[v]]
        expected += [S[u] @ A[v] + S[v] @ A[u], S[u] @ others @ S[v], S[u, v] + S[v, u]]
        np.testing.assert_allclose(found, np.log1p(expected / units), atol=1e-5)


def test_look_alikes_are_the_most_similar_nodes_of_the_same_kind():
    network = with_similarity(locks_and_keys(dti=True))
    (nearest,), entries = nearest_lists(network, 0), [int(node[1:]) for node in network.ids]
    table = network.annotations[0].matrix[np.ix_(entries, entries)]
    table = table * (network.is_drug[:, None] == network.is_drug) * (1 - np.eye(len(table)))
    np.testing.assert_array_equal(nearest.nodes, np.argsort(-table, axis=1)[:, :NEAREST])


def test_votes_equal_their_definitions():
    network = with_similarity(locks_and_keys(40))
    (nearest,), pairs = nearest_lists(network, 0), every_pair(network)
    weights = [nearest.weights(power) for power in (1, 3, 8)]
    for (u, v), found in zip(pairs, Votes(network.graph, nearest).cast(pairs), strict=True):
        N, nodes, similarity = partner_sets(network, u, v), nearest.nodes[u], nearest.similarity[u]
        voting = np.array([v in N[w] for w in nodes])
        partners = np.array([len(N[w] - {u}) for w in nodes])
        expected = [each[u] @ voting for each in weights] + [max(similarity * voting)]
        expected += [sum(weights[1][u][voting] / partners[voting]), weights[1][u] @ partners]
        expected += [max(similarity), sum(similarity[nodes == v])]
        np.testing.assert_allclose(found, expected, atol=1e-12)


def featurise(network, settings, pairs):
    features = Features(network, nearest_lists(network, 0), settings)
    return features.of_pairs(pairs, features.screen.of_pairs(pairs))


@pytest.mark.parametrize("dti", [False, True])
@pytest.mark.parametrize("alphabet", ["none", "topology", "similarity"])
def test_a_known_pair_is_described_as_if_its_edge_were_absent(dti, alphabet):
    network = with_similarity(locks_and_keys(60, dti=dti))
    settings = Settings(alphabet=alphabet, alphabet_size=4)
    pairs = network.graph.edges.pairs
    known = featurise(network, settings, pairs)
    for edge in range(0, len(pairs), 15):
        absent = featurise(without(network, edge), settings, pairs[[edge], ::-1])
        np.testing.assert_allclose(known[edge], absent[0], atol=1e-5)


def test_cold_features_owe_nothing_to_the_first_nodes_edges():
    network = with_similarity(locks_and_keys(60))
    look_alikes, node = nearest_lists(network, 0), int(network.graph.degrees.argmax())
    stripped = network.with_edges((network.graph.edges.pairs != node).all(axis=1))
    pairs = np.array([(node, v) for v in range(len(network.ids)) if v != node])
    with_edges, bare = (
        ColdFeatures(each, look_alikes, 4).of_pairs(pairs) for each in (network, stripped)
    )
    np.testing.assert_allclose(with_edges, bare, atol=1e-5)


def test_label_affinity_is_high_for_labels_that_bind():
    network = with_similarity(locks_and_keys())
    pairs, group = every_pair(network), np.array([int(node[1:]) % 8 for node in network.ids])
    paths = LabelPaths(network, Settings(alphabet="similarity", alphabet_size=8))
    affinity, matching = paths.measure(pairs)[1][:, 0], group[pairs[:, 0]] ^ 1 == group[pairs[:, 1]]
    assert affinity[matching].min() > 1 > affinity[~matching].max()


def test_a_smaller_n_drops_the_larger_hypergraphlets():
    network = locks_and_keys(40)
    names = {
        order: {column.name for column in Features(network, (), Settings(max_order=order)).columns}
        for order in (1, 2, 3, 4)
    }
    assert set() == names[1] < names[2] < names[3] < names[4]
    assert "triangle" in names[3] - names[2]
    assert {"square", "paths of three"} <= names[4] - names[3]
