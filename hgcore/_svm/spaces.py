"""Coordinates for the functions that an SVM chooses among.

A point is an array [vector, lowered vector] by coordinate by column, with the bias as its last
coordinate. Carrying both halves makes every inner product a plain sum.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, Self, runtime_checkable

import numpy as np

from hgcore._kernels.gram import Gram, Items
from hgcore._runtime import report

_BIAS_FREEDOM = 100.0  # The bias is penalised this much less than f: it is all but free.
_MOST_ITEMS_WRITTEN_OUT = 2000
_COLUMNS_AT_ONCE = 32
_SKETCH_RANK = 160
_TYPICAL_CURVATURE = 1.0  # Of the squared hinge, averaged over examples.


@runtime_checkable
class Space(Protocol):
    """A vector's inner product with another is vector . lower(other)."""

    dimension: int

    def combine(self, coefficients: np.ndarray) -> np.ndarray:
        """The vectors of sum_i coefficients[i] k(item_i, .)."""

    def lower(self, vectors: np.ndarray) -> np.ndarray: ...

    def values(self, lowered: np.ndarray) -> np.ndarray:
        """The functions' values at the items."""

    def function(self, vector: np.ndarray) -> Callable[[Items], np.ndarray]: ...


class ItemSpace:
    """The coordinates that every kernel has: a coefficient for each item."""

    def __init__(self, gram: Gram, item_count: int) -> None:
        self.gram, self.dimension, self._matrix = gram, item_count, None
        if item_count <= _MOST_ITEMS_WRITTEN_OUT:
            self._matrix = _in_batches(gram.multiply, np.eye(item_count))

    def combine(self, coefficients: np.ndarray) -> np.ndarray:
        return coefficients

    def lower(self, vectors: np.ndarray) -> np.ndarray:
        if self._matrix is not None:
            return self._matrix @ vectors
        return np.asarray(self.gram.multiply(vectors), float)

    def values(self, lowered: np.ndarray) -> np.ndarray:
        return lowered

    def function(self, vector: np.ndarray) -> Callable[[Items], np.ndarray]:
        return self.gram.expansion(vector)


def space_of(gram: Gram, item_count: int) -> Space:
    """The kernel's own coordinates, if it has some and they are the fewer."""
    if isinstance(gram, Space) and gram.dimension < item_count:
        return gram
    return ItemSpace(gram, item_count)


def point_of(space: Space, coefficients: np.ndarray) -> np.ndarray:
    vectors, total = space.combine(coefficients), coefficients.sum(axis=0)
    point = np.empty((2, len(vectors) + 1, len(total)))
    point[0, :-1], point[0, -1] = vectors, total * _BIAS_FREEDOM
    point[1, :-1], point[1, -1] = space.lower(vectors), total
    return point


def values_of(space: Space, points: np.ndarray) -> np.ndarray:
    return space.values(points[1, :-1]) + points[0, -1]


def inner(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.einsum("ik,ik->k", first[0], second[1])


@dataclass(frozen=True, eq=False)
class Preconditioner:
    """Shrinks a gradient along the kernel's steepest directions, which otherwise set the pace.

    They come from a randomised Nyström sketch of the kernel alone: no class takes part, and only
    the speed of convergence depends on them.
    """

    directions: np.ndarray
    shrinkage: np.ndarray

    @classmethod
    def sketch(cls, space: Space, item_count: int) -> Self:
        rank = min(_SKETCH_RANK, space.dimension + 1, item_count)
        probes = np.random.default_rng(0).standard_normal((item_count, rank))
        # A pass through the kernel turns the probes toward its leading eigenvectors.
        probes = _in_batches(lambda batch: values_of(space, point_of(space, batch)), probes)
        for _ in range(2):  # The first round leaves the weakest directions a little askew.
            probes = probes @ _whitening(probes.T @ probes)
        points = _in_batches(lambda batch: point_of(space, batch), probes)
        strengths, axes = np.linalg.eigh(points[0].T @ points[1])
        sound = strengths > 1e-3
        curvature = 1 + _TYPICAL_CURVATURE * strengths[sound]
        floor = curvature[0] if sound.all() else 1.0
        return cls(points @ (axes[:, sound] / np.sqrt(strengths[sound])), 1 - floor / curvature)

    def __call__(self, points: np.ndarray) -> np.ndarray:
        return points - self.directions @ (
            self.shrinkage[:, None] * (self.directions[1].T @ points[0])
        )


def _whitening(products: np.ndarray) -> np.ndarray:
    """What makes columns with these inner products orthonormal, less any that are redundant."""
    strengths, axes = np.linalg.eigh(products)
    sound = strengths > 1e-15 * strengths[-1]
    return axes[:, sound] / np.sqrt(strengths[sound])


def _in_batches(apply: Callable[[np.ndarray], np.ndarray], columns: np.ndarray) -> np.ndarray:
    parts = []
    for start in range(0, columns.shape[1], _COLUMNS_AT_ONCE):
        report("Preparing the kernel", start, columns.shape[1])
        parts.append(apply(np.ascontiguousarray(columns[:, start : start + _COLUMNS_AT_ONCE])))
    return np.concatenate(parts, axis=-1, dtype=float)
