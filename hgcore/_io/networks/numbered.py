"""The authors' format: NAME.hypergraph, with labels in NAME.nlabels and NAME.elabels."""

from pathlib import PurePosixPath

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.layouts import Layout
from hgcore._io.detect.table import Table
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.source import MAX_DOCUMENT, Source
from hgcore._io.read_options import ReadOptions
from hgcore._io.screens.row_filters import RowFilter
from hgcore._network.hypergraph import Hypergraph, Labels, Sets
from hgcore._network.network import Network
from hgcore._words import counted, listed

NUMBERED = Layout("hypergraph", "Numbered hypergraph (.hypergraph)")

MAX_VERTICES = 2_000_000


def read_numbered(table: Table, options: ReadOptions, ledger: Ledger) -> Network:
    """Vertices and hyperedges stay exactly as the file has them, repeats and singletons too."""
    RowFilter(NUMBERED, {}, options, ledger)  # Refuses filters, for which there are no columns.
    source = table.source
    edge_ids, sets = [], []
    for line, row in table.records(ledger):
        cells = " ".join(row).split()
        if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 10 for cell in cells):
            raise HgcoreError(
                f"Line {line} of {source.name} must hold a hyperedge's number and then the "
                "numbers of its vertices, from 0."
            )
        edge_ids.append(str(int(cells[0])))
        sets.append([int(cell) for cell in cells[1:]])
    used = max((max(members) + 1 for members in sets), default=0)
    if used > MAX_VERTICES:
        raise HgcoreError(
            f"{source.name} has a vertex {used - 1:,} and the limit is {MAX_VERTICES:,}: "
            "number the vertices from 0."
        )
    vertex_labels = _labels(source, options.node_labels, ".nlabels", used, ledger)
    edge_labels = _labels(source, options.edge_labels, ".elabels", len(sets), ledger)
    are_pairs = bool(sets) and all(len(members) == len(set(members)) == 2 for members in sets)
    edges = Sets.from_pairs(np.array(sets)) if are_pairs else Sets.from_lists(sets)
    graph = Hypergraph(edges, vertex_labels, edge_labels)
    simple = are_pairs and graph.is_simple_graph
    if options.kind == "dti" or (options.kind == "ppi" and not simple):
        raise HgcoreError(
            f"{source.name} cannot be read as a {options.kind} network: "
            "give the pairs as a table of two columns."
        )
    ids = tuple(map(str, range(graph.vertex_count)))
    return Network(
        options.kind or ("ppi" if simple else "hypergraph"),
        ids,
        ids,
        np.zeros(len(ids), bool),
        graph,
        tuple(edge_ids),
        origin=ledger.origin(NUMBERED.key, len(sets)),
    )


def _labels(source: Source, given: str | None, suffix: str, needed: int, ledger: Ledger) -> Labels:
    own = PurePosixPath(source.inner_name).stem + suffix
    found = source.sibling(given or own, anywhere=bool(given))
    if found is None:
        if given:
            raise HgcoreError(f"There is no label file {given}: check its name.")
        packed = [member for member in source.members if member.endswith(suffix)]
        if len(packed) != 1:
            if packed:
                ledger.warn(f"No labels were read: choose among {listed(packed)}.")
            return Labels.uniform(needed)
        found = source.sibling(packed[0])
        assert found is not None
    labels = "".join("".join(found.blocks(whole_lines=False, limit=MAX_DOCUMENT)).split())
    vertices = suffix == ".nlabels"
    if not needed <= len(labels) <= (MAX_VERTICES if vertices else needed):
        raise HgcoreError(
            f"{found.name} has {counted(len(labels), 'label')} but {source.name} has {needed:,} "
            f"{'vertices' if vertices else 'hyperedges'}: give one character for each."
        )
    return Labels.from_values(labels)
