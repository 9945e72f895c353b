"""Reading a network: the choice of reader."""

from hgcore._errors import HgcoreError
from hgcore._io.annotations.annotation_reader import evident_kind
from hgcore._io.annotations.go import TERM
from hgcore._io.detect.columns import map_columns, names_partners
from hgcore._io.detect.contents import form_of
from hgcore._io.detect.layouts import TABLE
from hgcore._io.detect.line_shapes import detect_shape
from hgcore._io.detect.refusals import refuse_other_content
from hgcore._io.detect.table import Table, open_table
from hgcore._io.detect.vocabulary import share
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.opening import Opened
from hgcore._io.files.source import Readable, Source
from hgcore._io.graphs.edge_table import edge_table
from hgcore._io.graphs.graph_reader import OpenedSets, open_network, with_known_layout
from hgcore._io.matrices.matrix_reader import read_matrix
from hgcore._io.networks.complex_files import read_complex_table, read_sets
from hgcore._io.networks.numbered import read_numbered
from hgcore._io.networks.pair_files import read_adjacency, read_pair_table, read_sif
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network
from hgcore._words import listed

_WIDEST_ANNOTATION = 5
_CONTENTS = {
    "go": "GO terms",
    "names": "gene names",
    "smiles": "structures",
    "sequences": "sequences",
}


def read_file(
    source: Readable, options: ReadOptions | None = None, *, name: str | None = None
) -> Network:
    """Read interactions from a path, bytes or a binary file, in a format told by its content.

    The network's `origin` accounts for every row and lists what was assumed.
    """
    options = options or ReadOptions()
    file = Source(source, name, member=options.member, encoding=options.encoding)
    opened = open_network(file, options)
    options = with_known_layout(opened.source, options)
    ledger = Ledger(opened.source)
    if isinstance(opened, OpenedSets):
        return opened.read(options, ledger)
    table = network_table(opened, options)
    shape = detect_shape(table, options)
    if table.layout is TABLE and not (options.format or options.columns):
        refuse_other_content(table)
        if not options.kind and not (shape == "matrix" and table.widest > _WIDEST_ANNOTATION):
            _refuse_side_information(table)
    if table.rewrite and table.rewrite.note:
        ledger.warn(table.rewrite.note)
    if table.skipped and options.header_row is None:
        ledger.warn(f"Lines above the data were read as a title: {listed(table.skipped)}.")
    if shape == "hypergraph":
        return read_numbered(table, options, ledger)
    if shape == "sif":
        return read_sif(table, options, ledger)
    if shape == "adjacency":
        return read_adjacency(table, options, ledger)
    if shape == "matrix":
        return read_matrix(table, options, ledger)
    if shape in ("gmt", "complexes"):
        return read_sets(table, shape == "gmt", options, ledger)
    mapping = map_columns(table, options)
    read = read_complex_table if "members" in mapping else read_pair_table
    network = read(table, mapping, options, ledger)
    if not network.interaction_count and table.layout is TABLE:
        reasons = listed(f"{why}: {len(lines):,}" for why, lines in network.origin.dropped.items())
        raise HgcoreError(
            f"No row of {file.name} is an interaction ({reasons}): check the delimiter and columns."
        )
    return network


def network_table(opened: Opened, options: ReadOptions) -> Table:
    """The file as a table, unless it has no rows or is FASTA."""
    source = opened.source
    if source.graph:
        return edge_table(source, source.graph)
    if opened.syntax == "fasta":
        raise HgcoreError(
            f"{source.name} holds sequences, not interactions: add it as side information."
        )
    header_row = options.header_row
    if header_row is None and options.format in ("sif", "adjacency", "gmt", "hypergraph"):
        header_row = 0
    table = open_table(source, options.delimiter, header_row)
    if not table.sample:
        raise HgcoreError(f"{source.name} has no rows of data: give one interaction a line.")
    return table


def _refuse_side_information(table: Table) -> None:
    kind = evident_kind(table) if detect_shape(table, ReadOptions()) != "gmt" else None
    mapping = map_columns(table, ReadOptions()) if kind else {}
    if kind is None or "members" in mapping:
        return
    # A table of interactions may carry terms, structures or sequences in its other columns.
    partners = [table.values(mapping[role]) for role in "ab" if role in mapping]
    forms = {form_of(cell) for cells in partners for cell in cells[:1]}
    if len(partners) < 2 or any(share(cells, TERM.match) > 0.5 for cells in partners):
        other = False
    elif (names_partners(table) and len(table.columns) > 2) or forms == {"structure", "sequence"}:
        other = True
    else:
        # Side information has one row an id; GO files have several.
        other = kind != "go" and all(len(set(cells)) < 0.9 * len(cells) for cells in partners)
    if not other:
        raise HgcoreError(
            f"{table.source.name} holds {_CONTENTS[kind]}, not interactions: add it as side "
            "information, or choose the partners' columns."
        )
