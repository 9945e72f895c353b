import numpy as np

from hgcore._network.non_edges import non_edge_count, sample_non_edges
from tests.builders import network_of, random_network


def named(network, pairs):
    return {"".join(sorted(network.ids[node] for node in pair)) for pair in pairs}


def test_the_largest_component_keeps_ids_and_order():
    component = network_of(["xy", "ab", "bc"], isolated=["z"]).largest_component()
    assert component.ids == ("a", "b", "c")
    assert component.graph.edges.pairs.tolist() == [[0, 1], [1, 2]]


def test_the_fingerprint_follows_the_data():
    network = network_of(["ab", "bc", "ac"])
    assert network.fingerprint == network_of(["ab", "bc", "ac"]).fingerprint
    assert network.fingerprint != network.with_edges(np.array([True, True, False])).fingerprint


def test_only_drug_target_pairs_are_sampled():
    network = network_of(["Da", "Db", "Eb", "Ec"], drugs="DE")
    assert non_edge_count(network) == 2
    assert named(network, sample_non_edges(network, 10, np.random.default_rng(0))) == {"Dc", "Ea"}


def test_sampled_non_edges_are_new_different_and_uniform():
    network = random_network(8, 12, seed=0)
    known, rng, drawn = named(network, network.graph.edges.pairs), np.random.default_rng(0), []
    for _ in range(800):
        sample = named(network, sample_non_edges(network, 4, rng))
        assert len(sample) == 4 and not sample & known
        drawn += sample
    frequencies = np.unique(drawn, return_counts=True)[1]
    assert len(frequencies) == non_edge_count(network)
    assert np.allclose(frequencies, frequencies.mean(), rtol=0.25)
