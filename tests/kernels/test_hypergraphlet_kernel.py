import io
from dataclasses import replace
from math import comb

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.datasets import load_svmlight_file

import hgcore
from hgcore import HgcoreError, Settings
from hgcore._alphabets.labelling import labelled_graph
from hgcore._hypergraphlets import edits
from hgcore._kernels.hypergraphlet_kernel import HypergraphletKernel
from hgcore._kernels.matrices import _exact_product, write_kernel
from hgcore._network.hypergraph import Labels
from tests import oracle
from tests.builders import network_of, random_network
from tests.hypergraphlets.strategies import built, hypergraphs

subclasses = st.sampled_from(["full", "vl", "hl", "hi"])


def as_network(graph):
    ids = tuple(map(str, range(graph.vertex_count)))
    return hgcore.Network("hypergraph", ids, ids, np.zeros(len(ids), bool), graph)


def oracle_gram(plain, on, tau, subclass, costs=None):
    rooted = plain if on == "vertices" else oracle.dual(*plain)
    roots = range(len(plain[0] if on == "vertices" else plain[1]))
    ones = [np.ones((max(labels) + 1,) * 2) for labels in (rooted[0], rooted[2])]
    rows = [oracle.counts_at(*rooted, root) for root in roots]
    return oracle.gram([oracle.smoothed(row, tau, subclass, *(costs or ones)) for row in rows])


def test_every_golden_matrix_is_matched_exactly(shared):
    files = sorted((shared / "golden").glob("*.tsv"))
    assert len(files) > 40
    for file in files:
        name, on, variant = file.stem.split(".")
        network = hgcore.read_network(file.with_name(f"{name}.hypergraph"))
        chosen = Settings() if variant == "exact" else Settings(tau=1, subclass=variant)
        matrix = hgcore.kernel_matrix(network, chosen, on=on, raw=True)
        assert np.array_equal(matrix, np.loadtxt(file)), file.name


@settings(max_examples=25)
@given(hypergraphs(most_vertices=5), subclasses, st.sampled_from(["vertices", "edges"]))
def test_one_edit_equals_the_oracle(plain, subclass, on):
    chosen = Settings(tau=1, subclass=subclass)
    matrix = hgcore.kernel_matrix(as_network(built(*plain)), chosen, on=on, raw=True)
    assert matrix.tolist() == oracle_gram(plain, on, 1, subclass)


@pytest.mark.parametrize("subclass", ["full", "vl", "hl", "hi"])
@pytest.mark.parametrize("on", ["vertices", "edges"])
def test_two_edits_equal_the_oracle(on, subclass):
    plain = ([0, 1, 1, 0, 1], [{0, 1, 2}, {2, 3}, {3, 4}, {1, 2}], [0, 1, 0, 0])
    chosen = Settings(tau=2, subclass=subclass)
    matrix = hgcore.kernel_matrix(as_network(built(*plain)), chosen, on=on, raw=True)
    assert matrix.tolist() == oracle_gram(plain, on, 2, subclass)


@pytest.mark.parametrize("tau", [1, 2])
def test_weights_and_families_equal_the_oracle(tau):
    plain = ([0, 3, 1, 3, 2], [{0, 1}, {1, 2}, {2, 3}, {3, 4}, {1, 4}], [0] * 5)
    labels = Labels(np.array(plain[0]), ("P1", "P2", "P3", "D1"), (0, 0, 0, 1))
    network = as_network(replace(built(*plain), vertex_labels=labels))
    weights = [("P1", "P2", 0.5), ("P3", "P1", 0.125), ("P1", "D1", 1)]
    costs = [[1, 0.5, 0.125, 0], [0.5, 1, 1, 0], [0.125, 1, 1, 0], [0, 0, 0, 1]]
    chosen = Settings(tau=tau, subclass="hl", substitution_weights=weights)
    matrix = hgcore.kernel_matrix(network, chosen, on="edges", raw=True)
    assert matrix.tolist() == oracle_gram(plain, "edges", tau, "hl", ([[1]], costs))


def test_a_weight_for_an_unknown_label_is_refused():
    chosen = Settings(tau=1, substitution_weights=[("P1", "P9", 0.5)], alphabet_size=2)
    with pytest.raises(HgcoreError, match=r"'P9'.*P1, P2"):
        hgcore.kernel_matrix(random_network(20, 40, 0), chosen)


def test_too_many_neighbours_are_refused(monkeypatch):
    monkeypatch.setattr(edits, "MOST_NEIGHBOURS", 50)
    with pytest.raises(HgcoreError, match="smaller alphabet"):
        hgcore.kernel_matrix(random_network(20, 40, 0), Settings(tau=1))


def test_the_normalised_kernel_is_a_positive_semidefinite_cosine():
    network, chosen = random_network(40, 90, 0), Settings(tau=1, alphabet_size=3)
    raw = hgcore.kernel_matrix(network, chosen, on="edges", raw=True)
    matrix = hgcore.kernel_matrix(network, chosen, on="edges")
    assert np.allclose(matrix, raw / np.sqrt(np.outer(raw.diagonal(), raw.diagonal())))
    assert np.array_equal(matrix, matrix.T)
    assert np.linalg.eigvalsh(matrix).min() > -1e-9


def test_raw_values_stay_exact_past_a_double():
    leaves = 3000
    star = network_of([("hub", leaf) for leaf in range(leaves)])
    phi = HypergraphletKernel(star.graph, "edges", Settings()).count(star.graph.edges.take([0]))
    exact = _exact_product(phi.matrix, phi.matrix.toarray().T)
    assert (
        exact[0, 0]
        == sum(count**2 for count in phi.row(0).values())
        > comb(leaves - 1, 3) ** 2
        > 2**64
    )
    written = io.BytesIO()
    write_kernel(exact, written)
    assert int(written.getvalue()) == exact[0, 0]


@pytest.mark.parametrize("tau", [0, 1])
def test_an_expansion_equals_the_matrix_on_types_it_never_met(tau):
    network, chosen = random_network(30, 70, 1), Settings(tau=tau, alphabet_size=4)
    graph = labelled_graph(network, chosen)
    gram = HypergraphletKernel(graph, "edges", chosen).gram(graph.edges.take(np.arange(3)))
    matrix, coefficients = hgcore.kernel_matrix(network, chosen, on="edges"), np.array([1, -2, 0.5])
    assert np.allclose(gram.multiply(np.eye(3)), matrix[:3, :3])
    assert np.allclose(gram.expansion(coefficients)(graph.edges), matrix[:, :3] @ coefficients)


def test_exported_features_give_back_the_kernel(tmp_path):
    plain, chosen = random_network(25, 50, 2), Settings(tau=1, alphabet_size=2)
    network = replace(plain, graph=labelled_graph(plain, chosen))
    hgcore.write_svmlight(network, chosen, tmp_path / "features.txt")
    features, classes = load_svmlight_file(str(tmp_path / "features.txt"), zero_based=False)
    assert classes.tolist() == [1] * 50 + [-1] * 50
    known = features[:50].toarray()
    assert np.allclose(known @ known.T, hgcore.kernel_matrix(network, chosen, on="edges"))
