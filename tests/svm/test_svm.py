import pickle

import numpy as np
import pytest
from scipy import sparse
from scipy.special import expit
from sklearn.svm import LinearSVC

from hgcore import Settings, running
from hgcore._kernels.by_method import method_gram
from hgcore._kernels.products import squared_row_norms, times
from hgcore._kernels.samples import task_sample
from hgcore._network.hypergraph import Sets
from hgcore._svm import spaces
from hgcore._svm.pair_svm import fit_pair_svm
from hgcore._svm.solver import train_svms
from hgcore._svm.training import Platt, cross_validate
from tests.builders import grown_network


def problem(**chosen):
    sample = task_sample(grown_network(120, seed=0), Settings(**chosen))
    return method_gram(sample, Settings(**chosen), "hypergraphlet"), sample.truth


@pytest.mark.parametrize("chosen", [{}, {"tau": 1, "alphabet_size": 2}, {"alphabet_size": 8}])
@pytest.mark.parametrize("written_out", [0, 2000])
def test_the_solver_agrees_with_liblinear(chosen, written_out, monkeypatch):
    monkeypatch.setattr(spaces, "_MOST_ITEMS_WRITTEN_OUT", written_out)
    gram, truth = problem(**chosen)
    strengths, axes = np.linalg.eigh(gram.multiply(np.eye(len(truth))))
    features = axes * np.sqrt(np.maximum(strengths, 0))
    reference = LinearSVC(C=1, dual=False, intercept_scaling=10, tol=1e-8).fit(features, truth)
    machines = train_svms(gram, truth, np.ones((len(truth), 1)))
    assert machines.converged
    assert np.abs(machines.decisions[:, 0] - reference.decision_function(features)).mean() < 0.02


def test_a_folds_own_classes_do_not_reach_its_model():
    gram, truth = problem(alphabet_size=4)
    test = np.arange(len(truth)) % 5 == 0
    costs = np.column_stack([~test, np.ones(len(truth))])
    before, after = (train_svms(gram, t, costs).decisions for t in (truth, truth ^ test))
    assert np.allclose(before[:, 0], after[:, 0], atol=1e-9)
    assert not np.allclose(before[:, 1], after[:, 1], atol=0.1)


def test_shuffled_classes_give_chance_and_threads_change_nothing():
    gram, truth = problem(alphabet_size=8)
    truth = np.random.default_rng(0).permutation(truth)
    runs = []
    for threads in (1, 3):
        with running(threads=threads):
            runs.append(cross_validate(gram, truth, np.ones(len(truth)), 5, seed=0).scores)
    assert np.array_equal(*runs)
    assert abs(np.mean(runs[0][truth][:, None] > runs[0][~truth]) - 0.5) < 0.08


def test_platt_scaling_recovers_a_known_sigmoid():
    rng = np.random.default_rng(0)
    decisions = rng.normal(size=20_000)
    platt = Platt.fit(decisions, rng.random(20_000) < expit(2 * decisions - 1), np.ones(20_000))
    assert (platt.slope, platt.intercept) == pytest.approx((2, -1), abs=0.08)


def test_sparse_products_equal_dense_ones():
    rng = np.random.default_rng(0)
    first, second = (
        sparse.csr_array(rng.random(shape) * (rng.random(shape) < density))
        for shape, density in (((900, 700), 0.2), ((700, 90), 0.3))
    )
    expected = first.toarray() @ second.toarray()
    assert np.allclose(times(first, second.toarray()), expected)
    assert np.allclose(squared_row_norms(first, second), (expected**2).sum(axis=1))


@pytest.mark.parametrize(
    "chosen", [{}, {"tau": 1}, {"max_order": 3}, {"tau": 1, "alphabet_size": 3}]
)
def test_blocks_pairs_and_reasons_give_one_score(chosen):
    network = grown_network(230, seed=1)
    scorer = pickle.loads(pickle.dumps(fit_pair_svm(network, Settings(**chosen))))
    rows, columns = np.arange(100), np.arange(230)[::-1]
    block = scorer.score_block(rows, columns)
    unknown = (network.graph.adjacency.toarray() + np.eye(230))[np.ix_(rows, columns)] == 0
    pairs = np.column_stack([rows[np.nonzero(unknown)[0]], columns[np.nonzero(unknown)[1]]])
    assert np.array_equal(block[unknown], scorer.score_pairs(pairs))
    assert np.allclose(block[unknown], scorer.classifier(Sets.from_pairs(pairs[:, ::-1])))
    baseline, effects = scorer.contributions(*pairs[7])
    assert expit(baseline + sum(effects.values())) == pytest.approx(block[unknown][7])
