"""A committee of small neural networks that correct a given log-odds.

Written out because the libraries at hand take no offset for each row, hold the GIL while they
train, and round a row's output differently depending on the rows beside it.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hgcore._jit import kernel
from hgcore._runtime import map_tasks

MEMBERS = 4
EPOCHS = 12
LEAST_STEPS = 2000
RATE = 0.006
DECAY = 4.0
_BATCH = 64  # Small enough that BLAS multiplies on the calling thread.
_REACH = 6.0  # Standard deviations at which an input is clipped.


@dataclass(frozen=True, eq=False)
class Committee:
    """Each member has one hidden layer of rectifiers, and a last unit that is linear.

    `inner` is members by inputs by units, with the biases as the last input; `outer` is members
    by units. Only the feature columns in `used` are inputs.
    """

    used: np.ndarray
    centre: np.ndarray
    scale: np.ndarray
    inner: np.ndarray
    outer: np.ndarray

    def inputs(self, features: np.ndarray) -> np.ndarray:
        inputs = np.ones((len(features), len(self.used) + 1), np.float32)
        _standardise(
            np.ascontiguousarray(features, np.float32), self.used, self.centre, self.scale, inputs
        )
        return inputs

    def opinions(self, features: np.ndarray) -> np.ndarray:
        """Rows by members."""
        opinions = np.zeros((len(features), len(self.inner)), np.float32)
        units = np.ascontiguousarray(np.hstack(list(self.inner)))
        _predict(self.inputs(features), units, self.outer, opinions)
        return opinions

    def __call__(self, features: np.ndarray) -> np.ndarray:
        first, *others = self.opinions(features).T
        return np.asarray(sum(others, first)) / np.float32(len(self.inner))


class Opinions(NamedTuple):
    """On each training row: that of the one member that never saw it, and the committee's."""

    unseen: np.ndarray
    mean: np.ndarray


def fit_committee(
    features: np.ndarray,
    truth: np.ndarray,
    offset: np.ndarray,
    rng: np.random.Generator,
    hidden: int,
) -> tuple[Committee, Opinions]:
    """Each member learns from all but its own share of the rows."""
    spread = features.std(axis=0, dtype=float)
    used = np.flatnonzero(spread > 1e-4)
    centre = features.mean(axis=0, dtype=float)[used].astype(np.float32)
    shape = (MEMBERS, len(used) + 1, hidden)
    inner = rng.normal(0, 0.5 / np.sqrt(shape[1]), shape).astype(np.float32)
    outer = rng.normal(0, 0.1, (MEMBERS, hidden)).astype(np.float32)
    committee = Committee(used, centre, (1 / spread[used]).astype(np.float32), inner, outer)
    data = committee.inputs(features), truth.astype(np.float32), offset.astype(np.float32)
    fold = rng.permutation(len(truth)) % MEMBERS
    generators = rng.spawn(MEMBERS)

    def train(_: None, member: int) -> None:
        rows = np.flatnonzero(fold != member)
        steps = max(EPOCHS * len(rows) // _BATCH, LEAST_STEPS)
        rounds = -(-steps * _BATCH // len(rows))
        order = np.concatenate([generators[member].permutation(rows) for _ in range(rounds)])
        batches = order[: steps * _BATCH].reshape(steps, _BATCH)
        _train(*data, batches, RATE, DECAY / len(rows), inner[member], outer[member])

    list(map_tasks(train, None, range(MEMBERS), stage="Training the ranker"))
    opinions = committee.opinions(features)
    return committee, Opinions(opinions[np.arange(len(truth)), fold], opinions.mean(axis=1))


@kernel
def _standardise(
    features: np.ndarray, used: np.ndarray, centre: np.ndarray, scale: np.ndarray, out: np.ndarray
) -> None:
    reach = np.float32(_REACH)
    for row in range(len(features)):
        for i in range(len(used)):
            scaled = (features[row, np.uint64(used[i])] - centre[i]) * scale[i]
            out[row, i] = min(max(scaled, -reach), reach)


@kernel
def _predict(inputs: np.ndarray, units: np.ndarray, outer: np.ndarray, out: np.ndarray) -> None:
    members, width = outer.shape
    hidden = np.empty(members * width, np.float32)
    for row in range(len(inputs)):
        hidden.fill(0)
        whole = len(units) // 4 * 4
        for i in range(0, whole, 4):  # Four inputs at a time, since storing is what takes the time.
            a, b, c, d = inputs[row, i], inputs[row, i + 1], inputs[row, i + 2], inputs[row, i + 3]
            for unit in range(len(hidden)):
                first = a * units[i, unit] + b * units[i + 1, unit]
                hidden[unit] += first + (c * units[i + 2, unit] + d * units[i + 3, unit])
        for i in range(whole, len(units)):
            for unit in range(len(hidden)):
                hidden[unit] += inputs[row, i] * units[i, unit]
        for member in range(members):
            total = hidden[member * width + width - 1] * outer[member, width - 1]
            for unit in range(width - 1):
                total += max(hidden[member * width + unit], np.float32(0)) * outer[member, unit]
            out[row, member] = total


@kernel
def _adam(
    weights: np.ndarray, gradient: np.ndarray, moments: np.ndarray, rate: float, decay: float
) -> None:
    step, pull = np.float32(rate), np.float32(decay)
    mean, square = moments[0], moments[1]
    for i in range(len(weights)):
        slope = gradient[i] + pull * weights[i]
        mean[i] += np.float32(0.1) * (slope - mean[i])
        square[i] += np.float32(0.005) * (slope * slope + np.float32(1e-12) - square[i])
        moved = weights[i] - step * mean[i] / (np.sqrt(square[i]) + np.float32(1e-4))
        # A dead unit's weights would otherwise decay into subnormal numbers, which are slow.
        weights[i] = moved if abs(moved) > np.float32(1e-8) else np.float32(1e-8)


@kernel
def _train(
    inputs: np.ndarray,
    truth: np.ndarray,
    offset: np.ndarray,
    batches: np.ndarray,
    rate: float,
    decay: float,
    inner: np.ndarray,
    outer: np.ndarray,
) -> None:
    """Minimise the logistic loss plus decay / 2 times the squared weights, in place."""
    (steps, size), (count, width) = batches.shape, inner.shape
    batch, hidden = np.empty((size, count), np.float32), np.empty((size, width), np.float32)
    inner_slope, outer_slope = np.empty_like(inner), np.empty_like(outer)
    inner_moments = np.zeros((2, inner.size), np.float32)
    outer_moments = np.zeros((2, width), np.float32)
    zero = np.float32(0)
    for step in range(steps):
        for k in range(size):
            source, target = inputs[batches[step, k]], batch[k]
            for i in range(count):
                target[i] = source[i]
        np.dot(batch, inner, hidden)
        outer_slope.fill(0)
        for k in range(size):
            row, units, last = batches[step, k], hidden[k], width - 1
            logit = offset[row] + units[last] * outer[last]
            for unit in range(last):
                logit += max(units[unit], zero) * outer[unit]
            error = np.float32((1 / (1 + np.exp(-max(logit, -20))) - truth[row]) / size)
            for unit in range(width):
                active = units[unit] > zero or unit == last
                outer_slope[unit] += error * units[unit] if active else zero
                units[unit] = error * outer[unit] if active else zero
        np.dot(batch.T, hidden, inner_slope)
        now = rate * min((step + 1) / 100, 1 - step / steps)
        _adam(inner.ravel(), inner_slope.ravel(), inner_moments, now, decay)
        _adam(outer, outer_slope, outer_moments, now, decay)
