"""Places for the nodes of a small graph, the same every time."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, shortest_path

_Item = TypeVar("_Item")

_SWEEPS = 120
_CLEARING_SWEEPS = 25


def stress_layout(
    count: int, pairs: np.ndarray, lengths: np.ndarray, start: np.ndarray | None = None
) -> np.ndarray:
    """Points whose distances follow the graph's, by stress majorisation.

    Without a `start` the result lies lengthwise. With one, it keeps the start's orientation.
    """
    if count < 2 or len(pairs) == 0:
        return sunflower(count) * 40
    wanted = shortest_path(_matrix(count, pairs, lengths), directed=False)
    apart = np.isinf(wanted)
    wanted[apart] = wanted[~apart].max() + lengths.mean()
    points = _classical_scaling(wanted) if start is None else start
    # Twins start in one place and would never part.
    points = points + np.random.default_rng(0).normal(0, 0.1 * lengths.mean(), (count, 2))
    weight = 1 / (wanted + np.diag(np.full(count, np.inf))) ** 2
    solve = np.linalg.inv(np.diag(weight.sum(axis=1)) - weight + 1 / count).astype(np.float32)
    pull, points = (weight * wanted).astype(np.float32), points.astype(np.float32)
    for _ in range(_SWEEPS if count <= 200 else _SWEEPS // 2):
        push = pull / _distances(points)
        points = solve @ (push.sum(axis=1)[:, None] * points - push @ points)
    points = (points - points.mean(axis=0)).astype(float)
    return points if start is not None else points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]


def roomy_lengths(count: int, pairs: np.ndarray, unit: float) -> np.ndarray:
    """Longer edges where the ends have many neighbours apart, which gives a hub's partners room."""
    degrees = np.bincount(pairs.ravel(), minlength=count)
    return unit * (0.5 + 0.3 * np.sqrt(degrees[pairs].sum(axis=1)))


def separated(points: np.ndarray, radii: np.ndarray, sweeps: int = 40) -> np.ndarray:
    """The points nudged until discs of these radii no longer overlap."""
    room = radii[:, None] + radii
    np.fill_diagonal(room, 0)
    for _ in range(sweeps):
        distance = _distances(points)
        overlap = np.maximum(room - distance, 0)
        if overlap.max(initial=0) < 0.5:
            break
        push = 0.5 * overlap / distance
        points = points + push.sum(axis=1)[:, None] * points - push @ points
    return points


def cleared(
    points: np.ndarray, radii: np.ndarray, pairs: np.ndarray, exempt: np.ndarray, margin: float
) -> np.ndarray:
    """The points `separated`, and nudged off the lines between `pairs` unless `exempt`.

    `exempt` has a row for each point and a column for each line.
    """
    points = separated(points, radii)
    for _ in range(_CLEARING_SWEEPS if exempt.size < 20_000 else 0):  # Past that, it is hopeless.
        spots = points @ np.array([1, 1j])
        origin, line = spots[pairs[:, 0]], spots[pairs[:, 1]] - spots[pairs[:, 0]] + 1e-9
        seen = (spots[:, None] - origin) / line  # Along each line from 0 to 1, and beside it.
        lacking = margin - np.abs(seen.imag * np.abs(line))
        close = (lacking > 1) & (seen.real > 0) & (seen.real < 1) & ~exempt
        if not close.any():
            break
        push = 0.5j * close * np.copysign(lacking, seen.imag) * line / np.abs(line)
        spots += push.sum(axis=1)
        np.subtract.at(spots, pairs[:, 0], 0.7 * (push * (1 - seen.real)).sum(axis=0))
        np.subtract.at(spots, pairs[:, 1], 0.7 * (push * seen.real).sum(axis=0))
        points = separated(np.column_stack([spots.real, spots.imag]), radii, sweeps=3)
    return separated(points, radii)


def levelled(points: np.ndarray) -> np.ndarray:
    """Turned so that the first two points lie from left to right, on either side of the origin."""
    spots = points @ np.array([1, 1j])
    spots = (spots - spots[:2].mean()) / np.exp(1j * np.angle(spots[1] - spots[0]))
    return np.column_stack([spots.real, spots.imag])


def packed_layout(count: int, pairs: np.ndarray, unit: float, room: float) -> np.ndarray:
    """Each component laid out alone, and the components set in rows, largest first."""
    lengths = roomy_lengths(count, pairs, unit)
    component = connected_components(_matrix(count, pairs, lengths), directed=False)[1]
    groups, points = [], np.zeros((count, 2))
    for number in np.argsort(-np.bincount(component), kind="stable"):
        inside, kept = np.flatnonzero(component == number), component[pairs[:, 0]] == number
        own = stress_layout(len(inside), np.searchsorted(inside, pairs[kept]), lengths[kept])
        own = separated(own, np.full(len(inside), room), sweeps=15)
        points[inside] = own - own.min(axis=0)
        groups.append(inside)
    sizes = np.array([points[inside].max(axis=0) + 4 * room for inside in groups]).reshape(-1, 2)
    width = 1.5 * np.sqrt(sizes.prod(axis=1).sum())
    # Small components stack up beside the first, so that the whole stays wider than tall.
    left = x = y = bottom = 0.0
    for place, (inside, (wide, tall)) in enumerate(zip(groups, sizes, strict=True)):
        if x > left and x + wide > max(width, 1.25 * left):
            x, y = left, bottom
        points[inside] += (x, y)
        x += wide
        if place == 0:
            left = x if wide < 0.9 * width else 0.0
        if place > 0 or left == 0:
            bottom = max(bottom, y + tall)
    return points


def untangled(steps: Sequence[tuple[_Item, _Item]]) -> list[list[_Item]]:
    """The two columns of some left-to-right links, each sorted by its partners' rows."""
    sides = [list(dict.fromkeys(step[side] for step in steps)) for side in (0, 1)]
    for side in (1, 0, 1, 0):
        row = {node: place for place, node in enumerate(sides[1 - side])}
        level = {
            node: np.mean([row[step[1 - side]] for step in steps if step[side] == node])
            for node in sides[side]
        }
        sides[side].sort(key=level.__getitem__)
    return sides


def sunflower(count: int) -> np.ndarray:
    """Points that fill a disc evenly from the centre out, each with an area of pi."""
    place = np.arange(count)
    angle = place * np.pi * (3 - np.sqrt(5))
    return np.sqrt(place)[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])


def _matrix(count: int, pairs: np.ndarray, lengths: np.ndarray) -> sparse.csr_array:
    rows, columns = pairs.astype(np.int32).T
    return sparse.csr_array((lengths, (rows, columns)), shape=(count, count))


def _distances(points: np.ndarray) -> np.ndarray:
    across, down = points[:, :1] - points[:, 0], points[:, 1:] - points[:, 1]
    distance = np.sqrt(across * across + down * down + 1e-6)
    np.fill_diagonal(distance, np.inf)
    return distance


def _classical_scaling(distance: np.ndarray) -> np.ndarray:
    squared = distance**2
    centred = squared - squared.mean(axis=0) - squared.mean(axis=1)[:, None] + squared.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    return vectors[:, [-1, -2]] * np.sqrt(np.maximum(values[[-1, -2]], 0))
