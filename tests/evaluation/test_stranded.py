"""Sparse random networks with random side information, in which nothing can be predicted."""

from dataclasses import replace

import numpy as np
import pytest
from sklearn.metrics import roc_auc_score

import hgcore
from hgcore._evaluation import holdout
from hgcore._network.annotation import Annotation
from hgcore._scoring.indices import DegreeProduct
from hgcore._scoring.splits import hide_edges, hide_nodes
from tests.builders import network_of, random_network
from tests.planted import all_non_edges, named_pairs, planted_dti

FOLDS = hgcore.Settings(folds=3)


def with_random_sequences(network):
    letters = np.random.default_rng(0).choice(list("ACDEFGHIKLMNPQRSTVWY"), (len(network.ids), 150))
    aliases, values = tuple((node,) for node in network.ids), tuple(map("".join, letters))
    return replace(network, annotations=(Annotation("sequences", "s.fasta", aliases, values),))


def sparse_dti():
    cells = np.random.default_rng(0).choice(900 * 500, 1200, replace=False)
    rows = [(f"D{drug}", f"T{target}") for drug, target in zip(*np.divmod(cells, 500), strict=True)]
    return network_of(rows, drugs={drug for drug, _ in rows})


SPARSE = with_random_sequences(random_network(1000, 1200, seed=0))
SPARSE_DTI = with_random_sequences(sparse_dti())


class FavoursStranded:
    """Exploits the leak, and knows nothing else."""

    def __init__(self, network, settings):
        self.bare = (network.graph.degrees == 0).astype(np.float32)

    def score_pairs(self, pairs):
        return self.bare[pairs].sum(axis=1)

    def score_block(self, rows, columns):
        return self.bare[rows][:, None] + self.bare[columns]


def test_random_sequences_on_a_sparse_random_graph_give_chance():
    result = hgcore.evaluate(SPARSE, FOLDS, methods=["ranker", "degree"])
    assert result.counts["lost_endpoint"] > 300
    # With about 700 pairs judged and 400 apart, the standard errors are 0.011 and 0.015.
    for figures in result.methods.values():
        assert figures.auc == pytest.approx(0.5, abs=0.04)
        assert figures.auc_degree_matched == pytest.approx(0.5, abs=0.04)
        assert figures.auc_stranded == pytest.approx(0.5, abs=0.05)
    assert "cannot be told from guessing" in result.verdict


@pytest.mark.parametrize(
    ("network", "protocol"),
    [
        (SPARSE, "holdout"),
        (SPARSE, "new_proteins"),
        (SPARSE_DTI, "holdout"),
        (SPARSE_DTI, "new_drugs"),
        (SPARSE_DTI, "new_proteins"),
    ],
)
def test_favouring_stranded_nodes_earns_exactly_nothing(monkeypatch, network, protocol):
    monkeypatch.setattr(holdout, "fit_scorer", FavoursStranded)
    result = hgcore.evaluate(network, FOLDS, protocol=protocol, methods=["l3"])
    figures = result.methods["l3"]
    assert result.counts["judged"] < result.counts["hidden"]
    assert (figures.auc, figures.auc_degree_matched) == (0.5, 0.5)
    assert figures.auc_stranded == (0.5 if protocol == "holdout" else None)


@pytest.mark.parametrize("network", [random_network(60, 70, seed=0), planted_dti(24, 18)])
@pytest.mark.parametrize("protocol", ["holdout", "new_proteins"])
def test_the_figures_equal_those_of_brute_force_among_connected_nodes(network, protocol):
    network, aucs = with_random_sequences(network), []
    splits = hide_edges(network, 3, 0)
    if protocol == "new_proteins":
        splits = hide_nodes(network, np.flatnonzero(~network.is_drug), 3, 0)
    for split in splits:
        seen = network.with_edges(split.kept)
        pairs = all_non_edges(seen)
        is_new = np.isin(pairs, [] if split.newcomers is None else split.newcomers)
        judged = ((seen.graph.degrees[pairs] > 0) | is_new).all(axis=1)
        pairs = pairs[judged & (is_new.sum(axis=1) == (protocol == "new_proteins"))]
        truth = network.graph.adjacency[pairs[:, 0], pairs[:, 1]] > 0
        aucs.append(roc_auc_score(truth, DegreeProduct(seen.graph, floor=1).score_pairs(pairs)))
    result = hgcore.evaluate(network, FOLDS, protocol=protocol, methods=["degree"])
    assert result.methods["degree"].per_fold["auc"] == pytest.approx(aucs)


def test_real_side_information_shows_in_the_figure_set_apart():
    network = planted_dti(similarities=True)
    thinned = network.with_edges(np.arange(network.interaction_count) % 2 == 0)
    result = hgcore.evaluate(thinned, FOLDS, methods=["ranker", "l3"])
    assert result.methods["ranker"].auc_stranded > 0.7
    assert result.methods["l3"].auc_stranded == 0.5
    assert any(note.startswith("Ranked apart") for note in result.notes)


def test_drugs_with_one_target_each_are_hidden_whole():
    network = planted_dti(similarities=True)
    drugs = [min(pair) for pair in named_pairs(network)]
    firsts = np.array([drugs.index(drug) == edge for edge, drug in enumerate(drugs)])
    result = hgcore.evaluate(network.with_edges(firsts), FOLDS, methods=["degree"])
    assert result.protocol == "new_drugs"
    assert any("too sparse for hold-out" in note for note in result.notes)


def test_the_papers_protocol_claims_no_skill_from_pairs_that_give_themselves_away():
    result = hgcore.evaluate(SPARSE, FOLDS, protocol="paper", methods=["hypergraphlet"])
    assert result.methods["hypergraphlet"].auc > 0.58
    assert result.verdict.endswith("not clearly better than chance.")


def test_nor_from_complexes_that_do():
    rng = np.random.default_rng(0)
    network = network_of(rng.choice(900, rng.integers(3, 6), replace=False) for _ in range(500))
    result = hgcore.evaluate(network, replace(FOLDS, max_order=2), protocol="paper")
    assert result.counts["bridges"] > 100
    assert result.verdict.endswith("not clearly better than chance.")
