"""Closed forms for the dual of a plain graph with labelled vertices.

Each term of `shapes.shape_counts` becomes a histogram over the labels of the shape's visible
vertices. A labelled shape has a code: the shape's start, plus those labels as the digits of a
number, in the alphabetical order of `Shape.visible`. Interchangeable labels go in ascending order.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from hgcore._hypergraphlets import keys
from hgcore._hypergraphlets.count_vectors import Counts, Piece
from hgcore._hypergraphlets.shapes import SHAPES, by_busier_end
from hgcore._jit import Integer, borrowing, inlined, kernel
from hgcore._network.hypergraph import Hypergraph, Labels
from hgcore._runtime import map_tasks

MAX_LABELS = 80  # Codes number about labels**4, and each thread keeps a counter for every code.
_ENTRIES_PER_TASK = 4_000_000
_VERTICES_PER_TASK = 512

(ROOT, PATH2, STAR3, MIDDLE3, END3, TRIANGLE, STAR4, SQUARE) = range(8)
(TAIL, BESIDE, OPPOSITE, SHORT_LEG, FORK_INNER, FORK_OUTER, INNER4, END4) = range(8, 16)


class _Tables(NamedTuple):
    """A graph, and each vertex's sums split by the labels of a neighbour w and of w's neighbour."""

    offsets: np.ndarray
    neighbours: np.ndarray
    label: np.ndarray
    onward: np.ndarray
    starts: np.ndarray
    degree: np.ndarray
    S: np.ndarray
    S2: np.ndarray
    T: np.ndarray  # Each triangle is there in both orders.
    P: np.ndarray


def count_labelled_shapes(graph: Hypergraph, pairs: np.ndarray, max_order: int) -> Counts:
    """The labelled hypergraphlets at each pair e, known or not, in the dual of G + e."""
    size, tables = graph.vertex_labels.size, _tables(graph)
    grouped, order = by_busier_end(graph, pairs)
    code_limit = int(tables.starts[sum(shape.order <= max_order for shape in SHAPES)])
    most_per_pair = 8 * size * size + 40 * size + 20
    step, seen = min(2048, _ENTRIES_PER_TASK // most_per_pair), np.zeros(code_limit, bool)

    def count(_: None, start: int) -> Piece:
        chunk = grouped[start : start + step]
        sizes, room = np.empty(len(chunk), np.int64), len(chunk) * most_per_pair
        codes, values = np.empty(room, np.int32), np.empty(room)
        tally = (np.zeros(tables.starts[-1]), np.zeros(most_per_pair + 1, np.int64))
        used = _count_pairs(tables, chunk, code_limit, tally, sizes, codes, values)
        for entries in (codes, values):
            entries.resize(used, refcheck=False)  # In place: fresh pages cost more than the counts.
        seen[codes] = True
        return Piece(order[start : start + step], sizes, codes, values)

    starts = range(0, len(grouped), step)
    pieces = list(map_tasks(count, None, starts, stage="Counting hypergraphlets"))
    found = np.flatnonzero(seen)
    return Counts.from_pieces(pieces, found, _keys_of(found, size))


def possible_types(labels: Labels, max_order: int) -> np.ndarray:
    """Every labelled shape; with several families, those whose edges all join two families."""
    size, families, starts = labels.size, np.array(labels.families), _starts(labels.size)
    codes = []
    for shape, start in zip(SHAPES, starts, strict=False):
        if shape.order <= max_order:
            numbers = np.arange(size ** len(shape.visible))
            digits = dict(
                zip(shape.visible, _digits(numbers, size, len(shape.visible)), strict=True)
            )
            kept = np.ones(len(numbers), bool)
            for first, second in combinations(digits, 2):
                if families.any() and first + second in shape.edges:
                    kept &= families[digits[first]] != families[digits[second]]
            codes.append(start + numbers[kept])
    return keys.distinct(_keys_of(np.concatenate(codes), size))[0]


def _starts(size: int) -> np.ndarray:
    return np.cumsum([0, *(size ** len(shape.visible) for shape in SHAPES)])


def _digits(numbers: np.ndarray, base: int, length: int) -> list[np.ndarray]:
    return [numbers // base**power % base for power in reversed(range(length))]


def _keys_of(codes: np.ndarray, size: int) -> np.ndarray:
    """The canonical keys of ascending codes."""
    table, starts = np.zeros((len(codes), 16), np.uint8), _starts(size)
    bounds = np.searchsorted(codes, starts)
    for index, shape in enumerate(SHAPES):
        span = slice(bounds[index], bounds[index + 1])
        table[span, keys.VERTEX_MASKS[: shape.order]] = 1
        digits = _digits(codes[span] - starts[index], size, len(shape.visible))
        for positions, labels in zip(shape.visible.values(), digits, strict=True):
            table[span, sum(1 << position for position in positions)] = labels + 1
    return keys.canonical(keys.from_bytes(table))


def _tables(graph: Hypergraph) -> _Tables:
    labels, lists = graph.vertex_labels, graph.neighbours
    onward = np.maximum(lists.sizes, 2) - 1.0
    one_hot = np.eye(labels.size)[labels.codes]
    degree, S, S2 = (
        graph.adjacency @ (one_hot * weight[:, None])
        for weight in (np.ones_like(onward), onward, onward * (onward - 1) / 2)
    )
    square = (graph.vertex_count, labels.size, labels.size)
    tables = _Tables(
        offsets=lists.offsets,
        neighbours=lists.members,
        label=labels.codes.astype(np.int64),
        onward=onward,
        starts=_starts(labels.size),
        degree=degree,
        S=S,
        S2=S2,
        T=np.zeros(square, np.int32),
        P=np.zeros(square),
    )
    list(map_tasks(_fill_triangles_and_paths, tables, range(0, len(onward), _VERTICES_PER_TASK)))
    return tables


@kernel
def _fill_triangles_and_paths(g: _Tables, start: int) -> None:
    beside = np.full(len(g.label), -1)
    for u in range(start, min(start + _VERTICES_PER_TASK, len(g.label))):
        for i in range(g.offsets[u], g.offsets[u + 1]):
            beside[g.neighbours[i]] = u
        for i in range(g.offsets[u], g.offsets[u + 1]):
            w = g.neighbours[i]
            for j in range(g.offsets[w], g.offsets[w + 1]):
                x = g.neighbours[j]
                if x != u:
                    closes = beside[x] == u
                    g.T[u, g.label[w], g.label[x]] += closes
                    g.P[u, g.label[w], g.label[x]] += g.onward[x] - closes


# A counter for each code, and a list of the codes touched whose first entry is its length.
_Tally = tuple[np.ndarray, np.ndarray]


@borrowing
def _add(tally: _Tally, code: int, value: float) -> None:
    counters, touched = tally
    if value != 0:
        if counters[code] == 0:
            touched[0] += 1
            touched[touched[0]] = code
        counters[code] += value


@kernel
def _count_pairs(
    g: _Tables,
    pairs: np.ndarray,
    code_limit: int,
    tally: _Tally,
    sizes: np.ndarray,
    codes: np.ndarray,
    values: np.ndarray,
) -> int:
    size = g.S.shape[1]
    reach = np.zeros((len(g.label), size), np.int32)  # Paths u-w-x, by x and the label of w.
    beside = np.zeros(len(g.label), np.int32)
    t, D = np.zeros(size), np.zeros(size)
    q, q_reversed = np.zeros((size, size)), np.zeros((size, size))
    counters, touched = tally
    used = 0
    for i in range(len(pairs)):
        u, v = np.int64(pairs[i, 0]), np.int64(pairs[i, 1])
        if i == 0 or u != pairs[i - 1, 0]:
            _spread_from(g, u, 1, beside, reach)
        known = float(beside[v])
        _join(g, u, v, beside, reach, t, D, q, q_reversed)
        _add_symmetric_shapes(g, u, v, known, t, D, q, tally)
        _add_side(g, u, v, known, t, D, q, tally)
        _add_side(g, v, u, known, t, D, q_reversed, tally)
        if i + 1 == len(pairs) or u != pairs[i + 1, 0]:
            _spread_from(g, u, -1, beside, reach)
        start = used
        for j in range(1, touched[0] + 1):
            code = touched[j]
            if counters[code] != 0 and code < code_limit:
                codes[used], values[used] = code, counters[code]
                used += 1
            counters[code] = 0
        touched[0] = 0
        sizes[i] = used - start
    return used


@inlined
def _spread_from(g: _Tables, u: Integer, sign: int, beside: np.ndarray, reach: np.ndarray) -> None:
    for i in range(g.offsets[u], g.offsets[u + 1]):
        w = g.neighbours[i]
        beside[w] += sign
        for j in range(g.offsets[w], g.offsets[w + 1]):
            reach[g.neighbours[j], g.label[w]] += sign


@borrowing
def _join(
    g: _Tables,
    u: Integer,
    v: Integer,
    beside: np.ndarray,
    reach: np.ndarray,
    t: np.ndarray,
    D: np.ndarray,
    q: np.ndarray,
    q_reversed: np.ndarray,
) -> None:
    """Fill in what depends on both ends: t and D by the shared partner, q by w and x of u-w-x-v."""
    t[:], D[:], q_reversed[:] = 0, 0, 0
    for i in range(g.offsets[v], g.offsets[v + 1]):
        x = g.neighbours[i]
        if x != u:
            lx = g.label[x]
            t[lx] += beside[x]
            D[lx] += beside[x] * (g.onward[x] - 1)
            for lw in range(len(t)):
                q_reversed[lx, lw] += reach[x, lw]
            q_reversed[lx, g.label[v]] -= beside[v]
    for lw in range(len(t)):
        for lx in range(len(t)):
            q[lw, lx] = q_reversed[lx, lw]


@inlined
def _degree(g: _Tables, u: Integer, known: float) -> float:
    return max(g.offsets[u + 1] - g.offsets[u] - known, 1.0)


@borrowing
def _add_symmetric_shapes(
    g: _Tables,
    u: Integer,
    v: Integer,
    known: float,
    t: np.ndarray,
    D: np.ndarray,
    q: np.ndarray,
    tally: _Tally,
) -> None:
    """The shapes in which u and v play the same part."""
    L, at, lu, lv = len(t), g.starts, g.label[u], g.label[v]
    ends = min(lu, lv) * L + max(lu, lv)
    _add(tally, at[ROOT], 1.0)
    _add(tally, at[MIDDLE3] + ends, _degree(g, u, known) * _degree(g, v, known) - t.sum())
    for lw in range(L):
        _add(tally, at[TRIANGLE] + ends * L + lw, t[lw])
        _add(tally, at[OPPOSITE] + ends * L + lw, D[lw])
        for lx in range(L if g.degree[u, lw] else 0):
            as_is = lu < lv or (lu == lv and lw <= lx)
            inner = lw * L + lx if as_is else lx * L + lw
            _add(tally, at[SQUARE] + ends * L * L + inner, q[lw, lx])


@borrowing
def _add_side(
    g: _Tables,
    u: Integer,
    v: Integer,
    known: float,
    t: np.ndarray,
    D: np.ndarray,
    q: np.ndarray,
    tally: _Tally,
) -> None:
    """The other shapes, as they grow out of u."""
    L, at, lu, lv = len(t), g.starts, g.label[u], g.label[v]
    a, b, ends = _degree(g, u, known), _degree(g, v, known), lu * L + lv
    _add(tally, at[PATH2] + lu, a)
    _add(tally, at[STAR3] + lu, a * (a - 1) / 2)
    _add(tally, at[STAR4] + lu, a * (a - 1) * (a - 2) / 6)
    _add(tally, at[FORK_INNER] + ends, a * (a - 1) / 2 * b - t.sum() * (a - 1))
    for lw in range(L):
        if g.degree[u, lw] == 0:
            continue
        # The tables count the root among u's edges when the pair is known.
        via_root, step = known * (lw == lv), lu * L + lw
        S = g.S[u, lw] - via_root * g.onward[v] - t[lw]
        S2 = g.S2[u, lw] - via_root * g.onward[v] * (g.onward[v] - 1) / 2
        squares = triangles = 0.0
        for lx in range(L):
            T = g.T[u, lw, lx] - via_root * t[lx] - known * (lx == lv) * t[lw]
            P = g.P[u, lw, lx] - (lx == lv) * t[lw] * (g.onward[v] - known)
            P -= via_root * (g.S[v, lx] - (lx == lu) * g.onward[u] - t[lx])
            _add(tally, at[END4] + step * L + lx, P - q[lw, lx])
            if lw <= lx:
                _add(tally, at[TAIL] + step * L + lx, T / 2 if lw == lx else T)
            squares += q[lw, lx]
            triangles += T
        _add(tally, at[END3] + step, S)
        _add(tally, at[BESIDE] + ends * L + lw, t[lw] * (a - 1))
        _add(tally, at[SHORT_LEG] + step, S * (a - 1) - triangles)
        _add(tally, at[FORK_OUTER] + step, S2 - D[lw])
        _add(tally, at[INNER4] + ends * L + lw, S * b - D[lw] - squares)
