"""Graphs in JSON: Cytoscape's CX, CX2 and .cyjs, and NetworkX's lists of nodes and links."""

import json
import re
from collections import defaultdict
from typing import Any

from hgcore._errors import HgcoreError
from hgcore._io.files.cell_text import cell_text
from hgcore._io.files.source import MAX_DOCUMENT, Source
from hgcore._io.graphs.graph_document import (
    MAX_DEPTH,
    Attributes,
    Edge,
    GraphDocument,
    attributes_of,
    label_cytoscape_nodes,
    label_serial_numbers,
    name_in,
    too_deep,
)

Aspects = defaultdict[str, list[Any]]


def parse_json(source: Source) -> Any:
    text = "".join(source.blocks(whole_lines=False, limit=MAX_DOCUMENT))
    try:
        content = json.loads(text)
    except RecursionError:
        raise too_deep(source.name) from None
    except ValueError as error:
        cause = re.sub(r" \(char \d+\)|;.*", "", str(error))
        raise HgcoreError(f"{source.name} is not valid JSON ({cause}): export it again.") from None
    level = [content]
    for _ in range(MAX_DEPTH):
        inner = (v for item in level for v in (item.values() if isinstance(item, dict) else item))
        level = [value for value in inner if isinstance(value, dict | list)]
    if level:
        raise too_deep(source.name)
    return content


def json_graph(content: Any, name: str) -> GraphDocument | None:
    """The graph, or None if this is none of the formats here."""
    records = [r for r in content if isinstance(r, dict)] if isinstance(content, list) else []
    if any(isinstance(r.get("nodes", r.get("edges")), list) for r in records):
        title, read = "CX", _cx
    elif any(isinstance(r.get("data"), dict) for r in records) or "elements" in content:
        title, read = "Cytoscape JSON", _cytoscape_js
    elif isinstance(content, dict) and "incidences" not in content and _has_links(content):
        title, read = "node-link JSON", _node_link
    else:
        return None
    try:
        return read(content)
    except (AttributeError, KeyError, TypeError) as error:
        cause = (
            f"an entry lacks {error}" if isinstance(error, KeyError) else "an entry is misshapen"
        )
        raise HgcoreError(f"{name} is not valid {title} ({cause}): export it again.") from None


def _cx(content: Any) -> GraphDocument:
    """Each aspect, such as the nodes, may come in fragments and in any order."""
    aspects: Aspects = defaultdict(list)
    for fragment in content:
        for aspect, elements in fragment.items():
            aspects[aspect] += elements if isinstance(elements, list) else [elements]
    document = _cx2(aspects) if "CXVersion" in aspects else _cx1(aspects)
    if failed := [s for s in aspects["status"] if s.get("success") is False]:
        reason = cell_text(failed[0].get("error"))[:200]
        document.notes.append(f"The file says that its export failed, and may be partial: {reason}")
    if not any(map(name_in, document.nodes.values())):
        document.notes.append("No node has a name, so the file's internal numbers stand for them.")
    label_cytoscape_nodes(document)
    return document


def _cx1(aspects: Aspects) -> GraphDocument:
    nodes = {
        cell_text(node["@id"]): attributes_of({"name": node.get("n"), "represents": node.get("r")})
        for node in aspects["nodes"]
    }
    edges, of_edges = [], {}
    for place, edge in enumerate(aspects["edges"], 1):
        values = attributes_of({"interaction": edge["i"]} if "i" in edge else {})
        edges.append(Edge(place, [cell_text(edge["s"]), cell_text(edge["t"])], values))
        of_edges[cell_text(edge.get("@id"))] = values
    for aspect, described in (("nodeAttributes", nodes), ("edgeAttributes", of_edges)):
        for entry in aspects[aspect]:
            for owner in entry["po"] if isinstance(entry["po"], list) else [entry["po"]]:
                values = described.get(cell_text(owner), {})
                values[entry["n"]] = values.get(entry["n"]) or cell_text(entry.get("v"))
    return GraphDocument("cx", nodes, edges)


def _cx2(aspects: Aspects) -> GraphDocument:
    def attributes(aspect: str) -> list[Attributes]:
        """A declaration may give an attribute a short alias, `a`, and a default, `v`."""
        declared = {
            name: about
            for declarations in aspects["attributeDeclarations"]
            for name, about in declarations.get(aspect, {}).items()
        }
        name_of = {about["a"]: name for name, about in declared.items() if "a" in about}
        defaults = {name: about["v"] for name, about in declared.items() if "v" in about}
        return [
            attributes_of(defaults | {name_of.get(k, k): v for k, v in (e.get("v") or {}).items()})
            for e in aspects[aspect]
        ]

    ids = [cell_text(node["id"]) for node in aspects["nodes"]]
    edges = [
        Edge(place, [cell_text(edge["s"]), cell_text(edge["t"])], values)
        for place, (edge, values) in enumerate(
            zip(aspects["edges"], attributes("edges"), strict=True), 1
        )
    ]
    return GraphDocument("cx2", dict(zip(ids, attributes("nodes"), strict=True)), edges)


def _cytoscape_js(content: Any) -> GraphDocument:
    """The elements are grouped as nodes and edges, or in one list where only edges have ends."""
    elements = content["elements"] if isinstance(content, dict) else content
    if isinstance(elements, dict):
        nodes, edges = ([e["data"] for e in elements.get(k) or ()] for k in ("nodes", "edges"))
    else:
        every = [element["data"] for element in elements]
        edges = [data for data in every if {"source", "target"} <= data.keys()]
        nodes = [data for data in every if not {"source", "target"} <= data.keys()]
    document = _from_records("cyjs", nodes, edges)
    label_cytoscape_nodes(document)
    return document


def _has_links(content: dict[str, Any]) -> bool:
    links = content.get("links", content.get("edges"))
    return isinstance(links, list) and any(isinstance(e, dict) and "source" in e for e in links)


def _node_link(content: Any) -> GraphDocument:
    # D3 gives its nodes no id, and links them by their places.
    nodes = [{"id": place} | node for place, node in enumerate(content.get("nodes", ()))]
    document = _from_records("node_link", nodes, content.get("links", content.get("edges")))
    label_serial_numbers(document)
    return document


def _from_records(format: str, nodes: list[Any], edges: list[Any]) -> GraphDocument:
    document = GraphDocument(format, {cell_text(n["id"]): attributes_of(n) for n in nodes}, [])
    for place, values in enumerate(map(attributes_of, edges), 1):
        document.edges.append(Edge(place, [values.pop("source"), values.pop("target")], values))
    return document
