"""The Hypergraph Interchange Format, checked against the rules of its schema."""

import json
from collections.abc import Mapping
from typing import Any

from hgcore._errors import HgcoreError
from hgcore._io.detect.layouts import Layout
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Rows
from hgcore._io.graphs.graph_document import marks_drug, name_in
from hgcore._io.networks.complex_files import Complex, build_complexes
from hgcore._io.networks.extra_columns import Extras
from hgcore._io.read_options import ReadOptions
from hgcore._io.screens.row_filters import RowFilter
from hgcore._network.network import Network

HIF = Layout("hif", "Hypergraph Interchange Format (HIF)")

# For each field: its JSON types, or the values it may take.
_ID = ("string", "integer")
_SHARED: dict[str, Any] = {"weight": ("number", "integer"), "attrs": ("object",)}
_TOP: dict[str, Any] = {"network-type": ["undirected", "directed", "asc"], "metadata": ("object",)}
_RECORDS: dict[str, dict[str, Any]] = {
    "incidences": {"edge": _ID, "node": _ID, "direction": ["head", "tail"]} | _SHARED,
    "nodes": {"node": _ID} | _SHARED,
    "edges": {"edge": _ID} | _SHARED,
}
_TYPES = {str: "string", int: "integer", float: "number", dict: "object", list: "array"}


def read_hif(document: Any, options: ReadOptions, ledger: Ledger) -> Network:
    """A hyperedge's line number is its place among the file's hyperedges, from 1."""
    _check(document, ledger.source.name)
    attributes = {_text(edge["edge"]): _attributes(edge) for edge in document.get("edges", ())}
    members: dict[str, list[str]] = {edge: [] for edge in attributes}
    for incidence in document["incidences"]:
        members.setdefault(_text(incidence["edge"]), []).append(_text(incidence["node"]))
    nodes = {_text(node["node"]): _attributes(node) for node in document.get("nodes", ())}
    if any("direction" in incidence for incidence in document["incidences"]):
        ledger.warn("Directions were ignored: heads and tails are members alike.")

    columns = list(dict.fromkeys(key for values in attributes.values() for key in values))[:200]
    cells = [[attributes.get(edge, {}).get(key, "") for key in columns] for edge in members]
    mapping = {"score": columns.index("weight")} if "weight" in columns else {}
    reader = RowFilter(HIF, mapping, options, ledger)
    rows = reader.apply(Rows.from_lists(cells, range(1, len(cells) + 1)))
    reader.finish(len(rows))
    always = [i for i, key in enumerate(columns) if key in (options.class_column, "name", "label")]
    extras = Extras(dict(enumerate(columns)), always)
    extras.add(rows)
    edges = list(members)
    complexes = [
        Complex(line, edges[line - 1], members[edges[line - 1]], [place])
        for place, line in enumerate(rows.lines.tolist())
    ]
    return build_complexes(
        complexes,
        HIF,
        options,
        ledger,
        extras,
        {node: name_in(values) for node, values in nodes.items()},
        [*nodes, *(node for entry in complexes for node in entry.members)],
        frozenset(node for node, values in nodes.items() if marks_drug(values)),
    )


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return str(value).encode(errors="replace").decode()  # JSON allows half a surrogate pair.


def _attributes(record: Mapping[str, Any]) -> dict[str, str]:
    values = record.get("attrs", {}) | {key: record[key] for key in ["weight"] if key in record}
    return {_text(k): _text(v) for k, v in values.items() if isinstance(v, str | int | float)}


def _check(document: Any, name: str) -> None:
    top = _TOP | dict.fromkeys(_RECORDS, ("array",))
    problem = _problem(document, top, ["incidences"], "the top level")
    for section, fields in _RECORDS.items():
        required: list[str] = [field for field in ("edge", "node") if field in fields]
        for place, record in enumerate(() if problem else document.get(section, ()), 1):
            if problem := _problem(record, fields, required, f"entry {place} of {section!r}"):
                break
    if problem:
        raise HgcoreError(f"{name} is not valid HIF: {problem}.")


def _problem(record: Any, fields: Mapping[str, Any], required: list[str], where: str) -> str | None:
    if not isinstance(record, dict):
        return f"{where} must be an object"
    for field in required:
        if field not in record:
            return f"{where} lacks the required field {field!r}"
    for field, value in record.items():
        if field not in fields:
            home = "attrs" if "attrs" in fields else "metadata"
            return f"{where} has the unknown field {field[:60]!r}, which belongs inside {home!r}"
        allowed = fields[field]
        found = value if isinstance(allowed, list) else _TYPES.get(type(value))
        if isinstance(value, float) and value.is_integer() and "integer" in allowed:
            continue
        if found not in allowed:
            kinds = " or ".join(allowed) if isinstance(allowed, list) else _kinds(allowed)
            return f"{field!r} in {where} must be {kinds}, not {json.dumps(value)[:60]}"
    return None


def _kinds(types: tuple[str, ...]) -> str:
    shown = types[:1] if "number" in types else types
    return " or ".join(f"{'an' if name[0] in 'aio' else 'a'} {name}" for name in shown)
