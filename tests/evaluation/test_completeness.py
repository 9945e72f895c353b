import numpy as np
import pytest
from scipy.optimize import minimize

import hgcore
from hgcore._evaluation.missing_and_false import corrected_auc, estimate_priors
from hgcore._evaluation.mixture_shares import log_likelihood
from tests.builders import grown_network, network_of, random_network


def mixed(share, rng, count=20_000):
    """Simulated scores: two Gaussians four deviations apart."""
    return rng.normal(size=count) + 4 * (rng.random(count) < share)


@pytest.mark.parametrize(("missing", "false"), [(0.01, 0.0), (0.05, 0.1), (0.3, 0.25)])
def test_known_shares_are_recovered(missing, false):
    rng = np.random.default_rng(0)
    known, unknown = mixed(1 - false, rng), mixed(missing, rng)
    priors = estimate_priors(known, unknown, seed=0)
    for estimator in ("alphamax", "best_bin"):
        estimate = priors.missing[estimator]
        assert estimate.value == pytest.approx(missing, abs=0.005 + 0.1 * missing)
        assert priors.false[estimator].value == pytest.approx(false, abs=0.025)
        assert estimate.low <= estimate.value <= estimate.high < estimate.low + 0.08
    assert priors.likelihood["knee"].sum() == 2


@pytest.mark.parametrize("c", [0.1, 0.5, 0.9])
def test_the_likelihood_equals_a_general_optimisers(c):
    w, v = np.array([0.5, 0.3, 0.15, 0.05]), np.array([0.1, 0.2, 0.3, 0.4])
    best = minimize(
        lambda z: -np.sum(v * np.log(z / c) + w * np.log(c * v + w - z)),
        c * w,
        bounds=[(1e-9, most) for most in w],
        constraints={"type": "eq", "fun": lambda z: z.sum() - c},
        tol=1e-12,
    )
    assert log_likelihood(w, v, np.array([c]))[0] == pytest.approx(-best.fun, abs=1e-6)


def test_the_corrected_auc_undoes_the_mixing():
    # Known pairs are 80% true and unknown ones 10%; like against like is a coin toss.
    observed = 0.8 * 0.9 * 0.95 + 0.2 * 0.1 * 0.05 + (0.8 * 0.1 + 0.2 * 0.9) * 0.5
    assert corrected_auc(observed, 0.1, 0.2) == pytest.approx(0.95)
    assert corrected_auc(0.5, 0.6, 0.5) is None


def test_added_noise_raises_the_false_share():
    clean = grown_network(600, seed=0)
    pairs = {tuple(sorted(pair)) for pair in clean.graph.edges.pairs.tolist()}
    noise = np.sort(np.random.default_rng(0).integers(600, size=(len(pairs), 2))).tolist()
    noisy = network_of(sorted(pairs | {(a, b) for a, b in noise if a != b}))
    before, after = (
        hgcore.estimate_completeness(n).false_share["alphamax"] for n in (clean, noisy)
    )
    assert after.low > before.value


def test_a_network_without_signal_says_so():
    result = hgcore.estimate_completeness(random_network(300, 2000, seed=0))
    assert result.corrected_auc is None and "too weak" in result.notes[0]


def test_complexes_are_refused():
    with pytest.raises(hgcore.HgcoreError, match="network of pairs"):
        hgcore.estimate_completeness(network_of(["abc", "cde"]))
