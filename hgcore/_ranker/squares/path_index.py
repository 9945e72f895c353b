"""The paths u-a-b, indexed once for all the pairs that u leads."""

from typing import NamedTuple, Self

import numpy as np

from hgcore._jit import Integer, borrowing

SPARE = 4  # Lists of a's are padded to fours with these first places, which count for nothing.


class Graph(NamedTuple):
    offsets: np.ndarray
    members: np.ndarray
    degree: np.ndarray
    inverse: np.ndarray  # 1 / degree
    root: np.ndarray  # 1 / sqrt(degree)


class Paths(NamedTuple):
    """For each b that u reaches, `via[start:stop]` has the places of the middles a."""

    reached: np.ndarray
    middles: np.ndarray
    allocation: np.ndarray  # The sum of 1 / d_a.
    start: np.ndarray
    stop: np.ndarray
    via: np.ndarray
    place: np.ndarray  # Of each node among u's partners, after the spare ones; else 0.

    @classmethod
    def room_for(cls, graph: Graph) -> Self:
        nodes = len(graph.degree)
        reached, middles, start, stop, place = np.zeros((5, nodes + 1), np.uint32)
        via = np.empty(len(graph.members) + 3 * nodes, np.uint32)
        return cls(reached, middles, np.zeros(nodes), start, stop, via, place)


@borrowing
def index_paths(graph: Graph, u: Integer, paths: Paths) -> Integer:
    """Returns how many nodes were reached."""
    offsets, members, found, end = graph.offsets, graph.members, np.uint64(0), 0
    for i in range(offsets[u], offsets[u + 1]):
        a, share = members[i], graph.inverse[members[i]]
        for j in range(offsets[a], offsets[a + 1]):
            b = paths.reached[found] = members[j]
            found += np.uint64(paths.middles[b] == 0)
            paths.middles[b] += 1
            paths.allocation[b] += share
    for k in range(found):
        b = paths.reached[k]
        paths.start[b] = paths.stop[b] = end
        end += (paths.middles[b] + 3) & ~3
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
def erase_paths(graph: Graph, u: Integer, paths: Paths, reached: Integer) -> None:
    for i in range(graph.offsets[u], graph.offsets[u + 1]):
        paths.place[graph.members[i]] = 0
    for k in range(reached):
        paths.middles[paths.reached[k]] = paths.allocation[paths.reached[k]] = 0
