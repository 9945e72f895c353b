import pickle
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from sklearn.metrics import roc_auc_score

from hgcore._errors import HgcoreError
from hgcore._ranker.ranker import fit_ranker
from hgcore._runtime import running
from hgcore._scoring.indices import are_known
from hgcore._settings import Settings
from tests.builders import network_of, random_network
from tests.ranker.networks import every_pair, group_of, locks_and_keys, with_similarity


@cache
def fitted(case):
    """`large` has more pairs than the second stage takes. n128, n129 and x have no partner."""
    if case == "large":
        return fit_ranker(locks_and_keys(320, isolated=["x"]))
    if case == "plain dti":
        return fit_ranker(locks_and_keys(dti=True))
    network = locks_and_keys(dti=case == "dti", isolated=["n128", "n129", "x"])
    return fit_ranker(with_similarity(network), Settings(alphabet_size=4))


@pytest.fixture(params=["large", "ppi", "dti"])
def ranker(request):
    return fitted(request.param)


def candidates(network):
    pairs = every_pair(network)
    return pairs[~are_known(network.graph, pairs)]


def hide_a_tenth(network, seed=0):
    seen = network.with_edges(np.random.default_rng(seed).random(network.interaction_count) > 0.1)
    pairs, ranker = candidates(seen), fit_ranker(seen)
    return ranker, ranker.score_pairs(pairs), are_known(network.graph, pairs)


def test_a_score_does_not_depend_on_how_it_is_asked_for(ranker):
    pairs, nodes = candidates(ranker.network), np.arange(len(ranker.network.ids))
    scores = ranker.score_pairs(pairs)
    assert np.isfinite(scores).all()
    block = ranker.score_block(nodes, nodes[::-1])[:, ::-1]
    np.testing.assert_array_equal(block[pairs[:, 0], pairs[:, 1]], scores)
    np.testing.assert_array_equal(block[pairs[:, 1], pairs[:, 0]], scores)
    first = pairs[:, 0] == 0
    column = ranker.score_block(pairs[first, 1], nodes[:1])
    np.testing.assert_array_equal(column[:, 0], scores[first])
    np.testing.assert_array_equal(ranker.score_pairs(pairs[::97, ::-1]), scores[::97])
    assert ranker.score_pairs(pairs[:0]).shape == (0,)
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(ranker)).score_pairs(pairs), scores)


def test_only_the_top_of_a_large_network_is_refined():
    model, pairs = fitted("large").connected, candidates(fitted("large").network)
    screened = model.screen_only(model.featurise(pairs))
    moved = fitted("large").score_pairs(pairs) != screened
    assert 0.4 < moved.mean() < 0.8
    assert screened[moved].min() > model.threshold


def test_the_thread_count_changes_nothing():
    network = fitted("ppi").network
    pairs = every_pair(network)
    for threads in (1, 3):
        with running(threads=threads):
            scores = fit_ranker(network, fitted("ppi").settings).score_pairs(pairs)
        np.testing.assert_array_equal(scores, fitted("ppi").score_pairs(pairs))


def test_training_sees_only_the_visible_edges():
    network = locks_and_keys(60)
    pairs, scores = network.graph.edges.pairs.tolist(), []
    for hidden in np.split(candidates(network)[:40], 2):
        whole = network_of([(network.ids[u], network.ids[v]) for u, v in pairs + hidden.tolist()])
        assert whole.graph.adjacency.nnz > network.graph.adjacency.nnz  # Fills the graph's caches.
        seen = whole.with_edges(np.arange(whole.interaction_count) < len(pairs))
        scores.append(fit_ranker(seen).score_pairs(every_pair(seen)))
    np.testing.assert_array_equal(*scores)


def test_a_random_graph_cannot_be_predicted():
    _, scores, hidden = hide_a_tenth(random_network(300, 4000, seed=0))
    assert roc_auc_score(hidden, scores) == pytest.approx(0.5, abs=0.04)


def test_hidden_edges_rank_high_and_at_the_stated_rate():
    network = locks_and_keys(400)
    _, scores, hidden = hide_a_tenth(network)
    assert roc_auc_score(hidden, scores) > 0.85
    order = np.argsort(-scores)
    rates = fit_ranker(network).hit_rates(scores[order])
    assert np.all(np.diff(rates) <= 0)
    for band in (slice(1000), slice(1000, 8000), slice(8000, None)):
        stated, observed = rates[band].sum(), hidden[order][band].sum()
        assert abs(stated - observed) < 3.5 * np.sqrt(stated)


def test_effects_add_up_to_the_score(ranker):
    network = ranker.network
    pairs, edges = every_pair(network), network.graph.edges.pairs
    bare = pairs[(network.graph.degrees[pairs] == 0).any(axis=1)]
    for u, v in [*pairs[::1500], *edges[:3], *bare[::60], *bare[-3:, ::-1]]:
        found, score = ranker.explain(u, v), ranker.score_pairs([[u, v]])[0]
        assert (found.a, found.b, found.score) == (network.ids[u], network.ids[v], score)
        assert found.baseline + sum(r.effect for r in found.reasons) == pytest.approx(score)
        assert found.hit_rate == ranker.hit_rates(score)


@pytest.mark.parametrize(
    ("case", "words"), [("large", "which share"), ("plain dti", "share a target with")]
)
def test_reasons_name_the_nodes_behind_a_top_pair(case, words):
    ranker = fitted(case)
    pairs = candidates(ranker.network)
    pairs = pairs[ranker.network.graph.degrees[pairs].min(axis=1) > 0]
    found = ranker.explain(*pairs[ranker.score_pairs(pairs).argmax()])
    (reason,) = [reason for reason in found.reasons if words in reason.detail]
    assert reason.effect > 0
    between = {node for path in found.paths for node in path} - {found.a, found.b}
    assert between & set(re.findall(r"n\d+", reason.detail))


@pytest.mark.parametrize("case", ["ppi", "dti"])
def test_side_information_finds_the_partners_of_a_node_without_any(case):
    ranker = fitted(case)
    network = ranker.network
    connected = np.flatnonzero(network.graph.degrees > 0)
    groups = np.array([group_of(network.ids[node]) for node in connected])
    inside = ranker.score_block([network.index_of["n128"]], connected)[0]
    assert roc_auc_score(groups == 1, inside) > 0.95
    outside = ranker.score_newcomer("n133")
    assert roc_auc_score(groups == 4, np.maximum(outside[connected], -99)) > 0.95
    np.testing.assert_array_equal(np.isinf(outside), network.is_drug)
    best = int(outside.argmax())
    found = ranker.explain_newcomer("n133", best)
    assert (found.a, found.score) == ("n133", outside[best])
    assert group_of(found.look_alikes[0][1]) == 5
    assert ranker.newcomer_evidence("n133")[best]


@pytest.mark.parametrize(("case", "text"), [("large", "n133x"), ("ppi", "unheard of")])
def test_a_newcomer_without_side_information_is_refused(case, text):
    with pytest.raises(HgcoreError, match="nothing to go on"):
        fitted(case).score_newcomer(text)


def test_evidence_is_a_short_path_or_a_look_alike():
    chain = fit_ranker(network_of(["ab", "bc", "cd", "de"]))
    assert chain.has_evidence([[0, 1], [0, 2], [0, 3], [0, 4]]).tolist() == [0, 1, 1, 0]
    index = fitted("ppi").network.index_of
    pairs = [[index[node], index["n1"]] for node in ("n128", "x")]
    assert fitted("ppi").has_evidence(pairs).tolist() == [True, False]


@pytest.mark.parametrize("edges", [["ab"], ["ab", "bc", "ac"], ["ab", "bc", "cd", "ef", "eg"]])
def test_a_tiny_network_is_ranked_and_says_that_it_is_too_small(edges):
    ranker = fit_ranker(network_of(edges))
    scores = ranker.score_pairs(every_pair(ranker.network))
    assert np.isfinite(scores).all()
    assert np.isnan(ranker.hit_rates(scores)).all()
    assert "too small" in ranker.notes[0]
    assert ranker.explain(0, 1).hit_rate is None


@pytest.mark.parametrize("max_order", [1, 2, 3])
def test_locks_and_keys_need_squares(max_order):
    network = locks_and_keys(dti=True)
    pairs = candidates(network)
    groups = np.array([group_of(node) for node in network.ids])[pairs]
    ranker = fit_ranker(network, Settings(max_order=max_order))
    assert roc_auc_score(groups[:, 0] ^ 1 == groups[:, 1], ranker.score_pairs(pairs)) < 0.65
    assert not any(
        "share a target" in reason.detail for reason in ranker.explain(*pairs[0]).reasons
    )


def test_what_is_not_a_network_of_pairs_is_refused():
    with pytest.raises(HgcoreError, match="scores pairs"):
        fit_ranker(network_of(["abc", "cd"]))
    network = network_of(["ab"])
    with pytest.raises(HgcoreError, match="no interactions"):
        fit_ranker(replace(network, graph=network.graph.with_edges(np.array([False]))))
