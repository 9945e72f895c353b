from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import combinations
from math import comb

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hgcore._errors import HgcoreError
from hgcore._hypergraphlets import general_counter as enumerator
from hgcore._hypergraphlets.choose_counter import count_edges, count_vertices, has_closed_forms
from hgcore._hypergraphlets.labelled_shapes import possible_types
from hgcore._hypergraphlets.shapes import SHAPES, count_shapes
from hgcore._network.hypergraph import Sets
from hgcore._network.non_edges import sample_non_edges
from hgcore._runtime import running
from tests import oracle
from tests.builders import random_network
from tests.hypergraphlets.strategies import as_oracle_rows, built, graphs, hypergraphs, labels_of

orders = st.sampled_from([4, 4, 3, 2, 1])


def enumerated(graph, items, max_order=4):
    return enumerator.enumerate_hypergraphlets(enumerator.at_edges(graph, items), max_order)


def same(first, second):
    return np.array_equal(first.types, second.types) and (first.matrix != second.matrix).nnz == 0


def labelled_random_graph(nodes, edges, labels):
    network = random_network(nodes, edges, seed=1)
    rng = np.random.default_rng(2)
    codes = rng.integers(labels, size=len(network.ids)).tolist()
    candidates = Sets.from_pairs(sample_non_edges(network, edges, rng))
    graph = replace(network.graph, vertex_labels=labels_of(codes))
    return graph, graph.edges.followed_by(candidates)


@given(hypergraphs(), orders)
def test_vertex_counts_equal_the_oracle(plain, max_order):
    roots = range(len(plain[0]))
    counts = count_vertices(built(*plain), np.array(roots), max_order)
    assert as_oracle_rows(counts) == [oracle.counts_at(*plain, r, max_order) for r in roots]


@given(hypergraphs(), orders)
def test_hyperedge_counts_equal_the_oracle(plain, max_order):
    graph, dual = built(*plain), oracle.dual(*plain)
    expected = [oracle.counts_at(*dual, edge, max_order) for edge in range(graph.edge_count)]
    assert as_oracle_rows(count_edges(graph, graph.known_edges, max_order)) == expected


@given(hypergraphs(), st.data())
def test_candidate_hyperedges_equal_the_oracle(plain, data):
    members = st.sets(st.integers(0, len(plain[0]) - 1), min_size=2)
    candidates = [*data.draw(st.lists(members, min_size=1, max_size=3)), plain[1][-1]]
    counts = count_edges(built(*plain), Sets.from_lists(candidates), 4)
    assert as_oracle_rows(counts) == [oracle.counts_at_candidate(*plain, c) for c in candidates]


@settings(max_examples=80)
@given(graphs(), orders, st.booleans())
def test_both_counters_equal_the_oracle_at_every_pair(plain, max_order, unlabelled):
    if unlabelled:
        plain = ([0] * len(plain[0]), *plain[1:])
    graph, pairs = built(*plain), list(combinations(range(len(plain[0])), 2))
    expected = [oracle.counts_at_candidate(*plain, pair, max_order) for pair in pairs]
    assert has_closed_forms(graph)
    assert as_oracle_rows(count_edges(graph, Sets.from_lists(pairs), max_order)) == expected
    assert as_oracle_rows(enumerated(graph, Sets.from_lists(pairs), max_order)) == expected


@pytest.mark.parametrize("labels", [1, 3, 16])
def test_closed_forms_equal_enumeration_on_a_larger_graph(labels):
    graph, items = labelled_random_graph(60, 240, labels)
    counts = count_edges(graph, items, 4)
    assert same(counts, enumerated(graph, items))
    possible = set(map(tuple, possible_types(graph.vertex_labels, 4)))
    assert set(map(tuple, counts.types)) <= possible


@pytest.mark.parametrize("labels", [1, 4])
def test_rows_from_many_tasks_land_in_their_places(labels):
    graph, items = labelled_random_graph(4000, 9000, labels)
    counts, rows = count_edges(graph, items, 4), np.arange(0, len(items), 97)
    expected = enumerated(graph, items.take(rows))
    assert [counts.row(row) for row in rows] == [expected.row(i) for i in range(len(rows))]


@given(st.one_of(hypergraphs(), graphs()), st.randoms(use_true_random=False))
def test_renumbering_changes_nothing(plain, random):
    labels, edges, edge_labels = plain
    old = random.sample(range(len(labels)), len(labels))
    new = np.argsort(old)
    graph = built(*plain)
    moved = built([labels[v] for v in old], [new[list(edge)] for edge in edges], edge_labels)
    assert same(count_vertices(graph, np.arange(len(labels)), 4), count_vertices(moved, new, 4))
    assert same(count_edges(graph, graph.known_edges, 4), count_edges(moved, moved.known_edges, 4))


@pytest.mark.parametrize("labels", [1, 4])
def test_threads_and_other_visitors_change_nothing(labels):
    graph, items = labelled_random_graph(1500, 5000, labels)

    def count(threads):
        with running(threads=threads):
            return count_edges(graph, items, 4), count_vertices(graph, np.arange(100), 4)

    alone = count(1)
    with ThreadPoolExecutor(3) as visitors:
        for result in visitors.map(count, [2, 3, 5]):
            assert same(result[0], alone[0]) and same(result[1], alone[1])


@pytest.mark.parametrize("labels", [1, 2])
def test_counts_around_a_hub_are_exact(labels):
    leaves = 3000
    codes = [0] + [labels - 1] * leaves
    graph = built(codes, [(0, leaf) for leaf in range(1, leaves + 1)], [0] * leaves)
    row = count_edges(graph, Sets.from_lists([(0, 1)]), 4).row(0)
    assert row[next(s for s in SHAPES if s.name == "star of four").hypergraphlet] == comb(
        leaves - 1, 3
    )


def test_a_smaller_order_is_a_slice_of_a_larger():
    graph, items = labelled_random_graph(30, 80, 3)
    assert same(count_edges(graph, items, 4).up_to(3), count_edges(graph, items, 3))


def test_no_roots_give_no_rows():
    graph, _ = labelled_random_graph(10, 15, 2)
    assert count_edges(graph, Sets.from_lists([]), 4).matrix.shape[0] == 0
    assert count_vertices(graph, np.arange(0), 4).matrix.shape[0] == 0
    assert count_shapes(graph, np.empty((0, 2))).shape == (0, 16)


def test_a_full_table_is_enlarged_and_then_refused(monkeypatch):
    graph, _ = labelled_random_graph(20, 60, 5)
    expected = count_vertices(graph, np.arange(20), 4)
    monkeypatch.setattr(enumerator, "_FIRST_CAPACITY", 2)
    assert same(count_vertices(graph, np.arange(20), 4), expected)
    monkeypatch.setattr(enumerator, "_MOST_TYPES_AT_A_ROOT", 32)
    with pytest.raises(HgcoreError, match="smaller alphabet"):
        count_vertices(graph, np.arange(20), 4)
