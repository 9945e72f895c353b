"""The kernels behind `Neighbourhoods`, whose docstring defines twins and whose columns they fill.

The paths u-a-b are indexed once for all the pairs that u leads. A pair (u, v) then takes two
passes over its squares u-a-b-v: the first counts the partners that each a shares with v, and the
second weighs each square by both of its corners. A known pair's edge is taken out of the counts.
"""

from typing import NamedTuple

import numpy as np

from hgcore._hypergraphlets.shapes import shape_counts
from hgcore._jit import borrowing, kernel
from hgcore._scoring.lanes import lane, larger, load, smaller, sqrt, store, zeros

SPARE = 4  # Lists of a's are padded to fours with these first places, which stay empty.
SURROUNDINGS, JOINT = 8, 10  # The columns before the twins', and before the shapes'.


class Graph(NamedTuple):
    offsets: np.ndarray
    members: np.ndarray
    degree: np.ndarray
    inverse: np.ndarray  # 1 / degree
    root: np.ndarray  # 1 / sqrt(degree)


class _Paths(NamedTuple):
    """For each b that u reaches, `via[start:stop]` has the places of the middles a."""

    reached: np.ndarray
    count: np.ndarray
    allocation: np.ndarray  # The sum of 1 / d_a.
    start: np.ndarray
    stop: np.ndarray
    via: np.ndarray
    place: np.ndarray  # Of each node among u's partners, after the spare ones; else 0.


class _Twins(NamedTuple):
    """One end's twins that bind the other end, and what `_sum_twins` works out for the squares."""

    which: np.ndarray
    shared: np.ndarray
    allocation: np.ndarray
    degree: np.ndarray
    root: np.ndarray
    cosine: np.ndarray
    inside: np.ndarray


@kernel
def _room_for_twins(size: int) -> _Twins:
    rows = np.ones((6, size))
    return _Twins(np.empty(size, np.uint32), rows[0], rows[1], rows[2], rows[3], rows[4], rows[5])


@borrowing
def _index_paths(graph: Graph, u: int, paths: _Paths) -> int:
    """Returns how many nodes were reached."""
    offsets, members, found, end = graph.offsets, graph.members, np.uint64(0), 0
    for i in range(offsets[u], offsets[u + 1]):
        a, share = members[i], graph.inverse[members[i]]
        for j in range(offsets[a], offsets[a + 1]):
            b = paths.reached[found] = members[j]
            found += np.uint64(paths.count[b] == 0)
            paths.count[b] += 1
            paths.allocation[b] += share
    for k in range(found):
        b = paths.reached[k]
        paths.start[b] = paths.stop[b] = end
        end += (paths.count[b] + 3) & ~3
        for spare in range(SPARE):
            paths.via[np.uint64(end - 1 - spare)] = spare
    for i in range(offsets[u], offsets[u + 1]):
        a, place = members[i], np.int64(i - offsets[u]) + SPARE
        paths.place[a] = place
        for j in range(offsets[a], offsets[a + 1]):
            b = members[j]
            paths.via[paths.stop[b]] = place
            paths.stop[b] += 1
    return np.int64(found)


@borrowing
def _across(lanes: np.ndarray) -> float:
    return (lane(lanes, 0) + lane(lanes, 1)) + (lane(lanes, 2) + lane(lanes, 3))


@borrowing
def _largest(lanes: np.ndarray) -> float:
    return max(lane(lanes, 0), lane(lanes, 1), lane(lanes, 2), lane(lanes, 3))


@borrowing
def _sum_twins(twins: _Twins, count: int, own: float, nodes: int, out: np.ndarray) -> float:
    """Fill the twins' columns, four twins at a time. Returns the squares over degrees."""
    for i in range(count, count + 3):
        twins.shared[i], twins.allocation[i], twins.degree[i] = 0, 0, 1
    found = several = cosines = squares = fourths = jaccards = jaccard_squares = zeros(4)
    best = second = shares = most = allocations = best_allocation = zeros(4)
    surprises = best_surprise = over_degrees = zeros(4)
    own_root, by_chance = 1 / np.sqrt(own), 20 * own / nodes
    for i in range(0, count, 4):
        c, degree, root = load(twins.shared, i, 4), load(twins.degree, i, 4), load(twins.root, i, 4)
        cosine, jaccard = c * root * own_root, c / (own + degree - c)
        squared, allocation = cosine * cosine, load(twins.allocation, i, 4) * root
        # Shared partners, marked down where two busy nodes would share that many by chance.
        surprise = c * sqrt(cosine / (1 + by_chance * degree))
        found, several = found + smaller(c, 1), several + larger(smaller(c - 1, 1), 0)
        cosines, squares, fourths = cosines + cosine, squares + squared, fourths + squared * squared
        jaccards, jaccard_squares = jaccards + jaccard, jaccard_squares + jaccard * jaccard
        best, second = larger(best, jaccard), larger(second, smaller(best, jaccard))
        shares, most = shares + c * root * root, larger(most, c)
        allocations, best_allocation = allocations + allocation, larger(best_allocation, allocation)
        surprises, best_surprise = surprises + surprise, larger(best_surprise, surprise)
        over_degrees += allocation * root
        store(twins.cosine, i, cosine)
        store(twins.inside, i, sqrt((1 + c) / (degree - c)))
    out[0], out[1], out[2] = _across(found), _across(several), _across(cosines)
    out[3], out[4] = _across(squares), _across(fourths)
    out[5], out[6], out[8] = _across(jaccards), _across(jaccard_squares), _largest(second)
    for k in range(4):
        out[7], out[8] = max(out[7], lane(best, k)), max(out[8], min(out[7], lane(best, k)))
    out[9], out[10] = _across(shares), _largest(most)
    out[11], out[12] = _across(allocations), _largest(best_allocation)
    out[13], out[14] = _across(surprises), _largest(best_surprise)
    return _across(over_degrees)


@borrowing
def _surroundings(
    out: np.ndarray,
    totals: np.ndarray,
    lost: tuple[float, float],
    own: float,
    other: float,
    known: float,
    t: float,
    q: float,
) -> None:
    """One end's own features. `other` is the other end's full degree; it is no twin of this one."""
    if own == 0:
        return
    reach = totals[0] - known * other
    squares, other = totals[3] - known * q, max(other, 1.0)
    out[0] = own
    out[1] = reach / own
    out[2] = (totals[1] - known / other) / own
    out[3] = (totals[2] - known * t) / (own * (own - 1) / 2 + 1)
    out[4] = squares / own
    out[5] = squares / ((own - 1) * (reach - own) / 2 + 3)
    out[6] = max(totals[4] - lost[0] - t * t / other, 0.0) / own
    out[7] = max(totals[5] - lost[1] - (t * t / other) ** 2, 0.0) / (own * own)
    # The twins that bind the other end (columns 11 and 12), as a share of all twins.
    out[23] = out[11] / (out[6] + 0.05)
    out[24] = out[12] / (out[7] + 0.003)


@borrowing
def _lose_partner(lost: tuple[float, float], c: float, inverse: float) -> tuple[float, float]:
    """Add what a twin's terms in the totals lose when it shares `c` partners instead of c + 1."""
    before, after = (c + 1) * (c + 1) * inverse, c * c * inverse
    return lost[0] + before - after, lost[1] + before * before - after * after


@borrowing
def _note(twins: _Twins, at: int, graph: Graph, node: int, c: float, allocation: float) -> None:
    twins.shared[at], twins.allocation[at] = c, allocation
    twins.degree[at], twins.root[at] = graph.degree[node], graph.root[node]


@borrowing
def _count_with_v(paths: _Paths, twins_u: _Twins, count: int, with_v: np.ndarray) -> None:
    """Add up, for each a, the partners b that it shares with v and their 1 / d_b."""
    for i in range(count):
        b = twins_u.which[i]
        with_v[0], with_v[1] = 1, twins_u.root[i] * twins_u.root[i]
        step = load(with_v, 0, 2)
        for k in range(np.int64(paths.start[b]), np.int64(paths.stop[b]), 4):
            for offset in range(4):
                cell = 2 * paths.via[np.uint64(k + offset)]
                store(with_v, cell, load(with_v, cell, 2) + step)


@borrowing
def _weigh_squares(
    paths: _Paths, twins_u: _Twins, count: int, corners: np.ndarray, out: np.ndarray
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


@borrowing
def _collect_twins_of_v(
    graph: Graph,
    u: int,
    paths: _Paths,
    twins_u: _Twins,
    count: int,
    q: float,
    with_v: np.ndarray,
    twins: _Twins,
) -> int:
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
        _note(twins, i, graph, a, abs(with_v[cell]), with_v[cell + np.uint64(1)])
        store(with_v, cell, zeros(2))
    return np.int64(found)


@kernel
def measure_pairs(
    graph: Graph,
    totals: np.ndarray,
    shape_sums: np.ndarray,
    pairs: np.ndarray,
    ends: np.ndarray,
    joint: np.ndarray,
) -> None:
    """Fill `ends` and `joint`, which start as zeros."""
    offsets, members, degree, inverse, _ = graph
    n, room = len(degree), int(degree.max()) + 2 * SPARE
    lists, via = np.zeros((5, n + 1), np.uint32), np.empty(len(members) + 3 * n, np.uint32)
    paths = _Paths(lists[0], lists[1], np.zeros(n), lists[2], lists[3], via, lists[4])
    twins_u, twins_v = _room_for_twins(room), _room_for_twins(room)
    with_v, corners, u, reached = np.zeros(2 * room), np.zeros(4 * room), -1, 0
    for p in range(len(pairs)):
        if pairs[p, 0] != u:
            if p > 0:
                paths.place[members[offsets[u] : offsets[u + 1]]] = 0
            for b in paths.reached[:reached]:
                paths.count[b] = paths.allocation[b] = 0
            u = pairs[p, 0]
            reached = _index_paths(graph, u, paths)
        v, out = pairs[p, 1], joint[p]
        known, t = 1.0 * (paths.place[v] > 0), 1.0 * paths.count[v]
        du, dv = degree[u] - known, degree[v] - known
        count_u, q, onward, lost_u, lost_v = 0, 0.0, 0.0, (0.0, 0.0), (0.0, 0.0)
        for j in range(offsets[v], offsets[v + 1]):
            b = twins_u.which[count_u] = members[j]
            if b == u:
                continue
            c = paths.count[b] - known
            _note(twins_u, count_u, graph, b, c, paths.allocation[b] - known * inverse[v])
            count_u, q = count_u + (c > 0), q + c
            onward += (paths.place[b] > 0) * (degree[b] - 2)
            corners[4 * paths.place[b] + 3] = paths.place[b] > 0
            if known:
                lost_u = _lose_partner(lost_u, c, inverse[b])
        _count_with_v(paths, twins_u, count_u, with_v)
        if known:
            store(with_v, 2 * paths.place[v], zeros(2))
            store(corners, 4 * paths.place[v], zeros(4))
            for a in members[offsets[u] : offsets[u + 1]]:
                if a != v:
                    lost_v = _lose_partner(lost_v, with_v[2 * paths.place[a]], inverse[a])
        count_v = _collect_twins_of_v(graph, u, paths, twins_u, count_u, q, with_v, twins_v)
        if count_u:
            out[3] = _sum_twins(twins_u, count_u, du, n, ends[p, 0, SURROUNDINGS:])
            _sum_twins(twins_v, count_v, dv, n, ends[p, 1, SURROUNDINGS:])
        for i in range(count_v):
            cell, cosine = np.uint64(4 * twins_v.which[i]), twins_v.cosine[i]
            corners[cell], corners[cell + np.uint64(1)] = cosine, cosine * cosine
            corners[cell + np.uint64(2)] = twins_v.inside[i]
        _weigh_squares(paths, twins_u, count_u, corners, out)
        for j in range(offsets[v], offsets[v + 1]):
            corners[4 * paths.place[members[j]] + 3] = 0
        out[0] = paths.allocation[v]
        out[1], out[2] = t / max(du + dv - t, 1.0), t / max(min(du, dv), 1.0)
        _surroundings(ends[p, 0], totals[u], lost_u, du, degree[v], known, t, q)
        _surroundings(ends[p, 1], totals[v], lost_v, dv, degree[u], known, t, q)
        shapes = shape_counts(shape_sums, u, v, known, t, onward, q)
        for shape in range(1, len(shapes)):
            out[JOINT + shape - 1] = shapes[shape]
