"""A filtered list must be what striking rows from the complete list leaves."""

from collections import Counter
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest

from hgcore import HgcoreError, Query, Settings, load_example, predict, train
from hgcore._prediction import pool
from hgcore._prediction.listing import row_selection as selection
from hgcore._prediction.listing.crowding import find_crowds
from tests.builders import network_of
from tests.planted import named_pairs, planted_dti, planted_ppi

NETWORKS = {"ppi": planted_ppi(60), "dti": planted_dti()}
L3 = Settings(method="l3")


@cache
def complete_list(kind):
    return predict(NETWORKS[kind], L3, Query(top=10**6)).table


@pytest.fixture
def shallow_pool(monkeypatch):
    """So that the filters use the pool up, and more than once."""
    for kind in NETWORKS:
        complete_list(kind)
    for module, name in [(pool, "POOL_SIZE"), (selection, "POOL_SIZE"), (selection, "POOL")]:
        monkeypatch.setattr(module, name, 25)
    monkeypatch.setattr(selection, "_LATER_BATCH", 10)


def rows_of(table):
    return [({a, b}, score) for a, b, score in table[["a", "b", "score"]].to_numpy()]


def struck(network, rows, query, published=()):
    """The plain way: go down the complete list, and keep each row that every filter allows."""
    kept, counts, asked = [], Counter(), set(query.partners_of)
    for ends, score in rows:
        others, (a, b) = ends - asked, ends
        degrees = [network.graph.degrees[network.index_of[node]] for node in others]
        first, second = query.between or (ends, ends)
        if (
            not others & set(query.exclude)
            and others <= set(query.among or others)
            and max(degrees) <= (query.max_partners or np.inf)
            and ((a in first and b in second) or (b in first and a in second))
            and not (query.new_only and ends in published)
            and all(counts[node] < (query.max_per_node or np.inf) for node in others)
        ):
            kept.append((ends, score))
            counts.update(others)
    return kept[: query.top]


def random_query(network, rng):
    def some(share):
        return tuple(node for node in network.ids if rng.random() < share)

    filters = {
        "max_per_node": int(rng.integers(1, 4)),
        "exclude": some(0.2),
        "max_partners": int(rng.integers(3, 7)),
        "among": some(0.5),
        "between": (some(0.4), some(0.4)),
        "new_only": True,
    }
    chosen = {name: value for name, value in filters.items() if rng.random() < 0.4}
    return Query(top=int(rng.choice([5, 20, 300])), **chosen)


@pytest.mark.parametrize("kind", NETWORKS)
def test_any_filters_give_the_exact_list_however_shallow_the_pool(kind, shallow_pool):
    network, rows, rng = NETWORKS[kind], rows_of(complete_list(kind)), np.random.default_rng(0)
    published = [ends for ends, _ in rows[:90:2]]
    reference = network_of(map(sorted, published))
    for _ in range(25):
        query = random_query(network, rng)
        table = train(network, L3).predict(query, references=reference).table
        assert rows_of(table) == struck(network, rows, query, published), query


def test_filters_shape_the_partners_and_spare_the_node_asked_about():
    network, rng = NETWORKS["ppi"], np.random.default_rng(1)
    model, rows = train(network, L3), [r for r in rows_of(complete_list("ppi")) if "P3" in r[0]]
    published = [ends for ends, _ in rows[:12]]
    reference = network_of(map(sorted, published))
    for _ in range(12):
        query = replace(random_query(network, rng), partners_of="P3", between=())
        table = model.predict(query, references=reference).table
        assert rows_of(table) == struck(network, rows, query, published), query


def test_a_cap_on_shared_partners_still_gives_each_node_its_rows():
    asked = ("P0", "P6", "P12", "P18")
    table = predict(NETWORKS["ppi"], L3, Query(top=5, partners_of=asked, max_per_node=1)).table
    assert all(((table["a"] == node) | (table["b"] == node)).sum() >= 5 for node in asked)
    assert table["b"][~table["b"].isin(asked)].is_unique


def test_given_and_known_pairs_are_filtered_too():
    model, pairs = train(NETWORKS["ppi"], L3), pd.DataFrame({"a": ["P1", "P2"], "b": ["P7", "P8"]})
    given = model.predict(Query(candidates=pairs, exclude="p7"))
    assert list(given.table["a"]) == ["P2"] and "left out 1 of your 2" in " ".join(given.notes)
    weakest = rows_of(model.predict(Query(least_supported=True)).table)
    query = Query(top=9, least_supported=True, max_per_node=1, exclude=[*weakest[0][0]])
    assert rows_of(model.predict(query).table) == struck(model.network, weakest, query)


def test_patterns_match_names_in_any_case_and_misses_are_listed():
    network = NETWORKS["ppi"]
    names = tuple(f"KRT{n[1:]}" if int(n[1:]) % 2 else n for n in network.ids)
    result = predict(replace(network, names=names), L3, Query(exclude=["krt*", "P2", "typo", "Z?"]))
    assert {int(node[1:]) for node in [*result.table["a"], *result.table["b"]]} == {
        int(node[1:]) for node in network.ids if int(node[1:]) % 2 == 0 and node != "P2"
    }
    assert "Not in the network, 2 of 4 in the list to exclude: typo and Z?." in result.notes


def test_a_list_of_targets_leaves_the_drugs_free():
    table = predict(NETWORKS["dti"], L3, Query(top=30, among=["T1", "T2"])).table
    assert set(table["b"]) == {"T1", "T2"} and len(table) == 30


def test_complexes_and_classes_obey_the_filters_or_refuse_them():
    rng = np.random.default_rng(0)
    sets = {tuple(sorted(6 * (i % 8) + rng.choice(8, 4, replace=False))) for i in range(40)}
    model = train(network_of(sorted(sets)), Settings(max_order=2))
    first = model.predict().table["added"][0]
    added = model.predict(Query(exclude=first, max_per_node=1)).table["added"]
    assert len(added) > 5 and added.is_unique and first not in set(added)
    with pytest.raises(HgcoreError, match="not pairs"):
        model.predict(Query(between=(first, first)))
    network = NETWORKS["ppi"]
    model = train(network, Settings(task="vertices", max_order=2, positives=network.ids[:12]))
    chosen = network.ids[20:24]
    assert set(model.predict(Query(among=chosen)).table["id"]) == set(chosen)
    with pytest.raises(HgcoreError, match="one row for each node"):
        model.predict(Query(max_per_node=2))
    with pytest.raises(HgcoreError, match="predicts no pairs"):
        model.predict(references=network)


@pytest.mark.parametrize(
    ("query", "words"),
    [
        (Query(among=["no", "nor"]), "Nothing in the list to choose among is in the network"),
        (Query(between=["P1"]), "two lists"),
        (Query(between=("P1", "P2"), partners_of="P3"), "one list already"),
        (Query(max_per_node=0), "whole number from 1"),
        (Query(new_only=True), "Only a reference"),
        (Query(exclude=7.5), "list of them"),
        ("P1", "must be made by hgcore.Query"),
    ],
)
def test_a_filter_that_cannot_work_says_why(query, words):
    with pytest.raises(HgcoreError, match=words):
        predict(NETWORKS["ppi"], L3, query)


def test_a_family_or_a_hub_that_fills_the_list_is_named_and_an_even_list_is_not():
    def crowds(pairs):
        table = pd.DataFrame(pairs, columns=["a_name", "b_name"]).assign(a="")
        return find_crowds(network, Query(), table)

    others = [f"{a}{b}X1" for a in "ABCDEFGHIJKLMNOP" for b in "ABCDEFGHIJKLMNOP"]
    keratins = ["KRT5", "KRT40", "KRTAP1-1", "KRTAP2-3", "KRTAP4-2"]
    network = network_of(zip(others + keratins, np.roll(others + keratins, 1), strict=True))
    even = list(zip(others[:30], others[30:60], strict=True))
    assert crowds(even) == []
    (family,) = crowds(even + list(zip(keratins * 2, others[60:70], strict=True)))
    assert family == ("KRT* proteins are in 10 of the 40 rows.", "KRT*")
    (hub,) = crowds(even + [(others[99], other) for other in others[60:70]])
    assert hub == (f"{others[99]} is in 10 of the 40 rows.", "")


def test_records_print_in_a_few_lines():
    model = train(NETWORKS["ppi"], L3)
    result = model.predict(Query(candidates=named_pairs(model.network)))
    for record in (result, result.query, model.explain("P1", "P2")):
        assert len(repr(record)) < 1200
    assert "<table" in result._repr_html_()


def test_every_kind_of_list_says_when_the_filters_cut_it_short():
    complexes, ppi = load_example("simulated-complexes"), NETWORKS["ppi"]
    for model in (train(complexes), train(ppi, Settings(task="vertices", positives=ppi.ids[:9]))):
        notes = model.predict(Query(exclude="*")).notes
        assert "The filters leave 0 rows: loosen them for more." in notes
        notes = model.predict(Query(candidates=[model.network.ids[:2]], exclude="*")).notes
        assert any(note.startswith("The filters left out") for note in notes)
