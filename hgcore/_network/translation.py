"""From another file's ids or names to node numbers, in bulk."""

from collections.abc import Iterable
from weakref import WeakKeyDictionary

import numpy as np

from hgcore._network.annotation import Annotation
from hgcore._network.joining import entry_owners, match, node_aliases, parent_protein, plain_id
from hgcore._network.network import Network

NOT_FOUND = -1
AMBIGUOUS = -2

_Owners = dict[str, int]
_owners: WeakKeyDictionary[Network, tuple[_Owners, _Owners]] = WeakKeyDictionary()
_descriptions: WeakKeyDictionary[Network, tuple[str, ...]] = WeakKeyDictionary()


def translate(network: Network, texts: Iterable[str]) -> np.ndarray:
    """The node that each text stands for, or `NOT_FOUND`, or `AMBIGUOUS`.

    Ids win over names, and names over synonyms. A synonym that is another gene's symbol stands
    for that gene, whether or not the network has it.
    """
    if not (texts := list(texts)):
        return np.empty(0, np.int64)
    exact, plain = _node_owners(network)

    def node_of(text: str) -> int:
        text = text.strip()
        node = exact.get(text)
        if node is None:
            node = plain.get(plain_id(text))
        return plain.get(plain_id(parent_protein(text)), NOT_FOUND) if node is None else node

    nodes = {text: node_of(text) for text in set(texts)}
    return np.fromiter(map(nodes.__getitem__, texts), np.int64, len(texts))


def node_descriptions(network: Network) -> tuple[str, ...]:
    """What each node is, in a phrase; empty where no side information says."""
    if network not in _descriptions:
        found = [""] * len(network.ids)
        tables = [table for table in network.annotations if table.descriptions]
        for table in sorted(tables, key=lambda table: table.kind != "names"):
            for node, entry in enumerate(match(network, table).tolist()):
                if entry >= 0 and not found[node]:
                    found[node] = table.descriptions[entry]
        _descriptions[network] = tuple(found)
    return _descriptions[network]


def _node_owners(network: Network) -> tuple[_Owners, _Owners]:
    if network not in _owners:
        tiers = [[[node] for node in network.ids], [[name] for name in network.names]]
        exact: _Owners = {}
        plain: _Owners = {}
        for tier in (*tiers, node_aliases(network)):
            claims = [(text, node) for node, texts in enumerate(tier) for text in texts]
            exact = _sole_owners(claims) | exact
            plain = _sole_owners([(plain_id(text), node) for text, node in claims]) | plain
        for table in network.annotations:
            if table.kind == "names":
                exact = _other_claims(network, table) | exact
        _owners[network] = exact, plain
    return _owners[network]


def _other_claims(network: Network, table: Annotation) -> _Owners:
    """The texts that mean a gene outside the network, and those that a node's gene shares."""
    owners, inside = entry_owners(table), set(match(network, table).tolist()) - {-1}
    claims = {
        text: NOT_FOUND for text, entry in owners.items() if entry >= 0 and entry not in inside
    }
    shared = (text for entry in inside for text in table.aliases[entry] if owners[text] < 0)
    return claims | dict.fromkeys(shared, AMBIGUOUS)


def _sole_owners(claims: list[tuple[str, int]]) -> _Owners:
    owners: _Owners = {}
    for text, node in claims:
        if owners.setdefault(text, node) != node:
            owners[text] = AMBIGUOUS
    return owners
