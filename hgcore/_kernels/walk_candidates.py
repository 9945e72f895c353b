"""Walks in the dual of G + e for many hyperedges e, without building any dual.

Where hyperedges have no labels, such a walk reads the labels of a chain over G's vertices that
starts at a member of e. Adding e changes only the members' rows of that chain, so the exact
distributions are those of G plus a small correction.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from hgcore._jit import kernel
from hgcore._kernels.gram import Items
from hgcore._kernels.products import times
from hgcore._kernels.walk_features import (
    CUMULATIVE_STEPS,
    averaging,
    late_agreement,
    one_hot,
    prefixed,
    sequence_weights,
    step_weights,
    steps_within,
)
from hgcore._network.dual import dual
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._runtime import map_tasks

_MOST_SEQUENCES = 300_000  # Three steps for up to 66 labels.
_SOURCES_AT_ONCE = 32


class Moves(NamedTuple):
    """A member's row in G + e: shares of its row in G, of a move within e, and of staying."""

    as_before: np.ndarray
    within: np.ndarray
    staying: np.ndarray


class Chain:
    """From a vertex to one of its hyperedges or its dummy, and on to a member."""

    def __init__(self, graph: Hypergraph) -> None:
        count, self._degrees = graph.vertex_count, graph.degrees
        dummies = (self._degrees <= 1).astype(float)
        self.choices = self._degrees + dummies
        flows = graph.edges.matrix(count).T @ averaging(graph.edges, count)
        flows = flows + sparse.diags_array(dummies)
        self.matrix = (sparse.diags_array(1 / self.choices) @ flows).tocsr()
        self.matrix.sort_indices()
        self._salts = np.random.default_rng(0).integers(2**64, size=count, dtype=np.uint64)
        self._known = np.append(np.sort(self._hashes(graph.edges)), np.uint64(2**64 - 1))

    def moves(self, items: Items) -> Moves:
        hashes = self._hashes(items)
        new = np.repeat(self._known[np.searchsorted(self._known, hashes)] != hashes, items.sizes)
        before = self.choices[items.members]
        loses_dummy = new & (self._degrees[items.members] == 1)
        after = before + new - loses_dummy
        return Moves(before / after, new / after, loses_dummy / -after)

    def _hashes(self, sets: Sets) -> np.ndarray:
        return np.add.reduceat(self._salts[sets.members], sets.offsets[:-1])


class DualSequences:
    """Features of the plain kernel, as a few coefficients on distributions that items share.

    The basis for sequences of n labels holds each vertex's own distribution in G, then each label
    followed by each row of the basis for n - 1. Up to three labels, a correction never has to
    pass through a vertex outside e.
    """

    def __init__(self, graph: Hypergraph, restart: float) -> None:
        self._chain, self._labels = Chain(graph), graph.vertex_labels
        self._longest = steps_within(_MOST_SEQUENCES, self._labels.size)
        ahead = one_hot(self._labels.codes, self._labels.size)
        bases = [identity := sparse.eye_array(self._labels.size, format="csr")]
        for _ in range(1, self._longest):
            ahead = prefixed(self._chain.matrix @ ahead, self._labels)
            bases.append(sparse.vstack([ahead, sparse.kron(identity, bases[-1], format="csr")]))
        weights = sequence_weights(restart, self._longest)
        scaled = [weight * basis for weight, basis in zip(weights, bases, strict=True)]
        self.basis = sparse.block_diag(scaled, format="csr")

    def rows(self, items: Items) -> sparse.csr_array:
        members, moves = items.members, self._chain.moves(items)
        labels, count = self._labels.take(members), len(self._labels.codes)
        first, second, offsets = _fellow_slots(items)
        old = moves.as_before[first] * self._chain.matrix[members[first], members[second]]
        added = (moves.within / np.repeat(items.sizes, items.sizes))[first]
        added[first == second] += moves.staying
        shape = (len(members), len(members))
        old_moves = sparse.csr_array((old, second, offsets), shape=shape)
        new_moves = sparse.csr_array((added, second, offsets), shape=shape)
        start = averaging(Sets(items.offsets, np.arange(len(members))), len(members))
        own = one_hot(members, count, moves.as_before)
        ahead, change = one_hot(labels.codes, labels.size), None
        blocks = [start @ ahead]
        for _ in range(1, self._longest):
            onward = new_moves @ ahead
            if change is not None:
                onward = onward + old_moves @ change
            ahead = sparse.hstack([own, prefixed(onward, labels)], format="csr")
            blocks.append(start @ ahead)
            if len(blocks) < self._longest:
                change = ahead - one_hot(members, ahead.shape[1])
        return sparse.hstack(blocks, format="csr")


class DualSteps:
    """Features of the cumulative kernel: the label distribution at each step, and a constant."""

    basis = None

    def __init__(self, graph: Hypergraph, restart: float) -> None:
        self._chain, labels = Chain(graph), graph.vertex_labels
        self._weights = step_weights(restart)
        # The dual's vertices all have one label, so they agree at the root and at every step.
        agreed = 1 + self._weights @ self._weights + late_agreement(dual(graph), restart)
        self._constant = np.sqrt(agreed)
        ahead = [np.eye(labels.size)[labels.codes]]
        for _ in range(1, CUMULATIVE_STEPS):
            ahead.append(self._chain.matrix @ ahead[-1])
        self._ahead = np.stack(ahead, axis=1)
        everyone = np.arange(graph.vertex_count)
        self._returns = self._arrivals(everyone, everyone)

    def rows(self, items: Items) -> np.ndarray:
        members = items.members
        first, second, _ = _fellow_slots(items)
        between = self._arrivals(members[first[first < second]], members[second[first < second]])
        rows = np.zeros((len(items), self._ahead[0].size + 1))
        rows[:, -1] = self._constant
        tables = (self._ahead, self._returns, between, self._chain.choices, self._weights)
        _add_steps(items.offsets, members, *self._chain.moves(items), *tables, rows)
        return rows

    def _arrivals(self, sources: np.ndarray, targets: np.ndarray) -> np.ndarray:
        """The chances of going from each target to its source in 1, 2, ... steps in G."""
        result = np.empty((len(sources), CUMULATIVE_STEPS - 2))
        order = np.argsort(sources, kind="stable")
        distinct, starts = np.unique(sources[order], return_index=True)
        starts = np.append(starts, len(order))

        def fill(_: None, start: int) -> None:
            some = distinct[start : start + _SOURCES_AT_ONCE]
            wanted = order[starts[start] : starts[start + len(some)]]
            cells = targets[wanted], np.searchsorted(some, sources[wanted])
            chances = np.zeros((len(self._ahead), len(some)))
            chances[some, np.arange(len(some))] = 1
            for step in range(result.shape[1]):
                chances = times(self._chain.matrix, chances)
                result[wanted, step] = chances[cells]

        list(map_tasks(fill, None, range(0, len(distinct), _SOURCES_AT_ONCE)))
        return result


def _fellow_slots(items: Items) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each two places in `members` that share an item, in both orders; and offsets by the first."""
    sizes = np.repeat(items.sizes, items.sizes)
    offsets = np.concatenate([[0], np.cumsum(sizes)])
    shift = np.repeat(np.repeat(items.offsets[:-1], items.sizes) - offsets[:-1], sizes)
    return np.repeat(np.arange(len(sizes)), sizes), np.arange(offsets[-1]) + shift, offsets


@kernel
def _add_steps(
    offsets: np.ndarray,
    members: np.ndarray,
    as_before: np.ndarray,
    within: np.ndarray,
    staying: np.ndarray,
    ahead: np.ndarray,
    returns: np.ndarray,
    between: np.ndarray,
    choices: np.ndarray,
    weights: np.ndarray,
    out: np.ndarray,
) -> None:
    """What the new rows change at one step reaches the members later, by the chain of G."""
    steps, labels, largest, used = ahead.shape[1], ahead.shape[2], 0, 0
    for item in range(len(out)):
        largest = max(largest, offsets[item + 1] - offsets[item])
    reach = np.empty((largest, largest, steps - 2))
    changes, now = np.empty((largest, steps, labels)), np.empty((largest, labels))
    mean, old = np.empty(labels), np.empty(labels)
    for item in range(len(out)):
        start, size = offsets[item], offsets[item + 1] - offsets[item]
        for i in range(size):
            x = members[start + i]
            for k in range(labels):
                now[i, k] = ahead[x, 0, k]
            for lag in range(steps - 2):
                reach[i, i, lag] = returns[x, lag]
            for j in range(i + 1, size):
                ratio = choices[members[start + j]] / choices[x]  # The chain is reversible.
                for lag in range(steps - 2):
                    reach[j, i, lag] = between[used, lag]
                    reach[i, j, lag] = between[used, lag] * ratio
                used += 1
        for step in range(steps):
            for i in range(size if step else 0):
                slot = start + i
                for k in range(labels):
                    old[k] = ahead[members[slot], step, k]
                for j in range(size):
                    for earlier in range(1, step):
                        chance = reach[i, j, step - earlier - 1]
                        if chance:
                            for k in range(labels):
                                old[k] += chance * changes[j, earlier, k]
                kept, moved, stayed = as_before[slot], within[slot], staying[slot]
                for k in range(labels):
                    now[i, k] = kept * old[k] + moved * mean[k] + stayed * now[i, k]
                    changes[i, step, k] = now[i, k] - old[k]
            for k in range(labels):
                mean[k] = 0
            for i in range(size):
                for k in range(labels):
                    mean[k] += now[i, k] * (1 / size)
            for k in range(labels):
                out[item, step * labels + k] = weights[step] * mean[k]
