import sys
from collections import Counter

import numpy as np
import pytest
from scipy import sparse

from hgcore import HgcoreError, Settings, annotate
from hgcore._alphabets.clustering import Tree
from hgcore._alphabets.kmers import kmer_counts
from hgcore._alphabets.labelling import alphabet_summary, label_network
from hgcore._alphabets.node_similarity import node_similarities
from hgcore._network.annotation import Annotation
from tests.builders import grown_network, network_of

FAMILY = np.arange(57) % 3  # Of 60 proteins; the last three have no side information.
ALIASES = tuple((str(node),) for node in range(len(FAMILY)))
SMILES = ("CCCCCCO", "CCCCCCCO", "c1ccccc1N", "c1ccccc1NC", "not a structure")


def side_information(source):
    rng = np.random.default_rng(0)
    if source == "sequence":
        letters = np.array(list("ACDEFGHIKLMNPQRSTVWY"))
        founders, noise = rng.choice(letters, (3, 300))[FAMILY], rng.choice(letters, (57, 300))
        rows = np.where(rng.random((57, 300)) < 0.2, noise, founders)
        return Annotation("sequences", "s", ALIASES, tuple(map("".join, rows)))
    if source == "go":
        terms = (FAMILY[:, None] == np.arange(30) % 3) & (rng.random((57, 30)) < 0.8)
        matrix = sparse.csr_array(terms.astype(float))
        return Annotation("go", "g", ALIASES, matrix=matrix, columns=tuple(map(str, range(30))))
    if source == "labels":
        return Annotation("labels", "l", ALIASES, tuple("xyz"[family] for family in FAMILY))
    return Annotation("similarity", "m", ALIASES, matrix=0.1 + 0.9 * np.equal.outer(FAMILY, FAMILY))


def named(network, settings):
    labels = label_network(network, settings)
    return {node: labels.names[code] for node, code in zip(network.ids, labels.codes, strict=True)}


def drug_network():
    drugs = [f"d{i}" for i in range(5)]
    network = network_of([(drugs[i % 5], i) for i in range(57)], drugs=drugs)
    structures = Annotation("smiles", "c", tuple((drug,) for drug in drugs), SMILES)
    return annotate(network, structures, side_information("sequence"))


@pytest.mark.parametrize("source", ["sequence", "go", "similarity", "labels"])
def test_families_are_recovered_and_the_unmatched_counted(source):
    network = annotate(grown_network(60, seed=0), side_information(source))
    settings = Settings(alphabet=source, alphabet_size=3)
    label = named(network, settings)
    assert len({(label[str(node)], family) for node, family in enumerate(FAMILY)}) == 3
    summary = alphabet_summary(network, settings)
    assert summary["nodes"].tolist() == [19, 19, 19, 3] and summary["label"].iloc[-1] == "P?"


def test_drugs_and_targets_have_disjoint_alphabets():
    network = drug_network()
    label = named(network, Settings(alphabet_size=2))
    assert label["d0"] == label["d1"] != label["d2"] == label["d3"] and label["d4"] == "D?"
    labels = label_network(network, Settings(alphabet_size=2))
    assert np.array_equal(np.array(labels.families)[labels.codes] == 1, network.is_drug)
    assert label_network(network, Settings()).size == 1


def test_smiles_without_rdkit_name_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "rdkit", None)
    with pytest.raises(HgcoreError, match="chem"):
        node_similarities(drug_network())


def test_a_missing_source_names_the_remedy():
    with pytest.raises(HgcoreError, match=r"needs sequences.*topology"):
        label_network(grown_network(20, seed=0), Settings(alphabet="sequence", alphabet_size=4))


@pytest.mark.parametrize("size", [4, 16, 32])
def test_a_bare_edge_list_gets_even_clusters_in_any_order(size):
    network, settings = grown_network(2000, seed=0), Settings(alphabet_size=size)
    label = named(network, settings)
    sizes = Counter(label.values())
    assert len(sizes) == size and max(sizes.values()) < 2.5 * 2000 / size
    rows = [[network.ids[node] for node in pair] for pair in network.graph.edges.pairs[::-1]]
    assert named(network_of(rows), settings) == label


def test_identical_points_are_never_split():
    assert sorted(Counter(Tree.over(np.array([[0.0]] * 5 + [[1.0]] * 2)).cut(4)).items()) == [
        (0, 5),
        (1, 2),
    ]


def test_kmer_counts_give_the_spectrum_kernel():
    sequences = ["MKVLAAMKV", "mkvXlaa*", "", "AA", "LAAMé"]
    spectra = [
        Counter(k for i in range(len(s) - 2) if set(k := s[i : i + 3].upper()) <= set("MKVLA"))
        for s in sequences
    ]
    counts = kmer_counts(sequences, 3).toarray()
    assert (counts @ counts.T).tolist() == [
        [sum(a[k] * b[k] for k in a) for b in spectra] for a in spectra
    ]
