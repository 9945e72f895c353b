import numpy as np
import pytest

from hgcore._scoring import tallying
from hgcore._scoring.metrics import Tally
from hgcore._scoring.score_bands import HitRates, calibration_table
from hgcore._scoring.splits import hide_edges, hide_nodes, match_degrees
from hgcore._scoring.tallying import Bands, rank_hidden
from tests.planted import all_non_edges, planted_dti, planted_ppi


class TableScorer:
    def __init__(self, table):
        self.table = np.triu(table) + np.triu(table, 1).T

    def score_pairs(self, pairs):
        return self.table[pairs[:, 0], pairs[:, 1]]

    def score_block(self, rows, columns):
        return self.table[np.ix_(rows, columns)]


def split_of(network, hidden):
    if hidden == "edges":
        return hide_edges(network, 5, 0)[0]
    return hide_nodes(network, np.flatnonzero(network.is_drug == (hidden == "drugs")), 3, 0)[0]


CASES = [
    (planted_ppi(), "edges"),
    (planted_ppi(), "proteins"),
    (planted_dti(), "edges"),
    (planted_dti(), "drugs"),
    (planted_dti(), "proteins"),
]
SCORES = {
    "ties": lambda noise: noise.round(),
    "one band": lambda noise: 1 + noise / 1e4,
    "extremes": lambda noise: np.sign(noise) * 10.0 ** np.clip(20 * noise, -44, 38),
}


@pytest.mark.parametrize("scores", SCORES)
@pytest.mark.parametrize(("network", "hidden"), CASES)
def test_streaming_equals_sorting_every_candidate(network, hidden, scores):
    split, rivals = split_of(network, hidden), all_non_edges(network)
    if split.newcomers is not None:
        rivals = rivals[np.isin(rivals, split.newcomers).any(axis=1)]
    noise = np.random.default_rng(1).normal(size=(len(network.ids),) * 2)
    scorer = TableScorer(SCORES[scores](noise).astype(np.float32))
    tally, bands = rank_hidden(scorer, scorer.score_pairs(split.hidden), split.rivals(network))

    truth = np.repeat([True, False], [len(split.hidden), len(rivals)])
    expected = Tally.of(truth, scorer.score_pairs(np.concatenate([split.hidden, rivals])))
    assert (tally.size, bands.pairs.sum(), bands.hits.sum()) == (len(truth),) * 2 + (truth.sum(),)
    assert tally.auc() == pytest.approx(expected.auc(), abs=1e-12)
    assert tally.average_precision() == pytest.approx(expected.average_precision(), abs=1e-9)
    assert tally.precision_at(100) == pytest.approx(expected.precision_at(100))
    assert (np.diff(bands.scores) > 0).all()


@pytest.mark.parametrize("scores", SCORES)
def test_so_it_does_with_the_fine_cells_of_a_large_network(scores, monkeypatch):
    monkeypatch.setattr(tallying, "_MANY_HIDDEN", 0)
    test_streaming_equals_sorting_every_candidate(*CASES[0], scores)


def test_a_score_that_is_not_a_number_is_never_passed_over():
    network = planted_ppi()
    table = np.ones((len(network.ids),) * 2)
    v, u = all_non_edges(network)[0]
    table[u, v] = np.nan
    split = split_of(network, "edges")
    with pytest.raises(FloatingPointError):
        rank_hidden(TableScorer(table), np.ones(len(split.hidden)), split.rivals(network))


@pytest.mark.parametrize(("network", "hidden"), CASES)
def test_degree_matches_are_candidates_of_about_the_same_degrees(network, hidden):
    split = split_of(network, hidden)
    matched, matches = match_degrees(network, split, np.random.default_rng(0))
    assert len(set(matched)) > 0.9 * len(split.hidden)
    assert set(map(frozenset, matches.tolist())) <= set(map(frozenset, all_non_edges(network)))
    if split.newcomers is not None:
        assert np.isin(matches, split.newcomers).any(axis=1).all()
    degrees = split.degrees(network)
    assert np.abs(degrees[matches] - degrees[split.hidden[matched]]).mean() < 0.5


def test_hit_rates_recover_a_known_curve():
    scores, rng = np.linspace(0, 1, 200), np.random.default_rng(0)
    pairs = np.full(200, 500)
    rates = HitRates.measured([Bands(scores, pairs, rng.binomial(pairs, scores**2 / 2))] * 2)
    assert rates(scores) == pytest.approx(scores**2 / 2, abs=0.04)
    assert (np.diff(rates(scores)) >= 0).all()


def test_one_lucky_pair_makes_no_hit_rate():
    bands = Bands(np.array([0.0, 1, 9]), np.array([10_000, 99, 1]), np.array([10, 9, 1]))
    assert HitRates.measured([bands])(np.array([0, 9])) == pytest.approx([0.001, 0.1])


def test_calibration_pools_the_folds():
    first = Bands(np.array([0.0005, 0.25]), np.array([1000, 10]), np.array([1, 2]))
    second = Bands(np.array([0.27]), np.array([30]), np.array([10]))
    table = calibration_table([first, second])
    assert table.to_numpy() == pytest.approx(np.array([[0.0005, 0.001, 1000], [0.265, 0.3, 40]]))
