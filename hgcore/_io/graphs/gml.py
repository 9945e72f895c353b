"""GML, the Graph Modelling Language, as Cytoscape, igraph, NetworkX and yEd write it."""

import html
import re
from dataclasses import dataclass, field

from hgcore._errors import HgcoreError
from hgcore._io.files.source import MAX_DOCUMENT, Source
from hgcore._io.graphs.graph_document import (
    MAX_DEPTH,
    Attributes,
    Edge,
    GraphDocument,
    label_cytoscape_nodes,
    too_deep,
)

_TOKEN = re.compile(r'"[^"]*"|#.*|[\[\]\n]|[^\s\[\]]+')
_ENTITY = re.compile(r"&#?\w+;")
_ID_KEYS = ("label", "name", "sharedname")


@dataclass
class _List:
    key: str
    line: int
    values: Attributes = field(default_factory=dict)


def parse_gml(source: Source) -> GraphDocument:
    """A file is pairs of a key and a value: a number, a string or a `[ list ]` of pairs."""
    document = GraphDocument("gml", {}, [])
    opened, key, line = [_List("", 1)], "", 1
    for token in _TOKEN.findall("".join(source.blocks(whole_lines=False, limit=MAX_DOCUMENT))):
        line += token.count("\n")
        if token == "\n" or token.startswith("#"):
            continue
        if token == "]" and not key and len(opened) > 1:
            closed = opened.pop()
            if opened[-1].key == "graph":
                _add(document, closed)
        elif token == "]" or not (key or token[0].isalpha() or token[0] == "_"):
            raise HgcoreError(
                f"{source.name} is not valid GML ({token[:30]} is out of place on line {line}): "
                "export it again."
            )
        elif not key:
            key = token
        elif token == "[":
            opened.append(_List(key.lower(), line))
            key = ""
            if len(opened) > MAX_DEPTH:
                raise too_deep(source.name)
        else:
            values, value = opened[-1].values, _unquoted(token)
            values[key] = f"{values[key]};{value}" if key in values else value
            key = ""
    if key or len(opened) > 1:
        raise HgcoreError(f"{source.name} is GML that is cut short: export it again.")
    label_cytoscape_nodes(document, _ID_KEYS)
    return document


def _unquoted(token: str) -> str:
    return " ".join(_ENTITY.sub(lambda found: html.unescape(found[0]), token.strip('"')).split())


def _add(document: GraphDocument, closed: _List) -> None:
    values = closed.values
    values.pop("root_index", None)
    if closed.key == "node" and "id" in values:
        document.nodes[values.pop("id")] = values
    elif closed.key == "edge":
        ends = [values.pop("source", ""), values.pop("target", "")]
        # Cytoscape writes the kind of interaction as the label.
        if "label" in values and "interaction" not in values:
            values["interaction"] = values.pop("label")
        document.edges.append(Edge(closed.line, ends, values))
