"""A query's filters, as masks over the nodes of a network."""

import fnmatch
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._network.hypergraph import Sets
from hgcore._network.lookup import whole_matches
from hgcore._network.network import Network
from hgcore._network.nouns import edge_noun, node_noun
from hgcore._network.translation import AMBIGUOUS, translate
from hgcore._results import Query
from hgcore._words import counted, joined

UNMATCHED = "Not in the network"

_NAMED_IN_A_NOTE = 50
_NAMED_IN_A_SUMMARY = 6
_WILDCARD = re.compile(r"[*?]|\[.+\]")


@dataclass(frozen=True, eq=False)
class Filters:
    """A pair passes with one end in `left` and the other in `right`. `cap` limits a node's rows."""

    left: np.ndarray
    right: np.ndarray
    cap: int | None
    notes: tuple[str, ...]

    @property
    def allowed(self) -> np.ndarray:
        return self.left | self.right

    def passes(self, pairs: np.ndarray) -> np.ndarray:
        a, b = pairs.T
        return (self.left[a] & self.right[b]) | (self.right[a] & self.left[b])

    def kept_rows(self, rows: Sets) -> np.ndarray:
        """The positions of the rows that stay, for rows of any number of nodes, best first."""
        if rows.are_pairs:
            passing = np.flatnonzero(self.passes(rows.pairs))
        else:
            passing = np.flatnonzero(rows.matrix(len(self.left)) @ ~self.allowed == 0)
        if self.cap is None:
            return passing
        room = [self.cap] * len(self.left)
        return passing[within_room((rows[row].tolist() for row in passing.tolist()), room)]


def within_room(rows: Iterable[Sequence[int]], room: list[int], most: int = -1) -> np.ndarray:
    """The positions of the first `most` rows whose nodes all have room left. Uses the room up."""
    kept: list[int] = []
    for position, nodes in enumerate(rows):
        if len(kept) == most:
            break
        if all(room[node] for node in nodes):
            kept.append(position)
            for node in nodes:
                room[node] -= 1
    return np.array(kept, np.int64)


def resolve_filters(network: Network, query: Query, newcomers: Sequence[str] = ()) -> Filters:
    """Look up every name and pattern. `newcomers` are numbered after the network's nodes."""
    notes: list[str] = []

    def named(texts: Sequence[str], title: str, *, required: bool = True) -> np.ndarray:
        mask, unmatched = matching_nodes(network, texts, newcomers)
        if required and not mask.any():
            raise HgcoreError(
                f"Nothing in {title} is in the network ({joined(unmatched, 5)}): give ids such as "
                f"{network.ids[0]}, or add the organism or a table of names."
            )
        if unmatched:
            notes.append(
                f"{UNMATCHED}, {len(unmatched):,} of {len(texts):,} in {title}: "
                f"{joined(unmatched, _NAMED_IN_A_NOTE)}."
            )
        return mask

    allowed = ~named(query.exclude, "the list to exclude", required=False)
    if query.max_partners is not None:
        allowed[: len(network.ids)] &= network.graph.degrees <= query.max_partners
    if query.among:
        allowed &= _with_free_side(network, named(query.among, "the list to choose among"))
    left = right = allowed
    if query.between:
        left = allowed & named(query.between[0], "the first of the two lists")
        right = allowed & named(query.between[1], "the second of the two lists")
    return Filters(left, right, query.max_per_node, tuple(notes))


def matching_nodes(
    network: Network, texts: Sequence[str], newcomers: Sequence[str] = ()
) -> tuple[np.ndarray, list[str]]:
    """A mask of the nodes that ids, names or patterns stand for, and the texts that match none."""
    ids, names = (*network.ids, *newcomers), (*network.names, *newcomers)
    mask, unmatched = np.zeros(len(ids), bool), []
    for text, found in zip(map(str.strip, texts), translate(network, texts).tolist(), strict=True):
        nodes = [found] if found >= 0 else []
        if text in newcomers:
            nodes = [ids.index(text)]
        elif found == AMBIGUOUS:
            nodes = whole_matches(network, text)
        elif not nodes and _WILDCARD.search(text):
            fits = re.compile(fnmatch.translate(text), re.IGNORECASE).match
            nodes = [node for node, name in enumerate(names) if fits(name) or fits(ids[node])]
        mask[nodes] = True
        if not nodes:
            unmatched.append(text)
    return mask, unmatched


def filter_phrases(query: Query, network: Network | None = None) -> list[str]:
    """Each filter of a query, in a few words."""
    noun = "node" if network is None else node_noun(network)
    is_of_complexes = network is not None and edge_noun(network) == "complex"
    phrases = []
    if query.new_only:
        phrases.append("only pairs in no reference")
    if query.exclude:
        phrases.append(f"without {joined(query.exclude, _NAMED_IN_A_SUMMARY)}")
    if query.max_per_node is not None:
        phrases.append(f"at most {counted(query.max_per_node, 'row')} for each {noun}")
    if query.max_partners is not None:
        most = counted(query.max_partners, "complex" if is_of_complexes else "partner")
        phrases.append(f"no {noun} with over {most}")
    if query.among:
        phrases.append(f"among {_short(query.among)}")
    if query.between:
        phrases.append(f"between {' and '.join(map(_short, query.between))}")
    if query.include_tested:
        phrases.append("tested pairs included")
    return phrases


def filter_notes(network: Network, query: Query, filters: Filters) -> list[str]:
    """What a result records about its filters."""
    phrases = filter_phrases(query, network)
    return [f"Filters: {'; '.join(phrases)}.", *filters.notes] if phrases else []


def shortfall_notes(query: Query, rows: int, unfiltered: int, noun: str = "row") -> list[str]:
    """Why a list is shorter than was asked for. `unfiltered` counts the candidates given."""
    if query.candidates:
        lost = unfiltered - rows
        return [f"The filters left out {lost:,} of your {unfiltered:,}."] if lost else []
    if filter_phrases(query) and rows < query.top:
        return [f"The filters leave {counted(rows, noun)}: loosen them for more."]
    return []


def _short(texts: Sequence[str]) -> str:
    return ", ".join(texts) if len(texts) <= 3 else f"a list of {len(texts):,}"


def _with_free_side(network: Network, listed: np.ndarray) -> np.ndarray:
    """A tissue's genes say nothing about drugs, nor a compound library about targets."""
    inside = listed[: len(network.ids)]
    if network.kind == "dti":
        for side in (network.is_drug, ~network.is_drug):
            if not inside[side].any():
                inside |= side
    return listed
