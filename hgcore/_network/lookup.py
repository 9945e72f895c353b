"""Finding a node by what a user types: an id, a symbol or a synonym, in any case."""

from collections import defaultdict
from difflib import get_close_matches
from weakref import WeakKeyDictionary

from hgcore._errors import HgcoreError
from hgcore._network.joining import entry_owners, match, node_aliases, plain_id
from hgcore._network.network import Network
from hgcore._network.translation import node_descriptions

_SUGGESTIONS = 5
_SHORTEST_IN_DESCRIPTIONS = 3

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
    raise HgcoreError(f"{text!r} is not in the network{_advice(network, text)}")


def _advice(network: Network, text: str) -> str:
    if gene := absent_gene(network, text):
        advice = f": it is {gene}, which has no interaction here."
        if all(table.kind in ("names", "labels") for table in network.annotations):
            advice += " To rank its partners, add sequences and GO terms on the Data page."
        return advice
    nodes = search_nodes(network, text, _SUGGESTIONS) or _near_matches(network, text)
    example = f" such as {network.ids[0]}" if network.ids else ""
    advice = f"try {_listed(network, nodes)}" if text and nodes else f"give one of its ids{example}"
    if network.origin.simulated or any(table.taxon for table in network.annotations):
        return f": {advice}."
    return (
        f": {advice}. To use gene symbols and synonyms, choose an organism on the Data page or "
        "with -a organism=NAME, or add a table of names."
    )


def absent_gene(network: Network, text: str) -> str:
    """What a table of names calls the text, if it means something that the network lacks."""
    for table in network.annotations:
        if table.kind == "names":
            owners = entry_owners(table)
            entry = owners.get(text, owners.get(text.upper(), -1))
            if entry >= 0 and entry not in match(network, table):
                name = table.values[entry] or table.aliases[entry][0]
                description = "".join(table.descriptions[entry : entry + 1])
                return f"{name} ({description})" if description else name
    return ""


def search_nodes(network: Network, text: str, limit: int = 20) -> list[int]:
    """Nodes whose names or description match `text`: the closest, then the best connected."""
    text = text.strip()
    folded = text.casefold()
    degrees = network.graph.degrees
    places: dict[int, tuple[int, int]] = {}
    if len(folded) >= _SHORTEST_IN_DESCRIPTIONS:
        words = folded.split()
        for node, description in enumerate(map(str.casefold, node_descriptions(network))):
            if description and all(word in description for word in words):
                places[node] = (1, 3) if description.startswith(folded) else (2, 0)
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
    if same_case:
        return same_case
    for key in (text.casefold(), plain_id(text)):
        if nodes := tiers[0].get(key) or tiers[1].get(key):
            return nodes
        if nodes := tiers[2].get(key):
            # One gene's old name may be another's symbol today.
            return [] if absent_gene(network, text) else nodes
    return []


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
