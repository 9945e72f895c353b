"""Which part of a neighbourhood to draw, when all of it would be unreadable."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice, zip_longest
from typing import NamedTuple

import numpy as np

from hgcore._views.drawings.focus import Focus

_MEMBERS_PER_PARTNER = 2  # Proteins inside hulls need no lines, so more of them fit.


class Selection(NamedTuple):
    """Nodes and interactions, most important first. The dual always shows the `vital` ones."""

    nodes: list[int]
    edges: list[int]
    vital: set[int]


def select(focus: Focus, limit: int) -> Selection:
    """About `limit` partners, those most tied to the focus first."""
    return (_among_complexes if focus.has_complexes else _among_pairs)(focus, max(limit, 1))


def edges_among(focus: Focus, nodes: list[int]) -> list[int]:
    held = np.bincount(focus.graph.incidence.take(np.array(nodes)).members)
    return np.flatnonzero(held > 1).tolist()


def _in_turn(lists: Iterable[Iterable[int]]) -> Iterator[int]:
    return (item for row in zip_longest(*lists) for item in row if item is not None)


def _first(items: Iterable[int], count: int) -> list[int]:
    return list(islice(dict.fromkeys(items), count))


def _apart(pairs: list[list[int]], used: set[int]) -> Iterator[int]:
    """The nodes of the pairs that share none with an earlier pair."""
    for pair in pairs:
        if used.isdisjoint(pair):
            used.update(pair)
            yield from pair


def _best(items: np.ndarray, *scores: np.ndarray) -> list[int]:
    return items[np.lexsort([-score[items] for score in reversed(scores)])].tolist()


def _among_pairs(focus: Focus, limit: int) -> Selection:
    graph, ends = focus.network.graph, list(focus.nodes)
    adjacency, degrees = graph.adjacency, graph.degrees
    beside = adjacency[ends].toarray()
    beside[:, ends] = 0
    ties = adjacency @ beside.sum(axis=0)
    partners = [_best(np.flatnonzero(row), ties, degrees) for row in beside]
    links: list[int] = []
    if len(ends) == 2:
        # What connects the two ends comes first: shared partners, and chains of three.
        shared = _best(np.flatnonzero(beside.all(axis=0)), -degrees)
        left, right = np.flatnonzero(beside[0]), np.flatnonzero(beside[1])
        rows, columns = adjacency[left][:, right].nonzero()
        chains = np.column_stack([left[rows], right[columns]])
        chains = chains[np.argsort(degrees[chains].prod(axis=1), kind="stable")[: 50 * limit]]
        rungs = chain(_apart(chains.tolist(), set(shared)), chains.ravel().tolist())
        links = _first(chain(shared[: limit // 4 + 1], rungs), (2 * limit + 2) // 3)
        # The rest show what each end has of its own.
        partners = [sorted(row, key=set(shared).__contains__) for row in partners]
    nodes = _first(chain(ends, links, _in_turn(partners)), len(ends) + limit)
    # Room that is left goes to the partners' own partners.
    onward = [_best(graph.neighbours[node], ties, degrees)[:limit] for node in nodes[len(ends) :]]
    nodes = _first(chain(nodes, _in_turn(onward)), max(len(nodes), len(ends) + 3 * limit // 4))
    edges = edges_among(focus, nodes)
    return Selection(nodes, edges, {e for e in edges if set(focus.members(e)) & set(ends)})


def _among_complexes(focus: Focus, limit: int) -> Selection:
    graph, own = focus.graph, np.array(focus.nodes)
    most_nodes = _MEMBERS_PER_PARTNER * limit
    overlap = np.bincount(graph.incidence.take(own).members, minlength=graph.edge_count)
    near = _best(np.flatnonzero(overlap), overlap, -graph.edges.sizes)
    edges = _first(chain([] if focus.edge is None else [focus.edge], near), max(2, 2 * limit // 3))
    # Small complexes leave room for more of them.
    fitting = int(np.sum(np.cumsum(graph.edges.sizes[edges]) <= most_nodes))
    edges = edges[: max(2, limit // 3, fitting)]
    if not edges:
        return Selection(list(focus.nodes), [], set())
    held = np.bincount(graph.edges.take(np.array(edges)).members, minlength=graph.vertex_count)
    is_own = np.isin(np.arange(graph.vertex_count), own)
    # One member of the focus for each complex keeps the picture connected.
    anchors = [_best(graph.edges[edge], is_own * 1, held)[0] for edge in edges]
    inner = _best(own, held)[: 2 * most_nodes // 3]
    members = [_best(graph.edges[edge], held, graph.degrees) for edge in edges]
    alone = [[node for node in row if held[node] == 1] for row in members]
    nodes = _first(chain(anchors, inner, _in_turn(members + alone)), most_nodes)
    return Selection(nodes, edges, set(edges))
