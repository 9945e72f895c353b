"""The known interactions behind a pair, as paths and in words. A pair's own edge never counts."""

from collections.abc import Sequence

import numpy as np

from hgcore._jit import kernel
from hgcore._network.network import Network
from hgcore._words import counted, joined

NO_EVIDENCE = "no connecting evidence"
_NAMES_SHOWN = 5
_NAMES_FOR_A_HUB = 3
_NAMES_IN_A_CELL = 2


def find_paths(
    network: Network, u: int, v: int, limit: int = 200
) -> tuple[tuple[tuple[str, ...], ...], int]:
    """The strongest chains of two or three interactions from u to v, as ids, and their number.

    A chain is the stronger the fewer partners its inner nodes have, as in the L3 index.
    """
    shared, (first, second) = shared_partners(network, u, v), bridges(network, u, v)
    degrees = network.graph.degrees
    weakness = np.concatenate([degrees[shared] ** 2, degrees[first] * degrees[second]])
    paths = []
    for index in np.argsort(weakness, kind="stable")[:limit]:
        bridge = index - len(shared)
        inner = [shared[index]] if bridge < 0 else [first[bridge], second[bridge]]
        paths.append(tuple(network.ids[node] for node in (u, *inner, v)))
    return tuple(paths), len(weakness)


def leading_paths(network: Network, u: int, v: int) -> list[tuple[str, ...]]:
    """The strongest chain through each of the partners that the summary of hubs names."""
    ends = bridges(network, u, v)
    strengths = 1 / np.sqrt(network.graph.degrees[ends[0]] * network.graph.degrees[ends[1]])
    chosen = [
        np.argmax(strengths * (side == partner))
        for side in ends
        for partner in _strongest_first(side, strengths)[:_NAMES_FOR_A_HUB]
    ]
    return [tuple(network.ids[node] for node in (u, ends[0][i], ends[1][i], v)) for i in chosen]


def shared_partners(network: Network, u: int, v: int) -> np.ndarray:
    """The partners of both u and v, those with the fewest partners first."""
    shared = np.intersect1d(network.graph.neighbours[u], network.graph.neighbours[v])
    return shared[np.argsort(network.graph.degrees[shared], kind="stable")]


def summarise_evidence(network: Network, u: int, v: int) -> str:
    """One or two sentences that name the proteins or drugs which connect u and v."""
    if network.is_drug[v] and not network.is_drug[u]:
        u, v = v, u
    a, b = network.names[u], network.names[v]
    sentences = []
    if bridged := describe_bridges(network, u, v, both_sides=True):
        sentences.append(bridged)
    if len(shared := shared_partners(network, u, v)):
        count = counted(len(shared), "partner")
        if len(shared) > _NAMES_SHOWN:
            few = list_names(network, shared[:_NAMES_FOR_A_HUB])
            named = f", of which {few} are the most selective"
        else:
            named = f": {list_names(network, shared)}"
        sentences.append(f"{a} and {b} share {count}{named}.")
    return " ".join(sentences) or (
        f"No chain of two or three known interactions connects {a} and {b}."
    )


def describe_bridges(network: Network, u: int, v: int, *, both_sides: bool = False) -> str:
    """A sentence on the paths of three from u (the drug, if there is one) to v, or nothing."""
    first, second = bridges(network, u, v)
    if not len(first):
        return ""
    a, b, degrees = network.names[u], network.names[v], network.graph.degrees
    strengths = 1 / np.sqrt(degrees[first] * degrees[second])
    near, far = _strongest_first(first, strengths), _strongest_first(second, strengths)
    if network.kind == "dti":
        claim = f"{_drugs_in_common(len(far), a, b)}: {list_names(network, far)}"
        aside = f"through {list_names(network, near)}"
    elif max(len(near), len(far)) > _NAMES_SHOWN:
        sides = [_leading_partners(network, u, v, near, first)]
        if both_sides:
            sides.append(_leading_partners(network, v, u, far, second))
        return " ".join(sides)
    else:
        claim = f"{_partners_bind(len(near), len(far), a, b)}: {list_names(network, near)}"
        aside = f"with {list_names(network, far)}"
    return f"{claim} ({aside})." if both_sides else f"{claim}."


def short_evidence(network: Network, pairs: np.ndarray) -> list[str]:
    """For each pair, the partners that carry most of its paths, or `NO_EVIDENCE`."""
    lists, is_dti = network.graph.neighbours, network.kind == "dti"
    # In a drug-target network, the telling links are the drugs that act on the target.
    named = network.is_drug if is_dti else np.ones(len(network.ids), bool)
    found = _main_carriers(
        lists.offsets, lists.members, np.array(named), np.array(pairs, np.int64, order="C")
    )
    texts = []
    for carriers, count, shared in zip(*(part.tolist() for part in found), strict=True):
        parts = []
        if count:
            names = [network.names[node] for node in carriers[:count]]
            more = [f"{count - len(names):,} more"] if count > len(names) else []
            parts.append(f"{'like' if is_dti else 'via'} {joined(names + more)}")
        if shared:
            parts.append(counted(shared, "shared partner"))
        texts.append("; ".join(parts) or NO_EVIDENCE)
    return texts


@kernel
def _main_carriers(
    offsets: np.ndarray, neighbours: np.ndarray, named: np.ndarray, pairs: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each pair: the `named` inner nodes that add most to its L3 index, how many such inner
    nodes there are, and how many partners its ends share.
    """
    carriers = np.zeros((len(pairs), _NAMES_IN_A_CELL), np.int64)
    counts, shared = np.zeros(len(pairs), np.int64), np.zeros(len(pairs), np.int64)
    beside_b, load = np.zeros(len(named), np.bool_), np.zeros(len(named))
    weight = 1 / np.sqrt(np.maximum(offsets[1:] - offsets[:-1], 1))
    for pair, (a, b) in enumerate(pairs):
        if weight[a] < weight[b]:
            a, b = b, a
        near, far = neighbours[offsets[a] : offsets[a + 1]], neighbours[offsets[b] : offsets[b + 1]]
        for y in far:
            beside_b[y] = y != a
        for x in near:
            if x != b:
                shared[pair] += beside_b[x]
                for y in neighbours[offsets[x] : offsets[x + 1]]:
                    if beside_b[y]:
                        load[x] += weight[x] * weight[y]
                        load[y] += weight[x] * weight[y]
        leading = np.zeros(_NAMES_IN_A_CELL)
        for side in (near, far):
            for node in side:
                if load[node] > 0 and named[node]:
                    counts[pair] += 1
                    _insert(leading, carriers[pair], float(load[node]), node)
                beside_b[node], load[node] = False, 0.0
    return carriers, counts, shared


@kernel
def _insert(values: np.ndarray, items: np.ndarray, value: float, item: int) -> None:
    """Keep the largest values, descending, each with its item."""
    for place in range(len(values)):
        if value > values[place]:
            values[place], value = value, values[place]
            items[place], item = item, items[place]


def list_names(network: Network, nodes: Sequence[int] | np.ndarray) -> str:
    """`A, B and C`, cut short with `and 7 more`."""
    return joined([network.names[node] for node in nodes], _NAMES_SHOWN)


def _leading_partners(
    network: Network, end: int, other: int, partners: np.ndarray, of_paths: np.ndarray
) -> str:
    """Of the `partners` of a hub, the strongest few, and how much each resembles the other end."""
    leading = partners[:_NAMES_FOR_A_HUB]
    counts = [int((of_paths == partner).sum()) for partner in leading]
    verb = "shares" if len(leading) == 1 else "share"
    amounts = counted(counts[0], "partner")
    if len(leading) > 1:
        amounts = f"{joined([f'{count:,}' for count in counts])} partners"
    return (
        f"{network.names[end]} binds {list_names(network, leading)}, which {verb} {amounts} with "
        f"{network.names[other]}."
    )


def _partners_bind(near: int, far: int, a: str, b: str) -> str:
    verb = "binds" if near == 1 else "bind"
    return (
        f"{counted(near, 'partner')} of {a} {verb} {'a partner' if far == 1 else 'partners'} of {b}"
    )


def _drugs_in_common(drugs: int, drug: str, target: str) -> str:
    verb = "shares" if drugs == 1 else "share"
    return f"{counted(drugs, 'drug')} acting on {target} {verb} a target with {drug}"


def bridges(network: Network, u: int, v: int) -> tuple[np.ndarray, np.ndarray]:
    """The middle edges (x, y) of the paths u-x-y-v."""
    near, far = network.graph.neighbours[u], network.graph.neighbours[v]
    near, far = near[near != v], far[far != u]
    rows, columns = network.graph.adjacency[near][:, far].nonzero()
    return near[rows], far[columns]


def _strongest_first(nodes: np.ndarray, strengths: np.ndarray) -> np.ndarray:
    distinct, position = np.unique(nodes, return_inverse=True)
    return distinct[np.argsort(-np.bincount(position, strengths), kind="stable")]
