"""Other people's interactions, laid over a list to say what is new. They never enter training."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from hgcore._errors import HgcoreError
from hgcore._io.read import read_network
from hgcore._network.network import Network
from hgcore._network.non_edges import pair_keys
from hgcore._network.publications import pubmed_ids
from hgcore._network.translation import translate
from hgcore._results.prediction_records import Overlap, Query
from hgcore._words import counted, joined

PUBLIC = "public"  # On the command line, the organism's public interactions.

_PUBLICATIONS_SHOWN = 5
_CLASSES_PER_DOUBLING = 2


@dataclass(frozen=True, eq=False)
class Reference:
    """A reference in the node numbers of a network. `edges` gives each pair's row in `source`."""

    source: Network
    is_drug: np.ndarray
    adjacency: sparse.csr_array
    keys: np.ndarray  # The pairs' `pair_keys`, ascending, with repeats.
    edges: np.ndarray

    @property
    def name(self) -> str:
        return reference_name(self.source)

    @cached_property
    def pairs(self) -> np.ndarray:
        return np.column_stack(np.divmod(np.unique(self.keys), len(self.is_drug)))

    def holds(self, pairs: np.ndarray) -> np.ndarray:
        start, stop = self._spans(pairs)
        return stop > start

    def citations(self, pairs: np.ndarray) -> list[str]:
        """For each pair, the reference's name with its publications, or nothing."""
        spans = zip(*self._spans(pairs), strict=True)
        return [self._citation(self.edges[a:b]) if b > a else "" for a, b in spans]

    def overlap(self, pairs: np.ndarray) -> Overlap:
        """How many of the new pairs among `pairs` it holds, against chance."""
        pairs = pairs[pairs.max(axis=1) < len(self.is_drug)]
        if len(pairs):
            pairs = pairs[self.adjacency[pairs[:, 0], pairs[:, 1]] == 0]
        classes, rates = self._chance
        return Overlap(
            reference=self.name,
            interactions=self.source.interaction_count,
            matched=len(np.unique(self.edges)),
            rows=len(pairs),
            confirmed=int(self.holds(pairs).sum()),
            by_chance=float(rates[classes[pairs[:, 0]], classes[pairs[:, 1]]].sum()),
        )

    @cached_property
    def _chance(self) -> tuple[np.ndarray, np.ndarray]:
        """A class for each node, and the share of the candidates of two classes that it holds.

        Well-studied proteins lead every list and fill every reference. So nodes are classed by
        their numbers of partners in both, and a pair is compared only with pairs like it.
        """
        count = len(self.is_drug)
        a, b = np.concatenate([self.pairs, self.pairs[:, ::-1]]).T
        held = sparse.csr_array((np.ones(len(a)), (a, b)), shape=(count, count))
        known = self.adjacency.astype(np.float64)
        new = held - held.multiply(known)
        levels = [
            np.floor(_CLASSES_PER_DOUBLING * np.log2(1 + m.sum(axis=1))) for m in (known, new)
        ]
        kinds = np.column_stack([self.is_drug, *levels])
        classes = np.unique(kinds, axis=0, return_inverse=True)[1].ravel()
        members = sparse.csr_array((np.ones(count), (np.arange(count), classes)))
        sizes = np.bincount(classes)
        candidates = (
            np.outer(sizes, sizes) - np.diag(sizes) - (members.T @ known @ members).toarray()
        )
        return classes, (members.T @ new @ members).toarray() / np.maximum(candidates, 1)

    def _spans(self, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        count = len(self.is_drug)
        keys = np.where(pairs.max(axis=1) < count, pair_keys(pairs, count), -1)
        return np.searchsorted(self.keys, keys), np.searchsorted(self.keys, keys, "right")

    def _citation(self, edges: np.ndarray) -> str:
        details = ["same complex"] if self.source.kind == "hypergraph" else []
        papers = dict.fromkeys(str(p) for edge in edges for p in pubmed_ids(self.source, edge))
        if papers:
            details.append(f"PubMed {joined([*papers], _PUBLICATIONS_SHOWN)}")
        return f"{self.name} ({', '.join(details)})" if details else self.name


def reference_name(source: Network) -> str:
    return source.origin.source or "the reference"


def read_references(references: Any) -> tuple[Network, ...]:
    """One reference or a list of them, each a network or anything that `read_network` takes."""
    if references is None:
        return ()
    is_list = isinstance(references, list | tuple)
    given = references if is_list and not any(map(_is_a_row, references)) else [references]
    networks = [each if isinstance(each, Network) else read_network(each) for each in given]
    return told_apart(networks, given)


def told_apart(networks: Sequence[Network], given: Sequence[object]) -> tuple[Network, ...]:
    """References that share a name go by the paths they were `given` as, or by their places."""
    names, apart = [*map(reference_name, networks)], []
    for place, (network, source) in enumerate(zip(networks, given, strict=True), 1):
        name = str(source) if isinstance(source, str | Path) else f"reference {place}"
        if names.count(reference_name(network)) == 1:
            apart.append(network)
        else:
            apart.append(replace(network, origin=replace(network.origin, source=name)))
    return tuple(apart)


def _is_a_row(item: object) -> bool:
    is_flat = isinstance(item, list) and all(isinstance(cell, str | int) for cell in item)
    return is_flat or isinstance(item, tuple)


def known_in(references: Sequence[Reference], pairs: np.ndarray) -> list[str]:
    cited = zip(*(reference.citations(pairs) for reference in references), strict=True)
    return ["; ".join(filter(None, texts)) for texts in cited]


def overlap_sentence(overlap: Overlap, query: Query) -> str:
    chance = f"{overlap.by_chance:,.{0 if overlap.by_chance >= 10 else 1}f}"
    sentence = (
        f"{overlap.reference} {'held' if query.new_only else 'holds'} {overlap.confirmed:,} of the "
        f"top {overlap.rows:,}, against {'under 0.1' if chance == '0.0' else chance} by chance for "
        "equally well-connected pairs."
    )
    if query.new_only and overlap.confirmed:
        sentence += " New pairs took their places."
    return sentence


def reference_notes(reference: Reference, overlap: Overlap, query: Query) -> list[str]:
    notes = [overlap_sentence(overlap, query)] if overlap.rows else []
    notes.append(
        f"Of the {counted(overlap.interactions, 'interaction')} in {overlap.reference}, "
        f"{overlap.matched:,} lie among the network's nodes. None was used in training."
    )
    doubts = reference.source.origin.doubts
    return notes + [f"In {overlap.reference}: {doubt.sentence}" for doubt in doubts]


@lru_cache(maxsize=16)
def match_reference(network: Network, source: Network) -> Reference:
    """The reference in the network's own terms. One that has no pair in it is refused."""
    nodes = translate(network, source.ids)
    nodes = np.where(nodes >= 0, nodes, translate(network, source.names))
    for node in np.flatnonzero(nodes < 0):
        if others := source.other_ids.get(source.ids[node]):
            nodes[node] = next((found for found in translate(network, others) if found >= 0), -1)
    if source.kind == "hypergraph":
        pairs, edges = _members_in_pairs(source, nodes)
    else:
        pairs, edges = nodes[source.graph.edges.pairs], np.arange(source.interaction_count)
    usable = (pairs >= 0).all(axis=1) & (pairs[:, 0] != pairs[:, 1])
    if not usable.any():
        raise HgcoreError(
            f"No interaction in {reference_name(source)} joins two nodes of the network: it has "
            f"ids such as {joined(source.ids[:2])}, and the network {joined(network.ids[:2])}. "
            "Add the organism or a table of names, so that the ids can be translated."
        )
    keys = pair_keys(pairs[usable], len(network.ids))
    order = np.argsort(keys, kind="stable")
    return Reference(
        source, network.is_drug, network.graph.adjacency, keys[order], edges[usable][order]
    )


def _members_in_pairs(source: Network, nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    pairs, edges = [np.empty((0, 2), np.int64)], [np.empty(0, np.int64)]
    for edge in range(source.interaction_count):
        members = nodes[source.graph.edges[edge]]
        members = members[members >= 0]
        pairs.append(members[np.column_stack(np.triu_indices(len(members), 1))])
        edges.append(np.full(len(pairs[-1]), edge))
    return np.concatenate(pairs), np.concatenate(edges)
