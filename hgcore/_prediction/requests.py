"""What a query's ids and names stand for, with a note on each that cannot be used."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hgcore._alphabets.node_similarity import node_similarities
from hgcore._errors import HgcoreError
from hgcore._network.joining import find_entry
from hgcore._network.lookup import absent_gene, find_node, whole_matches
from hgcore._network.network import Network
from hgcore._planning.protocols import with_side_information
from hgcore._ranker.ranker import Ranker
from hgcore._results import Query
from hgcore._runtime import check_cancelled
from hgcore._scoring.methods import SPECTRUM_METHODS
from hgcore._settings import Method
from hgcore._words import joined

_NAMED_IN_A_NOTE = 50
_NOTHING = "the network has nothing to go on for"
_NEEDS_RANKER = "the network has nothing to go on but side information, which takes the ranker"


@dataclass(frozen=True, eq=False)
class Request:
    """The usable part of a query, as node numbers.

    Newcomers, the drugs and proteins known only from side information, are numbered after the
    network's nodes. Each has its scores against those, minus infinity where it cannot pair.
    """

    nodes: np.ndarray
    pairs: np.ndarray
    newcomers: dict[str, np.ndarray]
    notes: tuple[str, ...]


def resolve_query(
    network: Network, method: Method, query: Query, ranker: Ranker | None = None
) -> Request:
    """Look up every name. A query of which nothing is left is refused.

    Before there is a `ranker`, newcomers pass if any side information holds them.
    """
    reader, left_out = _Reader(network, method, ranker), defaultdict[str, list[str]](list)
    nodes: dict[int, None] = {}
    pairs: dict[frozenset[int], tuple[int, int]] = {}
    for text in map(str, query.partners_of):
        try:
            nodes[reader.informative_node(text)] = None
        except _UnusableError as reason:
            left_out[str(reason)].append(text)
    for texts in ([str(text) for text in candidate] for candidate in query.candidates):
        try:
            if frozenset(pair := reader.pair(texts)) in pairs:
                raise _UnusableError("the pair was already given")
            pairs[frozenset(pair)] = pair
        except _UnusableError as reason:
            left_out[str(reason)].append(" with ".join(texts))
    if left_out and not nodes and not pairs:
        if len(query.partners_of) + len(query.candidates) == 1:
            for text in query.partners_of or query.candidates[0]:
                reader.suggest_if_unknown(str(text))
        why, texts = max(left_out.items(), key=lambda entry: len(entry[1]))
        raise HgcoreError(
            f"Nothing can be scored for {joined(texts, _NAMED_IN_A_NOTE)}, because {why}."
        )
    notes = tuple(
        f"Left out {len(texts):,}, because {why}: {joined(texts, _NAMED_IN_A_NOTE)}."
        for why, texts in left_out.items()
    )
    given = np.array([*pairs.values()], np.int32).reshape(-1, 2)
    return Request(np.array([*nodes], np.int32), given, reader.newcomers, notes)


class _UnusableError(Exception):
    """Holds the reason, which completes "Left out, because ..."."""


class _Reader:
    def __init__(self, network: Network, method: Method, ranker: Ranker | None) -> None:
        self.network, self.method, self.ranker = network, method, ranker
        self.newcomers: dict[str, np.ndarray] = {}

    def node(self, text: str) -> int:
        network, text = self.network, text.strip()
        found = (
            [network.index_of[text]] if text in network.index_of else whole_matches(network, text)
        )
        if len(found) > 1:
            raise _UnusableError("a name could mean several nodes (give the id instead)")
        if found:
            return found[0]
        if text not in self.newcomers:
            self.newcomers[text] = self._newcomer_scores(text)
        return len(network.ids) + [*self.newcomers].index(text)

    def informative_node(self, text: str) -> int:
        node = self.node(text)
        if node < len(self.network.ids) and not self.network.graph.degrees[node]:
            if not self._described[node]:
                raise _UnusableError(f"{_NOTHING} a node with no partner and no side information")
            if self.method not in ("ranker", *SPECTRUM_METHODS):
                raise _UnusableError(_NEEDS_RANKER)
        return node

    def pair(self, texts: Sequence[str]) -> tuple[int, int]:
        if len(texts) != 2:
            raise _UnusableError("a candidate in a network of pairs must name exactly two nodes")
        network, (a, b) = self.network, map(self.node, texts)
        if a == b:
            raise _UnusableError("a node is never paired with itself")
        if min(a, b) >= len(network.ids):
            raise _UnusableError("at least one end must be in the network")
        if max(a, b) >= len(network.ids):
            possible = self.newcomers[texts[b > a].strip()][min(a, b)] > -np.inf
        else:
            possible = network.kind != "dti" or network.is_drug[a] != network.is_drug[b]
        if not possible:
            raise _UnusableError("only a drug with a target is scored in a drug-target network")
        return a, b

    def suggest_if_unknown(self, text: str) -> None:
        """Suggestions are too slow for a list, but are what a single slip needs."""
        try:
            find_node(self.network, text)
        except HgcoreError as error:
            if whole_matches(self.network, text.strip()):
                raise
            if not self._is_in_side_information(text):
                if absent_gene(self.network, text.strip()):
                    raise
                raise HgcoreError(f"The network has nothing to go on, as {error}") from None

    @cached_property
    def _described(self) -> np.ndarray:
        return with_side_information(self.network)

    def _is_in_side_information(self, text: str) -> bool:
        tables = (similarity.annotation for similarity in node_similarities(self.network))
        return any(find_entry(self.network, table, text) is not None for table in tables)

    def _newcomer_scores(self, text: str) -> np.ndarray:
        if not self._is_in_side_information(text):
            raise _UnusableError(f"{_NOTHING} an id that is neither in it nor in side information")
        if self.method != "ranker":
            raise _UnusableError(_NEEDS_RANKER)
        if self.ranker is None:
            return np.broadcast_to(0.0, len(self.network.ids))
        try:
            return self.ranker.score_newcomer(text)
        except HgcoreError:
            check_cancelled()
            raise _UnusableError(
                f"{_NOTHING} a newcomer that resembles none of its nodes"
            ) from None
