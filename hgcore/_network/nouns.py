"""What a network, its nodes and its complexes are called in a sentence."""

from hgcore._network.network import Network

KIND_TITLES = {
    "ppi": "Protein-protein network",
    "dti": "Drug-target network",
    "hypergraph": "Complexes",
}


def node_noun(network: Network) -> str:
    return "drug or target" if network.kind == "dti" else "protein"


def edge_noun(network: Network) -> str:
    return "complex" if network.kind == "hypergraph" else "interaction"


def sizes(network: Network) -> list[tuple[int, str]]:
    """How many the network has of each thing, with its noun."""
    drugs, nodes = int(network.is_drug.sum()), len(network.ids)
    edges = (network.interaction_count, edge_noun(network))
    if network.kind == "dti":
        return [(drugs, "drug"), (nodes - drugs, "target"), edges]
    return [(nodes, "protein"), edges]


def node_label(network: Network, node: int) -> str:
    name, node_id = network.names[node], network.ids[node]
    return name if name == node_id else f"{name} ({node_id})"


_NAME_COLUMNS = ("name", "complexname", "complex_name", "recommended name")


def complex_name(network: Network, edge: int) -> str:
    for title, column in network.edge_columns.items():
        if title.lower() in _NAME_COLUMNS and column[edge]:
            return column[edge]
    return network.edge_ids[edge] if network.edge_ids else f"Complex {edge + 1}"
