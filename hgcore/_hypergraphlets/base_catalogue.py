"""Hypergraphlets as readable records, and the generated catalogue of the unlabelled ones."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import Self

import numpy as np

from hgcore._hypergraphlets import keys


@dataclass(frozen=True)
class Hypergraphlet:
    """A small connected hypergraph over the positions 0, 1, ..., rooted at 0, with label codes."""

    edges: tuple[tuple[int, ...], ...]
    vertex_labels: tuple[int, ...]
    edge_labels: tuple[int, ...]

    @classmethod
    def from_key(cls, key: np.ndarray) -> Self:
        table = keys.as_bytes(key)[0].tolist()
        masks = [mask for mask in keys.EDGE_MASKS.tolist() if table[mask]]
        return cls(
            edges=tuple(_positions(mask) for mask in masks),
            vertex_labels=tuple(table[mask] - 1 for mask in keys.VERTEX_MASKS if table[mask]),
            edge_labels=tuple(table[mask] - 1 for mask in masks),
        )

    @property
    def order(self) -> int:
        return len(self.vertex_labels)

    @property
    def key(self) -> np.ndarray:
        """The canonical key."""
        table = np.zeros(16, np.uint8)
        table[keys.VERTEX_MASKS[: self.order]] = np.add(self.vertex_labels, 1)
        for edge, label in zip(self.edges, self.edge_labels, strict=True):
            table[sum(1 << position for position in edge)] = label + 1
        return keys.canonical(keys.from_bytes(table))[0]

    def canonical(self) -> Self:
        """The one record that all hypergraphlets isomorphic to this one share."""
        return self.from_key(self.key)

    @property
    def base(self) -> Self:
        """The same structure without labels."""
        return type(self)(self.edges, (0,) * self.order, (0,) * len(self.edges)).canonical()

    @property
    def name(self) -> str:
        """The order of its base and that base's place in the catalogue, as in `4_17`."""
        return _names()[self.base]


def is_connected(order: int, masks: Iterable[int]) -> bool:
    """Whether hyperedges, given as masks, join the first `order` positions."""
    masks, reached = list(masks), 1
    for _ in range(order):
        for mask in masks:
            if mask & reached:
                reached |= mask
    return reached == (1 << order) - 1


@cache
def base_hypergraphlets() -> tuple[Hypergraphlet, ...]:
    """All unlabelled hypergraphlets, by order and then by number of hyperedges."""
    tables = []
    for order in range(1, keys.MAX_ORDER + 1):
        possible = [mask for mask in keys.EDGE_MASKS.tolist() if mask < 1 << order]
        for size in range(len(possible) + 1):
            for masks in combinations(possible, size):
                if is_connected(order, masks):
                    present = {*masks, *keys.VERTEX_MASKS[:order].tolist()}
                    tables.append([mask in present for mask in range(16)])
    found = keys.canonical(keys.from_bytes(np.array(tables)))
    first_seen = np.sort(np.unique(found, axis=0, return_index=True)[1])
    return tuple(Hypergraphlet.from_key(key) for key in found[first_seen])


@cache
def _names() -> dict[Hypergraphlet, str]:
    return {
        base: f"{order}_{number}"
        for order in range(1, keys.MAX_ORDER + 1)
        for number, base in enumerate((b for b in base_hypergraphlets() if b.order == order), 1)
    }


def _positions(mask: int) -> tuple[int, ...]:
    return tuple(position for position in range(keys.MAX_ORDER) if mask >> position & 1)
