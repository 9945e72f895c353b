"""What a list learns from outcomes, and what it must not."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize
from scipy.special import expit

import hgcore
from hgcore import Query, Settings
from hgcore._campaign import effects, learner
from hgcore._campaign.ranking import Ranking
from hgcore._campaign.success import RATE_COLUMNS, expected_yield
from hgcore._campaign.verdicts import pairs_of
from tests.planted import all_non_edges, planted_dti, planted_ppi

NETWORK = planted_ppi()


@pytest.fixture(scope="module")
def model():
    return hgcore.train(NETWORK)


@pytest.fixture(scope="module")
def plain(model):
    return model.predict(Query(top=1000)).table


def works(table):
    """In this simulated assay, a fifth of the proteins are sticky and the others never bind."""
    return np.array([any(int(end[1:]) % 5 == 0 for end in pair) for pair in pairs_of(table)])


def results_of(table, outcomes):
    return table[["a", "b"]].assign(outcome=outcomes)


def test_with_no_outcomes_nothing_changes(model, plain):
    for nothing in (None, [], results_of(plain.head(5), "")):
        ranked = model.predict(Query(top=1000), results=nothing)
        pd.testing.assert_frame_equal(ranked.table, plain)
        assert ranked.results_fingerprint == ""


def test_the_next_batch_has_more_hits_and_the_scores_stay(model, plain):
    first = plain.head(150)
    table = model.predict(Query(top=60), results=results_of(first, works(first))).table
    assert works(plain[150:210]).mean() < 0.5 and works(table).mean() > 0.85
    scores = dict(zip(pairs_of(plain), plain["score"], strict=True))
    assert all(scores.get(p, s) == s for p, s in zip(pairs_of(table), table["score"], strict=True))
    assert table["success_rate"].is_monotonic_decreasing
    assert (table["success_low"] < table["success_rate"]).all()
    forecast = expected_yield(table)
    assert forecast.expected > 40 and forecast.high >= works(table).sum() - 3


def test_tested_pairs_come_back_only_if_asked_for(model, plain):
    results = results_of(plain.head(4), ["yes", "no", "failed", "not tested"])
    listed = pairs_of(model.predict(results=results).table)
    assert [pair in listed for pair in pairs_of(results)] == [False, False, False, True]
    again = model.predict(Query(include_tested=True), results=results).table
    outcomes = dict(zip(pairs_of(again), again["outcome"], strict=True))
    assert [outcomes[p] for p in pairs_of(results)] == ["positive", "negative", "unclear", ""]


def test_unclear_outcomes_and_controls_teach_nothing(model, plain):
    clear = results_of(plain.head(40), works(plain.head(40)))
    others = plain[40:100][["a", "b"]].assign(
        outcome=["failed", "+", "-"] * 20, role=["prediction", "known control", "random"] * 20
    )
    query = Query(candidates=tuple(map(tuple, plain[["a", "b"]][100:200].values)))
    one, other = (model.predict(query, results=given).table for given in (clear, [clear, others]))
    pd.testing.assert_frame_equal(one, other)


@pytest.mark.parametrize(
    ("outcomes", "has_rate"),
    [
        ([1, 0] * 10, True),
        ([1, 0] * 9 + [1, "failed"], False),
        ([1] * 40, False),
        ([0] * 40, False),
    ],
)
def test_a_success_rate_takes_enough_results_of_both_kinds(model, plain, outcomes, has_rate):
    table = model.predict(results=results_of(plain.head(len(outcomes)), outcomes)).table
    assert ("success_rate" in table) == has_rate


def test_a_whole_batch_that_failed_gives_a_low_rate(model):
    sheet = hgcore.make_batch(model.predict(), NETWORK, 48).table.assign(outcome="negative")
    assert model.predict(results=sheet).table["success_rate"].max() < 0.05


@pytest.mark.parametrize("share", [0.15, 0.6])
def test_random_outcomes_keep_the_order_and_give_their_own_rate(model, plain, share):
    outcomes = np.random.default_rng(0).random(300) < share
    ranked = model.predict(Query(top=100), results=results_of(plain.head(300), outcomes))
    assert len({*pairs_of(ranked.table)} & {*pairs_of(plain[300:400])}) >= 85
    assert ranked.table["success_rate"].mean() == pytest.approx(outcomes.mean(), abs=0.05)
    assert learner.NO_PATTERN in ranked.notes


@pytest.mark.parametrize("method", ["ranker", "l3", "degree"])
@pytest.mark.parametrize("network", [NETWORK, planted_dti()], ids=["ppi", "dti"])
def test_a_protein_that_keeps_failing_sinks_and_the_reasons_say_so(network, method):
    model = hgcore.train(network, Settings(method=method))
    before = model.predict(Query(top=400)).table
    failing = pd.concat([before["a"], before["b"]]).mode()[0]
    has_it = (before[["a", "b"]] == failing).any(axis=1)
    tests = pd.concat([results_of(before[has_it][:6], 0), results_of(before[~has_it][:20], 1)])
    a, b = before[has_it].iloc[6][["a", "b"]]
    for query in (Query(top=7000), Query(partners_of=[a if b == failing else b], top=200)):
        lists = [pairs_of(model.predict(query, results=r).table) for r in (None, tests)]
        untested = [pair for pair in lists[0] if pair not in pairs_of(tests)]
        assert lists[1].index(frozenset((a, b))) > untested.index(frozenset((a, b)))
    reasons = model.explain(a, b, results=tests).bench_reasons
    assert f"0 of 6 tests with {failing} were positive." in reasons


def test_a_rate_does_not_depend_on_what_else_is_asked(model, plain):
    results = results_of(plain.head(80), works(plain.head(80)))
    row = model.predict(results=results).table.iloc[7]
    for query in (Query(candidates=[(row.b, row.a)]), Query(partners_of=[row.b])):
        table = model.predict(query, results=results).table
        same = table.iloc[pairs_of(table).index(frozenset((row.a, row.b)))]
        assert same[RATE_COLUMNS].tolist() == pytest.approx(row[RATE_COLUMNS].tolist(), abs=2e-4)


def test_negatives_in_the_networks_file_count_but_give_no_rate(plain):
    failing = pd.concat([plain["a"], plain["b"]]).mode()[0]
    its = pairs_of(plain[(plain[["a", "b"]] == failing).any(axis=1)])
    negatives = [*its[:12], *(pair for pair in pairs_of(plain[500:530]) if failing not in pair)]
    network = replace(NETWORK, tested_negatives=tuple(map(tuple, negatives)))
    table = hgcore.predict(network, query=Query(top=7000)).table
    assert "success_rate" not in table and not {*negatives} & {*pairs_of(table)}
    assert pairs_of(table).index(its[12]) > pairs_of(plain).index(its[12]) + 50


def test_a_tested_newcomer_is_not_offered_again():
    model, query = hgcore.train(planted_dti(similarities=True)), Query(partners_of="Dnew", top=5)
    before = model.predict(query).table
    after = model.predict(query, results=results_of(before.head(2), [1, 0])).table
    assert pairs_of(after)[:3] == pairs_of(before)[2:]


def test_results_beyond_the_most_modelled_still_count(model, plain, monkeypatch):
    monkeypatch.setattr(learner, "MOST_MODELLED", 150)
    ranked = model.predict(Query(top=60), results=results_of(plain[:400], works(plain[:400])))
    assert works(ranked.table).mean() > 0.9
    assert any("count for their ends only" in note for note in ranked.notes)


def slow_covariance(network, features, one, other):
    partners = [
        {node, *network.graph.neighbours[node].tolist()} for node in range(len(network.ids))
    ]

    def alike(u, v):
        return len(partners[u] & partners[v]) / np.sqrt(len(partners[u]) * len(partners[v]))

    def between(p, q):
        (a, b), (c, d) = p, q
        ends = sum(
            effects.NODE**2 * (u == v) + effects.SIMILAR_NODE**2 * alike(u, v) for u in p for v in q
        )
        return ends + effects.SIMILAR_PAIR**2 * (
            alike(a, c) * alike(b, d) + alike(a, d) * alike(b, c)
        )

    nodes = np.array([[between(p, q) for q in other.tolist()] for p in one.tolist()])
    return nodes + effects.FEATURES**2 * features(one) @ features(other).T


def test_the_effects_match_a_plain_optimiser(monkeypatch):
    monkeypatch.setattr(effects, "STRENGTHS", (1.0,))
    rng = np.random.default_rng(0)
    pairs = rng.permutation(all_non_edges(NETWORK))[:60]
    ranking = Ranking(NETWORK, pairs, -np.arange(60.0), None, lambda p: np.sort(p) ** 0.5)
    tested, asked, outcomes = pairs[:40], pairs[40:], rng.random(40) < 0.4

    def features(some):
        return ranking.features(some, np.zeros(len(some)))

    covariance = slow_covariance(NETWORK, features, tested, tested) + effects.ASSAY**2

    def loss(weights):
        log_odds = covariance @ weights
        value = (np.logaddexp(0, log_odds) - outcomes * log_odds).sum() + weights @ log_odds / 2
        return value, covariance @ (expit(log_odds) - outcomes + weights)

    weights = minimize(loss, np.zeros(40), jac=True, tol=1e-10).x
    fitted = effects.Effects.fit(ranking, tested, np.zeros(40), outcomes)
    expected = slow_covariance(NETWORK, features, asked, tested) @ weights
    assert fitted.of_pairs(asked, np.zeros(20)) == pytest.approx(expected, abs=0.01)
    left_out = [
        effects.Effects.fit(ranking, np.delete(tested, i, 0), np.zeros(39), np.delete(outcomes, i))
        for i in range(5)
    ]
    refitted = [e.level + e.of_pairs(tested[[i]], np.zeros(1))[0] for i, e in enumerate(left_out)]
    assert fitted.level + fitted.held_out[:5] == pytest.approx(refitted, abs=0.1)
