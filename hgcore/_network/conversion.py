"""A network as a pandas table or a networkx graph, each of which reads back as that network."""

import re
from collections.abc import Sequence
from html import escape
from typing import TYPE_CHECKING, Any

from hgcore._errors import HgcoreError

if TYPE_CHECKING:
    import pandas as pd

    from hgcore._network.network import Network

_ROWS_IN_A_NOTEBOOK = 10
# `007` and an id of twenty digits would not survive as numbers.
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d{1,3})?")


def to_pandas(network: "Network", rows: int | None = None) -> "pd.DataFrame":
    import pandas as pd

    members, ids, names = _members(network, rows), network.ids, network.names
    columns: dict[str, Any]
    if network.kind == "hypergraph":
        columns = {
            "complex": _complex_ids(network)[:rows],
            "members": [tuple(ids[node] for node in edge) for edge in members],
        }
        if names != ids:
            columns["member_names"] = [tuple(names[node] for node in edge) for edge in members]
    else:
        ends = ("drug", "target") if network.kind == "dti" else ("a", "b")
        columns = {
            end + suffix: [texts[edge[side]] for edge in members]
            for suffix, texts in (("", ids), ("_name", names))
            for side, end in enumerate(ends)
        }
    for title, texts in network.edge_columns.items():
        columns[f"{title} (original)" if title in columns else title] = _values(texts[:rows])
    return pd.DataFrame(columns)


def to_networkx(network: "Network") -> Any:
    try:
        import networkx as nx
    except ImportError:
        raise HgcoreError("A graph needs networkx: run `pip install networkx`.") from None

    graph, ids = nx.Graph(kind=network.kind), network.ids
    for node, name, is_drug in zip(ids, network.names, network.is_drug.tolist(), strict=True):
        graph.add_node(node, name=name)
        if network.kind == "dti":
            graph.nodes[node].update(type="drug" if is_drug else "target", bipartite=1 - is_drug)
    columns = {title: _values(texts) for title, texts in network.edge_columns.items()}
    hubs = _complex_ids(network) if network.kind == "hypergraph" else []
    for edge, members in enumerate(_members(network)):
        values = {title: cells[edge] for title, cells in columns.items() if cells[edge] is not None}
        if not hubs:
            graph.add_edges_from([(ids[members[0]], ids[members[1]], values)])
            continue
        hub = hubs[edge]
        while hub in graph:
            hub += "'"
        graph.add_nodes_from([(hub, values | {"name": hubs[edge], "type": "complex"})])
        graph.add_edges_from((hub, ids[node]) for node in members)
    return graph


def to_html(network: "Network") -> str:
    """For a notebook: the sizes, any doubt, and the first interactions."""
    lines = [f"<strong>Network</strong>: {escape(repr(network).strip('<>'))}"]
    lines += [f"<strong>Doubt</strong>: {escape(d.sentence)}" for d in network.origin.doubts]
    table = to_pandas(network, _ROWS_IN_A_NOTEBOOK).to_html(index=False, border=0, max_cols=12)
    return "".join(f"<p>{line}</p>" for line in lines) + table


def _members(network: "Network", rows: int | None = None) -> list[list[int]]:
    """Each interaction's nodes, with a drug before its target."""
    edges, is_drug = network.graph.edges, network.is_drug.tolist()
    return [
        sorted(edges[edge].tolist(), key=is_drug.__getitem__, reverse=True)
        for edge in range(len(edges))[:rows]
    ]


def _complex_ids(network: "Network") -> list[str]:
    return list(network.edge_ids) or [f"complex {i + 1}" for i in range(network.interaction_count)]


def _values(texts: Sequence[str]) -> list[Any]:
    """Numbers if every filled cell is one, and None for an empty cell."""
    filled = set(texts) - {""}
    if not all(map(_NUMBER.fullmatch, filled)):
        return [text or None for text in texts]
    number = int if all(text.lstrip("-").isdecimal() for text in filled) else float
    return [number(text) if text else None for text in texts]
