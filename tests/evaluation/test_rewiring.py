from dataclasses import replace

import numpy as np
import pytest

import hgcore
from hgcore._evaluation.rewiring import chance_share, rewire
from hgcore._results import Interval
from hgcore._views.completeness_words import false_headline
from tests.builders import network_of
from tests.planted import planted_dti, planted_ppi
from tests.views import samples

CLEAN = planted_ppi(180)


def rewired(network, share):
    rng = np.random.default_rng(0)
    return rewire(network, np.flatnonzero(rng.random(network.interaction_count) < share), rng)


@pytest.mark.parametrize("network", [CLEAN, planted_dti()])
def test_rewiring_keeps_degrees_and_kinds_and_makes_only_new_pairs(network):
    pairs, changed = rewired(network, 0.5)
    before, after = (list(map(frozenset, p.tolist())) for p in (network.graph.edges.pairs, pairs))
    assert np.array_equal(np.bincount(pairs.ravel()), network.graph.degrees)
    assert len(set(after)) == len(before) and set(map(len, after)) == {2}
    assert [pair not in before for pair in after] == changed.tolist()
    assert changed.mean() == pytest.approx(0.5, abs=0.08)
    assert set(network.is_drug[pairs].sum(axis=1)) == {network.kind == "dti"}


def test_the_share_follows_rewiring_and_not_thinning():
    assert chance_share(CLEAN, 0).value < 0.08
    kept = np.random.default_rng(0).random(CLEAN.interaction_count) < 0.7
    assert chance_share(CLEAN.with_edges(kept), 0).value < 0.12
    assert 0.3 < chance_share(network_of(rewired(CLEAN, 0.4)[0]), 0).value < 0.7
    assert chance_share(network_of(rewired(CLEAN, 1)[0]), 0).high == 1


def test_a_much_higher_estimate_by_the_paper_joins_the_headline():
    result = samples.completeness(CLEAN)
    for even, is_named in ((0.08, False), (0.4, True)):
        shares = {"rewiring": Interval(0.05, 0.04, 0.06), "alphamax": Interval(even, even, even)}
        headline = false_headline(replace(result, false_share=shares))
        assert headline.startswith("5% of") and ("paper" in headline) == is_named


def test_a_network_too_small_for_decoys_headlines_no_share():
    result = hgcore.estimate_completeness(planted_ppi(42), hgcore.Settings(method="l3"))
    assert "rewiring" not in result.false_share and "%" not in false_headline(result)
    assert any("no estimate by rewiring" in note for note in result.notes)
