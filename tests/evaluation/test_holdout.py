import pickle
from dataclasses import replace

import numpy as np
import pytest

from hgcore._errors import HgcoreError
from hgcore._evaluation import holdout
from hgcore._evaluation.comparison import evaluate
from hgcore._evaluation.holdout import fit_to_split
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.non_edges import non_edge_count, sample_non_edges
from hgcore._planning.comparisons import DEFAULT_METHODS
from hgcore._runtime import running
from hgcore._scoring.splits import hide_edges
from hgcore._settings import Settings
from tests.builders import network_of, random_network
from tests.planted import all_non_edges, named_pairs, planted_dti, planted_ppi

THREE_FOLDS = Settings(folds=3)


@pytest.fixture(scope="module")
def planted():
    steps = []
    with running(progress=steps.append):
        return evaluate(planted_ppi(), THREE_FOLDS), steps


def test_a_pattern_is_found_by_the_methods_that_can_see_it(planted):
    result, network = planted[0], planted_ppi()
    assert (result.protocol, tuple(result.methods)) == ("holdout", DEFAULT_METHODS)
    for method in ("ranker", "l3"):
        assert result.methods[method].auc_degree_matched > 0.8
        assert result.methods[method].precision_at_k[100] > 0.1
    assert result.methods["degree"].auc_degree_matched == pytest.approx(0.5, abs=0.02)
    assert result.counts["hidden"] == network.interaction_count
    assert result.counts["candidates"] == 3 * non_edge_count(network) + network.interaction_count
    assert result.verdict.startswith("With some known interactions hidden, the ranker put")


def test_the_rankers_calibration_covers_every_candidate(planted):
    result = planted[0]
    table = result.methods["ranker"].calibration
    assert table["pairs"].sum() == result.counts["candidates"]
    assert (table["observed"] * table["pairs"]).sum() == pytest.approx(result.counts["hidden"])
    assert result.methods["l3"].calibration is None


def test_each_fold_is_published_when_it_ends(planted):
    result, steps = planted
    partials = [step.partial for step in steps if step.partial]
    assert [partial.counts["folds"] for partial in partials] == [1, 2, 3]
    for method, figures in result.methods.items():
        assert partials[0].methods[method].per_fold["auc"] == figures.per_fold["auc"][:1]


def test_the_number_of_threads_changes_nothing(planted):
    with running(threads=1):
        alone = evaluate(planted_ppi(), THREE_FOLDS)
    for method, figures in planted[0].methods.items():
        assert alone.methods[method].per_fold == figures.per_fold


def test_nothing_can_be_predicted_in_a_random_graph():
    result = evaluate(random_network(200, 2000, seed=0), THREE_FOLDS)
    # The standard error of an AUC over 2,000 hidden edges is 0.0065.
    for figures in result.methods.values():
        assert figures.auc == pytest.approx(0.5, abs=0.025)
        assert figures.auc_degree_matched == pytest.approx(0.5, abs=0.025)
    assert "cannot be told from guessing" in result.verdict


@pytest.mark.parametrize("method", [*DEFAULT_METHODS, "random_walk"])
def test_changing_the_hidden_edges_changes_no_score(method):
    network = planted_ppi(60)
    settings = Settings(method=method, alphabet="topology", alphabet_size=3)
    split, pairs = hide_edges(network, 5, 0)[0], network.graph.edges.pairs.copy()
    pairs[~split.kept] = sample_non_edges(network, len(split.hidden), np.random.default_rng(0))
    other = replace(network, graph=Hypergraph.unlabelled(Sets.from_pairs(pairs), len(network.ids)))
    other_split = replace(split, hidden=pairs[~split.kept])
    candidates = all_non_edges(network.with_edges(split.kept))
    scores = fit_to_split(network, settings, split).score_pairs(candidates)
    again = pickle.loads(pickle.dumps(fit_to_split(other, settings, other_split)))
    assert np.array_equal(again.score_pairs(candidates), scores)
    assert len(set(scores)) > 3


@pytest.mark.parametrize("protocol", ["holdout", "new_drugs", "new_proteins"])
def test_each_interaction_is_kept_from_the_training_of_exactly_one_fold(monkeypatch, protocol):
    network, seen, fit_scorer = planted_dti(similarities=True), [], holdout.fit_scorer
    monkeypatch.setattr(holdout, "fit_scorer", lambda n, s: seen.append(n) or fit_scorer(n, s))
    evaluate(network, THREE_FOLDS, protocol=protocol, methods=["l3"])
    missing = [pair for n in seen for pair in set(named_pairs(network)) - set(named_pairs(n))]
    assert sorted(missing) == sorted(named_pairs(network))


@pytest.mark.parametrize("protocol", ["new_drugs", "new_proteins"])
def test_whole_hidden_nodes_are_predicted_from_side_information_only(protocol):
    network = planted_dti(similarities=True)
    result = evaluate(network, THREE_FOLDS, protocol=protocol, methods=["ranker", "l3", "degree"])
    assert result.methods["ranker"].auc > 0.8
    assert result.methods["l3"].auc == 0.5
    assert result.counts["lost_endpoint"] == result.counts["hidden"]
    with pytest.raises(HgcoreError, match="nothing to go on"):
        evaluate(planted_dti(), protocol=protocol)


def test_hidden_edges_that_lost_an_endpoint_are_counted():
    leaves = [("P0", f"leaf{i}") for i in range(7)]
    result = evaluate(network_of(named_pairs(planted_ppi()) + leaves), methods=["l3"])
    assert result.counts["lost_endpoint"] == 7
    assert result.notes[0].startswith("7 of the")


def test_the_chosen_method_joins_the_usual_ones_and_gets_the_verdict():
    result = evaluate(planted_ppi(48), Settings(method="random_walk", folds=2))
    assert tuple(result.methods) == ("random_walk", *DEFAULT_METHODS)
    assert "the random walk kernel put" in result.verdict


@pytest.mark.parametrize(
    ("network", "arguments", "words"),
    [
        (network_of(["ab", "bc"]), {}, "too small to judge"),
        (network_of(("hub", i) for i in range(40)), {}, "too sparse to judge"),
        (random_network(8, 28, 0), {}, "Every possible pair"),
        (random_network(20, 40, 0), {"settings": Settings(folds=50)}, "fewer folds"),
        (planted_ppi(), {"protocol": "new_drugs"}, "does not apply"),
        (planted_ppi(), {"protocol": "later"}, "give the newer file"),
        (planted_ppi(), {"protocol": "paper", "later": planted_ppi()}, "no use for a newer"),
        (planted_ppi(), {"protocol": "best"}, "no protocol called"),
        (planted_ppi(), {"methods": ["magic"]}, "does not exist"),
    ],
)
def test_what_cannot_be_judged_gets_a_plain_explanation(network, arguments, words):
    with pytest.raises(HgcoreError, match=words):
        evaluate(network, **arguments)
