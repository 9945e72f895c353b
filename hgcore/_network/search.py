"""From a search box to a protein, a pair or a complex."""

from functools import lru_cache
from textwrap import shorten

import numpy as np

from hgcore._network.lookup import find_node, search_nodes
from hgcore._network.network import Network
from hgcore._network.nouns import complex_name, node_label
from hgcore._network.translation import node_descriptions
from hgcore._network.typed_names import split_names

Nodes = tuple[int, ...]

_SUGGESTIONS = 6
_LONGEST_DESCRIPTION = 60


def resolve_search(network: Network, text: str) -> Nodes:
    """The members of the complex that the text names, or else the nodes that it names."""
    for edge, names in enumerate(_complex_names(network)):
        if text.strip().casefold() in names:
            return tuple(network.graph.edges[edge].tolist())
    return tuple(find_node(network, name) for name in split_names(network, text))


def described_label(network: Network, node: int) -> str:
    """`TP53 (7157) · tumor protein p53`."""
    description = shorten(node_descriptions(network)[node], _LONGEST_DESCRIPTION, placeholder="…")
    return " · ".join(filter(None, [node_label(network, node), description]))


def suggest(network: Network, text: str) -> list[tuple[str, Nodes]]:
    """What the text could mean: a label and the nodes of each."""
    folded = text.strip().casefold()
    found: list[tuple[str, Nodes]] = [
        (described_label(network, node), (node,))
        for node in search_nodes(network, text, _SUGGESTIONS)
    ]
    complexes = [e for e, names in enumerate(_complex_names(network)) if folded in " ".join(names)]
    return found + [
        (complex_name(network, edge), tuple(network.graph.edges[edge].tolist()))
        for edge in complexes[:_SUGGESTIONS]
    ]


@lru_cache(maxsize=4)
def typical_node(network: Network) -> int:
    """One to show first: with a name if any has one, and enough partners for a clear picture."""
    graph, wanted = network.graph, 9
    is_named = np.array(network.names) != np.array(network.ids)
    partners = graph.neighbours.sizes
    interlinking = graph.adjacency @ np.minimum(graph.degrees, wanted)
    return int(np.lexsort((-interlinking, np.abs(partners - wanted), ~is_named))[0])


@lru_cache(maxsize=4)
def _complex_names(network: Network) -> list[tuple[str, ...]]:
    if network.kind != "hypergraph":
        return []
    names = [complex_name(network, edge) for edge in range(network.interaction_count)]
    return [
        (a.casefold(), b.casefold()) for a, b in zip(names, network.edge_ids or names, strict=True)
    ]
