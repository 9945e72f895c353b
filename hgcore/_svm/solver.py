"""A support vector machine with C = 1 for kernels that can only be multiplied with.

Library solvers need either the features or the Gram matrix, and on an interactome neither fits in
memory. This one minimises |f|^2 / 2 + sum cost_i max(0, 1 - y_i (f(x_i) + b))^2, the squared hinge
loss of LIBLINEAR, by L-BFGS in the kernel's own space. Many problems over the same items, such as
folds, are solved side by side as columns, so that they share each product with the kernel.
"""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hgcore._blas import single_threaded_blas
from hgcore._jit import kernel
from hgcore._kernels.gram import Gram, Items
from hgcore._runtime import report
from hgcore._svm.spaces import Preconditioner, Space, inner, point_of, space_of, values_of

_TOLERANCE = 1e-3  # Of the objective. Half the squared gradient bounds what is left to gain.
_MOST_STEPS = 1000
_MEMORY = 3


@dataclass(frozen=True, eq=False)
class FittedSvms:
    """One trained SVM for each column. `decisions` holds f + b at every item, trained on or not."""

    space: Space
    vectors: np.ndarray
    biases: np.ndarray
    decisions: np.ndarray
    converged: bool

    def function(self, column: int) -> Callable[[Items], np.ndarray]:
        return self.space.function(np.ascontiguousarray(self.vectors[:, column]))


class _Step(NamedTuple):
    """A move, and the change of gradient that it caused."""

    move: np.ndarray
    change: np.ndarray
    inverse_curvature: np.ndarray


@single_threaded_blas()
def train_svms(gram: Gram, truth: np.ndarray, costs: np.ndarray) -> FittedSvms:
    """Train on the items whose cost in a column is above 0. No column affects another."""
    space = space_of(gram, len(truth))
    precondition = Preconditioner.sketch(space, len(truth))
    signs, costs = np.where(truth, 1.0, -1.0), np.ascontiguousarray(costs, float)
    decisions, slopes = np.zeros(costs.shape), np.empty(costs.shape)
    history: deque[_Step] = deque(maxlen=_MEMORY)
    loss = _hinge(decisions, signs, costs, slopes)
    gradient = point_of(space, slopes)
    position, first_gap = np.zeros_like(gradient), None
    for _ in range(_MOST_STEPS):
        objective = loss + inner(position, position) / 2
        gap = inner(gradient, gradient) / (2 * _TOLERANCE * np.maximum(objective, 1e-9))
        if gap.max() <= 1:
            break
        first_gap = first_gap or gap.max()
        report("Training", int(100 * max(0, 1 - np.log(gap.max()) / np.log(first_gap))), 100)
        direction = _descent(gradient, history, precondition)
        along = values_of(space, direction)
        penalty = (inner(position, direction), inner(direction, direction))
        length = _line_search(decisions, along, signs, costs, *penalty, gap > 1)
        move = length * direction
        position += move
        along *= length
        decisions += along
        loss = _hinge(decisions, signs, costs, slopes)
        previous, gradient = gradient, position + point_of(space, slopes)
        change = gradient - previous
        history.append(_Step(move, change, _ratio(1.0, inner(move, change))))
    return FittedSvms(space, position[0, :-1], position[0, -1], decisions, bool(gap.max() <= 1))


def _ratio(top: np.ndarray | float, bottom: np.ndarray) -> np.ndarray:
    """Zero for columns that have stopped moving."""
    return np.divide(top, bottom, out=np.zeros_like(bottom), where=bottom > 0)


def _descent(
    gradient: np.ndarray, history: deque[_Step], precondition: Preconditioner
) -> np.ndarray:
    """The two-loop recursion of L-BFGS."""
    direction, weights = -gradient, []
    for step in reversed(history):
        weights.append(step.inverse_curvature * inner(step.move, direction))
        _add_scaled(direction, -weights[-1], step.change)
    direction = precondition(direction)
    for step, weight in zip(history, reversed(weights), strict=True):
        correction = weight - step.inverse_curvature * inner(step.change, direction)
        _add_scaled(direction, correction, step.move)
    return direction


def _line_search(
    decisions: np.ndarray,
    along: np.ndarray,
    signs: np.ndarray,
    costs: np.ndarray,
    penalty_slope: np.ndarray,
    penalty_curvature: np.ndarray,
    moving: np.ndarray,
) -> np.ndarray:
    """The step at which each column's objective has nearly stopped falling, by bracketed Newton."""

    def derivatives(length: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        slope, curvature = penalty_slope + length * penalty_curvature, penalty_curvature.copy()
        _add_hinge_derivatives(decisions, along, signs, costs, length, slope, curvature)
        return slope, curvature

    length, low, high = np.zeros(len(moving)), np.zeros(len(moving)), np.full(len(moving), np.inf)
    slope, curvature = derivatives(length)
    flat_enough = 0.02 * np.abs(slope)
    for _ in range(60):
        moving = moving & (np.abs(slope) > flat_enough)
        if not moving.any():
            break
        low, high = np.where(slope < 0, length, low), np.where(slope < 0, high, length)
        newton = length - _ratio(slope, curvature)
        guess = np.where((low < newton) & (newton < high), newton, (low + high) / 2)
        length = np.where(moving & np.isfinite(guess), guess, length)
        slope, curvature = derivatives(length)
    return length


@kernel
def _add_scaled(target: np.ndarray, factors: np.ndarray, source: np.ndarray) -> None:
    for part in range(2):
        for i in range(target.shape[1]):
            for k in range(target.shape[2]):
                target[part, i, k] += factors[k] * source[part, i, k]


@kernel
def _hinge(
    decisions: np.ndarray, signs: np.ndarray, costs: np.ndarray, slopes: np.ndarray
) -> np.ndarray:
    """Each column's loss; and into `slopes`, its derivative by each decision."""
    loss = np.zeros(decisions.shape[1])
    for i in range(len(signs)):
        for k in range(len(loss)):
            shortfall = max(1 - signs[i] * decisions[i, k], 0.0)
            loss[k] += costs[i, k] * shortfall**2
            slopes[i, k] = -2 * signs[i] * costs[i, k] * shortfall
    return loss


@kernel
def _add_hinge_derivatives(
    decisions: np.ndarray,
    along: np.ndarray,
    signs: np.ndarray,
    costs: np.ndarray,
    length: np.ndarray,
    slope: np.ndarray,
    curvature: np.ndarray,
) -> None:
    for i in range(len(signs)):
        for k in range(len(length)):
            shortfall = max(1 - signs[i] * (decisions[i, k] + length[k] * along[i, k]), 0.0)
            weighted = 2 * costs[i, k] * along[i, k]
            slope[k] -= signs[i] * shortfall * weighted
            curvature[k] += (shortfall > 0) * weighted * along[i, k]
