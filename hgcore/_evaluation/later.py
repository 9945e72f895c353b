"""The test against a later release: learn from the older network, and find what the newer adds."""

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._network.lookup import whole_matches
from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count, pair_keys
from hgcore._planning.protocols import Plan, require_judgeable
from hgcore._scoring.indices import are_known
from hgcore._scoring.splits import Split
from hgcore._words import counted


def plan_later(older: Network, newer: Network) -> Plan:
    if newer.kind == "hypergraph":
        raise HgcoreError("The newer file holds complexes: give a file of pairs, like the older.")
    require_judgeable(older)
    node_of, renamed = _join(older, newer)
    pairs = node_of[newer.graph.edges.pairs]
    inside = pairs[(pairs >= 0).all(axis=1)]
    if not len(inside):
        example = f" ({older.ids[0]} against {newer.ids[0]})" if newer.ids else ""
        raise HgcoreError(
            f"No interaction of the newer file has both ends in the older network{example}: give "
            "files with the same kind of ids, or add a table of names."
        )
    possible = inside[:, 0] != inside[:, 1]
    if older.kind == "dti":
        possible &= older.is_drug[inside].sum(axis=1) == 1
    keys = np.unique(pair_keys(inside[possible], len(older.ids)))
    distinct = np.column_stack(np.divmod(keys, len(older.ids))).astype(np.int32)
    added = distinct[~are_known(older.graph, distinct)]
    if not len(added):
        raise HgcoreError(
            "The newer file adds no interaction between nodes of the older network, so there is "
            "nothing to judge: check that the older file comes first."
        )
    if len(added) == non_edge_count(older):
        raise HgcoreError(
            "In the newer file every possible pair interacts, so no ranking could be wrong: "
            "filter it by score."
        )
    counts = {
        "already_known": len(distinct) - len(added),
        "with_new_nodes": len(pairs) - len(inside),
        "not_candidates": len(inside) - len(distinct),
        "no_longer_listed": older.interaction_count - (len(distinct) - len(added)),
        "nodes_not_in_newer": len(older.ids) - len(np.unique(node_of[node_of >= 0])),
        "nodes_joined_by_name": renamed,
    }
    split = Split(np.ones(older.interaction_count, bool), added)
    return Plan("later", [split], counts, _notes(counts, len(added)))


def _join(older: Network, newer: Network) -> tuple[np.ndarray, int]:
    """The older node that each newer node is, or -1, and how many took more than their id."""
    node_of = np.array([older.index_of.get(node, -1) for node in newer.ids], np.int32)
    taken, renamed = set(node_of.tolist()), 0
    for node in np.flatnonzero(node_of < 0):
        found = whole_matches(older, newer.ids[node]) or whole_matches(older, newer.names[node])
        if len(found) == 1 and found[0] not in taken:
            node_of[node], renamed = found[0], renamed + 1
    return node_of, renamed


def _notes(counts: dict[str, int], added: int) -> tuple[str, ...]:
    sentences = {
        "with_new_nodes": "Interactions of the newer file that could not be judged, because the "
        "older network lacks one of their ends: {:,}.",
        "not_candidates": "Interactions of the newer file that could not be judged, because in "
        "the older network they are a repeat, a self-pair or not a drug-target pair: {:,}.",
        "nodes_not_in_newer": "Nodes of the older network that the newer file never mentions: "
        "{:,}. Their pairs count as misses, though they may not have been tested.",
        "no_longer_listed": "Older interactions that the newer file does not list: {:,}. The "
        "methods still learned from them.",
        "nodes_joined_by_name": "Nodes matched by a name or another spelling of their id: {:,}.",
    }
    first = (
        f"The newer file adds {counted(added, 'interaction')} between nodes of the older network. "
        "This is a single test, so there is no spread over folds."
    )
    return first, *(text.format(counts[key]) for key, text in sentences.items() if counts[key])
