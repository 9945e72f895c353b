from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import average_precision_score, roc_auc_score

from hgcore._errors import HgcoreError
from hgcore._scoring.metrics import Tally, method_result

rankings = st.lists(st.tuples(st.booleans(), st.integers(0, 2)), min_size=2, max_size=6).filter(
    lambda items: len({truth for truth, _ in items}) == 2
)


@given(rankings)
def test_ties_count_as_the_mean_over_every_order(items):
    truth, scores = map(np.array, zip(*items, strict=True))
    orders = np.array(
        [p for p in permutations(range(len(items))) if all(np.diff(scores[[*p]]) <= 0)]
    )
    precisions = np.cumsum(truth[orders], axis=1) / np.arange(1, len(items) + 1)
    tally = Tally.of(truth, scores)
    assert tally.average_precision() == pytest.approx(precisions[truth[orders]].mean())
    assert [tally.precision_at(k + 1) for k in range(len(items))] == pytest.approx(
        precisions.mean(0)
    )
    assert tally.auc() == pytest.approx(roc_auc_score(truth, scores))


def folds_with_a_signal():
    rng = np.random.default_rng(0)
    truths = [rng.random(300) < 0.2 for _ in range(3)]
    return [(t, t + rng.normal(size=300) + offset) for offset, t in enumerate(truths)]


def test_figures_are_means_over_folds():
    folds = folds_with_a_signal()
    result = method_result(folds, pooled=False)
    assert result.per_fold["auc"] == pytest.approx([roc_auc_score(*fold) for fold in folds])
    expected = np.mean([average_precision_score(*fold) for fold in folds])
    assert result.average_precision == pytest.approx(expected)
    assert list(result.precision_at_k) == [10, 20, 50, 100]
    assert result.precision_at_k[20] == pytest.approx(
        np.mean([truth[np.argsort(-scores)[:20]] for truth, scores in folds])
    )


def test_pooled_figures_are_of_all_scores_together():
    folds = folds_with_a_signal()
    result = method_result(folds, pooled=True)
    assert result.auc == pytest.approx(
        roc_auc_score(*map(np.concatenate, zip(*folds, strict=True)))
    )
    assert not result.precision_at_k


def test_curves_enclose_the_areas_reported():
    result = method_result(folds_with_a_signal(), pooled=False)
    roc, recall = result.roc, result.precision_recall
    assert np.trapezoid(roc.mean, roc.x) == pytest.approx(result.auc, abs=0.005)
    assert recall.mean.mean() == pytest.approx(result.average_precision, abs=0.005)
    assert (roc.low <= roc.high).all() and (roc.low < roc.high).any()


def test_one_huge_tie_is_as_good_as_guessing():
    tally = Tally(np.array([5000]), np.array([200_000_000]))
    assert tally.auc() == 0.5
    assert tally.average_precision() == pytest.approx(5000 / 200_005_000, rel=0.01)


def test_a_fold_of_one_class_has_no_figures_of_its_own():
    both, one = (np.array([True, False]), np.array([2, 1])), (np.array([True]), np.array([0]))
    result = method_result([both, one], pooled=True)
    assert (result.auc, result.per_fold["auc"]) == (0.5, (1.0,))
    with pytest.raises(HgcoreError, match="one class"):
        method_result([one, one], pooled=True)
