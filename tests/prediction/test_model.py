import pickle
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from hgcore._errors import HgcoreError
from hgcore._prediction.trained_model import predict, train
from hgcore._results import Query
from hgcore._scoring.indices import L3
from hgcore._settings import Settings
from tests.builders import network_of
from tests.planted import FAMILIES, all_non_edges, named_pairs, planted_dti, planted_ppi

NETWORK = network_of([*named_pairs(planted_ppi()), ("X", "Y")], isolated=["alone"])
NETWORK = replace(NETWORK, names=tuple(node.replace("P", "Gene") for node in NETWORK.ids))
every_method = pytest.mark.parametrize(
    "method", ["ranker", "hypergraphlet", "l3", "degree", "common_neighbours"]
)


@cache
def model_of(method):
    return train(NETWORK, Settings(method=method))


@cache
def drug_model():
    return train(planted_dti(similarities=True))


def pairs_of(table):
    return list(zip(table["a"], table["b"], strict=True))


def test_the_table_has_its_columns_and_only_new_pairs():
    result = model_of("ranker").predict(Query(top=50))
    table = result.table
    assert (
        " ".join(table)
        == "rank a b score a_name b_name hit_rate l3_rank evidence has_evidence known support"
    )
    assert list(table["rank"]) == list(range(1, 51))
    assert table["score"].is_monotonic_decreasing and table["hit_rate"].is_monotonic_decreasing
    assert not set(map(frozenset, pairs_of(table))) & set(map(frozenset, named_pairs(NETWORK)))
    assert table["has_evidence"].all() and not table["known"].any()
    assert "it is not the chance" in result.meaning


def test_the_l3_rank_is_among_all_non_edges():
    table = model_of("degree").predict(Query(partners_of=("P3",))).table
    l3 = L3(NETWORK.graph)
    own = l3.score_pairs(np.array([[NETWORK.index_of[n] for n in p] for p in pairs_of(table)]))
    every = l3.score_pairs(all_non_edges(NETWORK))
    assert list(table["l3_rank"]) == [1 + (every > score).sum() for score in own]


@every_method
def test_a_score_does_not_depend_on_what_else_was_asked(method):
    model = model_of(method)
    whole = model.predict(Query(top=10**6)).table
    assert len(whole) == len(all_non_edges(NETWORK))
    figures = ["score", "hit_rate", "l3_rank", "has_evidence"]
    by_pair = dict(
        zip(map(frozenset, pairs_of(whole)), whole[figures].to_numpy(float), strict=True)
    )
    some = tuple((b, a) for a, b in pairs_of(whole)[::97])
    for query in (Query(partners_of=("P7", "P8")), Query(candidates=some)):
        table = pickle.loads(pickle.dumps(model)).predict(query).table
        expected = [by_pair[frozenset(pair)] for pair in pairs_of(table)]
        assert np.array_equal(table[figures].to_numpy(float), expected)


@every_method
def test_the_reasons_add_up_to_the_score_in_the_table(method):
    model = model_of(method)
    asked = (*pairs_of(model.predict(Query(top=2)).table), named_pairs(NETWORK)[0], ("X", "P1"))
    for row in model.predict(Query(candidates=asked)).table.itertuples():
        why = model.explain(row.a_name.lower(), row.b)
        assert (why.a, why.b) == (row.a, row.b)
        assert (why.score, why.hit_rate) == pytest.approx((row.score, row.hit_rate), abs=1e-4)
        total = why.baseline + sum(reason.effect for reason in why.reasons)
        assert total == pytest.approx(row.score, abs=1e-4)
        assert bool(why.paths) == row.has_evidence


def test_each_id_of_a_list_gets_its_partners_or_a_note():
    query = Query(top=4, partners_of=("P0", "gene2", "P0", "typo", "alone"))
    result = model_of("l3").predict(query)
    assert result.table["a"].value_counts().to_dict() == {"P0": 4, "P2": 4}
    assert [note.rpartition(": ")[2] for note in result.notes] == ["typo.", "alone."]


def test_given_pairs_are_marked_or_accounted_for():
    known = named_pairs(NETWORK)[0]
    asked = (known, known[::-1], ("X", "P1"), ("P1", "P1"), ("P1", "typo"), ("P1", "P2", "P3"))
    result = model_of("ranker").predict(Query(top=1, candidates=asked))
    assert pairs_of(result.table) == [known, ("X", "P1")]
    assert list(result.table["known"]) == list(result.table["has_evidence"]) == [True, False]
    assert result.table["evidence"][1] == "no connecting evidence"
    assert sum(note.startswith("Left out 1,") for note in result.notes) == 4


def test_the_least_supported_interactions_are_those_against_the_pattern():
    table = model_of("l3").predict(Query(top=40, least_supported=True)).table
    assert table["known"].all() and table["score"].is_monotonic_increasing
    pairs = pairs_of(table[table["score"] == 0])
    pairs.remove(("X", "Y"))
    assert len(pairs) >= 9
    assert all(int(a[1:]) % FAMILIES != (int(b[1:]) % FAMILIES) ^ 1 for a, b in pairs)


@pytest.mark.parametrize(
    ("query", "words"),
    [
        (Query(partners_of=("alone",)), "the network has nothing to go on"),
        (Query(partners_of=("Gene1O",)), "nothing to go on, as 'Gene1O' is not in .* try Gene1"),
        (Query(partners_of=("no", "nor")), "nothing to go on"),
        (Query(partners_of=3.5), "as a list"),
        (Query(top=0), "whole number from 1"),
        (Query(partners_of=("P1",), least_supported=True), "one thing at a time"),
    ],
)
def test_a_query_with_no_answer_says_why(query, words):
    with pytest.raises(HgcoreError, match=words):
        model_of("l3").predict(query)


def test_only_drug_target_pairs_are_ranked():
    model = drug_model()
    table = model.predict(Query(top=10**6)).table
    assert {(a[0], b[0]) for a, b in pairs_of(table)} == {("D", "T")}
    table = model.predict(Query(partners_of=("T1", "D1"))).table
    assert {(a[0], b[0]) for a, b in pairs_of(table)} == {("D", "T"), ("T", "D")}
    result = model.predict(Query(candidates=(("D1", "D2"), ("Dnew", "D2"), ("T1", "D2"))))
    assert pairs_of(result.table) == [("T1", "D2")]
    assert result.notes[0].startswith("Left out 2, because only a drug with a target")


@pytest.mark.parametrize(("newcomer", "side"), [("Dnew", "T"), ("Tnew", "D")])
def test_a_newcomer_is_predicted_from_side_information(newcomer, side):
    model = drug_model()
    table = model.predict(Query(top=3, partners_of=(newcomer,))).table
    assert list(table["a"]) == [newcomer] * 3 and table["has_evidence"].all()
    assert all(b[0] == side and int(b[1:]) % FAMILIES == 0 for b in table["b"])
    best, score = table["b"][0], table["score"][0]
    assert model.predict(Query(candidates=((best, newcomer),))).table["score"][0] == score
    why = model.explain(best, newcomer)
    assert why.look_alikes and why.score == pytest.approx(score, abs=1e-4)
    with pytest.raises(HgcoreError, match="takes the ranker"):
        predict(model.network, Settings(method="l3"), Query(partners_of=(newcomer,)))


@every_method
def test_a_tiny_network_is_ranked_without_a_claimed_hit_rate(method):
    network = network_of(["ab", "bc", "cd", "de", "ef", "fg", "ga", "ac", "gh", "hi", "ij"])
    result = predict(network, Settings(method=method))
    assert len(result.table) == 45 - 11 and result.table["hit_rate"].isna().all()
    assert "too small to measure" in result.meaning
