"""The general counter's kernels: every connected set of vertices around one root, once each.

Vertices come as groups of twins, which have the same label and the same hyperedges. A set grows by
taking groups from a frontier in order, the same group again if it has members left, and each group
taken adds its unseen neighbours to the frontier's end. Every hyperedge carries its trace on the
set as a mask.
"""

from typing import NamedTuple

import numpy as np

from hgcore._hypergraphlets.keys import EDGE_MASKS, find_slot
from hgcore._jit import borrowing, inlined


class Twins(NamedTuple):
    """A hypergraph over groups of twins."""

    group_offsets: np.ndarray
    group_edges: np.ndarray
    edge_offsets: np.ndarray
    edge_groups: np.ndarray
    group_label: np.ndarray
    edge_label: np.ndarray


class Search(NamedTuple):
    """The set being grown. A finished search leaves it as it found it."""

    available: np.ndarray  # Each group's size, less the root and any dummy it displaces.
    taken: np.ndarray  # Each group's members in the set.
    frontier: np.ndarray
    touches: np.ndarray  # For each group, how many of its hyperedges meet the set,
    touching: np.ndarray  # and which: they start where the group starts in `group_edges`.
    trace: np.ndarray
    traces: np.ndarray  # Hyperedges by trace and label; the last column is the total.
    labels: np.ndarray  # 1 + the label at each position, or 0.
    alike: np.ndarray  # Members of last groups that give the same type, by what decides it,
    examples: np.ndarray  # and one such group for each.
    choices: np.ndarray  # For each trace with several labels: its mask, the label now picked.
    cursor: np.ndarray  # By the size of the set: the next place in the frontier,
    end: np.ndarray  # the end of the frontier,
    weight: np.ndarray  # and the sets of vertices that this set of groups stands for.


class Tally(NamedTuple):
    """A hash table from keys, not yet canonical, to counts. It stops taking new keys when full."""

    slots: np.ndarray
    keys: np.ndarray
    counts: np.ndarray
    used: np.ndarray


def new_search(twins: Twins, sizes: np.ndarray, vertex_labels: int, edge_labels: int) -> Search:
    def zeros(*shape: int) -> np.ndarray:
        return np.zeros(shape, np.int64)

    groups = len(sizes)
    return Search(
        *(sizes.astype(np.int64), zeros(groups), zeros(groups), zeros(groups)),
        zeros(len(twins.group_edges)),
        *(zeros(len(twins.edge_label)), zeros(16, edge_labels + 1), zeros(4)),
        *(np.zeros(8 * edge_labels * vertex_labels), zeros(groups, 2), zeros(16, 2)),
        *(zeros(4), zeros(4), np.zeros(4)),
    )


def new_tally(capacity: int) -> Tally:
    slots = np.full(2 * capacity, -1, np.int32)
    return Tally(
        slots, np.empty((capacity, 2), np.uint64), np.empty(capacity), np.zeros(1, np.int64)
    )


@borrowing
def search_from(
    g: Twins, s: Search, tally: Tally, root_label: int, root_edges: np.ndarray, max_order: int
) -> None:
    """Tally all occurrences at a root that lies in `root_edges` and in no group."""
    cursor, end, weight = s.cursor, s.end, s.weight
    cursor[1], weight[1] = 0, 1.0
    s.labels[0] = root_label + 1
    end[1] = _enter(g, s, root_edges, 0, 0)
    _record(s, tally, 1.0)
    size = 1
    while size > 0:
        if size == max_order - 1:
            _record_last(g, s, tally, size, cursor[size], end[size], weight[size])
        elif size < max_order and cursor[size] < end[size] and tally.used[0] < len(tally.counts):
            group = s.frontier[cursor[size]]
            ways = _ways_to_take(s, group, weight[size])
            if ways == 0:
                cursor[size] += 1
                continue
            s.taken[group] += 1
            s.labels[size] = g.group_label[group] + 1
            end[size + 1] = _enter(g, s, _edges_of(g, group), size, end[size])
            _record(s, tally, ways)
            cursor[size + 1], weight[size + 1] = cursor[size], ways
            size += 1
            continue
        size -= 1
        s.labels[size] = 0
        if size == 0:
            _leave(g, s, root_edges, 0)
        else:
            group = s.frontier[cursor[size]]
            _leave(g, s, _edges_of(g, group), size)
            s.taken[group] -= 1
            cursor[size] += 1


@inlined
def _edges_of(g: Twins, group: int) -> np.ndarray:
    return g.group_edges[g.group_offsets[group] : g.group_offsets[group + 1]]


@inlined
def _ways_to_take(s: Search, group: int, ways: float) -> float:
    """Extends a product of binomial coefficients by one more member of a group."""
    return ways * (s.available[group] - s.taken[group]) / (s.taken[group] + 1)


@inlined
def _retrace(traces: np.ndarray, label: int, old: int, new: int) -> None:
    total = traces.shape[1] - 1
    traces[old, label] -= 1
    traces[old, total] -= 1
    traces[new, label] += 1
    traces[new, total] += 1


@borrowing
def _enter(g: Twins, s: Search, edges: np.ndarray, position: int, end: int) -> int:
    """Put a vertex with these hyperedges into the set. Returns the frontier's new end."""
    for edge in edges:
        old = s.trace[edge]
        s.trace[edge] = old | 1 << position
        _retrace(s.traces, g.edge_label[edge], old, s.trace[edge])
        if old == 0:
            for i in range(g.edge_offsets[edge], g.edge_offsets[edge + 1]):
                group = g.edge_groups[i]
                if s.touches[group] == 0:
                    s.frontier[end] = group
                    end += 1
                s.touching[g.group_offsets[group] + s.touches[group]] = edge
                s.touches[group] += 1
    return end


@borrowing
def _leave(g: Twins, s: Search, edges: np.ndarray, position: int) -> None:
    for edge in edges:
        old = s.trace[edge]
        s.trace[edge] = old & ~(1 << position)
        _retrace(s.traces, g.edge_label[edge], old, s.trace[edge])
        if s.trace[edge] == 0:
            for i in range(g.edge_offsets[edge], g.edge_offsets[edge + 1]):
                s.touches[g.edge_groups[i]] -= 1


@borrowing
def _record_last(
    g: Twins, s: Search, tally: Tally, position: int, start: int, end: int, weight: float
) -> None:
    """Tally the sets made by one last vertex from the frontier.

    Most meet the set in one hyperedge, whose trace and label settle the type together with the
    vertex's own label; those are added up first and tallied once.
    """
    edge_labels, kinds = s.traces.shape[1] - 1, 0
    for i in range(start, end):
        group = s.frontier[i]
        ways = _ways_to_take(s, group, weight)
        if ways == 0:
            continue
        if s.touches[group] > 1:
            _record_with(g, s, tally, group, position, ways)
            continue
        edge = s.touching[g.group_offsets[group]]
        kind = (g.group_label[group] * edge_labels + g.edge_label[edge]) * 8 + s.trace[edge]
        if s.alike[kind] == 0:
            s.examples[kinds, 0], s.examples[kinds, 1] = kind, group
            kinds += 1
        s.alike[kind] += ways
    for i in range(kinds):
        kind = s.examples[i, 0]
        _record_with(g, s, tally, s.examples[i, 1], position, s.alike[kind])
        s.alike[kind] = 0
    s.labels[position] = 0


@borrowing
def _record_with(g: Twins, s: Search, tally: Tally, group: int, position: int, ways: float) -> None:
    s.labels[position] = g.group_label[group] + 1
    first, bit = g.group_offsets[group], 1 << position
    for edge in s.touching[first : first + s.touches[group]]:
        _retrace(s.traces, g.edge_label[edge], s.trace[edge], s.trace[edge] | bit)
    _record(s, tally, ways)
    for edge in s.touching[first : first + s.touches[group]]:
        _retrace(s.traces, g.edge_label[edge], s.trace[edge] | bit, s.trace[edge])


@inlined
def _with_byte(low: int, high: int, mask: int, value: int) -> tuple[int, int]:
    shifted = value << 8 * (mask & 7)
    return (low | shifted, high) if mask < 8 else (low, high | shifted)


@inlined
def _next_label(traces: np.ndarray, mask: int, label: int) -> int:
    """The first label from this one on that the trace has, or else the column of the total."""
    while traces[mask, label] == 0:
        label += 1
    return label


@borrowing
def _record(s: Search, tally: Tally, ways: float) -> None:
    """Tally the current set, once for each way of picking one hyperedge for every trace."""
    traces, choices, total = s.traces, s.choices, s.traces.shape[1] - 1
    low, high = s.labels[0] << 8 | s.labels[1] << 16 | s.labels[2] << 32, s.labels[3]
    mixed = 0
    for mask in EDGE_MASKS:
        if traces[mask, total]:
            label = _next_label(traces, mask, 0)
            if traces[mask, label] == traces[mask, total]:
                low, high = _with_byte(low, high, mask, label + 1)
                ways *= traces[mask, label]
            else:
                choices[mixed, 0], choices[mixed, 1] = mask, label
                mixed += 1
    while tally.used[0] < len(tally.counts):
        key_low, key_high, count = low, high, ways
        for i in range(mixed):
            key_low, key_high = _with_byte(key_low, key_high, choices[i, 0], choices[i, 1] + 1)
            count *= traces[choices[i, 0], choices[i, 1]]
        _add(tally, np.uint64(key_low), np.uint64(key_high), count)
        # Advance the picked labels like an odometer.
        for i in range(mixed):
            choices[i, 1] = _next_label(traces, choices[i, 0], choices[i, 1] + 1)
            if choices[i, 1] < total:
                break
            choices[i, 1] = _next_label(traces, choices[i, 0], 0)
        else:
            return


@inlined
def _add(tally: Tally, low: np.uint64, high: np.uint64, count: float) -> None:
    slot = find_slot(tally.slots, tally.keys, low, high)
    if tally.slots[slot] < 0:
        place = tally.used[0]
        tally.slots[slot], tally.used[0] = place, place + 1
        tally.keys[place, 0], tally.keys[place, 1], tally.counts[place] = low, high, 0.0
    tally.counts[tally.slots[slot]] += count
