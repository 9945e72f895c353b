from collections import Counter
from itertools import product

import pytest

from hgcore._hypergraphlets.base_catalogue import Hypergraphlet, base_hypergraphlets
from hgcore._hypergraphlets.polya import feature_space_size, labelling_count
from hgcore._hypergraphlets.shapes import SHAPES
from tests import oracle


def labellings_by_brute_force(base, vertex_labels, edge_labels):
    return len(
        {
            oracle.type_of(on_vertices, tuple(zip(base.edges, on_edges, strict=True)))
            for on_vertices in product(range(vertex_labels), repeat=base.order)
            for on_edges in product(range(edge_labels), repeat=len(base.edges))
        }
    )


def test_the_catalogue_has_the_papers_sizes():
    bases = base_hypergraphlets()
    assert Counter(base.order for base in bases) == {1: 1, 2: 1, 3: 9, 4: 461}
    types = {oracle.type_of(b.vertex_labels, tuple((e, 0) for e in b.edges)) for b in bases}
    assert len(types) == len({base.name for base in bases}) == 472
    assert all(oracle.connected(base.order, base.edges) for base in bases)


def test_isomorphic_hypergraphlets_share_one_record():
    one = Hypergraphlet(((0, 1), (1, 2)), (0, 1, 2), (3, 4))
    other = Hypergraphlet(((1, 2), (0, 2)), (0, 2, 1), (4, 3))
    rerooted = Hypergraphlet(((0, 1), (1, 2)), (2, 1, 0), (4, 3))
    assert one.canonical() == other.canonical() != rerooted.canonical()


def test_the_sixteen_shapes_are_different_hypergraphlets():
    assert len({shape.hypergraphlet for shape in SHAPES} & set(base_hypergraphlets())) == 16


@pytest.mark.parametrize("s", [2, 3])
def test_the_appendixs_symmetry_classes(s):
    def classes(order):
        bases = [base for base in base_hypergraphlets() if base.order == order]
        sizes = [labelling_count(base, s, 1) for base in bases]
        assert sizes == [labellings_by_brute_force(base, s, 1) for base in bases]
        return Counter(sizes)

    assert classes(3) == {s**3: 3, (s**3 + s**2) // 2: 6}
    assert classes(4) == {s**4: 221, (s**4 + s**3) // 2: 212, (s**4 + 3 * s**3 + 2 * s**2) // 6: 28}


def test_the_appendixs_worked_example():
    base = next(base for base in base_hypergraphlets() if base.name == "3_9")
    assert labelling_count(base, 3, 2) == labellings_by_brute_force(base, 3, 2) == 252


def test_fully_labelled_counts_equal_brute_force():
    bases = [base for base in base_hypergraphlets() if len(base.edges) <= 3]
    expected = sum(labellings_by_brute_force(base, 2, 2) for base in bases)
    assert feature_space_size(4, 2, 2, bases) == expected
    assert feature_space_size(4, 1, 1) == 472
    assert feature_space_size(3, 1, 1) == 11
