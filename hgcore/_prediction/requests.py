"""What a query's ids and names stand for, with a note on each that cannot be used."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

from hgcore._alphabets.similarity import node_similarities
from hgcore._errors import HgcoreError
from hgcore._evaluation.protocols import with_side_information
from hgcore._models.methods import SPECTRUM_METHODS
from hgcore._network.joining import find_entry
from hgcore._network.lookup import _whole_matches as whole_matches
from hgcore._network.lookup import find_node
from hgcore._network.network import Network
from hgcore._prediction.evidence import listed
from hgcore._results import Query
from hgcore._settings import Method

# A node's number, or the text that names a newcomer: a drug or protein outside the network.
End = int | str

_NAMED_IN_A_NOTE = 50


@dataclass(frozen=True)
class Request:
    """The usable part of a query."""

    ends: tuple[End, ...] = ()
    pairs: tuple[tuple[End, End], ...] = ()
    notes: tuple[str, ...] = ()


class _UnusableError(Exception):
    """Holds the reason, which completes "Left out, because ..."."""


def check_query(query: Query) -> None:
    if not isinstance(query.top, Integral) or query.top < 1:
        raise HgcoreError(f"The number of rows must be a whole number from 1, not {query.top!r}.")
    if isinstance(query.partners_of, str) or any(isinstance(c, str) for c in query.candidates):
        raise HgcoreError("Give partners_of as a list of ids, and candidates as a list of pairs.")
    if bool(query.partners_of) + bool(query.candidates) + query.least_supported > 1:
        raise HgcoreError(
            "Ask one thing at a time: the partners of some nodes, given pairs, or the least "
            "supported interactions."
        )


def resolve_query(network: Network, method: Method, query: Query) -> Request:
    """Look up every name. A query of which nothing is left is refused."""
    left_out: dict[str, list[str]] = defaultdict(list)
    ends: dict[End, None] = {}
    pairs: dict[frozenset[End], tuple[End, End]] = {}
    for text in map(str, query.partners_of):
        try:
            ends[_informative(network, method, _end(network, method, text))] = None
        except _UnusableError as reason:
            left_out[str(reason)].append(text)
    for texts in query.candidates:
        try:
            pair = _pair(network, method, texts)
            if frozenset(pair) in pairs:
                raise _UnusableError("the pair was already given")
            pairs[frozenset(pair)] = pair
        except _UnusableError as reason:
            left_out[str(reason)].append(" with ".join(map(str, texts)))
    if left_out and not ends and not pairs:
        if len(query.partners_of) == 1:
            find_end(network, method, str(query.partners_of[0]))
        why, texts = max(left_out.items(), key=lambda entry: len(entry[1]))
        raise HgcoreError(f"Nothing can be ranked for {listed(texts)}, because {why}.")
    notes = (
        f"Left out {len(texts):,}, because {why}: {listed(texts, _NAMED_IN_A_NOTE)}."
        for why, texts in left_out.items()
    )
    return Request(tuple(ends), tuple(pairs.values()), tuple(notes))


def resolve_pair(network: Network, method: Method, a: str, b: str) -> tuple[End, End]:
    find_end(network, method, a), find_end(network, method, b)
    try:
        return _pair(network, method, (a, b))
    except _UnusableError as reason:
        raise HgcoreError(f"{a} with {b} cannot be scored, because {reason}.") from None


def find_end(network: Network, method: Method, text: str) -> End:
    """The node or newcomer meant by `text`, or an error with suggestions."""
    try:
        return find_node(network, text)
    except HgcoreError as error:
        if whole_matches(network, text.strip()):
            raise
        if not _is_described(network, text):
            raise HgcoreError(f"The network has nothing to go on, as {error}") from None
    if method != "ranker":
        raise HgcoreError(
            f"{text!r} is known only from side information, which the method {method} cannot go "
            "on: use the ranker."
        )
    return text.strip()


def _end(network: Network, method: Method, text: str) -> End:
    """Like `find_end`, without the cost of suggestions."""
    text = text.strip()
    nodes = [network.index_of[text]] if text in network.index_of else whole_matches(network, text)
    if len(nodes) == 1:
        return nodes[0]
    if nodes:
        raise _UnusableError("a name could mean several nodes (give the id instead)")
    if not _is_described(network, text):
        raise _UnusableError(
            "the network has nothing to go on for an id that is neither in it nor in any side "
            "information"
        )
    if method != "ranker":
        raise _UnusableError("only the ranker can go on side information alone")
    return text


def _informative(network: Network, method: Method, end: End) -> End:
    if isinstance(end, str) or network.graph.degrees[end]:
        return end
    if not with_side_information(network)[end]:
        raise _UnusableError(
            "the network has nothing to go on for a node with no partner and no side information"
        )
    if method not in ("ranker", *SPECTRUM_METHODS):
        raise _UnusableError("only the ranker can go on side information alone")
    return end


def _pair(network: Network, method: Method, texts: Sequence[str]) -> tuple[End, End]:
    if len(texts) != 2:
        raise _UnusableError("a candidate in a network of pairs must name exactly two nodes")
    a, b = (_end(network, method, str(text)) for text in texts)
    if a == b:
        raise _UnusableError("a node is never paired with itself")
    if isinstance(a, str) and isinstance(b, str):
        raise _UnusableError("at least one end must be in the network")
    if network.kind == "dti" and is_drug(network, a) == is_drug(network, b):
        raise _UnusableError("only a drug with a target is scored in a drug-target network")
    return a, b


def is_drug(network: Network, end: End) -> bool:
    """A newcomer is a drug if the side information that holds it describes mostly drugs."""
    if not isinstance(end, str):
        return bool(network.is_drug[end])
    for similarity in node_similarities(network):
        if find_entry(network, similarity.annotation, end) is not None:
            described = network.is_drug[similarity.entry_of >= 0]
            if len(described):
                return bool(described.mean() > 0.5)
    return False


def _is_described(network: Network, text: str) -> bool:
    return any(
        (similarity.entry_of >= 0).any()
        and find_entry(network, similarity.annotation, text) is not None
        for similarity in node_similarities(network)
    )
