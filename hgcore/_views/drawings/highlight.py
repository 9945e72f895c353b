"""The occurrences of one hypergraphlet, lit among the real proteins."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hgcore._hypergraphlets.occurrences import Occurrence, find_occurrences
from hgcore._network.network import Network
from hgcore._views.cards.hypergraphlet_svg import shape_of
from hgcore._views.cards.rooted import RootedCounts, rooted_graph
from hgcore._views.drawings.focus import Focus
from hgcore._views.drawings.panels import Panels
from hgcore._views.drawings.scene import Scene, Step, sentence, shown_of, titled
from hgcore._views.drawings.scene_page import scene_html
from hgcore._views.drawings.selection import Selection

_PATIENCE = 400  # Branches of the search, which take about a millisecond each.


class _Parts(NamedTuple):
    """An occurrence in the network's own terms. `dummies` are the nodes whose dummy it holds."""

    nodes: list[int]
    edges: list[int]
    dummies: list[int]


def occurrences_html(
    network: Network, rooted: RootedCounts, index: int, *, limit: int = 12, dark: bool = False
) -> str:
    """Up to `limit` occurrences of `rooted.counts[index]`, lit one at a time."""
    return scene_html(occurrences_scene(network, rooted, index, limit, dark), dark)


def occurrences_scene(
    network: Network, rooted: RootedCounts, index: int, limit: int, dark: bool
) -> Scene:
    kind, count = rooted.counts[index]
    focus = Focus.on(network, rooted.focus, rooted.graph)
    graph, root = rooted_graph(focus)
    found = find_occurrences(graph, root, kind, min(limit, count), patience=_PATIENCE)
    found = found or find_occurrences(graph, root, kind, 1, patience=10 * _PATIENCE)
    parts = [_parts(focus, occurrence) for occurrence in found]
    own = _Parts(_ends(focus), [] if focus.edge is None else [focus.edge], [])
    nodes = list(dict.fromkeys(node for part in (own, *parts) for node in part.nodes))
    edges = list(dict.fromkeys(edge for part in (own, *parts) for edge in part.edges))
    panels = Panels(focus, Selection(nodes, edges, set(edges)), dark)
    shape = shape_of(kind) if focus.edge is not None and not focus.has_complexes else None
    name = f"{kind.name}: {shape.description}" if shape else f"Hypergraphlet {kind.name}"
    caption = shown_of(len(found), count, "occurrence")
    if len(found) < min(limit, count):
        caption += "; finding more would take too long"
    return Scene(
        title=titled(network, f"Hypergraphlet {kind.name} at {focus.title}"),
        panels=[replace(panels.original(sentence(caption)), title=name), panels.dual()],
        legend=panels.legend(),
        steps=[_step(focus, part, f"{i} of {len(parts)}") for i, part in enumerate(parts, 1)],
    )


def _ends(focus: Focus) -> list[int]:
    """A complex may be large, so one member stands for it until others are needed."""
    return list(focus.nodes[:1] if focus.has_complexes else focus.nodes)


def _parts(focus: Focus, occurrence: Occurrence) -> _Parts:
    if focus.edge is None:
        return _Parts(list(occurrence.vertices), list(occurrence.edges), [])
    known, lonely = focus.graph.edge_count, np.flatnonzero(focus.graph.degrees == 1)
    edges = [vertex for vertex in occurrence.vertices if vertex < known]
    dummies = [int(lonely[vertex - known]) for vertex in occurrence.vertices if vertex >= known]
    nodes = list(occurrence.edges) or _ends(focus)
    if not focus.has_complexes:
        nodes = list(dict.fromkeys(node for edge in edges for node in focus.members(edge)))
    return _Parts(nodes, edges, dummies)


def _step(focus: Focus, part: _Parts, place: str) -> Step:
    names = focus.network.names
    if focus.edge is None:
        things = [names[node] for node in part.nodes]
    else:
        things = [focus.edge_name(edge) for edge in part.edges]
        things += [f"the dummy of {names[node]}" for node in part.dummies]
    keys = [f"{letter}{item}" for letter, items in zip("ned", part, strict=True) for item in items]
    return Step(f"{place}: {', '.join(things)}", tuple(keys))
