from itertools import permutations

import numpy as np
import pytest
from scipy.special import expit
from sklearn.metrics import roc_auc_score

from hgcore._ranker import perceptron
from hgcore._ranker.attribution import shapley_effects
from hgcore._ranker.blend import Blend
from hgcore._ranker.feature_columns import Column
from hgcore._ranker.screen import fit_linear


def forward(inputs, inner, outer):
    hidden = inputs @ inner
    hidden[:, :-1] = np.maximum(hidden[:, :-1], 0)
    return hidden @ outer


def test_the_committee_learns_what_no_line_can_and_equals_matrix_products():
    rng = np.random.default_rng(0)
    features = rng.normal(size=(3000, 4)).astype(np.float32)
    truth = features[:, 0] * features[:, 1] > 0
    committee, opinions = perceptron.fit_committee(features, truth, np.zeros(3000), rng, 16)
    assert roc_auc_score(truth, opinions.unseen) > 0.97
    inputs = committee.inputs(features)
    members = [forward(inputs, *m) for m in zip(committee.inner, committee.outer, strict=True)]
    np.testing.assert_allclose(committee(features), np.mean(members, axis=0), atol=1e-4)


def test_unseen_opinions_know_nothing_of_memorised_noise():
    rng = np.random.default_rng(0)
    features, truth = rng.normal(size=(600, 40)).astype(np.float32), rng.random(600) < 0.5
    _, opinions = perceptron.fit_committee(features, truth, np.zeros(600), rng, 16)
    assert roc_auc_score(truth, opinions.mean) > 0.8
    assert roc_auc_score(truth, opinions.unseen) == pytest.approx(0.5, abs=0.08)


def test_training_follows_adam_on_numerical_gradients():
    rng = np.random.default_rng(0)
    inputs, offset = rng.normal(size=(20, 3)), rng.normal(size=20)
    truth, batches = rng.random(20) < 0.5, rng.integers(20, size=(6, 8))
    weights, mean, square = rng.normal(size=16), 0, 0
    inner, outer = np.float32(weights[:12].reshape(3, 4)), np.float32(weights[12:])
    perceptron._train(*map(np.float32, (inputs, truth, offset)), batches, 1.0, 0.01, inner, outer)

    def loss(w, rows):
        logit = forward(inputs[rows], w[:12].reshape(3, 4), w[12:]) + offset[rows]
        return np.mean(np.logaddexp(0, logit) - truth[rows] * logit) + 0.01 * w @ w / 2

    for step, rows in enumerate(batches):
        nudges = 1e-6 * np.eye(16)
        slope = np.array([loss(weights + h, rows) - loss(weights - h, rows) for h in nudges]) / 2e-6
        mean, square = 0.9 * mean + 0.1 * slope, 0.995 * square + 0.005 * slope**2
        weights = weights - (step + 1) / 100 * mean / (np.sqrt(square) + 1e-4)
    np.testing.assert_allclose(np.append(inner, outer), weights, atol=1e-4)


def test_the_linear_fit_recovers_weights_through_an_offset():
    rng = np.random.default_rng(0)
    terms, offset = rng.normal(size=(2, 40_000)), rng.normal(size=40_000)
    truth = rng.random(40_000) < expit(-1 + 2 * terms[0] - terms[1] + offset)
    np.testing.assert_allclose(
        fit_linear(terms, truth, offset, np.zeros(3)), [-1, 2, -1], atol=0.06
    )


def test_effects_are_the_mean_over_every_order_of_switching():
    def predict(rows):
        return rows[:, 0] * rows[:, 2] + np.maximum(rows[:, 1], rows[:, 3]) ** 2

    pair, reference, groups = np.array([2, 3, 5, 1.0]), np.array([1, 0, -1, 2.0]), list("abcc")
    expected = dict.fromkeys("abc", 0.0)
    for order in permutations("abc"):
        rows = [np.where(np.isin(groups, list(order[:i])), pair, reference) for i in range(4)]
        for group, change in zip(order, np.diff(predict(np.array(rows))), strict=True):
            expected[group] += change / 6
    assert shapley_effects(predict, pair, reference, groups) == (3, 19, pytest.approx(expected))


def test_the_blend_reorders_by_plain_evidence_and_keeps_the_scale_of_the_log_odds():
    columns = [Column("paths of three", "squares", 4), Column("overlap", "triangles", 3)]
    l3, other, screened, correction = np.random.default_rng(0).normal(size=(4, 500))
    rows = np.column_stack([l3, other]), screened, correction
    blended = Blend.fit(columns, *rows)(*rows)
    assert np.corrcoef(blended, screened + correction / 2 + l3 / 2)[0, 1] == pytest.approx(1)
    trained = screened + correction
    assert (blended.mean(), blended.std()) == pytest.approx((trained.mean(), trained.std()), 1e-4)
