from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from sklearn.metrics import roc_auc_score

from hgcore._ranker.ranker import fit_ranker
from hgcore._scoring.indices import are_known
from hgcore._settings import Settings
from tests.builders import network_of, random_network
from tests.ranker.networks import every_pair, locks_and_keys

NETWORK = locks_and_keys(70)
CANDIDATES = every_pair(NETWORK)[~are_known(NETWORK.graph, every_pair(NETWORK))]


@cache
def fitted(**settings):
    return fit_ranker(NETWORK, Settings(alphabet_size=3, **settings))


def test_tau_and_subclass_reach_the_scores_and_only_through_the_kernel():
    plain = fitted(tau=0)
    assert plain.connected.kernel is None
    rankers = plain, fitted(tau=1), fitted(tau=1, subclass="hi"), fitted(tau=2, subclass="hi")
    assert len({ranker.score_pairs(CANDIDATES).tobytes() for ranker in rankers}) == len(rankers)
    without = replace(rankers[1], connected=replace(rankers[1].connected, kernel=None))
    np.testing.assert_array_equal(without.score_pairs(CANDIDATES), plain.score_pairs(CANDIDATES))


def test_a_score_with_the_kernel_does_not_depend_on_how_it_is_asked_for():
    ranker, nodes = fitted(tau=1), np.arange(len(NETWORK.ids))
    scores = ranker.score_pairs(CANDIDATES)
    np.testing.assert_array_equal(ranker.score_block(nodes, nodes)[*CANDIDATES.T], scores)
    np.testing.assert_array_equal(ranker.score_pairs(CANDIDATES[::41, ::-1]), scores[::41])


def test_the_kernel_is_a_reason_worth_what_it_changed():
    pair = CANDIDATES[[fitted(tau=1).score_pairs(CANDIDATES).argmax()]]
    found, (score,) = fitted(tau=1).explain(*pair[0]), fitted(tau=1).score_pairs(pair)
    effects = {reason.title: reason.effect for reason in found.reasons}
    change = score - fitted(tau=0).score_pairs(pair)[0]
    assert change != 0
    assert effects["Hypergraphlet kernel"] == pytest.approx(change, abs=1e-6)
    assert found.score == score == pytest.approx(found.baseline + sum(effects.values()))


def test_margins_do_not_give_away_the_known_pairs_of_a_random_graph():
    network = random_network(80, 600, seed=0)
    kernel = fit_ranker(network, Settings(tau=1, alphabet_size=6)).connected.kernel
    pairs = every_pair(network)
    assert roc_auc_score(are_known(network.graph, pairs), kernel.margins(pairs)) < 0.55


def test_a_network_too_small_for_the_kernel_says_so():
    ranker = fit_ranker(network_of(["ab", "bc", "cd"]), Settings(tau=1))
    assert "tau changed nothing" in ranker.notes[-1]
