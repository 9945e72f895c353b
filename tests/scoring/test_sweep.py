"""Listing the connected pairs must give just what sweeping every pair in blocks does."""

import numpy as np
import pytest

import hgcore
from hgcore._prediction.l3_ranks import L3Ranks
from hgcore._ranker import connected
from hgcore._ranker.ranker import fit_ranker
from hgcore._scoring import blocks, sweep
from hgcore._scoring.blocks import Candidates
from hgcore._scoring.indices import L3, CommonNeighbours, DegreeProduct
from hgcore._scoring.lottery import LOTS, cells_drawn, lots_of, pairs_with_lots_below
from hgcore._scoring.splits import hide_edges
from hgcore._scoring.tallying import rank_hidden
from hgcore._scoring.top_pairs import top_pairs
from tests.builders import grown_network, network_of
from tests.planted import named_pairs


def sparse_dti():
    ends = np.random.default_rng(0).random((400, 2)) ** 2 * (300, 120)
    rows = {(f"D{d:.0f}", f"T{t:.0f}") for d, t in ends}
    return network_of(sorted(rows), drugs={drug for drug, _ in rows})


NETWORKS = {
    "ppi": network_of(named_pairs(grown_network(300, 0)), isolated=["X", "Y"]),
    "dti": sparse_dti(),
}


@pytest.fixture
def both_ways(monkeypatch):
    def run(work):
        in_blocks = work()
        monkeypatch.setattr(sweep, "is_sparse", lambda *_: True)
        monkeypatch.setattr(sweep, "_WALKS_PER_TASK", 5000)
        monkeypatch.setattr(sweep, "map_blocks", None)
        return in_blocks, work()

    return run


def scorer_of(method, network):
    return method(network) if method is fit_ranker else method(network.graph)


@pytest.mark.parametrize("method", [L3, CommonNeighbours, DegreeProduct, fit_ranker])
@pytest.mark.parametrize("kind", NETWORKS)
def test_the_top_and_the_tally_are_the_same_both_ways(both_ways, monkeypatch, kind, method):
    monkeypatch.setattr(connected, "_FEWEST_REFINED", 9000)  # So that some are left unrefined.
    network = NETWORKS[kind]
    split = hide_edges(network, 5, 0)[0]
    seen = network.with_edges(split.kept)

    def work():
        scorer = scorer_of(method, seen)
        found = [part for k in (20, 12_000, 10**9) for part in top_pairs(scorer, seen, k)]
        touching = Candidates.of(network, np.flatnonzero(~network.is_drug)[::3])
        for rivals in (split.rivals(network), touching):
            tally, bands = rank_hidden(scorer, scorer.score_pairs(split.hidden), rivals)
            found += [tally.misses, *bands]
        return found

    for expected, found in zip(*both_ways(work), strict=True):
        np.testing.assert_array_equal(found, expected)


def test_l3_ranks_are_the_same_both_ways(both_ways):
    expected, found = both_ways(lambda: L3Ranks.of(NETWORKS["ppi"])(np.linspace(0, 2, 200)))
    assert np.array_equal(found, expected) and found[0] > found[-1]


def test_a_sparse_network_is_never_swept_in_blocks(monkeypatch):
    monkeypatch.setattr(blocks, "_visit", None)
    monkeypatch.setattr(sweep, "LEAST_CELLS", 0)
    ring = network_of((node, (node + 1) % 1500) for node in range(1500))
    assert len(hgcore.predict(ring, query=hgcore.Query(top=9)).table) == 9
    by_l3 = hgcore.predict(ring, hgcore.Settings(method="l3"), hgcore.Query(top=1501)).table
    assert by_l3["l3_rank"].tolist() == [1] * 1500 + [1501]


def test_small_lots_are_found_without_looking_at_the_others():
    rng = np.random.default_rng(0)
    tickets, rows, columns = rng.integers(LOTS, size=90), np.arange(40), np.arange(40, 90)
    shares = np.append(rng.random(48) ** 2, [0, 1])
    every = np.column_stack([np.repeat(rows, 50), np.tile(columns, 40)])
    expected = every[lots_of(every, tickets) < np.tile(shares, 40) * LOTS]
    found = pairs_with_lots_below(rows, columns, shares, tickets)
    assert sorted(found.tolist()) == expected.tolist()


def test_cells_are_drawn_at_their_chances():
    rng, chances = np.random.default_rng(0), np.repeat([0.001, 0.03, 0.5, 3, np.nan], 400)
    scores = np.tile(np.float32(np.log(chances) - 2), (1000, 1))
    rows, columns = rng.integers(LOTS, size=1000), rng.integers(LOTS, size=2000)
    drawn = cells_drawn(scores, rows, columns, 2.0)
    lots = (rows[:, None] + columns) % LOTS
    assert np.array_equal(drawn, np.flatnonzero(lots < np.exp(scores.astype(float) + 2) * LOTS))
    shares = np.bincount(drawn % 2000 // 400, minlength=5) / 400_000
    assert shares == pytest.approx([0.001, 0.03, 0.5, 1, 0], rel=0.15)
