import pickle
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from hgcore._errors import HgcoreError
from hgcore._kernels import node_kernel, spectrum
from hgcore._kernels.spectrum import spectrum_gram
from hgcore._network.annotation import Annotation
from hgcore._network.hypergraph import Sets
from hgcore._runtime import running
from tests.builders import network_of, random_network

NODES = 60


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(node_kernel, "_ROWS_AT_ONCE", 25)
    monkeypatch.setattr(spectrum, "_NODES_A_TASK", 25)


def annotation(kind, values):
    return Annotation(kind, "test", tuple((node,) for node in values), tuple(values.values()))


def proteins(kmer):
    """A network, and its node kernel by counting. Two nodes have no sequence and one a stub."""
    network, rng = random_network(NODES, 400, 0), np.random.default_rng(0)
    texts = ["", "", "AC", *("".join(rng.choice(list("ACDEFGH"), 400)) for _ in range(NODES - 3))]
    counts = [Counter(t[i : i + kmer] for i in range(len(t) - kmer + 1)) for t in texts]
    table = np.array([[sum(a[w] * b[w] for w in a.keys() & b) for b in counts] for a in counts])
    table[range(3), range(3)] = 1
    sequences = annotation("sequences", dict(zip(network.ids[2:], texts[2:], strict=True)))
    return replace(network, annotations=(sequences,)), cosine(table)


def cosine(matrix):
    return matrix / np.sqrt(np.outer(matrix.diagonal(), matrix.diagonal()))


def pairwise(table, pairs):
    a, b = pairs.T
    return cosine(table[a][:, a] * table[b][:, b] + table[a][:, b] * table[b][:, a])


def matrix_of(network, items, kmer=3):
    return spectrum_gram(network, items, kmer=kmer).multiply(np.eye(len(items)))


@pytest.mark.parametrize("kmer", [3, 4, 5])
def test_pairs_follow_the_formula(kmer):
    network, table = proteins(kmer)
    edges, known = network.graph.edges, 90
    expected, items = pairwise(table, edges.pairs), edges.take(np.arange(known))
    np.testing.assert_allclose(matrix_of(network, items, kmer), expected[:known, :known], atol=1e-6)
    coefficients = np.random.default_rng(1).normal(size=known)
    function = spectrum_gram(network, items, kmer=kmer).expansion(coefficients)
    scores = pickle.loads(pickle.dumps(function))(edges)
    np.testing.assert_allclose(scores, expected[:, :known] @ coefficients, atol=1e-5)
    np.testing.assert_array_equal(function(Sets.from_pairs(edges.pairs[:, ::-1])), scores)


@pytest.mark.parametrize("kmer", [3, 5])
def test_vertices_get_the_plain_spectrum_kernel(kmer):
    (network, table), nodes = proteins(kmer), np.arange(0, NODES, 2)
    gram = spectrum_gram(network, Sets.from_lists(nodes[:, None]), kmer=kmer)
    np.testing.assert_allclose(gram.multiply(np.eye(len(nodes))), table[nodes][:, nodes], atol=1e-6)
    function = pickle.loads(pickle.dumps(gram.expansion(np.cos(nodes))))
    found = function(Sets.from_lists([node] for node in range(NODES)))
    np.testing.assert_allclose(found, table[:, nodes] @ np.cos(nodes), atol=1e-5)


def test_the_thread_count_changes_nothing():
    network, matrices = proteins(3)[0], []
    for threads in (1, 3):
        with running(threads=threads):
            matrices.append(matrix_of(network, network.graph.edges))
    np.testing.assert_array_equal(*matrices)


def drug_matrix(*annotations):
    """Four drugs of one target, so that the pairs' kernel is the drugs'."""
    network = network_of([(drug, "T") for drug in "wxyz"], drugs=set("wxyz"))
    annotations = (annotation("sequences", {"T": "ACDEFG"}), *annotations)
    return matrix_of(replace(network, annotations=annotations), network.graph.edges)


def similarity(table):
    return Annotation("similarity", "test", (("w",), ("x",), ("y",)), matrix=np.array(table))


def test_drugs_use_their_similarity_and_are_otherwise_alike_only_to_themselves():
    np.testing.assert_allclose(drug_matrix(), np.eye(4), atol=1e-6)
    expected = np.eye(4)
    expected[:3, :3] = [[1, 0.5, 0.2], [0.5, 1, 0.1], [0.2, 0.1, 1]]
    np.testing.assert_allclose(drug_matrix(similarity(expected[:3, :3])), expected, atol=1e-6)
    by_structure = drug_matrix(annotation("smiles", {"w": "CCO", "x": "CCO", "y": "c1ccccc1"}))
    np.testing.assert_allclose(by_structure[0], [1, 1, 0, 0], atol=1e-6)


def test_an_indefinite_similarity_becomes_a_kernel():
    matrix = drug_matrix(similarity([[1, 0.9, 0.9], [0.9, 1, 0], [0.9, 0, 1]]))
    assert np.linalg.eigvalsh(matrix).min() > -1e-6
    np.testing.assert_allclose(matrix.diagonal(), 1, atol=1e-6)
    assert matrix[0, 1] > 0.7


def test_refusals_name_their_cause(monkeypatch):
    network = proteins(3)[0]
    strangers = replace(network, annotations=(annotation("sequences", {"other": "ACDEFG"}),))
    with pytest.raises(HgcoreError, match="No protein in the network has a sequence"):
        matrix_of(strangers, network.graph.edges)
    with pytest.raises(HgcoreError, match="not complexes"):
        matrix_of(network, Sets.from_lists([(0, 1, 2)]))
    monkeypatch.setattr(spectrum, "MOST_NODES", 50)
    with pytest.raises(HgcoreError, match="60 nodes and its limit is 50"):
        matrix_of(network, network.graph.edges)
