import numpy as np
import pytest

from hgcore import Query, Settings, evaluate, predict, read_network
from hgcore._prediction.track_record import track_record_sentence
from hgcore._scoring.score_bands import HitRates, pooled_bands
from tests.builders import random_network


def test_the_rate_is_the_share_of_hidden_pairs_when_a_tenth_are_hidden():
    # At score 2, 90 of 900 known pairs are hidden among 10 others; at 0, 10 among 990.
    scores, known = np.array([2.0, 2.0, 0.0, 0.0]), np.array([True, False, True, False])
    rates = HitRates.measured([pooled_bands(scores, known, np.array([900.0, 10, 100, 990]))])
    np.testing.assert_allclose(rates([-50, 0, 2, 50]), [0.01, 0.01, 0.9, 0.9])


def test_a_rate_has_no_cap_but_a_few_lucky_pairs_make_none():
    def top_rate(lucky):
        scores = np.arange(2000.0)
        bands = pooled_bands(scores, scores >= 2000 - lucky, np.ones(2000))
        return HitRates.measured([bands])(scores[-1])

    assert top_rate(500) == 1
    assert top_rate(10) == pytest.approx(0.1)


@pytest.mark.parametrize("method", ["ranker", "l3"])
def test_a_random_graph_claims_about_chance(method):
    network = random_network(150, 1100, seed=1)
    chance = 110 / (150 * 149 / 2 - 990)
    table = predict(network, Settings(method=method), Query(top=100)).table
    assert chance / 2 < table["hit_rate"].mean() < 3 * chance


@pytest.mark.parametrize(
    ("name", "method"),
    [("GR", "ranker"), ("SP", "ranker"), ("EZ", "l3"), ("SP", "resource_allocation")],
)
def test_the_top_100_claim_no_more_than_hold_out_precision(shared, name, method):
    network = read_network(shared / "data" / "networks" / f"{name}.tsv")
    stated = predict(network, Settings(method=method), Query(top=100)).table["hit_rate"].mean()
    found = evaluate(network, methods=[method]).methods[method].precision_at_k[100]
    assert found / 4 < stated <= found + 0.1


def test_the_track_record_is_of_the_network_s_own_kind():
    assert "drug-target" in track_record_sentence("dti")
    assert "laboratory" not in track_record_sentence("dti")
    assert "laboratory" in track_record_sentence("ppi")
