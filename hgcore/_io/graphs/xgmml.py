"""XGMML, as Cytoscape writes it."""

from collections.abc import Mapping

from hgcore._io.graphs.graph_document import Edge, GraphDocument, label_cytoscape_nodes
from hgcore._io.graphs.xml_parsing import Dialect


class Xgmml(Dialect):
    """An `att` gives its node or edge a value. Those inside another are the items of a list."""

    def __init__(self) -> None:
        self._nodes: list[Edge] = []
        self._edges: list[Edge] = []
        # For each open tag: the node or edge that it describes, and the attribute that it is in.
        self._open: list[tuple[Edge | None, str]] = [(None, "")]

    def start(self, tag: str, attributes: Mapping[str, str], line: int) -> None:
        element, key = self._open[-1] if tag == "att" else (None, "")
        values = {name: " ".join(value.split()) for name, value in attributes.items()}
        if tag == "node" and (node := values.get("id") or values.get("label")):
            element = Edge(line, [], {"label": values.get("label", "")}, node)
            self._nodes.append(element)
        elif tag == "edge" and "xlink:href" not in values:  # A group refers to its edges again.
            element = Edge(line, [values.get("source", ""), values.get("target", "")])
            if "weight" in values:
                element.attributes["weight"] = values["weight"]
            self._edges.append(element)
        elif element:
            earlier = element.attributes.get(key) if key else None
            key = key or values.get("name", "")
            if key and (value := values.get("value")):
                element.attributes[key] = f"{earlier};{value}" if earlier else value
        self._open.append((element, key))

    def end(self, tag: str) -> None:
        self._open.pop()

    def document(self) -> GraphDocument:
        document = GraphDocument("xgmml", {n.id: n.attributes for n in self._nodes}, self._edges)
        label_cytoscape_nodes(document)
        return document
