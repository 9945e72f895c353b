"""The hypergraphlets at one vertex of an unlabelled plain graph, at once even for a hub.

The vertices are split by their distance from the root: `near` at 1 and `far` at 2. Each type then
follows from the links inside and between those layers.
"""

import numpy as np

from hgcore._hypergraphlets.base_catalogue import Hypergraphlet
from hgcore._network.hypergraph import Hypergraph


def count_at_hub(graph: Hypergraph, root: int) -> dict[Hypergraphlet, int]:
    """Every type of up to four vertices that occurs at `root`, with its count."""
    adjacency, near = graph.adjacency, graph.neighbours[root]
    far = np.setdiff1d(graph.neighbours.take(near).members, [root, *near])
    inner, across = adjacency[near][:, near], adjacency[near][:, far]
    outer = adjacency[far][:, far]
    d, m = len(near), inner.sum() / 2
    sideways, outward, inward = inner.sum(axis=1), across.sum(axis=1), across.sum(axis=0)
    triangles = (inner @ inner * inner).sum() / 6
    wedges = _twos(sideways) - 3 * triangles
    lone_links = m * (d - 2) - 2 * wedges - 3 * triangles
    near_triangles = (inner @ across * across).sum() / 2  # Two near vertices and a far one.
    far_triangles = (across @ outer * across).sum() / 2  # One near vertex and two far ones.
    tailed = sideways @ outward - 2 * near_triangles
    counts = {
        "": 1,
        "01": d,
        "01 02": _twos(d) - m,
        "01 02 12": m,
        "01 12": across.sum(),
        "01 02 03": d * (d - 1) * (d - 2) / 6 - lone_links - wedges - triangles,
        "01 02 03 12": lone_links,
        "01 02 03 12 23": wedges,
        "01 02 03 12 13 23": triangles,
        "01 02 12 13 23": near_triangles,
        "01 02 13 23": _twos(inward) - near_triangles,
        "01 02 12 13": tailed,
        "01 02 13": inward @ (d - inward) - tailed,
        "01 12 13 23": far_triangles,
        "01 12 13": _twos(outward) - far_triangles,
        "01 12 23": inward @ (graph.degrees[far] - inward) - 2 * far_triangles,
    }
    return {_graphlet(edges): round(count) for edges, count in counts.items() if count}


def _twos(sizes: np.ndarray | int) -> float:
    return float(np.sum(sizes * (sizes - 1) / 2))


def _graphlet(written: str) -> Hypergraphlet:
    edges = tuple(tuple(map(int, edge)) for edge in written.split())
    order = 1 + max(map(max, edges), default=0)
    return Hypergraphlet(edges, (0,) * order, (0,) * len(edges)).canonical()
