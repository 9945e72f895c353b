"""GraphML, as Cytoscape, igraph, NetworkX and Gephi write it."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from xml.sax import ContentHandler, SAXException
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import create_parser

from hgcore._errors import HgcoreError
from hgcore._io.detect.layouts import Layout
from hgcore._io.detect.vocabulary import SCORE_WORDS, has_word, squeezed
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Rows
from hgcore._io.files.source import MAX_DOCUMENT, Source
from hgcore._io.networks.complex_files import Complex, build_complexes
from hgcore._io.networks.pair_rows import PairReader
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network

GRAPHML = Layout("graphml", "GraphML")

MAX_DEPTH = 100

_NAME_KEYS = ("displayname", "symbol", "genesymbol", "genename", "name", "sharedname", "label")
_ID_KEYS = ("name", "sharedname", "canonicalname", "label")
_KIND_KEYS = ("kind", "type", "nodetype", "role", "stringdbnodetype", "isdrug", "drug")


def name_in(attributes: Mapping[str, str]) -> str:
    """The most readable name among a node's attributes."""
    values = {squeezed(key): value for key, value in attributes.items()}
    return next((values[key] for key in (*_NAME_KEYS, "fullname") if values.get(key)), "")


def marks_drug(attributes: Mapping[str, str]) -> bool:
    values = {squeezed(key): value.lower() for key, value in attributes.items()}
    return any(values.get(key) in ("true", "1") for key in _KIND_KEYS[-2:]) or any(
        values.get(key) in ("drug", "compound", "chemical") for key in _KIND_KEYS
    )


@dataclass
class _Element:
    line: int
    id: str
    ends: list[str]
    data: dict[str, str] = field(default_factory=dict)


class _Handler(ContentHandler):
    """Collects nodes, edges and hyperedges, whatever their namespace."""

    def __init__(self, name: str, parser: object) -> None:
        super().__init__()
        self.name, self.parser = name, parser
        self.titles: dict[str, str] = {}
        self.defaults: dict[tuple[str, str], str] = {}
        self.found: dict[str, list[_Element]] = {"node": [], "edge": [], "hyperedge": []}
        self._open: list[_Element] = []
        self._depth = 0
        self._key = self._key_for = ""
        self._text: list[str] = []

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        tag = name.rpartition(":")[2]
        self._depth += 1
        if self._depth == 1 and tag != "graphml":
            raise HgcoreError(
                f"{self.name} is {'a web page' if tag.lower() == 'html' else 'XML but not GraphML'}"
                ": download or export the network as a table, PSI-MITAB or GraphML."
            )
        if self._depth > MAX_DEPTH:
            raise HgcoreError(
                f"{self.name} is nested more than {MAX_DEPTH} levels deep, which is the limit: "
                "export it again."
            )
        if tag in self.found:
            ends = [attrs.get(end, "").strip() for end in ("source", "target") if tag == "edge"]
            line = self.parser.getLineNumber()  # type: ignore[attr-defined]
            self._open.append(_Element(line, attrs.get("id", "").strip(), ends))
            self.found[tag].append(self._open[-1])
        elif tag == "endpoint" and self._open:
            self._open[-1].ends.append(attrs.get("node", "").strip())
        elif tag == "key":
            self._key, self._key_for = attrs.get("id", ""), attrs.get("for", "all")
            self.titles[self._key] = attrs.get("attr.name", self._key)
        elif tag in ("data", "default"):
            self._key, self._text = attrs.get("key", self._key), []

    def characters(self, content: str) -> None:
        self._text.append(content)

    def endElement(self, name: str) -> None:
        tag = name.rpartition(":")[2]
        self._depth -= 1
        if tag in self.found:
            self._open.pop()
        elif tag == "data" and self._open:
            self._open[-1].data[self._key] = " ".join("".join(self._text).split())
        elif tag == "default":
            self.defaults[self._key_for, self._key] = "".join(self._text).strip()

    def attributes(self, tag: str, element: _Element) -> dict[str, str]:
        data = {key: value for (of, key), value in self.defaults.items() if of in (tag, "all")}
        return {self.titles.get(key, key): value for key, value in (data | element.data).items()}


def read_graphml(source: Source, options: ReadOptions, ledger: Ledger) -> Network:
    """Direction is ignored. Where node ids are mere serial numbers, distinct names replace them."""
    handler = _parse(source)
    elements = [node for node in handler.found["node"] if node.id]
    nodes = {node.id: handler.attributes("node", node) for node in elements}
    id_of = _meaningful_ids(nodes)
    names = {id_of[node]: name_in(values) for node, values in nodes.items()}
    drugs = {id_of[node] for node, values in nodes.items() if marks_drug(values)}
    edges = handler.found["edge"]
    for edge in (*edges, *handler.found["hyperedge"]):
        edge.ends = [id_of.get(end, end) for end in edge.ends]
    if handler.found["hyperedge"]:
        every = sorted([*edges, *handler.found["hyperedge"]], key=lambda edge: edge.line)
        sets = [Complex(edge.line, edge.id, list(filter(None, edge.ends))) for edge in every]
        return build_complexes(sets, GRAPHML, options, ledger, names=names, declared=list(names))

    values = [handler.attributes("edge", edge) for edge in edges]
    keys = [k for k in dict.fromkeys(k for row in values for k in row) if k not in ("a", "b")][:200]
    columns = ["a", "b", *keys]
    cells = [
        [*e.ends[:2], *(row.get(k, "") for k in keys)] for e, row in zip(edges, values, strict=True)
    ]
    rows = Rows.from_lists(cells, (edge.line for edge in edges))
    reader = PairReader(GRAPHML, columns, _mapping(columns, options), options, ledger)
    reader.declared.lines = {id_of[node.id]: 0 for node in elements}
    reader.declared.names, reader.declared.drugs = names, drugs
    return reader.read([rows])


def _mapping(columns: list[str], options: ReadOptions) -> dict[str, int]:
    mapping = {"a": 0, "b": 1}
    for index, name in enumerate(columns):
        if has_word(name, SCORE_WORDS):
            mapping.setdefault("score", index)
        elif squeezed(name) in ("interaction", "type"):
            mapping.setdefault("type", index)
    for role, column in options.columns:
        if role in ("a", "b") or (column and column not in columns):
            if column != role:
                raise HgcoreError(f"The file's edges have no {column!r} for the role {role}.")
        elif column:
            mapping[role] = columns.index(column)
        else:
            mapping.pop(role, None)
    return mapping


def _meaningful_ids(nodes: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    serial = all(re.fullmatch(r"n\d+", node) for node in nodes)
    keyed = [{squeezed(key): value for key, value in data.items()} for data in nodes.values()]
    if all(map(str.isdecimal, nodes)):
        counted_up = {str(i + int("0" not in nodes)) for i in range(len(nodes))} == nodes.keys()
        serial = counted_up or all("suid" in data for data in keyed)
    for key in _ID_KEYS if serial else ():
        labels = [data.get(key, "") for data in keyed]
        if all(labels) and max(Counter(labels).values(), default=1) == 1:
            return dict(zip(nodes, labels, strict=True))
    return {node: node for node in nodes}


def _parse(source: Source) -> _Handler:
    parser = create_parser()
    handler = _Handler(source.name, parser)
    parser.setContentHandler(handler)
    declared = re.match(rb"""<\?xml[^>]*encoding=["']((?!utf)[\w-]+)""", source.magic, re.I)
    if declared and not source.encoding:
        source.encoding = declared[1].decode()
    started = False
    try:
        for text in source.blocks(whole_lines=False, limit=MAX_DOCUMENT):
            if not started and text.strip():
                # The declaration must come first; its blank lines go after it, to keep the count.
                text = re.sub(r"^(\s+)(<\?xml.*?\?>)", r"\2\1", text)
                started = True
            parser.feed(text)
        parser.close()
    except DefusedXmlException:
        raise HgcoreError(
            f"{source.name} declares XML entities, which are not read: export it without them."
        ) from None
    except SAXException as error:
        if re.search(rb"(?i)<(!doctype )?html", source.magic):
            raise HgcoreError(f"{source.name} is a web page: download the file itself.") from None
        raise HgcoreError(
            f"{source.name} is not well-formed XML ({error.getMessage()}, line "
            f"{parser.getLineNumber()}): export it again."
        ) from None
    return handler
