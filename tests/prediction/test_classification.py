from dataclasses import replace

import numpy as np
import pytest
from sklearn.model_selection import StratifiedKFold, cross_val_score
from sklearn.preprocessing import normalize
from sklearn.svm import LinearSVC

import hgcore
from hgcore import HgcoreError, Query, Settings
from hgcore._hypergraphlets.shapes import count_shapes
from hgcore._kernels.samples import class_values, task_sample
from hgcore._planning.idle import idle_settings
from tests.builders import grown_network, network_of


@pytest.fixture(scope="module")
def classed():
    """Interactions are `close` if their ends share a partner; every fifth has no class."""
    network = grown_network(200, seed=0)
    adjacency, pairs = network.graph.adjacency, network.graph.edges.pairs
    close = (adjacency @ adjacency)[pairs[:, 0], pairs[:, 1]] > 0
    column = np.where(np.arange(len(pairs)) % 5, np.where(close, "close", "far"), "")
    return replace(network, edge_columns={"class": tuple(column.tolist())}), close


@pytest.fixture(scope="module")
def complexes():
    """Simulated: each is most of one of 15 modules."""
    rng = np.random.default_rng(0)
    sets = {
        frozenset(7 * (i % 15) + rng.choice(7, rng.integers(3, 6), replace=False))
        for i in range(60)
    }
    sets |= {frozenset(rng.choice(105, 2, replace=False)) for _ in range(25)}
    return network_of(sorted(map(sorted, sets)))


def test_unlabelled_edges_are_ranked_by_their_true_class(classed):
    network, close = classed
    settings = Settings(task="edges", class_column="class", positive_class="close")
    labelled = np.array(network.edge_columns["class"]) != ""
    features = normalize(count_shapes(network.graph, network.graph.edges.pairs))[labelled]
    folds = StratifiedKFold(10, shuffle=True, random_state=0)
    reference = cross_val_score(LinearSVC(), features, close[labelled], cv=folds, scoring="roc_auc")
    auc = hgcore.evaluate(network, settings).methods["hypergraphlet"].auc
    assert auc == pytest.approx(reference.mean(), abs=0.03)
    table = hgcore.predict(network, settings).table
    truth = {
        tuple(network.ids[node] for node in pair): is_close
        for pair, is_close in list(zip(network.graph.edges.pairs, close, strict=True))[::5]
    }
    ranked = [truth[pair] for pair in zip(table["a"], table["b"], strict=True)]
    assert len(ranked) == len(truth)
    assert np.mean(ranked[:10]) > 2 * np.mean(ranked)


def test_many_classes_need_a_choice_and_conflicts_are_set_aside():
    network = grown_network(20, seed=0)
    values = (["a", "b", "c", "a|b", "b|c", "?"] * 20)[: network.interaction_count]
    network = replace(network, edge_columns={"mode": tuple(values)})
    assert set(class_values(network, "mode")) == {"a", "b", "c"}
    with pytest.raises(HgcoreError, match="pick the positive"):
        task_sample(network, Settings(task="edges", class_column="mode"))
    with pytest.raises(HgcoreError, match="choose one of mode"):
        task_sample(network, Settings(task="edges", class_column="kind"))
    sample = task_sample(network, Settings(task="edges", class_column="mode", positive_class="a"))
    assert {values[n] for n in sample.numbers[sample.truth]} == {"a"}
    assert {values[n] for n in sample.unlabelled} == {"a|b", "?"}
    assert "disagree" in sample.notes[-1]


@pytest.mark.parametrize("with_negatives", [False, True])
def test_vertices_like_the_positives_come_first(with_negatives):
    network = grown_network(300, seed=0)
    by_degree = [network.ids[node] for node in np.argsort(-network.graph.degrees)]
    settings = Settings(
        task="vertices",
        positives=[*by_degree[:40:2], "nobody"],
        negatives=by_degree[100::4] if with_negatives else (),
    )
    predictions = hgcore.predict(network, settings, Query(top=20))
    top = set(predictions.table["id"])
    assert not top & {*settings.positives, *settings.negatives}
    assert len(top & set(by_degree[:60])) >= 15
    assert "nobody" in predictions.notes[0]
    assert hgcore.evaluate(network, settings).methods["hypergraphlet"].auc > 0.85


def test_hyperedges_are_classified_from_lists(complexes):
    ids = tuple(f"C{edge}" for edge in range(complexes.interaction_count))
    large = complexes.graph.edges.sizes > 2
    positives, negatives = (np.array(ids)[mask][3:].tolist() for mask in (large, ~large))
    settings = Settings(task="edges", positives=positives, negatives=negatives)
    table = hgcore.predict(replace(complexes, edge_ids=ids), settings).table
    assert [large[ids.index(name)] for name in table["complex"]] == [True] * 3 + [False] * 3


def test_complexes_are_scored_completed_and_judged(complexes):
    model = hgcore.train(complexes)
    asked = (("0", "30", "60", "90"), ("0", "1", "2", "3", "4", "5"), ("0", "nobody"))
    scored = model.predict(Query(candidates=asked))
    assert scored.table["complex"].tolist() == ["candidate 2", "candidate 1"]
    assert "nobody" in scored.notes[0]
    known = {
        frozenset(complexes.ids[n] for n in complexes.graph.edges[e])
        for e in range(complexes.interaction_count)
    }
    suggested = model.predict(Query(top=30)).table
    assert len(suggested) == 30 and suggested["score"].is_monotonic_decreasing
    for members, added in zip(
        suggested["members"].str.split("; "), suggested["added"], strict=True
    ):
        assert frozenset(members) not in known and frozenset(members) - {added} in known
    best = suggested.iloc[0]
    alone = model.predict(Query(partners_of=(best["complex"],))).table.set_index("added")
    assert alone.loc[best["added"], "score"] == best["score"]
    assert hgcore.evaluate(complexes, protocol="paper").methods["hypergraphlet"].auc > 0.7


def test_near_misses_do_not_give_themselves_away_in_a_random_hypergraph():
    rng = np.random.default_rng(0)
    network = network_of(rng.choice(500, 8, replace=False) for _ in range(360))
    evaluation = hgcore.evaluate(network, Settings(folds=3, max_order=3))
    assert evaluation.counts["positives"] == evaluation.counts["negatives"] > 200
    assert evaluation.methods["hypergraphlet"].auc == pytest.approx(0.5, abs=0.05)


def test_complexes_that_never_overlap_cannot_be_judged_by_near_misses():
    with pytest.raises(HgcoreError, match="paper's protocol"):
        hgcore.evaluate(network_of(np.arange(90).reshape(30, 3)))


def test_settings_without_effect_say_so():
    network, kernel = grown_network(30, seed=0), Settings(method="hypergraphlet", tau=1)
    assert set(idle_settings(network, Settings())) == {"subclass"}
    assert idle_settings(network, kernel) == {}
    for subclass in ("vl", "hl"):
        idle = replace(kernel, subclass=subclass)
        assert "same as tau 0" in idle_settings(network, idle)["subclass"]
        matrices = (hgcore.kernel_matrix(network, s, on="edges") for s in (idle, Settings()))
        assert np.array_equal(*matrices)
