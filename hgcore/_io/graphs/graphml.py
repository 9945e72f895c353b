"""GraphML, as Cytoscape, igraph, NetworkX and Gephi write it."""

from collections.abc import Mapping

from hgcore._io.graphs.graph_document import Attributes, Edge, GraphDocument, label_serial_numbers
from hgcore._io.graphs.xml_parsing import Dialect

_ELEMENTS = ("node", "edge", "hyperedge")


class Graphml(Dialect):
    def __init__(self) -> None:
        self._titles: dict[str, str] = {}
        self._defaults: dict[tuple[str, str], str] = {}
        self._found: list[tuple[str, Edge]] = []
        self._open: list[Edge] = []
        self._key = self._key_for = ""
        self._text: list[str] = []

    def start(self, tag: str, attributes: Mapping[str, str], line: int) -> None:
        if tag in _ELEMENTS:
            ends = [attributes.get(e, "").strip() for e in ("source", "target") if tag == "edge"]
            self._open.append(Edge(line, ends, id=attributes.get("id", "").strip()))
            self._found.append((tag, self._open[-1]))
        elif tag == "endpoint" and self._open:
            self._open[-1].ends.append(attributes.get("node", "").strip())
        elif tag == "key":
            self._key, self._key_for = attributes.get("id", ""), attributes.get("for", "all")
            self._titles[self._key] = attributes.get("attr.name", self._key)
        elif tag in ("data", "default"):
            self._key, self._text = attributes.get("key", self._key), []

    def text(self, content: str) -> None:
        self._text.append(content)

    def end(self, tag: str) -> None:
        if tag in _ELEMENTS:
            self._open.pop()
        elif tag == "data" and self._open:
            self._open[-1].attributes[self._key] = " ".join("".join(self._text).split())
        elif tag == "default":
            self._defaults[self._key_for, self._key] = "".join(self._text).strip()

    def document(self) -> GraphDocument:
        for tag, element in self._found:
            element.attributes = self._titled(tag, element.attributes)
        document = GraphDocument(
            "graphml",
            {node.id: node.attributes for tag, node in self._found if tag == "node" and node.id},
            [edge for tag, edge in self._found if tag != "node"],
            has_hyperedges=any(tag == "hyperedge" for tag, _ in self._found),
        )
        label_serial_numbers(document)
        return document

    def _titled(self, tag: str, data: Attributes) -> Attributes:
        defaults = {key: value for (of, key), value in self._defaults.items() if of in (tag, "all")}
        return {self._titles.get(key, key): value for key, value in (defaults | data).items()}
