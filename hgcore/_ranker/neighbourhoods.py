"""Triangles and squares through a pair, weighted by the degrees and likeness of their corners.

For a pair (u, v), a *twin* of u is a node b that shares c > 0 partners with u; their cosine is
c / sqrt(d_u d_b). Every square u-a-b-v joins a twin of u that binds v to a twin of v that binds u.
"""

import numpy as np

from hgcore._hypergraphlets.shapes import SHAPES, count_shapes
from hgcore._jit import inlined, kernel
from hgcore._network.hypergraph import Hypergraph
from hgcore._ranker.feature_columns import Column

_TWINS = (
    Column("twins that bind the other end", "squares", 4),
    Column("those sharing two or more partners", "squares", 4),
    Column("their cosines", "squares", 4, 0.1),
    Column("their cosines squared", "squares", 4, 0.02),
    Column("their cosines to the fourth", "squares", 4, 0.003),
    Column("their Jaccard indices", "squares", 4, 0.03),
    Column("their Jaccard indices squared", "squares", 4, 0.003),
    Column("their best Jaccard index", "squares", 4, 0.05),
    Column("their second best Jaccard index", "squares", 4, 0.05),
    Column("their shares of partners in common", "squares", 4, 0.1),
    Column("their most partners in common", "squares", 4),
    Column("their resource allocation", "squares", 4, 0.01),
    Column("their best resource allocation", "squares", 4, 0.01),
    Column("their surprise", "squares", 4, 0.3),
    Column("their best surprise", "squares", 4, 0.3),
    Column("their share of all cosines squared", "squares", 4, 0.01),
    Column("their share of all cosines to the fourth", "squares", 4, 0.01),
)
_SURROUNDINGS = (
    Column("partners", "partners", 2),
    Column("mean degree of partners", "surroundings", 3),
    Column("mean inverse degree of partners", "surroundings", 3, 0.02),
    Column("clustering", "surroundings", 4, 0.01),
    Column("squares a partner", "surroundings", 4, 0.3),
    Column("square clustering", "surroundings", 4, 0.003),
    Column("all twins' cosines squared", "surroundings", 4, 0.1),
    Column("all twins' cosines to the fourth", "surroundings", 4, 0.01),
)
_JOINT = (
    Column("resource allocation", "triangles", 3, 0.02),
    Column("Jaccard index", "triangles", 3, 0.02),
    Column("overlap", "triangles", 3, 0.1),
    Column("squares over degrees", "squares", 4, 0.001),
    Column("squares by both cosines", "squares", 4, 0.02),
    Column("squares by both cosines squared", "squares", 4, 0.001),
    Column("best square by both cosines", "squares", 4, 0.02),
    Column("squares by local community", "squares", 4, 0.1),
    Column("squares through one shared partner", "triangles", 4),
    Column("squares through two shared partners", "triangles", 4),
)
_END_COUNT = len(_SURROUNDINGS) + len(_TWINS)
_SHAPE_REASONS = {
    "triangle": "triangles",
    "tailed triangle, beside the tail": "triangles",
    "tailed triangle, opposite the tail": "triangles",
    "square": "squares",
    "path of two": "partners",
    "star of three": "partners",
    "star of four": "partners",
    "path of three, middle": "partners",
    "fork, inner edge": "partners",
}


class Shapes:
    """The plain hypergraphlet counts, but for the root alone, which is always 1."""

    end_columns: tuple[Column, ...] = ()
    joint_columns = tuple(
        Column(shape.name, _SHAPE_REASONS.get(shape.name, "surroundings"), shape.order)
        for shape in SHAPES[1:]
    )

    def __init__(self, graph: Hypergraph) -> None:
        self.graph = graph

    def measure(self, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return np.empty((len(pairs), 2, 0)), count_shapes(self.graph, pairs)[:, 1:]


class Neighbourhoods:
    """The weighted counts. Fastest when pairs with the same first node come together."""

    end_columns = _SURROUNDINGS + _TWINS
    joint_columns = _JOINT

    def __init__(self, graph: Hypergraph) -> None:
        self.lists, self.degree = graph.neighbours, graph.degrees.astype(float)
        adjacency, inverse = graph.adjacency, 1 / np.maximum(self.degree, 1)
        # For each node: the totals that `_surroundings` turns into features.
        self.totals = np.zeros((graph.vertex_count, 6))
        self.totals[:, 0], self.totals[:, 1] = adjacency @ self.degree, adjacency @ inverse
        for start in range(0, graph.vertex_count, 256):
            span = slice(start, start + 256)
            shared = adjacency[span] @ adjacency
            own, squared = self.degree[span], shared.power(2)
            self.totals[span, 2] = shared.multiply(adjacency[span]).sum(axis=1) / 2
            self.totals[span, 3] = ((squared - shared).sum(axis=1) - own * (own - 1)) / 2
            self.totals[span, 4] = squared @ inverse - own
            self.totals[span, 5] = squared.power(2) @ inverse**2 - own**2

    def measure(self, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        ends, joint = np.zeros((len(pairs), 2, _END_COUNT)), np.zeros((len(pairs), len(_JOINT)))
        lists, pairs = self.lists, np.ascontiguousarray(pairs, np.int64)
        _measure(lists.offsets, lists.members, self.degree, self.totals, pairs, ends, joint)
        return ends, joint


@kernel
def _index_paths(
    offsets: np.ndarray,
    members: np.ndarray,
    u: int,
    count: np.ndarray,
    stop: np.ndarray,
    via: np.ndarray,
) -> None:
    """List the middles a of the paths u-a-b in `via[offsets[b] : stop[b]]`, and count them."""
    for i in range(offsets[u], offsets[u + 1]):
        a = members[i]
        for j in range(offsets[a], offsets[a + 1]):
            b = members[j]
            via[stop[b]] = a
            stop[b] += 1
            count[b] += 1


@kernel
def _add_twin(
    out: np.ndarray, c: float, allocation: float, own: float, degree: float, nodes: int
) -> None:
    """Count a twin with `degree` partners, `c` of them among the end's `own`."""
    squared, jaccard = c * c / (own * degree), c / (own + degree - c)
    allocation /= np.sqrt(degree)
    # Shared partners, marked down where two busy nodes would share that many partners by chance.
    surprise = c / np.sqrt(1 + 20 * own * degree / nodes) * np.sqrt(np.sqrt(squared))
    out[0] += 1
    out[1] += c > 1
    out[2] += np.sqrt(squared)
    out[3] += squared
    out[4] += squared * squared
    out[5] += jaccard
    out[6] += jaccard * jaccard
    out[8] = max(out[8], min(out[7], jaccard))
    out[7] = max(out[7], jaccard)
    out[9] += c / degree
    out[10] = max(out[10], c)
    out[11] += allocation
    out[12] = max(out[12], allocation)
    out[13] += surprise
    out[14] = max(out[14], surprise)


@kernel
def _surroundings(
    out: np.ndarray,
    totals: np.ndarray,
    lost: np.ndarray,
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


@inlined
def _lose_partner(lost: np.ndarray, c: float, degree: float) -> None:
    """What a twin's terms in the totals lose when it shares `c` partners instead of c + 1."""
    before, after = (c + 1) * (c + 1) / degree, c * c / degree
    lost[0] += before - after
    lost[1] += before * before - after * after


@kernel
def _measure(
    offsets: np.ndarray,
    members: np.ndarray,
    degree: np.ndarray,
    totals: np.ndarray,
    pairs: np.ndarray,
    ends: np.ndarray,
    joint: np.ndarray,
) -> None:
    """Fill `ends` and `joint`, in the order of the columns above.

    `with_u[b]` counts the partners that b shares with u, and serves every pair that u leads. Two
    passes go over a pair's squares u-a-b-v: the first counts `with_v[a]`, and the second weighs
    each square by both. If the pair is `known`, its edge is skipped and taken out of the counts.
    """
    n = len(degree)
    inverse = 1 / np.maximum(degree, 1.0)
    via, stop = np.empty(len(members), np.int32), np.empty(n, np.int64)
    with_u, with_v, allocation = np.zeros(n), np.zeros(n), np.zeros(n)
    beside_u, beside_v = np.full(n, -1), np.full(n, -1)
    twins, lost = np.empty(n, np.int32), np.zeros((2, 2))
    for p in range(len(pairs)):
        u, v = pairs[p, 0], pairs[p, 1]
        if p == 0 or u != pairs[p - 1, 0]:
            for b in range(n):
                with_u[b], stop[b] = 0, offsets[b]
            _index_paths(offsets, members, u, with_u, stop, via)
            for i in range(offsets[u], offsets[u + 1]):
                beside_u[members[i]] = u
        known, t, q, found = 1.0 * (beside_u[v] == u), with_u[v], 0.0, 0
        du, dv, out = degree[u] - known, degree[v] - known, joint[p]
        twins_u, twins_v = ends[p, 0, 8:], ends[p, 1, 8:]
        lost.fill(0.0)
        for j in range(offsets[v], offsets[v + 1]):
            b = members[j]
            beside_v[b] = p
            if b == u or with_u[b] == 0:
                continue
            c, allocated = with_u[b] - known, 0.0
            if known:
                _lose_partner(lost[0], c, degree[b])
            for k in range(offsets[b], stop[b]):
                a = via[k]
                if a != v:
                    if with_v[a] == 0:
                        twins[found] = a
                        found += 1
                    with_v[a] += 1
                    allocation[a] += inverse[b]
                    allocated += inverse[a]
            if c > 0:
                _add_twin(twins_u, c, allocated, du, degree[b], n)
                out[3] += allocated * inverse[b]
                q += c
        if known:
            for i in range(offsets[u], offsets[u + 1]):
                if members[i] != v:
                    _lose_partner(lost[1], with_v[members[i]], degree[members[i]])
        # `allocation` is then reused for each twin's cosine, which the squares need.
        for k in range(found):
            a = twins[k]
            _add_twin(twins_v, with_v[a], allocation[a], dv, degree[a], n)
            allocation[a] = with_v[a] * np.sqrt(inverse[a] / dv)
        for j in range(offsets[v], offsets[v + 1]):
            b = members[j]
            shared = beside_u[b] == u
            out[0] += shared * inverse[b]
            c = with_u[b] - known
            if b == u or c <= 0:
                continue
            cosine, inside = c * np.sqrt(inverse[b] / du), (1 + c) / (degree[b] - c)
            for k in range(offsets[b], stop[b]):
                a = via[k]
                if a != v:
                    both = cosine * allocation[a]
                    out[4] += both
                    out[5] += both * both
                    out[6] = max(out[6], both)
                    out[7] += np.sqrt(inside * (1 + with_v[a]) / (degree[a] - with_v[a]))
                    corners = 1 * shared + 1 * (beside_v[a] == p)
                    out[8] += corners == 1
                    out[9] += corners == 2
        for k in range(found):
            with_v[twins[k]] = allocation[twins[k]] = 0
        out[1], out[2] = t / max(du + dv - t, 1.0), t / max(min(du, dv), 1.0)
        _surroundings(ends[p, 0], totals[u], lost[0], du, degree[v], known, t, q)
        _surroundings(ends[p, 1], totals[v], lost[1], dv, degree[u], known, t, q)
