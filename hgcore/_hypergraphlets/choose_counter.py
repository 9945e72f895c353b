"""Counting hypergraphlets: by closed forms where they apply, and by enumeration elsewhere."""

import numpy as np

from hgcore._hypergraphlets import general_counter, labelled_shapes
from hgcore._hypergraphlets.count_vectors import Counts
from hgcore._hypergraphlets.shapes import SHAPES, count_shapes
from hgcore._network.hypergraph import Hypergraph, Sets


def count_vertices(graph: Hypergraph, vertices: np.ndarray, max_order: int) -> Counts:
    """The hypergraphlets rooted at some vertices."""
    return general_counter.enumerate_hypergraphlets(
        general_counter.at_vertices(graph, vertices), max_order
    )


def count_edges(graph: Hypergraph, items: Sets, max_order: int) -> Counts:
    """The hypergraphlets rooted at each hyperedge e, known or not, in the dual of G + e."""
    if not (items.are_pairs and has_closed_forms(graph)):
        return general_counter.enumerate_hypergraphlets(
            general_counter.at_edges(graph, items), max_order
        )
    if graph.vertex_labels.size > 1:
        return labelled_shapes.count_labelled_shapes(graph, items.pairs, max_order)
    shape_keys = np.array([shape.key for shape in SHAPES if shape.order <= max_order])
    return Counts.from_table(count_shapes(graph, items.pairs), shape_keys)


def has_closed_forms(graph: Hypergraph) -> bool:
    return (
        graph.is_simple_graph
        and graph.edge_labels.size == 1
        and graph.vertex_labels.size <= labelled_shapes.MAX_LABELS
    )
