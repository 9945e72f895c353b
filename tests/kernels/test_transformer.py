import pickle
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV, StratifiedKFold, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.svm import LinearSVC

from hgcore import HgcoreError, HypergraphletFeatures, Settings, kernel_matrix, read_network
from hgcore._kernels.hypergraphlet_kernel import HypergraphletKernel
from hgcore._network.hypergraph import Sets
from tests.planted import named_pairs, planted_dti, planted_ppi

NETWORK = planted_ppi(60)
FOLDS = StratifiedKFold(3, shuffle=True, random_state=0)


def examples(network, seed=0):
    known = [tuple(pair) for pair in named_pairs(network)]
    taken = set(map(frozenset, known))
    others = [pair for pair in combinations(network.ids, 2) if frozenset(pair) not in taken]
    drawn = np.random.default_rng(seed).choice(len(others), len(known), replace=False)
    return known + [others[i] for i in drawn], [1] * len(known) + [0] * len(known)


@pytest.mark.parametrize("network", [NETWORK, planted_dti()], ids=["ppi", "dti"])
@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"tau": 2, "subclass": "hi"},
        {"alphabet_size": 3},
        {"alphabet_size": 2, "tau": 1},
        {"alphabet_size": 3, "tau": 1, "max_order": 3, "subclass": "hl"},
    ],
    ids=str,
)
def test_inner_products_are_the_kernel_even_for_pairs_that_fit_never_saw(network, settings):
    pairs = named_pairs(network)
    features = HypergraphletFeatures(network, **settings).fit(pairs[:1])
    vectors = features.transform(pairs)
    expected = kernel_matrix(network, Settings(**settings), on="edges")
    np.testing.assert_allclose((vectors @ vectors.T).toarray(), expected, atol=1e-12)
    assert len(set(features.get_feature_names_out())) == vectors.shape[1]


def test_inner_products_are_the_kernel_between_unknown_pairs():
    pairs = examples(NETWORK)[0][-20:]
    vectors = HypergraphletFeatures(NETWORK, tau=1).fit_transform(pairs)
    items = Sets.from_pairs(np.array([[NETWORK.index_of[end] for end in p] for p in pairs]))
    gram = HypergraphletKernel(NETWORK.graph, "edges", Settings(tau=1)).gram(items)
    np.testing.assert_allclose((vectors @ vectors.T).toarray(), gram.multiply(np.eye(20)))


def test_it_works_in_a_grid_search_and_survives_clone_and_pickle():
    pairs, truth = examples(NETWORK)
    pipeline = make_pipeline(HypergraphletFeatures(NETWORK), LinearSVC(C=100))
    grid = {"hypergraphletfeatures__max_order": [1, 4], "hypergraphletfeatures__tau": [0, 1]}
    search = GridSearchCV(pipeline, grid, scoring="roc_auc", cv=FOLDS)
    search.fit(pd.DataFrame(pairs, columns=["a", "b"]), truth)
    assert search.best_params_["hypergraphletfeatures__max_order"] == 4
    assert search.best_score_ > 0.7
    again = pickle.loads(pickle.dumps(search.best_estimator_))
    assert again.predict(pairs).tolist() == search.predict(np.array(pairs)).tolist()
    with pytest.raises(NotFittedError):
        clone(search.best_estimator_[0]).transform(pairs)


def test_a_topological_alphabet_does_not_give_known_pairs_away():
    ends = np.random.default_rng(0).integers(600, size=(1200, 2))
    network = read_network("".join(f"P{a}\tP{b}\n" for a, b in ends).encode())
    pipeline = make_pipeline(HypergraphletFeatures(network, alphabet_size=8), LinearSVC())
    assert cross_val_score(pipeline, *examples(network), scoring="roc_auc", cv=FOLDS).mean() < 0.6


@pytest.mark.parametrize(
    ("network", "settings", "pairs", "words"),
    [
        (NETWORK, {"alphabet_size": 16, "tau": 2}, None, "too many to write out"),
        (NETWORK, {"tau": 5}, None, "tau must be"),
        ("network.tsv", {}, None, "needs a network of pairs"),
        (NETWORK, {}, [("nobody", NETWORK.ids[0])], "'nobody' is not in the network"),
        (NETWORK, {}, [NETWORK.ids[:1] * 2], "paired with itself"),
        (NETWORK, {}, [NETWORK.ids[:3]], "two columns"),
        (NETWORK, {}, 7, "two columns"),
    ],
)
def test_what_cannot_be_done_is_said(network, settings, pairs, words):
    with pytest.raises(HgcoreError, match=words):
        HypergraphletFeatures(network, **settings).fit(pairs or named_pairs(NETWORK))
