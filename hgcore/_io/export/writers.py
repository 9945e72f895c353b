"""Predictions and networks as files for spreadsheets, Cytoscape and hypergraph libraries."""

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from hgcore._errors import HgcoreError
from hgcore._io.export.atomic import replacing
from hgcore._io.export.graph_files import Attributes, Listing, graphml, hif, sif
from hgcore._io.export.spreadsheets import delimited, plain_rows, workbook
from hgcore._network.network import Network
from hgcore._results.prediction_records import Predictions, are_guesses
from hgcore._settings import require_type


class Format(NamedTuple):
    title: str
    suffix: str
    mime: str


FORMATS = {
    "csv": Format("CSV", ".csv", "text/csv"),
    "tsv": Format("Tab-separated", ".tsv", "text/tab-separated-values"),
    "xlsx": Format(
        "Excel", ".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    ),
    "graphml": Format("GraphML", ".graphml", "application/graphml+xml"),
    "sif": Format("SIF", ".sif", "text/plain"),
    "hif": Format("HIF", ".hif.json", "application/json"),
}
_ALL_OFFERED = ("csv", "xlsx", "graphml", "sif", "hif")

_GRAPH_WRITERS = {"graphml": graphml, "sif": sif, "hif": hif}
_SUFFIXES = {f".{name}": name for name in FORMATS} | {".json": "hif", ".txt": "tsv"}
_JOINER = "; "
NAME_COLUMNS = {
    "a": "a_name",
    "b": "b_name",
    "id": "name",
    "added": "added_name",
    "members": "member_names",
}


def formats_for(content: Predictions | Network) -> tuple[str, ...]:
    """The formats worth offering. A ranked list of nodes has no interactions for SIF or HIF."""
    if isinstance(content, Predictions) and "id" in content.table:
        return ("csv", "xlsx", "graphml")
    return _ALL_OFFERED


def export_table(
    table: pd.DataFrame, format: str, *, title: str = "Table", about: Sequence[str] = ()
) -> bytes:
    """Any table for a spreadsheet. Only a workbook has room for its `title` and `about`."""
    if format == "xlsx":
        return workbook(table, title, about)
    if format not in ("csv", "tsv"):
        raise HgcoreError(f"There is no format {format!r}: choose one of {', '.join(FORMATS)}.")
    return delimited(table, "," if format == "csv" else "\t")


def export_predictions(
    predictions: Predictions, format: str, *, network: Network | None = None
) -> bytes:
    """The ranked table. With its `network`, the graph formats also tell drugs from targets."""
    if format in _GRAPH_WRITERS:
        return _GRAPH_WRITERS[format](_list_predictions(predictions, network))
    about = [predictions.meaning, *predictions.notes]
    if network is not None and network.origin.simulated:
        about.insert(0, "These predictions were made on simulated data.")
    table = _without_repeated_names(predictions.table)
    if format == "xlsx":  # It is read by people. Scripts count on the rows of a text file.
        table = table.iloc[np.argsort(are_guesses(predictions), kind="stable")]
    return export_table(table, format, title="Predictions", about=about)


def export_network(network: Network, format: str) -> bytes:
    listing = _list_network(network)
    if format in _GRAPH_WRITERS:
        return _GRAPH_WRITERS[format](listing)
    return export_table(_network_table(network, listing), format, title="Interactions")


def write_predictions(
    predictions: Predictions, path: str | Path, *, network: Network | None = None
) -> None:
    """Save ranked predictions for a spreadsheet, Cytoscape or a hypergraph library.

    Parameters
    ----------
    predictions : Predictions
    path : str or Path
        Its suffix picks the format: .csv, .tsv, .xlsx, .graphml, .sif or .hif.json.
    network : Network, optional
        With it, the graph formats tell drugs from targets, and simulated data is marked.

    Returns
    -------
    None
        The file is written whole or not at all.

    Examples
    --------
    >>> network = hgcore.read_network(b"A B\\nB C\\nC D\\nD E\\n")
    >>> found = hgcore.predict(network, hgcore.Settings(method="l3"), hgcore.Query(top=2))
    >>> hgcore.write_predictions(found, "new-pairs.csv")
    >>> hgcore.read_network("new-pairs.csv").interaction_count
    2
    """
    require_type("predictions", predictions, Predictions, "what predict returns")
    write_file(path, export_predictions(predictions, format_of(path), network=network))


def write_network(network: Network, path: str | Path) -> None:
    """Save a network for a spreadsheet, Cytoscape or a hypergraph library.

    Parameters
    ----------
    network : Network
    path : str or Path
        Its suffix picks the format: .csv, .tsv, .xlsx, .graphml, .sif or .hif.json.

    Returns
    -------
    None
        The file is written whole or not at all.

    Examples
    --------
    >>> hgcore.write_network(hgcore.read_network(b"A B\\nB C\\n"), "network.graphml")
    >>> hgcore.read_network("network.graphml").ids
    ('A', 'B', 'C')
    """
    require_type("network", network, Network, "what read_network returns")
    write_file(path, export_network(network, format_of(path)))


def format_of(path: str | Path) -> str:
    """The format that a file's name asks for; CSV if it has no suffix."""
    if not isinstance(path, str | os.PathLike):
        raise HgcoreError(f"Give the name of the file to write, not a {type(path).__name__}.")
    suffix = Path(path).suffix.lower() or ".csv"
    if suffix not in _SUFFIXES:
        endings = ", ".join(known.suffix for known in FORMATS.values())
        raise HgcoreError(f"Cannot write a {suffix} file: end the name in one of {endings}.")
    return _SUFFIXES[suffix]


def write_file(path: str | Path, content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


def _without_repeated_names(table: pd.DataFrame) -> pd.DataFrame:
    """A column of names that only repeats the ids is left empty."""
    repeated = [
        names
        for ids, names in NAME_COLUMNS.items()
        if ids in table and names in table and (table[ids] == table[names]).all()
    ]
    return table.assign(**dict.fromkeys(repeated, ""))


def _node(network: Network | None, node: str, name: object) -> Attributes:
    if network is None or network.kind != "dti" or node not in network.index_of:
        return {"name": name}
    return {"name": name, "type": "drug" if network.is_drug[network.index_of[node]] else "target"}


def _distinct(names: Sequence[str]) -> list[str]:
    """HIF would fuse interactions of the same name."""
    times = Counter(names)
    return [name if times[name] == 1 else f"{name} ({i})" for i, name in enumerate(names, 1)]


def _drugs_first(network: Network, nodes: list[int]) -> list[int]:
    return sorted(nodes, key=lambda node: not network.is_drug[node])


def _list_network(network: Network) -> Listing:
    ids, count = network.ids, network.interaction_count
    are_complexes = network.kind == "hypergraph"
    word = "complex" if are_complexes else "interaction"
    edge_ids = _distinct(network.edge_ids) or [f"{word} {i + 1}" for i in range(count)]
    edges = tuple(
        (
            edge_ids[i],
            tuple(ids[member] for member in _drugs_first(network, network.graph.edges[i].tolist())),
            {name: column[i] for name, column in network.edge_columns.items()},
        )
        for i in range(count)
    )
    nodes = {n: _node(network, n, name) for n, name in zip(ids, network.names, strict=True)}
    relation = "dt" if network.kind == "dti" else "pp"
    metadata = {"kind": network.kind, "simulated": network.origin.simulated}
    return Listing(nodes, edges, relation, are_complexes, metadata)


def _network_table(network: Network, listing: Listing) -> pd.DataFrame:
    def names(members: Sequence[str]) -> list[str]:
        return [network.names[network.index_of[member]] for member in members]

    if listing.are_complexes:
        header = ["complex", "members", "member_names"]
        rows = [[e, _JOINER.join(m), _JOINER.join(names(m))] for e, m, _ in listing.edges]
    else:
        ends = ["drug", "target"] if network.kind == "dti" else ["a", "b"]
        header = [*ends, *(f"{end}_name" for end in ends)]
        rows = [[*pair, *names(pair)] for _, pair, _ in listing.edges]
    table = pd.DataFrame(rows, columns=header)
    for name, column in network.edge_columns.items():
        table[f"{name} (original)" if name in header else name] = list(column)
    return table


def _list_predictions(predictions: Predictions, network: Network | None) -> Listing:
    table = predictions.table
    nodes: dict[str, Attributes] = {}
    edges = []
    for values in plain_rows(table):
        row = dict(zip(table.columns, values, strict=True))
        if "id" in row:
            node = str(row.pop("id"))
            nodes[node] = {**_node(network, node, row.pop("name", node)), **row}
            continue
        if "members" in row:
            members = str(row.pop("members")).split(_JOINER)
            names = str(row.pop("member_names", "")).split(_JOINER)
            name = str(row.pop("complex", None) or "candidate")
        else:
            members = [str(row.pop(end)) for end in "ab"]
            names = [str(row.pop(f"{end}_name", "")) for end in "ab"]
            name = "prediction"
        if len(names) != len(members):  # A name holds the joiner itself.
            names = members
        for node, node_name in zip(members, names, strict=True):
            nodes.setdefault(node, _node(network, node, node_name or node))
        edges.append((name, tuple(members), row))
    edge_ids = _distinct([name for name, _, _ in edges])
    listed = tuple((e, members, row) for e, (_, members, row) in zip(edge_ids, edges, strict=True))
    metadata: dict[str, object] = {"meaning": predictions.meaning}
    if network is not None:
        metadata |= {"kind": network.kind, "simulated": network.origin.simulated}
    relation = "known" if predictions.query.least_supported else "predicted"
    return Listing(nodes, listed, relation, "members" in table, metadata)
