"""A network's interactions, and the lines of its file that were dropped, as tables."""

import pandas as pd

from hgcore._io.files.ledger import fate
from hgcore._network.combining import SOURCE_COLUMN
from hgcore._network.network import Network

_LINES_SHOWN = 6


def dropped_lines(network: Network) -> pd.DataFrame:
    tables = []
    for origin in network.origin.parts or [network.origin]:
        file = {"file": origin.source} if network.origin.parts else {}
        parts = [
            pd.DataFrame(file | {"line": lines, "reason": reason})
            for reason, lines in origin.dropped.items()
        ]
        if parts:
            tables.append(pd.concat(parts).sort_values("line", kind="stable"))
    return pd.concat(tables)


def row_accounts(network: Network) -> pd.DataFrame:
    """What became of the rows of each file, with the first lines that met each fate."""
    origin = network.origin
    rows = [{"What became of the rows": "Kept", "Rows": f"{network.interaction_count:,}"}]

    def add(what: str, count: int, lines: str = "") -> None:
        rows.append(
            dict(zip([*rows[0], "Lines in the file"], (what, f"{count:,}", lines), strict=True))
        )

    for part in origin.parts or [origin]:
        for reason, lines in part.dropped.items():
            first = [*map(str, lines[:_LINES_SHOWN]), *(["…"] if len(lines) > _LINES_SHOWN else [])]
            where = f"{part.source}: " if origin.parts else ""
            add(fate(reason), len(lines), where + ", ".join(first))
    in_files = sum(len(lines) for part in origin.parts for lines in part.dropped.values())
    if origin.parts and (repeats := origin.rows - network.interaction_count - in_files):
        add("Merged: also in an earlier file", repeats)
    return pd.DataFrame(rows)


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
    if SOURCE_COLUMN in network.edge_columns:
        columns[SOURCE_COLUMN] = list(network.edge_columns[SOURCE_COLUMN][:count])
    return pd.DataFrame(columns)
