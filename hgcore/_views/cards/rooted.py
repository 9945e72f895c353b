"""The hypergraphlets rooted at one protein, pair or complex, counted while the user waits."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hgcore._hypergraphlets.base_catalogue import Hypergraphlet
from hgcore._hypergraphlets.choose_counter import count_edges, count_vertices, has_closed_forms
from hgcore._hypergraphlets.count_vectors import Counts
from hgcore._network.dual import dual
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Network
from hgcore._runtime import quietly
from hgcore._views.cards.hub_counts import count_at_hub
from hgcore._views.drawings.focus import Focus

_MOST_STEPS = 5e6  # About half a second of enumeration.
_MOST_OF_AN_ORDER = 120


@dataclass(frozen=True, eq=False)
class RootedCounts:
    """The commonest of `types` types, by order and then count. `note` says if N was lowered."""

    graph: Hypergraph
    focus: tuple[int, ...]
    counts: tuple[tuple[Hypergraphlet, int], ...]
    types: int
    note: str


def rooted_hypergraphlets(
    network: Network,
    focus: Sequence[int],
    max_order: int,
    *,
    graph: Hypergraph | None = None,
    patient: bool = False,
) -> RootedCounts:
    """A protein is a root in the labelled `graph`, and a pair or complex in its extended dual.

    Unless the caller is `patient`, N is lowered around a hub where enumerating would take long.
    """
    graph = graph or network.graph
    about, order = Focus.on(network, focus, graph), max_order
    if about.edge is None and has_closed_forms(graph) and graph.vertex_labels.size == 1:
        every = [
            entry for entry in count_at_hub(graph, *about.nodes).items() if entry[0].order <= order
        ]
        every.sort(key=lambda entry: (entry[0].order, -entry[1]))
        return RootedCounts(graph, about.nodes, tuple(every), len(every), "")
    if not patient and not (len(about.nodes) == 2 and has_closed_forms(graph)):
        steps = enumeration_steps(*rooted_graph(about))
        order = max(n for n in range(1, max_order + 1) if n < 3 or steps[n] <= _MOST_STEPS)
    with quietly():
        if about.edge is None:
            counts = count_vertices(graph, np.array(about.nodes), order)
        else:
            counts = count_edges(graph, Sets.from_lists([about.nodes]), order)
    note = (
        f"{about.title} has so many neighbours that only hypergraphlets of up to {order} vertices "
        "were counted here."
    )
    found = _commonest(counts, order)
    return RootedCounts(graph, about.nodes, found, counts.matrix.nnz, note * (order < max_order))


def rooted_graph(focus: Focus) -> tuple[Hypergraph, int]:
    """The hypergraph in which the focus is a vertex, and that vertex."""
    return (focus.graph, focus.nodes[0]) if focus.edge is None else (dual(focus.graph), focus.edge)


def enumeration_steps(graph: Hypergraph, root: int) -> dict[int, float]:
    """Roughly, for N = 3 and 4: the sets of N - 1 vertices, times the vertices beside each."""
    near = np.unique(graph.edges.take(graph.incidence[root]).members)
    sizes = graph.edges.sizes
    onward = float(sizes[graph.incidence.take(near).members].sum()) / 2
    beside = min(graph.vertex_count, len(near) + 2 * onward / max(len(near), 1))
    return {3: len(near) * beside, 4: (len(near) ** 2 / 2 + onward) * beside}


def _commonest(counts: Counts, max_order: int) -> tuple[tuple[Hypergraphlet, int], ...]:
    columns, values = counts.matrix.indices, counts.matrix.data
    found, start = [], 0
    for order in range(1, max_order + 1):
        end = len(counts.up_to(order).types)
        own = np.flatnonzero((columns >= start) & (columns < end))
        for entry in own[np.lexsort([columns[own], -values[own]])][:_MOST_OF_AN_ORDER]:
            found.append((Hypergraphlet.from_key(counts.types[columns[entry]]), int(values[entry])))
        start = end
    return tuple(found)
