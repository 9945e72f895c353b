"""Random small hypergraphs, in the oracle's form, and conversions to and from the library's."""

from itertools import combinations

import numpy as np
from hypothesis import strategies as st

from hgcore._network.hypergraph import Hypergraph, Labels, Sets
from tests import oracle


def _labels(draw, count, most):
    size = draw(st.integers(1, most))
    return draw(st.lists(st.integers(0, size - 1), min_size=count, max_size=count))


@st.composite
def hypergraphs(draw, most_vertices=7):
    """With isolated vertices, twins, and hyperedges that repeat or have one member."""
    count = draw(st.integers(2, most_vertices))
    members = st.sets(st.integers(0, count - 1), min_size=1, max_size=5)
    edges = draw(st.lists(members, min_size=1, max_size=7))
    return _labels(draw, count, 3), edges, _labels(draw, len(edges), 3)


@st.composite
def graphs(draw):
    count = draw(st.integers(3, 7))
    pairs = st.sampled_from(list(combinations(range(count), 2)))
    edges = draw(st.lists(pairs, min_size=1, max_size=12, unique=True))
    return _labels(draw, count, 4), [set(edge) for edge in edges], [0] * len(edges)


def labels_of(codes):
    size = max(codes) + 1
    return Labels(np.array(codes), tuple(map(str, range(size))), (0,) * size)


def built(vertex_labels, edges, edge_labels):
    return Hypergraph(Sets.from_lists(edges), labels_of(vertex_labels), labels_of(edge_labels))


def as_oracle_rows(counts):
    rows = []
    for index in range(counts.matrix.shape[0]):
        row = counts.row(index)
        assert len(row) == counts.matrix[[index]].nnz, "a type has two entries"
        rows.append(
            {
                oracle.type_of(
                    kind.vertex_labels, tuple(zip(kind.edges, kind.edge_labels, strict=True))
                ): count
                for kind, count in row.items()
            }
        )
    return rows
