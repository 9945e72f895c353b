"""Edit neighbourhoods: the sparse matrix M with psi = M phi (the paper's equation 5)."""

from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np
from scipy import sparse

from hgcore._errors import HgcoreError
from hgcore._hypergraphlets import keys
from hgcore._hypergraphlets.base_catalogue import is_connected
from hgcore._hypergraphlets.keys import EDGE_MASKS, PERMUTED, VERTEX_MASKS
from hgcore._jit import Integer, inlined, kernel
from hgcore._network.hypergraph import Labels
from hgcore._runtime import check_cancelled
from hgcore._settings import Settings

MOST_NEIGHBOURS = 100_000_000  # Building M peaks at about 60 bytes for each.


@dataclass(frozen=True, eq=False)
class EditRules:
    """Which edits are allowed. A substitution of weight 0 is forbidden."""

    tau: int
    vertex_weights: np.ndarray
    edge_weights: np.ndarray
    indels: bool

    @classmethod
    def between(cls, vertex_labels: Labels, edge_labels: Labels, settings: Settings) -> Self:
        """The rules that the settings give over the alphabets of the hypergraph counted in."""
        alphabet = {*vertex_labels.names, *edge_labels.names}
        for name in (name for *pair, _ in settings.substitution_weights for name in pair):
            if name not in alphabet and settings.tau:
                raise HgcoreError(
                    f"The substitution weights name the label {name!r}, which is not in the "
                    f"alphabet: use {', '.join(sorted(alphabet - {''})) or 'a larger alphabet'}."
                )
        return cls(
            settings.tau,
            _weights(vertex_labels, settings) * (settings.subclass in ("vl", "full")),
            _weights(edge_labels, settings) * (settings.subclass in ("hl", "full")),
            settings.subclass in ("hi", "full"),
        )

    @property
    def allow_nothing(self) -> bool:
        return not self.tau or not (
            self.indels or self.vertex_weights.any() or self.edge_weights.any()
        )

    def most_neighbours(self, types: np.ndarray) -> np.ndarray:
        """For each type, a bound on the types within one edit, itself included."""
        present = keys.as_bytes(types) > 0
        order, edges = present[:, VERTEX_MASKS].sum(axis=1), present[:, EDGE_MASKS].sum(axis=1)
        vacant = 2**order - order - 1 - edges
        return (
            1
            + order * np.count_nonzero(self.vertex_weights, axis=1).max()
            + edges * np.count_nonzero(self.edge_weights, axis=1).max()
            + self.indels * (edges + vacant * len(self.edge_weights))
        )


def edit_matrix(types: np.ndarray, rules: EditRules) -> tuple[sparse.csr_array, np.ndarray]:
    """A row for each type, with a weight for each type within tau edits; and those types' keys.

    The weight is that of the best edit path, the product of its substitutions' weights.
    """
    matrix, reached = sparse.eye_array(len(types), format="csr"), types
    for step in range(0 if rules.allow_nothing else rules.tau):
        check_cancelled()
        one_edit, reached = _one_edit(reached, rules)
        matrix = _best_paths(matrix, one_edit) if step else one_edit
    return matrix, reached


def _weights(labels: Labels, settings: Settings) -> np.ndarray:
    related = np.equal.outer(labels.families, labels.families) & ~np.eye(labels.size, dtype=bool)
    weights = np.ones(related.shape)
    for first, second, weight in settings.substitution_weights:
        if first in labels.names and second in labels.names:
            i, j = labels.names.index(first), labels.names.index(second)
            weights[i, j] = weights[j, i] = weight
    return weights * related


def _room_for(entries: float) -> int:
    if entries > MOST_NEIGHBOURS:
        raise HgcoreError(
            f"These edits give about {entries:,.0f} neighbouring hypergraphlets, past the limit of "
            f"{MOST_NEIGHBOURS:,}: choose a smaller alphabet, tau or N, or one kernel subclass."
        )
    return int(entries)


def _one_edit(types: np.ndarray, rules: EditRules) -> tuple[sparse.csr_array, np.ndarray]:
    room = _room_for(rules.most_neighbours(types).sum())
    offsets, found = np.zeros(len(types) + 1, np.int32), np.empty((room, 2), np.uint64)
    weights = np.empty(room)
    allowed = (rules.vertex_weights, rules.edge_weights, rules.indels)
    _list_edits(keys.as_bytes(types), *allowed, _connected_table(), offsets, found, weights)
    reached, columns = keys.distinct(found[: offsets[-1]], sort=False)
    repeated = sparse.csr_array(
        (weights[: offsets[-1]], columns, offsets), shape=(len(types), len(reached))
    )
    # Symmetric edits reach one type twice, and it counts once.
    return _best_paths(sparse.eye_array(len(types), format="csr"), repeated), reached


@cache
def _connected_table() -> np.ndarray:
    """Whether a key stays connected, by its order and the set of its hyperedges' masks."""
    table = np.zeros((keys.MAX_ORDER + 1, 1 << 16), bool)
    for choice in range(1 << len(EDGE_MASKS)):
        masks = [mask for i, mask in enumerate(EDGE_MASKS.tolist()) if choice >> i & 1]
        for order in range(1, keys.MAX_ORDER + 1):
            table[order, sum(1 << mask for mask in masks)] = is_connected(order, masks)
    return table


def _best_paths(first: sparse.csr_array, second: sparse.csr_array) -> sparse.csr_array:
    """The matrix product with the greatest term in place of the sum."""
    room = _room_for(np.diff(second.indptr)[first.indices].sum(dtype=np.int64))
    offsets = np.zeros(first.shape[0] + 1, np.int32)
    columns, values = np.empty(room, np.int32), np.empty(room)
    _max_product(
        *(first.indptr, first.indices, first.data, second.indptr, second.indices, second.data),
        *(np.full(second.shape[1], -1, np.int32), offsets, columns, values),
    )
    parts = (values[: offsets[-1]], columns[: offsets[-1]], offsets)
    return sparse.csr_array(parts, shape=(first.shape[0], second.shape[1]))


@kernel
def _max_product(
    first_offsets: np.ndarray,
    first_columns: np.ndarray,
    first_values: np.ndarray,
    second_offsets: np.ndarray,
    second_columns: np.ndarray,
    second_values: np.ndarray,
    last_place: np.ndarray,
    offsets: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
) -> None:
    used = 0
    for row in range(len(offsets) - 1):
        for i in range(first_offsets[row], first_offsets[row + 1]):
            middle = first_columns[i]
            for j in range(second_offsets[middle], second_offsets[middle + 1]):
                column, value = second_columns[j], first_values[i] * second_values[j]
                if last_place[column] < offsets[row]:
                    last_place[column], columns[used], values[used] = used, column, value
                    used += 1
                else:
                    values[last_place[column]] = max(values[last_place[column]], value)
        offsets[row + 1] = used


@kernel
def _list_edits(
    types: np.ndarray,
    vertex_weights: np.ndarray,
    edge_weights: np.ndarray,
    indels: bool,
    connected: np.ndarray,
    offsets: np.ndarray,
    found: np.ndarray,
    weights: np.ndarray,
) -> None:
    """Every edit sets one byte of a key, so try each value of each byte."""
    forms, used = np.empty((len(PERMUTED), 2), np.uint64), 0
    for row in range(len(types)):
        order = present = 0
        forms[:] = 0
        for mask in range(1, 16):
            if types[row, mask]:
                is_vertex = mask & (mask - 1) == 0
                order += is_vertex
                present |= 0 if is_vertex else 1 << mask
                for p in range(len(PERMUTED)):
                    to = PERMUTED[p, mask]
                    forms[p, to >> 3] |= np.uint64(types[row, mask]) << np.uint64(8 * (to & 7))
        for mask in range(1, 1 << order):
            old, is_vertex = np.int64(types[row, mask]), mask & (mask - 1) == 0
            for new in range(1 + (len(vertex_weights) if is_vertex else len(edge_weights))):
                if new == old:
                    weight = 1.0 if mask == 1 else 0.0  # The type itself, once.
                elif is_vertex:
                    weight = vertex_weights[old - 1, new - 1] if new else 0.0
                elif old and new:
                    weight = edge_weights[old - 1, new - 1]
                else:
                    weight = 1.0 if indels and connected[order, present ^ 1 << mask] else 0.0
                if weight:
                    found[used, 1], found[used, 0] = _least_form(forms, mask, old ^ new)
                    weights[used] = weight
                    used += 1
        offsets[row + 1] = used


@inlined
def _least_form(forms: np.ndarray, mask: int, flipped: Integer) -> tuple[np.uint64, np.uint64]:
    """The canonical key, high word first, after flipping some bits of one byte."""
    best_high = best_low = ~np.uint64(0)
    for p in range(len(PERMUTED)):
        to = PERMUTED[p, mask]
        change = np.uint64(flipped) << np.uint64(8 * (to & 7))
        low = forms[p, 0] ^ change if to < 8 else forms[p, 0]
        high = forms[p, 1] if to < 8 else forms[p, 1] ^ change
        if high < best_high or (high == best_high and low < best_low):
            best_high, best_low = high, low
    return best_high, best_low
