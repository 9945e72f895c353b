import numpy as np
import pytest

from hgcore._prediction import l3_ranks
from hgcore._prediction.l3_ranks import L3Ranks
from hgcore._runtime import running
from hgcore._scoring import top_pairs as ranking
from hgcore._scoring.indices import L3, CommonNeighbours
from hgcore._scoring.top_pairs import top_pairs
from tests.builders import network_of
from tests.planted import all_non_edges, named_pairs, planted_dti, planted_ppi


def top_by_name(network, k, seed=0):
    pairs, _ = top_pairs(CommonNeighbours(network.graph), network, k, seed)
    return [frozenset(network.ids[node] for node in pair) for pair in pairs]


@pytest.mark.parametrize("k", [1, 37, 10**12])
@pytest.mark.parametrize("network", [planted_ppi(), planted_dti()])
def test_the_top_is_that_of_all_non_edges_sorted(network, k):
    scorer, every = L3(network.graph), all_non_edges(network)
    pairs, scores = top_pairs(scorer, network, k)
    assert np.array_equal(scores, np.sort(scorer.score_pairs(every))[::-1][:k])
    assert np.array_equal(scores, scorer.score_pairs(pairs))
    found = set(map(frozenset, pairs.tolist()))
    assert len(found) == len(pairs) and found <= set(map(frozenset, every.tolist()))


def test_ties_follow_the_seed_and_nothing_else():
    network = planted_ppi()
    top = top_by_name(network, 300)
    assert top_by_name(network_of(named_pairs(network)[::-1]), 300) == top
    assert top_by_name(network, 100) == top[:100]
    with running(threads=1):
        assert top_by_name(network, 300) == top
    assert top_by_name(network, 300, seed=1) != top


@pytest.mark.parametrize("exact", [20_000, 200])
def test_l3_ranks_are_exact_at_the_top_and_close_below(monkeypatch, exact):
    monkeypatch.setattr(l3_ranks, "EXACT_RANKS", exact)
    network = planted_ppi()
    scores = L3(network.graph).score_pairs(all_non_edges(network))
    expected = 1 + (scores[:, None] < scores).sum(axis=1)
    ranks = L3Ranks.of(network)(scores)
    assert np.array_equal(ranks[expected <= exact], expected[expected <= exact])
    assert ranks == pytest.approx(expected, rel=20 / exact)


def test_the_best_so_far_are_reported_while_the_ranking_runs(monkeypatch):
    network, heard = planted_dti(drugs=200, targets=150), []
    monkeypatch.setattr(ranking, "PREVIEW_SECONDS", 0)
    with running(progress=heard.append):
        pairs, scores = top_pairs(L3(network.graph), network, 50, preview=lambda ranked: ranked)
    shown = [step.partial for step in heard if step.partial is not None]
    assert len(shown) > 2 and np.array_equal(shown[-1][0], pairs)
    assert shown[0][1].sum() < scores.sum() and network.is_drug[shown[0][0][:, 0]].all()
    assert [step.done for step in heard] == sorted(step.done for step in heard)
    assert heard[-1].done == heard[-1].total
