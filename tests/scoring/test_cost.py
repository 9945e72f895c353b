from dataclasses import replace

import numpy as np
import pytest

import hgcore
from hgcore import HgcoreError, Settings
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._planning.cost import require_affordable
from tests.builders import network_of
from tests.planted import planted_ppi


def numbered(first, second):
    pairs = np.column_stack([first, second])
    ids = tuple(map(str, range(pairs.max() + 1)))
    graph = Hypergraph.unlabelled(Sets.from_pairs(pairs), len(ids))
    kinds = np.zeros(len(ids), bool)
    return replace(network_of([("a", "b")]), ids=ids, names=ids, is_drug=kinds, graph=graph)


def ring(nodes):
    return numbered(np.arange(nodes), np.roll(np.arange(nodes), 1))


def star(partners):
    return numbered(np.zeros(partners, int), 1 + np.arange(partners))


@pytest.mark.parametrize("method", ["ranker", "l3"])
def test_the_estimate_follows_the_evidence(method):
    def growth(shape):
        small, large = (
            hgcore.estimate_cost(shape(size), Settings(method=method), work="predict").seconds
            for size in (20_000, 200_000)
        )
        return large / small

    assert growth(ring) < 11 and growth(star) > 80


def test_a_long_run_is_announced_and_a_short_one_is_not():
    heard = []
    with hgcore.running(progress=heard.append):
        for network in (planted_ppi(), star(200_000)):
            require_affordable(network, Settings(), work="predict")
    (step,) = heard
    assert step.stage.startswith("Expected to take") and step.stage.endswith("minutes.")


def test_a_refusal_names_the_limit_and_a_remedy():
    with pytest.raises(HgcoreError, match=r"hours of one core, past the limit of 12: .*hubs"):
        require_affordable(star(700_000), Settings())
    refusal = hgcore.estimate_cost(ring(700_000)).refusal
    assert refusal.endswith("choose the methods ranker and l3.")
    assert hgcore.estimate_cost(ring(700_000), methods=["ranker", "l3"]).refusal is None
