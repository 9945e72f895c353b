"""Hierarchical clustering that scales to a proteome and leaves no giant cluster."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
import scipy  # Its submodules load on first use, and a network without labels needs none.

from hgcore._runtime import check_cancelled

_LANDMARKS = 1500
_AXES = 16
_ROWS_AT_ONCE = 2000


@dataclass(frozen=True, eq=False)
class Tree:
    """Ward's tree over landmark points, and the nearest landmark of every point."""

    merges: np.ndarray
    landmark_of: np.ndarray

    @classmethod
    def over(cls, points: np.ndarray) -> Self:
        """The same tree for the same points in any order."""
        if len(points) < 2:
            return cls(np.empty((0, 4)), np.zeros(len(points), np.int64))
        landmarks = points[np.lexsort(points.T)][_spread(len(points))]
        different, first = np.unique(landmarks, axis=0, return_index=True)
        nearest = scipy.spatial.KDTree(different).query(points)[1]
        return cls(scipy.cluster.hierarchy.linkage(landmarks, "ward"), first[nearest])

    def cut(self, count: int) -> np.ndarray:
        """A cluster for each point, 0 the largest. There are fewer if the points allow no more.

        Cutting at one height would peel off outliers, so the largest cluster is split each time.
        """
        leaves = len(self.merges) + 1
        if leaves == 1:
            return np.zeros(len(self.landmark_of), np.int64)
        order = scipy.cluster.hierarchy.leaves_list(self.merges)
        before = np.append(0, np.cumsum(np.bincount(self.landmark_of, minlength=leaves)[order]))
        width = np.append(np.ones(leaves), self.merges[:, 3]).astype(int)
        start_of = {2 * leaves - 2: 0}  # A cluster is a run of the leaves in tree order.

        def size(node: int) -> int:
            return before[start_of[node] + width[node]] - before[start_of[node]]

        while len(start_of) < count:
            divisible = [n for n in start_of if n >= leaves and self.merges[n - leaves, 2] > 1e-9]
            if not divisible:
                break
            node = max(divisible, key=size)
            left, right = self.merges[node - leaves, :2].astype(int)
            start = start_of.pop(node)
            start_of |= {left: start, right: start + width[left]}
        cluster_of = np.empty(leaves, np.int64)
        for number, node in enumerate(sorted(start_of, key=size, reverse=True)):
            cluster_of[order[start_of[node] : start_of[node] + width[node]]] = number
        return cluster_of[self.landmark_of]


def principal_directions(
    between: Callable[[np.ndarray, np.ndarray], np.ndarray], entries: np.ndarray
) -> np.ndarray:
    """Unit vectors for entries, along the leading principal axes of their similarity.

    Most pairs of proteins share almost nothing, so raw distances are all alike, and a tree over
    them sheds one family at a time from a giant cluster. The leading axes keep what is shared.
    """
    if len(entries) < 3:
        return np.eye(2)[: len(entries)]
    landmarks = entries[_spread(len(entries))]
    table = between(landmarks, landmarks).astype(float)
    means = table.mean(axis=0)
    centred = table - means - means[:, None] + means.mean()
    strengths, axes = scipy.linalg.eigh(
        centred, subset_by_index=[max(len(table) - _AXES, 0), len(table) - 1]
    )
    axes *= (strengths > 1e-9) / np.sqrt(np.maximum(strengths, 1e-9))
    parts = []
    for start in range(0, len(entries), _ROWS_AT_ONCE):
        check_cancelled()
        rows = between(entries[start : start + _ROWS_AT_ONCE], landmarks) - means
        parts.append((rows - rows.mean(axis=1, keepdims=True)) @ axes)
    points = np.vstack(parts)
    return np.round(points / np.maximum(np.linalg.norm(points, axis=1, keepdims=True), 1e-6), 6)


def _spread(count: int) -> np.ndarray:
    return np.linspace(0, count - 1, min(count, _LANDMARKS)).round().astype(int)
