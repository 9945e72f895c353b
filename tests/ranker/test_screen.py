import numpy as np
import pytest

from hgcore._ranker.look_alikes import nearest_lists
from hgcore._ranker.neighbourhoods import Neighbourhoods
from hgcore._ranker.screen import Screen, linear
from hgcore._ranker.screen_kernels import compress_into
from hgcore._ranker.training_rows import draw_sample, usable_edges
from tests.builders import grown_network, network_of
from tests.planted import all_non_edges, planted_dti
from tests.ranker.test_features import partner_sets, slow_end, slow_joint


def test_the_logarithm_is_as_good_as_single_precision_allows():
    values = np.float32([-1, 0, *np.geomspace(1e-9, 1e12, 5000)])
    found = np.empty_like(values)
    compress_into(values, 0.25, found)
    np.testing.assert_allclose(found, np.log1p(4.0 * values.clip(0)), rtol=3e-7, atol=1e-7)
    assert found[0] == found[1] == 0


@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_a_scan_equals_the_linear_model_of_each_pairs_terms(order):
    network = planted_dti(similarities=True)
    screen, pairs = Screen(network, nearest_lists(network, 0), order), all_non_edges(network)
    weights, terms = np.random.default_rng(0).normal(size=len(screen.prior)), screen.of_pairs(pairs)
    expected = linear(screen.basis(terms), weights, (len(pairs),))
    assert np.array_equal(screen.score(terms, weights), expected)
    nodes, threshold = np.arange(len(network.ids)), np.median(expected)
    scores, cells, kept = screen.scan(nodes, nodes, weights, threshold)
    assert np.array_equal(scores[pairs[:, 0], pairs[:, 1]], expected)
    assert np.array_equal(cells, np.flatnonzero(scores > threshold))
    assert np.array_equal(screen.score(kept, weights), scores.flat[cells])


def test_the_squares_of_a_hub_with_few_of_them_equal_their_definitions():
    spokes = [("hub", f"S{i}") for i in range(40)]
    rim = [("S0", "A"), ("S0", "B"), ("S1", "B"), ("A", "V"), ("B", "V"), ("S1", "V"), ("A", "S2")]
    network = network_of([*spokes, *rim])
    pairs = np.array([(0, v) for v in range(1, len(network.ids))])
    for (u, v), ends, joint in zip(
        pairs, *Neighbourhoods(network.graph).measure(pairs), strict=True
    ):
        N = partner_sets(network, u, v)
        np.testing.assert_allclose(ends, [slow_end(N, u, v), slow_end(N, v, u)], atol=1e-9)
        np.testing.assert_allclose(joint[:10], slow_joint(N, u, v), atol=1e-9)


@pytest.mark.parametrize("known_share", [0.25, 1.0])
def test_a_sample_weighted_by_its_chances_stands_for_all_pairs(known_share):
    network, rng = grown_network(600, 0), np.random.default_rng(0)
    screen, degrees = Screen(network, (), 4), network.graph.degrees
    weights = np.append(-6, screen.prior[1:])
    shares = {"candidates_per_known": 4, "known_share": known_share}
    samples = [
        draw_sample(network, screen, weights, starts=None, rng=rng, **shares) for _ in range(30)
    ]
    for known, every in ((True, usable_edges(network.graph)), (False, all_non_edges(network))):
        for most in (4, 600):
            totals = [
                np.sum(((s.known == known) & (degrees[s.pairs].max(axis=1) <= most)) / s.chance)
                for s in samples
            ]
            expected = np.sum(degrees[every].max(axis=1) <= most)
            assert np.mean(totals) == pytest.approx(expected, rel=0.08)
