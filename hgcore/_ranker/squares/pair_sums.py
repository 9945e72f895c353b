"""Two passes over the squares u-a-b-v of each pair (u, v).

The first counts the partners that each a shares with v, and the second weighs each square by both
of its corners. A known pair's edge is taken out of the counts.
"""

import numpy as np

from hgcore._hypergraphlets.shapes import SHAPES, shape_counts
from hgcore._jit import Integer, borrowing
from hgcore._ranker.squares.path_index import SPARE, Graph, Paths, erase_paths, index_paths
from hgcore._ranker.squares.twin_sums import (
    Twins,
    fill_surroundings,
    lose_partner,
    note_twin,
    sum_twins,
)
from hgcore._scoring.lanes import lane, larger, load, side_by_side, store, zeros

_SURROUNDINGS, _JOINT = 8, 10  # The columns before the twins', and before the shapes'.


def measure_pairs(
    graph: Graph,
    totals: np.ndarray,
    shape_sums: np.ndarray,
    pairs: np.ndarray,
    ends: np.ndarray,
    joint: np.ndarray,
) -> None:
    """Fill `ends` and `joint`, which start as zeros."""
    room = int(graph.degree.max(initial=0)) + 2 * SPARE
    twins = Twins.room_for(room), Twins.room_for(room)
    work = Paths.room_for(graph), *twins, np.zeros(2 * room), np.zeros(4 * room)
    pairs, shapes = np.array(pairs, np.int64, order="C"), np.empty((len(SHAPES), len(pairs)))
    _measure(graph, totals, shape_sums, pairs, ends, joint, shapes, work)
    joint[:, _JOINT:] = shapes[1:].T


@borrowing
def _measure(
    graph: Graph,
    totals: np.ndarray,
    shape_sums: np.ndarray,
    pairs: np.ndarray,
    ends: np.ndarray,
    joint: np.ndarray,
    shapes: np.ndarray,
    work: tuple[Paths, Twins, Twins, np.ndarray, np.ndarray],
) -> None:
    offsets, members, degree, inverse, _ = graph
    paths, twins_u, twins_v, with_v, corners = work
    n, u = len(degree), np.int64(-1)
    reached: Integer = np.int64(0)
    for p in range(len(pairs)):
        if pairs[p, 0] != u:
            if p > 0:
                erase_paths(graph, u, paths, reached)
            u = pairs[p, 0]
            reached = index_paths(graph, u, paths)
        v, out = pairs[p, 1], joint[p]
        known, t = 1.0 * (paths.place[v] > 0), 1.0 * paths.middles[v]
        du, dv = degree[u] - known, degree[v] - known
        count_u, q, onward, lost_u, lost_v = np.int64(0), 0.0, 0.0, (0.0, 0.0), (0.0, 0.0)
        for j in range(offsets[v], offsets[v + 1]):
            b = twins_u.which[count_u] = members[j]
            if b == u:
                continue
            c = paths.middles[b] - known
            note_twin(twins_u, count_u, graph, b, c, paths.allocation[b] - known * inverse[v])
            count_u, q = count_u + (c > 0), q + c
            onward += (paths.place[b] > 0) * (degree[b] - 2)
            corners[4 * paths.place[b] + 3] = paths.place[b] > 0
            if known:
                lost_u = lose_partner(lost_u, c, inverse[b])
        _count_with_v(paths, twins_u, count_u, with_v)
        if known:
            store(with_v, 2 * paths.place[v], zeros(2))
            store(corners, 4 * paths.place[v], zeros(4))
            for j in range(offsets[u], offsets[u + 1]):
                a = members[j]
                if a != v:
                    lost_v = lose_partner(lost_v, with_v[2 * paths.place[a]], inverse[a])
        count_v = _collect_twins_of_v(graph, u, paths, twins_u, count_u, q, with_v, twins_v)
        if count_u:
            out[3] = sum_twins(twins_u, count_u, du, n, ends[p, 0, _SURROUNDINGS:])
            sum_twins(twins_v, count_v, dv, n, ends[p, 1, _SURROUNDINGS:])
        for i in range(count_v):
            cell, cosine = np.uint64(4 * twins_v.which[i]), twins_v.cosine[i]
            corners[cell], corners[cell + np.uint64(1)] = cosine, cosine * cosine
            corners[cell + np.uint64(2)] = twins_v.inside[i]
        _weigh_squares(paths, twins_u, count_u, corners, out)
        for j in range(offsets[v], offsets[v + 1]):
            corners[4 * paths.place[members[j]] + 3] = 0
        out[0] = paths.allocation[v]
        out[1], out[2] = t / max(du + dv - t, 1.0), t / max(min(du, dv), 1.0)
        fill_surroundings(ends[p, 0], totals[u], lost_u, du, degree[v], known, t, q)
        fill_surroundings(ends[p, 1], totals[v], lost_v, dv, degree[u], known, t, q)
        shape_counts(shape_sums, u, v, known, t, onward, q, shapes, p)


@borrowing
def _count_with_v(paths: Paths, twins_u: Twins, count: Integer, with_v: np.ndarray) -> None:
    """Add up, for each a, the partners b that it shares with v and their 1 / d_b."""
    for i in range(count):
        b = twins_u.which[i]
        step = side_by_side(1.0, twins_u.root[i] * twins_u.root[i])
        for k in range(np.int64(paths.start[b]), np.int64(paths.stop[b]), 4):
            for offset in range(4):
                cell = 2 * paths.via[np.uint64(k + offset)]
                store(with_v, cell, load(with_v, cell, 2) + step)


@borrowing
def _collect_twins_of_v(
    graph: Graph,
    u: Integer,
    paths: Paths,
    twins_u: Twins,
    count: Integer,
    q: float,
    with_v: np.ndarray,
    twins: Twins,
) -> Integer:
    """Empty `with_v` into `twins`, by way of u's partners or, if fewer, of the squares."""
    found, places = np.uint64(0), np.int64(graph.degree[u]) + SPARE
    if 2 * q > places:
        for place in range(SPARE, places):
            twins.which[found] = place
            found += np.uint64(with_v[np.uint64(2 * place)] > 0)
    else:
        for i in range(count):
            for k in range(paths.start[twins_u.which[i]], paths.stop[twins_u.which[i]]):
                twins.which[found] = place = paths.via[k]
                found += np.uint64(with_v[2 * place] > 0)
                with_v[2 * place] = -abs(with_v[2 * place])  # Marks it as found.
    for i in range(found):
        cell = np.uint64(2 * twins.which[i])
        a = graph.members[graph.offsets[u] + np.uint64(twins.which[i] - SPARE)]
        note_twin(twins, np.int64(i), graph, a, abs(with_v[cell]), with_v[cell + np.uint64(1)])
        store(with_v, cell, zeros(2))
    return np.int64(found)


@borrowing
def _weigh_squares(
    paths: Paths, twins_u: Twins, count: Integer, corners: np.ndarray, out: np.ndarray
) -> None:
    """`corners` has four numbers for each a: its cosine, that squared, `inside`, and if shared."""
    for i in range(count):
        b, cosine, total, most = twins_u.which[i], twins_u.cosine[i], zeros(4), zeros(4)
        for k in range(np.int64(paths.start[b]), np.int64(paths.stop[b]), 4):
            w = load(corners, 4 * paths.via[np.uint64(k)], 4)
            x = load(corners, 4 * paths.via[np.uint64(k + 1)], 4)
            y = load(corners, 4 * paths.via[np.uint64(k + 2)], 4)
            z = load(corners, 4 * paths.via[np.uint64(k + 3)], 4)
            total += (w + x) + (y + z)
            most = larger(most, larger(larger(w, x), larger(y, z)))
        shared, through_shared = 1.0 * (paths.place[b] > 0), lane(total, 3)
        out[4] += cosine * lane(total, 0)
        out[5] += cosine * cosine * lane(total, 1)
        out[6] = max(out[6], cosine * lane(most, 0))
        out[7] += twins_u.inside[i] * lane(total, 2)
        out[8] += through_shared + shared * (twins_u.shared[i] - 2 * through_shared)
        out[9] += shared * through_shared
