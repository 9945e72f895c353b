"""What was read, in figures."""

from typing import Any

from hgcore._io.detect.layouts import LAYOUTS, TABLE
from hgcore._io.graphs.graph_reader import GRAPH_TITLES
from hgcore._io.matrices.matrix_reader import MATRIX
from hgcore._io.networks.complex_files import GMT, LINES
from hgcore._io.networks.numbered import NUMBERED
from hgcore._io.networks.pair_files import ADJACENCY, SIF
from hgcore._network.joining import match
from hgcore._network.network import Network

FORMAT_TITLES = {
    layout.key: layout.title
    for layout in (TABLE, *LAYOUTS, SIF, ADJACENCY, MATRIX, GMT, LINES, NUMBERED)
} | GRAPH_TITLES
FORMAT_TITLES["several"] = "Several files"
_LINES_SHOWN = 20


def summarise(network: Network) -> dict[str, Any]:
    """The figures of `hgcore inspect`, ready for JSON. `rows` is `interactions` plus `dropped`."""
    origin = network.origin
    drugs = int(network.is_drug.sum())
    sides = {"drugs": drugs, "targets": len(network.ids) - drugs} if network.kind == "dti" else {}
    return {
        "format": origin.format,
        "kind": network.kind,
        "nodes": len(network.ids),
        **sides,
        "interactions": network.interaction_count,
        "rows": origin.rows,
        "dropped": {reason: len(lines) for reason, lines in origin.dropped.items()},
        "first_dropped_lines": {
            reason: lines[:_LINES_SHOWN].tolist() for reason, lines in origin.dropped.items()
        },
        "columns": list(origin.columns),
        "mapping": dict(origin.mapping),
        "warnings": list(origin.warnings),
        "files": [
            {"source": part.source, "format": part.format, "rows": part.rows}
            | {"dropped": {reason: len(lines) for reason, lines in part.dropped.items()}}
            | {"mapping": dict(part.mapping)}
            for part in origin.parts
        ],
        "doubts": [doubt.sentence for doubt in origin.doubts],
        "tested_negatives": len(network.tested_negatives),
        "annotations": [
            {
                "source": annotation.source,
                "kind": annotation.kind,
                "entries": len(annotation.aliases),
                "matched": int((match(network, annotation) >= 0).sum()),
                "notes": list(annotation.notes),
            }
            for annotation in network.annotations
        ],
    }
