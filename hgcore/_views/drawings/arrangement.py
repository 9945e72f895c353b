"""Where everything goes in a neighbourhood and in its dual, so that the two lie alike.

Keys are `n` and a node's number, `e` and an interaction's, or `d` and a dummy's node's.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from hgcore._views.drawings.focus import Focus
from hgcore._views.drawings.placement import (
    cleared,
    levelled,
    roomy_lengths,
    separated,
    stress_layout,
    untangled,
)
from hgcore._views.drawings.scene import Side
from hgcore._views.drawings.selection import Selection

Places = dict[str, np.ndarray]

_ROW = 50.0


class Arrangement:
    def __init__(self, focus: Focus, selection: Selection) -> None:
        self.focus = focus
        self.nodes, self.edges, self.vital = selection
        drawn = set(self.nodes)
        self.members = {e: [n for n in focus.members(e) if n in drawn] for e in self.edges}
        self.is_pair = focus.edge is not None and not focus.has_complexes

    @cached_property
    def places(self) -> Places:
        """Of the nodes and, among complexes, of each one's hub."""
        keys = [f"n{node}" for node in self.nodes]
        if self.focus.has_complexes:
            hubs = {f"e{edge}": [f"n{node}" for node in self.members[edge]] for edge in self.edges}
            return _hull_places([*keys, *hubs], hubs, None, unit=55, room=27, padding=27)
        pairs = _numbered(keys, [(f"n{a}", f"n{b}") for a, b in self.members.values()])
        points = stress_layout(len(keys), pairs, roomy_lengths(len(keys), pairs, 80))
        if self.is_pair:
            points = self._as_ladder(levelled(points)) if self._is_ladder else levelled(points)
        if self._is_ladder:
            return dict(zip(keys, separated(points, np.full(len(keys), _ROW / 2 - 1)), strict=True))
        radii = np.full(len(keys), 27.0)
        own = (np.arange(len(keys))[:, None, None] == pairs).any(axis=2)
        return dict(zip(keys, cleared(points, radii, pairs, own, 24), strict=True))

    @cached_property
    def dual_edges(self) -> list[int]:
        """The vital interactions, and a few short others at each protein: all would be a tangle."""

        def length(edge: int) -> float:
            a, b = (self.places[f"n{node}"] for node in self.members[edge])
            if self._is_ladder:  # Only its rungs can be drawn without crossing others.
                return abs(a[1] - b[1]) if a[0] * b[0] < -(_ROW**2) else np.inf
            return float(np.linalg.norm(a - b))

        kept = [edge for edge in self.edges if edge in self.vital]
        reached = {node for edge in kept for node in self.members[edge]}
        load, most = Counter[int](), 1 if len(self.nodes) > 30 else 2
        for edge in sorted(set(self.edges) - self.vital, key=length):
            ends = self.members[edge]
            is_short = not self._is_ladder or length(edge) < 1.5 * _ROW
            if (is_short and all(load[n] < most for n in ends)) or not reached.issuperset(ends):
                kept.append(edge)
                load.update(ends)
                reached.update(ends)
        return kept

    def dual_places(self, hubs: Mapping[str, Sequence[str]]) -> Places:
        """Of each hyperedge's hub and its members. An interaction starts midway along its line."""
        keys = list(dict.fromkeys(key for hub, members in hubs.items() for key in (hub, *members)))

        def start(key: str) -> np.ndarray:
            nodes = self.members[int(key[1:])] if key[0] == "e" else [int(key[1:])]
            middle = np.mean([self.places[f"n{node}"] for node in nodes], axis=0)
            outward = middle / (np.linalg.norm(middle) or 1) * 55 * (key[0] == "d")
            return self.places.get(key, middle + outward)

        points = np.array([*map(start, keys)])
        if self._is_ladder:
            for row, key in enumerate(keys):
                if key[0] == "e":
                    points[row] = self._on_rail(int(key[1:]), points[row])
            radii = np.full(len(keys), 15.0)
            return dict(zip(keys, separated(points, radii), strict=True))
        return _hull_places(keys, hubs, points, unit=44, room=19, padding=18)

    def side_of_name(self, node: int) -> Side:
        """In a ladder's columns a name above one node could be taken for one below the next."""
        shared, across = self._rungs if self._is_ladder else ([], [])
        sides: dict[int, Side] = dict.fromkeys(shared, "above")
        for left, right in across:
            sides[left], sides[right] = "left", "right"
        return sides.get(node, "")

    def _on_rail(self, edge: int, otherwise: np.ndarray) -> np.ndarray:
        """In a ladder's dual each end is an upright rail, and each partner a rung at its height."""
        ends = [self.places[f"n{n}"] for n in self.members[edge] if n in self.focus.nodes]
        others = [self.places[f"n{n}"] for n in self.members[edge] if n not in self.focus.nodes]
        if len(ends) != 1:
            return otherwise
        if abs(others[0][0]) > abs(ends[0][0]):
            return 0.4 * ends[0] + 0.6 * others[0]
        return np.array([0.76 * ends[0][0], others[0][1]])

    @cached_property
    def _rungs(self) -> tuple[list[int], list[tuple[int, int]]]:
        """A pair's shared partners, and the links from a partner of one end to one of the other."""
        left, right = (self._partners(end) for end in self.focus.nodes)
        steps = [step for a, b in self.members.values() for step in ((a, b), (b, a))]
        across = [(a, b) for a, b in steps if a in left - right and b in right - left]
        return [node for node in self.nodes if node in left & right], across

    @cached_property
    def _is_ladder(self) -> bool:
        """With many connections a free layout would pull the pair's ends on top of each other."""
        return self.is_pair and len(self._rungs[0]) + len(self._rungs[1]) > 2

    def _partners(self, node: int) -> set[int]:
        beside = {n for members in self.members.values() if node in members for n in members}
        return beside - set(self.focus.nodes)

    def _as_ladder(self, free: np.ndarray) -> np.ndarray:
        """Shared partners above the pair, chains of three below, and the rest fanned out behind."""
        (shared, across), was = self._rungs, dict(zip(self.nodes, free, strict=True))
        sides = untangled(across)
        rows = len(shared) + max(map(len, sides))
        half, place = max(170.0, 0.36 * _ROW * rows), dict[int, np.ndarray]()
        for side, stack in ((0, shared), (-1, sides[0]), (1, sides[1])):
            alone = not (across and shared)  # Then its rows lie on both sides of the pair.
            first = -(len(stack) // 2) if alone else 0 if side else -len(stack)
            for row, node in enumerate(stack, first):
                place[node] = np.array([0.36 * half * side, _ROW * (row + (row >= 0))])
        for side, end in zip((-1, 1), self.focus.nodes, strict=True):
            place[end] = np.array([side * half, 0.0])
            own = sorted(self._partners(end) - set(place), key=lambda node: was[node][1])
            reach = max(115.0, _ROW * len(own) / 2.4)
            angles = (np.arange(len(own)) - (len(own) - 1) / 2) * _ROW / reach * 1.1
            for node, angle in zip(own, angles, strict=True):
                place[node] = place[end] + reach * np.array([side * np.cos(angle), np.sin(angle)])
        for node in self.nodes:
            if node not in place:
                parent = place[min(self._partners(node) & set(place))]
                place[node] = parent + 70 * parent / np.linalg.norm(parent) + 0.2 * was[node]
        return np.array([place[node] for node in self.nodes])


def _numbered(keys: list[str], ties: list[tuple[str, str]]) -> np.ndarray:
    number = {key: place for place, key in enumerate(keys)}
    return np.array([(number[a], number[b]) for a, b in ties], np.int64).reshape(-1, 2)


def _hull_places(
    keys: list[str],
    hubs: Mapping[str, Sequence[str]],
    start: np.ndarray | None,
    *,
    unit: float,
    room: float,
    padding: float,
) -> Places:
    """Members around their hubs, and off the spokes of the hulls that they are not in."""
    ties = [(hub, member) for hub, members in hubs.items() for member in members]
    pairs = _numbered(keys, ties)
    points = stress_layout(len(keys), pairs, roomy_lengths(len(keys), pairs, unit), start)
    inside = np.zeros((len(keys), len(keys)), bool)
    inside[pairs[:, 1], pairs[:, 0]] = True
    inside[[key in hubs for key in keys]] = True
    points = cleared(points, np.full(len(keys), room), pairs, inside[:, pairs[:, 0]], padding + 9)
    return dict(zip(keys, points, strict=True))
