"""Where one type of hypergraphlet occurs at a root.

Enumeration would never reach a rare type around a hub. Instead each vertex and each hyperedge of
the type keeps the list of those it could still be. The lists narrow one another, and the search
branches on the shortest.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hgcore._hypergraphlets.base_catalogue import Hypergraphlet
from hgcore._network.hypergraph import Hypergraph

Options = list[np.ndarray]  # For each part of the type: its vertices first, then its hyperedges.


class Occurrence(NamedTuple):
    """The vertex at each of the type's positions, and the hyperedge picked for each trace."""

    vertices: tuple[int, ...]
    edges: tuple[int, ...]


def find_occurrences(
    graph: Hypergraph, root: int, kind: Hypergraphlet, limit: int, *, patience: int = 100_000
) -> list[Occurrence]:
    """Up to `limit` different occurrences; fewer if the search takes `patience` branches first."""
    options = [np.flatnonzero(graph.vertex_labels.codes == code) for code in kind.vertex_labels]
    options += [np.flatnonzero(graph.edge_labels.codes == code) for code in kind.edge_labels]
    options[0] = options[0][options[0] == root]
    found: dict[tuple[frozenset[int], frozenset[int]], Occurrence] = {}
    branches = _Search(graph, kind).branches(options, set(range(len(options))))
    for _, picked in zip(range(patience), branches, strict=False):
        if len(found) >= limit:
            break
        if picked is not None:  # A symmetric type meets each occurrence more than once.
            found.setdefault((frozenset(picked.vertices), frozenset(picked.edges)), picked)
    return list(found.values())


class _Search:
    def __init__(self, graph: Hypergraph, kind: Hypergraphlet) -> None:
        self.graph, self.order = graph, kind.order
        self.masks = [sum(1 << position for position in edge) for edge in kind.edges]
        self.parts = range(kind.order + len(kind.edges))
        self.touching = [
            [kind.order + i for i, edge in enumerate(kind.edges) if position in edge]
            for position in range(kind.order)
        ] + [list(edge) for edge in kind.edges]

    def branches(self, options: Options, changed: set[int]) -> Iterator[Occurrence | None]:
        """An item for every branch taken: the occurrence, if it ends in one."""
        if not self._narrow(options, changed):
            yield None
            return
        undecided = [part for part in self.parts if len(options[part]) > 1]
        if not undecided:
            picked = tuple(int(option[0]) for option in options)
            yield Occurrence(picked[: self.order], picked[self.order :])
            return
        yield None
        # Vertices decide more than hyperedges do, so only a hyperedge with two options goes first.
        early = [part for part in undecided if part < self.order or len(options[part]) == 2]
        part = min(early or undecided, key=lambda part: len(options[part]))
        for choice in options[part][:, None]:
            yield from self.branches([*options[:part], choice, *options[part + 1 :]], {part})

    def _narrow(self, options: Options, changed: set[int]) -> bool:
        """Strike out impossible options until none is left to strike. False at a dead end."""
        while changed:
            source = min(changed, key=lambda part: len(options[part]))
            changed.remove(source)
            if len(options[source]) == 0:
                return False
            rules = [self._incidences(options, source)]
            if not changed:
                rules += [self._degrees(options), self._traces(options)]
            for rule in rules:
                for part, kept in rule:
                    if not kept.all():
                        options[part] = options[part][kept]
                        changed.add(part)
        return True

    def _reach(self, part: int, items: np.ndarray) -> np.ndarray:
        """How many of these vertices each hyperedge holds, or the other way round."""
        graph, is_vertex = self.graph, part < self.order
        lists = graph.incidence if is_vertex else graph.edges
        width = graph.edge_count if is_vertex else graph.vertex_count
        met = lists[items[0]] if len(items) == 1 else lists.take(items).members
        return np.bincount(met, minlength=width)

    def _incidences(self, options: Options, source: int) -> Iterator[tuple[int, np.ndarray]]:
        """What touches `source` in the type must do so in the graph, and nothing else may."""
        items = options[source]
        reach = self._reach(source, items)
        for part in self.parts:
            if part in self.touching[source]:
                yield part, reach[options[part]] > 0
            elif len(items) == 1 and part != source:
                alike = (part < self.order) == (source < self.order)
                yield part, options[part] != items[0] if alike else reach[options[part]] == 0

    def _degrees(self, options: Options) -> Iterator[tuple[int, np.ndarray]]:
        """A part that touches several others needs a different option for each."""
        for part, others in enumerate(self.touching):
            if len(options[part]) > 1 and len(others) > 1:
                pooled = np.flatnonzero(np.bincount(np.concatenate([options[o] for o in others])))
                yield part, self._reach(others[0], pooled)[options[part]] >= len(others)

    def _traces(self, options: Options) -> Iterator[tuple[int, np.ndarray]]:
        """No hyperedge may join a vertex to the decided ones in a way that the type lacks."""
        traces: dict[int, int] = {}
        decided = [position for position in range(self.order) if len(options[position]) == 1]
        for position in decided:
            for edge in self.graph.incidence[options[position][0]].tolist():
                traces[edge] = traces.get(edge, 0) | 1 << position
        for position in range(self.order):
            bit = 1 << position
            seen = sum(1 << other for other in decided) | bit
            allowed = {bit} | {mask & seen for mask in self.masks}
            if wrong := [edge for edge, trace in traces.items() if trace | bit not in allowed]:
                yield position, self._reach(self.order, np.array(wrong))[options[position]] == 0
