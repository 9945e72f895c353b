"""The protein, pair or complex that a view is about, and the names of the things around it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from hgcore._errors import HgcoreError
from hgcore._network.dual import with_candidate
from hgcore._network.hypergraph import Hypergraph
from hgcore._network.network import Network
from hgcore._network.nouns import complex_name
from hgcore._network.translation import node_descriptions
from hgcore._views.drawings.scene import Key, Shape
from hgcore._words import counted


@dataclass(frozen=True, eq=False)
class Focus:
    """`edge` is the pair's or complex's number in `graph`, which holds it even if it is new."""

    network: Network
    graph: Hypergraph
    nodes: tuple[int, ...]
    edge: int | None

    @classmethod
    def on(cls, network: Network, nodes: Sequence[int], graph: Hypergraph | None = None) -> Self:
        graph, nodes = graph or network.graph, tuple(dict.fromkeys(map(int, nodes)))
        if not nodes or not all(0 <= node < len(network.ids) for node in nodes):
            raise HgcoreError("There is nothing to draw: choose a protein of this network.")
        if len(nodes) == 1:
            return cls(network, graph, nodes, None)
        if len(nodes) > 2 and network.kind != "hypergraph":
            raise HgcoreError("This network holds pairs: choose one protein or two.")
        extended, edge = with_candidate(graph, nodes)
        return cls(network, extended, nodes, edge)

    @property
    def is_candidate(self) -> bool:
        return self.edge == self.network.interaction_count

    @property
    def has_complexes(self) -> bool:
        return self.network.kind == "hypergraph"

    @property
    def title(self) -> str:
        return self.network.names[self.nodes[0]] if self.edge is None else self.edge_name(self.edge)

    def members(self, edge: int) -> list[int]:
        return list(self.nodes) if edge == self.edge else self.graph.edges[edge].tolist()

    def edge_name(self, edge: int) -> str:
        network = self.network
        if not self.has_complexes:
            return " \N{EN DASH} ".join(network.names[node] for node in self.members(edge))
        if edge == network.interaction_count:
            return "Candidate complex"
        return complex_name(network, edge)

    def edge_ids(self, edge: int) -> tuple[str, ...]:
        return tuple(self.network.ids[node] for node in self.members(edge))

    def edge_tip(self, edge: int) -> tuple[str, ...]:
        state = "Candidate" if edge == self.network.interaction_count else "Known"
        if not self.has_complexes:
            return self.edge_name(edge), f"{state} interaction"
        members = self.members(edge)
        names = ", ".join(self.network.names[node] for node in members[:12])
        more = ", …" if len(members) > 12 else ""
        return self.edge_name(edge), f"{state} complex of {len(members):,}: {names}{more}"


def node_shape(network: Network, node: int) -> Shape:
    return "diamond" if network.is_drug[node] else "dot"


def node_tip(network: Network, node: int) -> tuple[str, ...]:
    name, degree = network.names[node], int(network.graph.degrees[node])
    if network.kind == "hypergraph":
        fact = f"In {counted(degree, 'complex')}"
    else:
        fact = counted(degree, "partner")
    lines = (name, node_descriptions(network)[node], network.ids[node], fact)
    return tuple(dict.fromkeys(filter(None, lines)))


def node_keys(network: Network, colour: str) -> list[Key]:
    if network.kind == "dti":
        return [Key("Target", "dot", colour), Key("Drug", "diamond", colour)]
    return [Key("Protein", "dot", colour)]
