"""Networks and ranked lists as GraphML, SIF and HIF."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from xml.etree import ElementTree

from hgcore._style.plain_text import printable
from hgcore._version import __version__

Attributes = Mapping[str, object]

_GRAPHML_TYPES = {bool: "boolean", int: "long", float: "double", str: "string"}


@dataclass(frozen=True)
class Listing:
    """Nodes by id, and interactions as (id, members, attributes). `relation` is SIF's word."""

    nodes: Mapping[str, Attributes]
    edges: tuple[tuple[str, tuple[str, ...], Attributes], ...]
    relation: str
    are_complexes: bool
    metadata: Attributes


def as_pairs(listing: Listing) -> Listing:
    """Cytoscape has no hyperedges, so each complex becomes a hub node joined to its members."""
    if not listing.are_complexes:
        return listing
    nodes, edges = dict(listing.nodes), []
    for name, members, attributes in listing.edges:
        hub = name
        while hub in nodes:
            hub += "'"
        nodes[hub] = {**attributes, "name": name, "type": "complex"}
        edges += [(name, (hub, member)) for member in members]
    spokes = tuple((name, ends, dict[str, object]()) for name, ends in edges)
    return replace(listing, nodes=nodes, edges=spokes, relation="member", are_complexes=False)


def sif(listing: Listing) -> bytes:
    listing = as_pairs(listing)
    joined = {node for _, members, _ in listing.edges for node in members}
    rows: list[tuple[str, ...]] = [(a, listing.relation, b) for _, (a, b), _ in listing.edges]
    rows += [(node,) for node in listing.nodes if node not in joined]
    return "".join("\t".join(map(printable, row)) + "\n" for row in rows).encode()


def graphml(listing: Listing) -> bytes:
    listing = as_pairs(listing)
    root = ElementTree.Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    graph = ElementTree.Element("graph", id="hgcore", edgedefault="undirected")
    keys: dict[tuple[str, str], str] = {}

    def describe(element: ElementTree.Element, attributes: Attributes) -> None:
        for name, value in _present(attributes):
            if (element.tag, name) not in keys:
                keys[element.tag, name] = f"d{len(keys)}"
                kind = _GRAPHML_TYPES.get(type(value), "string")
                about = {"for": element.tag, "attr.name": printable(name), "attr.type": kind}
                ElementTree.SubElement(root, "key", about, id=keys[element.tag, name])
            data = ElementTree.SubElement(element, "data", key=keys[element.tag, name])
            data.text = str(value).lower() if isinstance(value, bool) else printable(str(value))

    describe(graph, listing.metadata)
    for node, attributes in listing.nodes.items():
        describe(ElementTree.SubElement(graph, "node", id=printable(node)), attributes)
    for _, (a, b), attributes in listing.edges:
        edge = ElementTree.SubElement(graph, "edge", source=printable(a), target=printable(b))
        describe(edge, {"interaction": listing.relation, **attributes})
    root.append(graph)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="utf-8", xml_declaration=True) + b"\n"


def hif(listing: Listing) -> bytes:
    document = {
        "network-type": "undirected",
        "metadata": {"generator": f"hgcore {__version__}", **listing.metadata},
        "nodes": [{"node": n, "attrs": dict(_present(a))} for n, a in listing.nodes.items()],
        "edges": [{"edge": e, "attrs": dict(_present(a))} for e, _, a in listing.edges],
        "incidences": [{"edge": e, "node": n} for e, members, _ in listing.edges for n in members],
    }
    return json.dumps(document, allow_nan=False).encode() + b"\n"


def _present(attributes: Attributes) -> Iterator[tuple[str, object]]:
    return ((name, value) for name, value in attributes.items() if value is not None)
