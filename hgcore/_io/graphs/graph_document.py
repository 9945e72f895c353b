"""What every graph format comes down to: nodes and edges, each with its attributes."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from hgcore._errors import HgcoreError
from hgcore._io.detect.vocabulary import squeezed
from hgcore._io.files.cell_text import cell_text

Attributes = dict[str, str]

MAX_DEPTH = 100

_NAME_KEYS = (
    *("displayname", "symbol", "genesymbol", "genename", "humanreadablelabel"),
    *("name", "sharedname", "label", "fullname"),
)
_ID_KEYS = ("name", "sharedname", "canonicalname", "label", "represents")
_KIND_KEYS = ("kind", "type", "nodetype", "role", "stringdbnodetype", "bipartite")
_DRUG_KINDS = ("drug", "compound", "chemical", "smallmolecule")
# Cytoscape's own bookkeeping, which would pass for a flag, a number or a pair.
_BOOKKEEPING = {"suid", "selected", "id", "idoriginal", "directed", "sharedname", "name"}


@dataclass(eq=False)
class Edge:
    """`line` is where the file gives it or, in JSON, its place among the edges, from 1."""

    line: int
    ends: list[str]
    attributes: Attributes = field(default_factory=dict)
    id: str = ""


@dataclass(eq=False)
class GraphDocument:
    """`nodes` and the ends of `edges` go by the file's own ids, until `relabel` is called."""

    format: str
    nodes: dict[str, Attributes]
    edges: list[Edge]
    has_hyperedges: bool = False
    kind: str | None = None
    notes: list[str] = field(default_factory=list)

    def relabel(self, id_of: Mapping[str, str]) -> None:
        nodes: dict[str, Attributes] = {}
        for node, attributes in self.nodes.items():
            nodes.setdefault(id_of[node], attributes)
        self.nodes = nodes
        for edge in self.edges:
            edge.ends = [id_of.get(end, end) for end in edge.ends]


def too_deep(name: str) -> HgcoreError:
    return HgcoreError(
        f"{name} is nested more than {MAX_DEPTH} levels deep, which is the limit: export it again."
    )


def attributes_of(values: Mapping[Any, Any]) -> Attributes:
    return {cell_text(k): cell_text(v) for k, v in values.items() if not isinstance(v, Mapping)}


def name_in(attributes: Mapping[str, str]) -> str:
    """The most readable name among a node's attributes."""
    values = _keyed(attributes)
    return next((values[key] for key in _NAME_KEYS if values.get(key)), "")


def marks_drug(attributes: Mapping[str, str]) -> bool:
    values = {key: squeezed(value) for key, value in _keyed(attributes).items()}
    return any(values.get(key) in ("true", "1") for key in ("isdrug", "drug")) or any(
        values.get(key) in _DRUG_KINDS for key in _KIND_KEYS
    )


def _keyed(attributes: Mapping[str, str]) -> Attributes:
    return {squeezed(key): value for key, value in attributes.items()}


def label_serial_numbers(document: GraphDocument) -> None:
    """Where ids may be anything, distinct names replace those that merely count the nodes."""
    nodes = document.nodes
    serial = all(re.fullmatch(r"n\d+", node) for node in nodes)
    keyed = list(map(_keyed, nodes.values()))
    if all(map(str.isdecimal, nodes)):
        counted_up = {str(i + int("0" not in nodes)) for i in range(len(nodes))} == nodes.keys()
        serial = counted_up or all("suid" in data for data in keyed)
    for key in _ID_KEYS if serial else ():
        labels = [data.get(key, "") for data in keyed]
        if all(labels) and len(set(labels)) == len(labels):
            document.relabel(dict(zip(nodes, labels, strict=True)))
            return


def label_cytoscape_nodes(document: GraphDocument, keys: Sequence[str] = _ID_KEYS) -> None:
    """Where ids are internal numbers, names replace them, and two nodes of one name are one."""
    for edge in document.edges:
        kept = {k: v for k, v in edge.attributes.items() if squeezed(k) not in _BOOKKEEPING}
        edge.attributes = {k: v for k, v in kept.items() if not k.startswith("__")}
    if not all(re.fullmatch(r"[n-]?\d+", node) for node in document.nodes):
        return
    keyed = {node: _keyed(attributes) for node, attributes in document.nodes.items()}
    # A label that only repeats the number says nothing.
    useful = [k for k in keys if any(data.get(k, n) not in (n, "") for n, data in keyed.items())]
    id_of = {n: next(filter(None, map(data.get, useful)), n) for n, data in keyed.items()}
    if twice := [label for label, count in Counter(id_of.values()).items() if count > 1]:
        document.notes.append(
            f"Nodes of the same name were counted as one, such as {twice[0][:60]} "
            f"({len(twice):,} in all)."
        )
    document.relabel(id_of)
