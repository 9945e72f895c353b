"""A network's interactions, and the lines of its file that were dropped, as tables."""

import pandas as pd

from hgcore._network.network import Network


def dropped_lines(network: Network) -> pd.DataFrame:
    parts = [
        pd.DataFrame({"line": lines, "reason": reason})
        for reason, lines in network.origin.dropped.items()
    ]
    return pd.concat(parts).sort_values("line", kind="stable")


def first_interactions(network: Network, count: int) -> pd.DataFrame:
    edges = [network.graph.edges[edge].tolist() for edge in range(count)]
    if network.kind == "hypergraph":
        return pd.DataFrame(
            {
                "Complex": network.edge_ids[:count] or range(1, count + 1),
                "Members": [", ".join(network.names[node] for node in edge) for edge in edges],
            }
        )
    pairs = [sorted(edge, key=lambda node: not network.is_drug[node]) for edge in edges]
    ends = ("Drug", "Target") if network.kind == "dti" else ("Protein A", "Protein B")
    columns = {end: [network.names[pair[i]] for pair in pairs] for i, end in enumerate(ends)}
    if network.names != network.ids:
        columns |= {f"{end} id": [network.ids[p[i]] for p in pairs] for i, end in enumerate(ends)}
    return pd.DataFrame(columns)
