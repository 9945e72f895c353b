"""Dual hypergraphs, in which interactions are the vertices and proteins the hyperedges."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from hgcore._network.hypergraph import Hypergraph, Sets


def dual(graph: Hypergraph, *, dummy_for_isolated: bool = False) -> Hypergraph:
    """Swap vertices and hyperedges, each keeping its number and its label.

    A vertex of degree one would give a hyperedge of one member, so that gets a dummy second member
    labelled like the first. Dummies are numbered after the real vertices, in the order of their
    hyperedges. `dummy_for_isolated` readies the dual for candidates: an isolated vertex gets the
    dummy that it would have once a candidate holds it.
    """
    degrees, incidence = graph.degrees, graph.incidence
    lonely = np.flatnonzero(degrees <= 1 if dummy_for_isolated else degrees == 1)
    dummy_codes = np.zeros(len(lonely), np.int32)
    attached = degrees[lonely] == 1
    only_edges = incidence.members[incidence.offsets[lonely[attached]]]
    dummy_codes[attached] = graph.edge_labels.codes[only_edges]
    with_dummies = graph.edges.followed_by(Sets(np.arange(len(lonely) + 1), lonely))
    codes = np.concatenate([graph.edge_labels.codes, dummy_codes])
    return Hypergraph(
        edges=with_dummies.transposed(graph.vertex_count),
        vertex_labels=replace(graph.edge_labels, codes=codes),
        edge_labels=graph.vertex_labels,
    )


def with_candidate(graph: Hypergraph, candidate: Iterable[int]) -> tuple[Hypergraph, int]:
    """G + e, and the number of e in it. A new hyperedge takes the alphabet's first label."""
    added = Sets.from_lists([candidate])
    for edge in graph.incidence[added.members[0]]:
        if np.array_equal(np.sort(graph.edges[edge]), added.members):
            return graph, int(edge)
    labels = replace(graph.edge_labels, codes=np.append(graph.edge_labels.codes, 0))
    extended = replace(graph, edges=graph.edges.followed_by(added), edge_labels=labels)
    return extended, graph.edge_count


def extended_dual(graph: Hypergraph, candidate: Iterable[int]) -> tuple[Hypergraph, int]:
    """The dual of G + e, and the vertex that stands for e in it."""
    extended, root = with_candidate(graph, candidate)
    return dual(extended), root
