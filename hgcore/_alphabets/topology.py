"""Describing a node by its place in the network, for alphabets without side information."""

import numpy as np

from hgcore._hypergraphlets.shapes import graph_tables
from hgcore._network.hypergraph import Hypergraph


def roles(graph: Hypergraph, nodes: np.ndarray) -> np.ndarray:
    """Logarithms of degree, neighbours, their mean number of neighbours, and triangles.

    Roles rather than communities: a label shared by a community would give its edges away.
    """
    neighbours = graph.neighbours.sizes
    around = graph.adjacency.sign() @ neighbours / np.maximum(neighbours, 1)
    triangles = np.sqrt(graph_tables(graph).sums[:, 4])
    return np.log1p(np.column_stack([graph.degrees, neighbours, around, triangles])[nodes])
