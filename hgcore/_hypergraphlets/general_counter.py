"""Counting hypergraphlets in any labelled hypergraph, by enumeration."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._hypergraphlets import keys
from hgcore._hypergraphlets.count_vectors import Counts
from hgcore._hypergraphlets.subset_search import Twins, new_search, new_tally, search_from
from hgcore._network.dual import dual
from hgcore._network.hypergraph import Hypergraph, KnownEdges, Sets
from hgcore._runtime import check_cancelled, map_tasks

_FIRST_CAPACITY = 1 << 12
_MOST_TYPES_AT_A_ROOT = 1 << 24
MOST_ENTRIES = 150_000_000  # Held twice, at 12 bytes each, while a model is fitted.
_ROOTS_PER_TASK = 8


class Root(NamedTuple):
    """A vertex, existing or not: its label, its hyperedges, and the vertices it stands in for."""

    label: int
    edges: tuple[int, ...]
    displaces: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Rooted:
    """A hypergraph and the roots to count at."""

    graph: Hypergraph
    roots: list[Root]


def at_vertices(graph: Hypergraph, vertices: np.ndarray) -> Rooted:
    codes, incidence = graph.vertex_labels.codes, graph.incidence
    roots = [Root(int(codes[v]), tuple(incidence[v].tolist()), (int(v),)) for v in vertices]
    return Rooted(graph, roots)


def at_edges(graph: Hypergraph, items: Sets) -> Rooted:
    """Roots in the extended duals of hyperedges, known or not, without building each one.

    A known hyperedge stands in for its own vertex. A new one displaces the dummies of its members
    of degree one, which have degree two once it is there.
    """
    if isinstance(items, KnownEdges):
        return at_vertices(dual(graph), items.numbers)
    extended = dual(graph, dummy_for_isolated=True)
    known = {_members(graph.edges, edge): edge for edge in reversed(range(graph.edge_count))}
    roots = []
    for item in range(len(items)):
        members = _members(items, item)
        if (edge := known.get(members)) is not None:
            roots.append(Root(int(graph.edge_labels.codes[edge]), members, (edge,)))
        else:
            dummies = (int(extended.edges[v][-1]) for v in members if graph.degrees[v] == 1)
            roots.append(Root(0, members, tuple(dummies)))
    return Rooted(extended, roots)


def enumerate_hypergraphlets(rooted: Rooted, max_order: int) -> Counts:
    twins, group_of = group_twins(rooted.graph)
    # Roots that are twins have the same counts.
    numbers: dict[Root, int] = {}
    rows = [
        numbers.setdefault(
            root._replace(displaces=tuple(group_of[list(root.displaces)].tolist())), len(numbers)
        )
        for root in rooted.roots
    ]
    roots = list(numbers)
    chunks = [roots[i : i + _ROOTS_PER_TASK] for i in range(0, max(len(roots), 1), _ROOTS_PER_TASK)]
    shared = (rooted.graph, twins, np.bincount(group_of), max_order)
    parts, entries = [], 0
    for part in map_tasks(_count_roots, shared, chunks, stage="Counting hypergraphlets"):
        parts.append(part)
        entries += part.matrix.nnz
        if entries > MOST_ENTRIES:
            raise _too_many_types()
    return Counts.stack(parts).take(np.array(rows, np.int64))


def group_twins(graph: Hypergraph) -> tuple[Twins, np.ndarray]:
    """The hypergraph over groups of twins, and each vertex's group."""
    numbers: dict[tuple[int, bytes], int] = {}
    incidence, codes = graph.incidence, graph.vertex_labels.codes
    signatures = ((code, incidence[v].tobytes()) for v, code in enumerate(codes.tolist()))
    group_of = np.array([numbers.setdefault(s, len(numbers)) for s in signatures], np.int64)
    first = np.unique(group_of, return_index=True)[1]
    groups = incidence.take(first)
    edges = groups.transposed(graph.edge_count)
    lists = (groups.offsets, groups.members, edges.offsets, edges.members)
    return Twins(*lists, codes[first], graph.edge_labels.codes.copy()), group_of


def _count_roots(shared: tuple[Hypergraph, Twins, np.ndarray, int], roots: list[Root]) -> Counts:
    graph, twins, sizes, max_order = shared
    search = new_search(twins, sizes, graph.vertex_labels.size, graph.edge_labels.size)
    capacity, found = _FIRST_CAPACITY, [np.empty((0, 2), np.uint64)]
    counts: list[np.ndarray] = [np.empty(0)]
    for root in roots:
        np.subtract.at(search.available, list(root.displaces), 1)
        while True:
            check_cancelled()
            tally = new_tally(capacity)
            search_from(twins, search, tally, root.label, np.array(root.edges, np.int32), max_order)
            if (used := tally.used[0]) < capacity:
                break
            capacity *= 16
            if capacity > _MOST_TYPES_AT_A_ROOT:
                raise _too_many_types()
        search.available[:] = sizes
        types, places = keys.distinct(keys.canonical(tally.keys[:used]), sort=False)
        found.append(types)
        counts.append(np.bincount(places, tally.counts[:used]))
    offsets = np.cumsum([len(row) for row in counts])
    columns = np.arange(offsets[-1])
    return Counts.from_rows(offsets, columns, np.concatenate(counts), np.concatenate(found))


def _members(sets: Sets, index: int) -> tuple[int, ...]:
    return tuple(sorted(sets[index].tolist()))


def _too_many_types() -> HgcoreError:
    return HgcoreError(
        "This network holds more kinds of labelled hypergraphlet than fit in memory: "
        "choose a smaller alphabet, or N = 3."
    )
