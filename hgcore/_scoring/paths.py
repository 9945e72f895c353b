"""The known interactions behind a pair, as paths and in words. A pair's own edge never counts."""

from collections.abc import Sequence

import numpy as np

from hgcore._network.network import Network
from hgcore._scoring.indices import count_connections
from hgcore._words import counted, joined

NO_EVIDENCE = "no connecting evidence"
_NAMES_SHOWN = 5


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
        sentences.append(f"{a} and {b} share {count}: {list_names(network, shared)}.")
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
    else:
        claim = f"{_partners_bind(len(near), len(far), a, b)}: {list_names(network, near)}"
        aside = f"with {list_names(network, far)}"
    return f"{claim} ({aside})." if both_sides else f"{claim}."


def short_evidence(network: Network, pairs: np.ndarray) -> list[str]:
    """A few words for each pair, or `NO_EVIDENCE`."""
    found = count_connections(network.graph, pairs)
    texts = []
    for (u, v), shared, (near, far) in zip(
        pairs.tolist(), found.shared.tolist(), found.partners.tolist(), strict=True
    ):
        if network.is_drug[v] and not network.is_drug[u]:
            u, v, near, far = v, u, far, near
        a, b = network.names[u], network.names[v]
        parts = []
        if near and network.kind == "dti":
            parts.append(_drugs_in_common(far, a, b))
        elif near:
            parts.append(_partners_bind(near, far, a, b))
        if shared:
            parts.append(counted(shared, "shared partner"))
        texts.append("; ".join(parts) or NO_EVIDENCE)
    return texts


def list_names(network: Network, nodes: Sequence[int] | np.ndarray) -> str:
    """`A, B and C`, cut short with `and 7 more`."""
    return joined([network.names[node] for node in nodes], _NAMES_SHOWN)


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
