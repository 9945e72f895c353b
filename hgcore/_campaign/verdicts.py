"""One outcome for each pair, from its replicates and assays."""

import numpy as np
import pandas as pd

from hgcore._network.network import Network
from hgcore._network.translation import translate
from hgcore._results.outcome_records import (
    NEGATIVE,
    NOT_TESTED,
    POSITIVE,
    TESTED,
    UNCLEAR,
    readings,
)


def pair_verdicts(table: pd.DataFrame, *, by_batch: bool = False) -> pd.DataFrame:
    """Each pair's first row, with the outcome of all its readings; empty if it has none.

    Within an assay the majority of the clear replicates decides, and a tie is unclear. A pair is
    positive if any assay is, and negative only if every assay that has an entry is.
    """
    a, b, outcome = (table[name].to_numpy(object) for name in ("a", "b", "outcome"))
    keys = [np.minimum(a, b), np.maximum(a, b)]
    if by_batch:
        keys.append(table["batch"].to_numpy(object))
    pair = _numbered(keys)
    assay = _numbered([pair, table["assay"].to_numpy(object)])
    pair_of_assay = pair[np.unique(assay, return_index=True)[1]]

    def in_any_assay(holds: np.ndarray) -> np.ndarray:
        return np.bincount(pair_of_assay, holds) > 0

    lead = np.bincount(assay, (outcome == POSITIVE).astype(int) - (outcome == NEGATIVE))
    has_entry = np.bincount(assay, np.isin(outcome, [*TESTED, NOT_TESTED])) > 0
    is_tested = in_any_assay(np.bincount(assay, np.isin(outcome, TESTED)) > 0)
    is_positive, is_open = in_any_assay(lead > 0), in_any_assay(has_entry & (lead == 0))
    found = np.select([~is_tested, is_positive, is_open], ["", POSITIVE, UNCLEAR], NEGATIVE)
    first = table.iloc[np.unique(pair, return_index=True)[1]]
    is_awaited = ~in_any_assay(has_entry)
    return first.assign(outcome=found.astype(object), is_awaited=is_awaited).reset_index(drop=True)


def pairs_of(table: pd.DataFrame) -> list[frozenset[str]]:
    return [frozenset(pair) for pair in zip(table["a"].tolist(), table["b"].tolist(), strict=True)]


def under_ids_of(network: Network, table: pd.DataFrame) -> pd.DataFrame:
    """With the network's ids and names, which may have changed since the table was read."""
    nodes = node_pairs(network, table)[0]
    columns = {}
    for ending, texts in (("", network.ids), ("_name", network.names)):
        for end, found in zip("ab", nodes.T, strict=True):
            ours = np.array(texts, object)[np.maximum(found, 0)]
            columns[end + ending] = np.where(found >= 0, ours, table[end + ending].to_numpy(object))
    return readings(table.assign(**columns))


def is_about(network: Network, table: pd.DataFrame) -> bool:
    """Whether any row names a node of this network."""
    return network.kind != "hypergraph" and bool((node_pairs(network, table)[0] >= 0).any())


def node_pairs(network: Network, table: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Each row's two nodes, by id or else by name, and whether the network has such a pair."""
    ends = []
    for end in "ab":
        nodes = translate(network, table[end].tolist())
        if (lost := nodes < 0).any():
            nodes[lost] = translate(network, table[f"{end}_name"][lost].tolist())
        ends.append(nodes)
    pairs = np.column_stack(ends)
    inside = (pairs >= 0).all(axis=1) & (pairs[:, 0] != pairs[:, 1])
    if network.kind == "dti":
        inside[inside] = network.is_drug[pairs[inside]].sum(axis=1) == 1
    return pairs, inside


def _numbered(keys: list[np.ndarray]) -> np.ndarray:
    """A number for each distinct combination, in order of appearance."""
    numbers = np.zeros(len(keys[0]), np.int64)
    for key in keys:
        numbers = pd.factorize(numbers * len(numbers) + pd.factorize(key)[0])[0]
    return numbers
