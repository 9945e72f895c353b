"""Finding a node by what a user types: an id, a symbol or a synonym, in any case."""

from collections import defaultdict
from difflib import get_close_matches
from weakref import WeakKeyDictionary

from hgcore._errors import HgcoreError
from hgcore._network.joining import match, node_aliases, plain_id
from hgcore._network.network import Network

_SUGGESTIONS = 5

_Spellings = dict[str, list[int]]
_tiers: WeakKeyDictionary[Network, list[_Spellings]] = WeakKeyDictionary()


def find_node(network: Network, text: str) -> int:
    """The one node meant by `text`. Ids win over names, and names over synonyms."""
    text = text.strip()
    nodes = whole_matches(network, text)
    if len(nodes) == 1:
        return nodes[0]
    if nodes:
        raise HgcoreError(f"{text!r} could mean {_listed(network, nodes)}: give the id instead.")
    nodes = search_nodes(network, text, _SUGGESTIONS) or _near_matches(network, text)
    if text and nodes:
        raise HgcoreError(f"{text!r} is not in the network: try {_listed(network, nodes)}.")
    example = f" such as {network.ids[0]}" if network.ids else ""
    raise HgcoreError(
        f"{text!r} is not in the network: give one of its ids{example}, or add a table of names."
    )


def search_nodes(network: Network, text: str, limit: int = 20) -> list[int]:
    """Nodes that equal `text`, then start with it, then hold it; the best connected first."""
    text = text.strip()
    folded = text.casefold()
    degrees = network.graph.degrees
    places: dict[int, tuple[int, int]] = {}
    for tier, spellings in enumerate(_spellings(network)):
        for spelling, nodes in spellings.items():
            if folded in spelling:
                closeness = (spelling != folded) + (not spelling.startswith(folded))
                place = (closeness, max(tier, 1))
                for node in nodes:
                    places[node] = min(place, places.get(node, place))
    places.update(dict.fromkeys(whole_matches(network, text), (0, 0)))
    return sorted(places, key=lambda node: (places[node], -degrees[node], node))[:limit]


def _spellings(network: Network) -> list[_Spellings]:
    """The nodes under each id, each name and each synonym, in lower case."""
    if network not in _tiers:
        synonyms = [set(known) for known in node_aliases(network)]
        for table in network.annotations:
            if table.kind == "names":
                for node, entry in enumerate(match(network, table)):
                    synonyms[node].update(table.aliases[entry] if entry >= 0 else ())
        tiers: list[_Spellings] = [defaultdict(list) for _ in range(3)]
        for node, others in enumerate(synonyms):
            texts = ([network.ids[node]], [network.names[node]], others)
            for tier, spellings in zip(tiers, texts, strict=True):
                for key in {form for s in spellings for form in (s.casefold(), plain_id(s))}:
                    tier[key].append(node)
        _tiers[network] = tiers
    return _tiers[network]


def whole_matches(network: Network, text: str) -> list[int]:
    """The nodes that `text` names in full: one if it is plain, several if it is ambiguous."""
    text = text.strip()
    if text in network.index_of:
        return [network.index_of[text]]
    tiers = _spellings(network)
    same_case = [node for node in tiers[1].get(text.casefold(), ()) if network.names[node] == text]
    found = (tier.get(key) for key in (text.casefold(), plain_id(text)) for tier in tiers)
    return same_case or next(filter(None, found), [])


def _near_matches(network: Network, text: str) -> list[int]:
    ids, names, _ = _spellings(network)
    spellings = {**ids, **names}
    close = get_close_matches(text.casefold(), list(spellings), _SUGGESTIONS, cutoff=0.7)
    return list(dict.fromkeys(node for spelling in close for node in spellings[spelling]))


def _listed(network: Network, nodes: list[int]) -> str:
    labels = [
        f"{network.names[node]} ({network.ids[node]})"
        if network.names[node] != network.ids[node]
        else network.ids[node]
        for node in nodes[:_SUGGESTIONS]
    ]
    if len(nodes) > _SUGGESTIONS:
        labels.append(f"{len(nodes) - _SUGGESTIONS:,} more")
    return " or ".join(filter(None, [", ".join(labels[:-1]), labels[-1]]))
