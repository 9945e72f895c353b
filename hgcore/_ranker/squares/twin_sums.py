"""The features of one end of a pair: its surroundings, and its twins that bind the other end."""

from typing import NamedTuple, Self

import numpy as np

from hgcore._jit import Integer, borrowing
from hgcore._ranker.squares.path_index import Graph
from hgcore._scoring.lanes import lane, larger, load, smaller, sqrt, store, zeros


class Twins(NamedTuple):
    """One end's twins that bind the other end, and what `sum_twins` works out for the squares."""

    which: np.ndarray
    shared: np.ndarray
    allocation: np.ndarray
    degree: np.ndarray
    root: np.ndarray
    cosine: np.ndarray
    inside: np.ndarray

    @classmethod
    def room_for(cls, size: int) -> Self:
        return cls(np.empty(size, np.uint32), *np.ones((6, size)))


@borrowing
def note_twin(
    twins: Twins, at: Integer, graph: Graph, node: Integer, c: float, allocation: float
) -> None:
    twins.shared[at], twins.allocation[at] = c, allocation
    twins.degree[at], twins.root[at] = graph.degree[node], graph.root[node]


@borrowing
def _across(lanes: np.ndarray) -> float:
    return (lane(lanes, 0) + lane(lanes, 1)) + (lane(lanes, 2) + lane(lanes, 3))


@borrowing
def _largest(lanes: np.ndarray) -> float:
    return max(lane(lanes, 0), lane(lanes, 1), lane(lanes, 2), lane(lanes, 3))


@borrowing
def sum_twins(twins: Twins, count: Integer, own: float, nodes: int, out: np.ndarray) -> float:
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
def fill_surroundings(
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
def lose_partner(lost: tuple[float, float], c: float, inverse: float) -> tuple[float, float]:
    """Add what a twin's terms in the totals lose when it shares `c` partners instead of c + 1."""
    before, after = (c + 1) * (c + 1) * inverse, c * c * inverse
    return lost[0] + before - after, lost[1] + before * before - after * after
