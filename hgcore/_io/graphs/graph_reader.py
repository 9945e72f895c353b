"""Opening a network's file. A graph of pairs becomes a table, with a column for each attribute."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.layouts import Layout
from hgcore._io.files.cell_text import cell_text, tab_separated
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.objects import as_table
from hgcore._io.files.opening import Opened, open_source
from hgcore._io.files.source import GraphNodes, Source
from hgcore._io.graphs.gml import parse_gml
from hgcore._io.graphs.graph_document import (
    Edge,
    GraphDocument,
    attributes_of,
    marks_drug,
    name_in,
)
from hgcore._io.graphs.graphml import Graphml
from hgcore._io.graphs.hif import HIF, read_hif
from hgcore._io.graphs.json_graphs import json_graph, parse_json
from hgcore._io.graphs.xgmml import Xgmml
from hgcore._io.graphs.xml_parsing import parse_xml
from hgcore._io.networks.complex_files import Complex, build_complexes
from hgcore._io.networks.sheet_choice import open_workbook
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network

GRAPH_TITLES = {
    "graphml": "GraphML",
    "xgmml": "XGMML",
    "gml": "GML",
    "cx": "Cytoscape CX",
    "cx2": "Cytoscape CX2",
    "cyjs": "Cytoscape JSON",
    "node_link": "Node-link JSON",
    "networkx": "networkx graph",
    HIF.key: HIF.title,
}
_MOST_ATTRIBUTES = 200


@dataclass(frozen=True, eq=False, kw_only=True)
class OpenedSets(Opened):
    """A document of hyperedges, which no table of pairs can stand for."""

    format: str
    document: Any

    def read(self, options: ReadOptions, ledger: Ledger) -> Network:
        if self.format == HIF.key:
            return read_hif(self.document, options, ledger)
        sets = [Complex(e.line, e.id, list(filter(None, e.ends))) for e in self.document.edges]
        names = {node: name_in(values) for node, values in self.document.nodes.items()}
        layout = Layout(self.format, GRAPH_TITLES[self.format])
        return build_complexes(sets, layout, options, ledger, names=names, declared=list(names))


def open_network(source: Source, options: ReadOptions) -> Opened:
    """As `open_source`, but whatever holds pairs comes back as lines."""
    if source.networkx_graph is not None:
        return _opened(_from_networkx(source.networkx_graph), source)
    if source.magic and source.is_workbook:
        return open_workbook(source, options)
    opened = open_source(source, options)
    document: GraphDocument | None
    if opened.syntax == "xml":
        document = parse_xml(source, {"graphml": Graphml, "graph": Xgmml})
    elif opened.syntax == "gml":
        document = parse_gml(source)
    elif opened.syntax == "json":
        content = parse_json(source)
        if not (document := json_graph(content, source.name)):
            return _other_json(content, source)
    else:
        return opened
    return _opened(document, source)


def _opened(document: GraphDocument, source: Source) -> Opened:
    if document.has_hyperedges:
        return OpenedSets(source, "xml", format=document.format, document=document)
    return _as_table(document, source)


def with_known_layout(source: Source, options: ReadOptions) -> ReadOptions:
    """The options, with what the kind of object or graph settles as if the user had said it."""
    if source.graph:
        columns = {"a": "a", "b": "b"} | dict(options.columns)
        kind = options.kind or (None if options.drug_column else source.graph.kind)
        return replace(options, format="table", kind=kind, columns=tuple(columns.items()))
    return replace(options, format=options.format or "matrix") if source.is_matrix else options


def _other_json(content: Any, source: Source) -> Opened:
    if isinstance(content, list) and content:  # Rows, as pandas and web services write them.
        table = as_table(content)
        text = source.with_text(table.text)
        text.delimiter, text.header_row = "\t", table.header_row
        return Opened(text, "lines")
    if content and not content.keys() & {
        "incidences",
        "network-type",
        "metadata",
        "nodes",
        "edges",
    }:
        raise HgcoreError(
            f"{source.name} is JSON but no network in CX, Cytoscape JSON or HIF: if it gives a "
            "structure, a sequence or a name for each id, add it as side information."
        )
    return OpenedSets(source, "json", format=HIF.key, document=content)


def _from_networkx(graph: Any) -> GraphDocument:
    nodes = {cell_text(node): attributes_of(data) for node, data in graph.nodes(data=True)}
    kind = graph.graph.get("kind")
    if kind == "hypergraph":  # As `to_networkx` writes it: a complex is a hub.
        hubs = [hub for hub, what in graph.nodes(data="type") if what == "complex"]
        sets = [
            Edge(place, list(map(cell_text, graph[hub])), id=name_in(nodes.pop(cell_text(hub))))
            for place, hub in enumerate(hubs, 1)
        ]
        return GraphDocument("networkx", nodes, sets, has_hyperedges=True)
    edges = [
        Edge(place, [cell_text(a), cell_text(b)], attributes_of(data))
        for place, (a, b, data) in enumerate(graph.edges(data=True), 1)
    ]
    return GraphDocument("networkx", nodes, edges, kind=kind if kind == "ppi" else None)


def _as_table(document: GraphDocument, source: Source) -> Opened:
    """Directions are ignored, except that a bipartite graph's first side is put first."""
    nodes, edges = document.nodes, document.edges
    second_side = {node for node, values in nodes.items() if values.get("bipartite") == "1"}
    every_key = dict.fromkeys(key for edge in edges for key in edge.attributes)
    keys = [key for key in every_key if key not in ("a", "b", "")][:_MOST_ATTRIBUTES]
    rows = [["a", "b", *keys]]
    for edge in edges:
        ends = sorted(map(cell_text, edge.ends), key=second_side.__contains__)
        if not any(ends):
            raise HgcoreError(f"{source.name} has an edge without ends: export it again.")
        rows.append([*ends, *(cell_text(edge.attributes.get(key)) for key in keys)])
    text = source.with_text(tab_separated(rows))
    text.delimiter, text.header_row = "\t", 1
    text.notes |= {note: note for note in document.notes}
    text.graph = GraphNodes(
        format=document.format,
        title=GRAPH_TITLES[document.format],
        kind=document.kind,
        names={node: name_in(values) for node, values in nodes.items() if node},
        drugs={node for node, values in nodes.items() if marks_drug(values)},
        second_side=second_side,
        lines=np.array([0, 0, *(edge.line for edge in edges)], np.int32),
    )
    return Opened(text, "lines")
