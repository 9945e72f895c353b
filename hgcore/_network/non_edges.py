"""The pairs that could interact but are not known to, and random draws from them."""

import numpy as np

from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Network

_ATTEMPTS = 20


def pair_keys(pairs: np.ndarray, node_count: int) -> np.ndarray:
    """One integer for each unordered pair."""
    first, second = pairs[:, 0].astype(np.int64), pairs[:, 1].astype(np.int64)
    return np.minimum(first, second) * node_count + np.maximum(first, second)


def non_edge_count(network: Network) -> int:
    """How many pairs could be predicted: drug-target pairs only, in a drug-target network."""
    nodes, drugs = len(network.ids), int(network.is_drug.sum())
    possible = drugs * (nodes - drugs) if network.kind == "dti" else nodes * (nodes - 1) // 2
    return possible - network.interaction_count


def sample_non_edges(network: Network, count: int, rng: np.random.Generator) -> np.ndarray:
    """`count` different non-edges, drawn uniformly, or all of them if there are fewer."""
    nodes = len(network.ids)
    if network.kind == "dti":
        left, right = np.flatnonzero(network.is_drug), np.flatnonzero(~network.is_drug)
    else:
        left = right = np.arange(nodes)
    count = min(count, non_edge_count(network))
    known = pair_keys(network.graph.edges.pairs, nodes)
    keys = np.empty(0, np.int64)
    while len(keys) < count:
        draws = 2 * count + len(known)
        pairs = np.column_stack([rng.choice(left, draws), rng.choice(right, draws)])
        # All of the draws are needed only in a dense network.
        for part in np.split(pairs, [2 * count]):
            if len(keys) < count:
                drawn = pair_keys(part[part[:, 0] != part[:, 1]], nodes)
                keys = np.concatenate([keys, drawn[~np.isin(drawn, known)]])
                keys = keys[np.sort(np.unique(keys, return_index=True)[1])]
    return np.column_stack(np.divmod(keys[:count], nodes)).astype(np.int32)


def sample_non_hyperedges(network: Network, sizes: np.ndarray, rng: np.random.Generator) -> Sets:
    """A uniformly drawn new set of nodes for each size, but for sizes that have almost none."""
    edges = network.graph.edges
    seen = {frozenset(edges[edge].tolist()) for edge in range(len(edges))}
    drawn = []
    for size in sizes:
        for _ in range(_ATTEMPTS):
            members = frozenset(rng.choice(len(network.ids), int(size), replace=False).tolist())
            if members not in seen:
                seen.add(members)
                drawn.append(members)
                break
    return Sets.from_lists(drawn)


def sample_near_misses(
    graph: Hypergraph, complexes: Sets, known: Sets, rng: np.random.Generator
) -> tuple[Sets, np.ndarray]:
    """Complexes with one member swapped for a neighbour of the others, and which have such a twin.

    The member that leaves is itself a neighbour of the others in `graph`. Otherwise the swap would
    always add an overlap, and that alone would give the decoy away.
    """
    seen = {frozenset(known[edge].tolist()) for edge in range(len(known))}
    drawn, possible = [], np.zeros(len(complexes), bool)
    for index in range(len(complexes)):
        members = complexes[index]
        acquainted = np.intersect1d(members, graph.neighbours.take(members).members)
        for leaving in rng.permutation(acquainted)[:_ATTEMPTS]:
            rest = members[members != leaving]
            pool = np.setdiff1d(graph.neighbours.take(rest).members, members)
            if len(pool) and (decoy := frozenset([*rest, rng.choice(pool)])) not in seen:
                drawn.append(decoy)
                possible[index] = True
                break
    return Sets.from_lists(drawn), possible
