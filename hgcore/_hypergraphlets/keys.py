"""Hypergraphlets as 16-byte keys.

The vertices take positions 0 to 3, the root first, so a subset of them is a 4-bit mask. Byte
`mask` of the key holds 1 + the label of that vertex or hyperedge, or 0 if there is none. Keys are
rows of two 64-bit words, masks 0 to 7 in the first. The canonical key is the least over the six
orders of the non-root positions, which also moves unused positions to the end.
"""

from itertools import permutations

import numpy as np

from hgcore._jit import Integer, inlined, kernel

MAX_ORDER = 4
VERTEX_MASKS = np.array([1, 2, 4, 8])
EDGE_MASKS = np.array([mask for mask in range(16) if mask.bit_count() >= 2])
# PERMUTED[p, mask] is where the p-th order of the non-root positions sends a mask.
PERMUTED = np.array(
    [
        [
            sum(1 << new for old, new in enumerate((0, *order)) if mask >> old & 1)
            for mask in range(16)
        ]
        for order in permutations((1, 2, 3))
    ]
)


def as_bytes(keys: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(keys, "<u8").view(np.uint8).reshape(-1, 16)


def from_bytes(table: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(table, np.uint8).view("<u8").reshape(-1, 2)


def canonical(keys: np.ndarray) -> np.ndarray:
    table, best = as_bytes(keys), keys.copy()
    for order in PERMUTED[1:]:
        other = from_bytes(table[:, order])
        tied = other[:, 1] == best[:, 1]
        better = (other[:, 1] < best[:, 1]) | (tied & (other[:, 0] < best[:, 0]))
        np.copyto(best, other, where=better[:, None])
    return best


def distinct(keys: np.ndarray, *, sort: bool = True) -> tuple[np.ndarray, np.ndarray]:
    """The different keys, ascending or else as first seen, and each key's place among them."""
    keys = np.ascontiguousarray(keys)
    slots = np.full(1 << (2 * len(keys)).bit_length(), -1, np.int32)
    found, places = np.empty_like(keys), np.empty(len(keys), np.int32)
    found = found[: _number_keys(keys, slots, found, places)]
    if not sort:
        return found, places
    order = np.lexsort((found[:, 0], found[:, 1]))
    rank = np.empty(len(order), np.int32)
    rank[order] = np.arange(len(order))
    return found[order], rank[places]


@inlined
def find_slot(slots: np.ndarray, keys: np.ndarray, low: Integer, high: Integer) -> int:
    """The slot of a hash table that holds this key's place in `keys`, or the free one for it."""
    mixed = np.uint64(low) ^ np.uint64(high) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ mixed >> np.uint64(32)) * np.uint64(0xD6E8FEB86659FD93)
    slot = np.int64(mixed >> np.uint64(32)) & (len(slots) - 1)
    while slots[slot] >= 0 and (keys[slots[slot], 0] != low or keys[slots[slot], 1] != high):
        slot = (slot + 1) & (len(slots) - 1)
    return slot  # type: ignore[return-value]


@kernel
def _number_keys(keys: np.ndarray, slots: np.ndarray, found: np.ndarray, places: np.ndarray) -> int:
    count = 0
    for i in range(len(keys)):
        slot = find_slot(slots, found, keys[i, 0], keys[i, 1])
        if slots[slot] < 0:
            slots[slot] = count
            found[count, 0], found[count, 1] = keys[i, 0], keys[i, 1]
            count += 1
        places[i] = slots[slot]
    return count
