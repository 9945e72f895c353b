"""A matrix as pairs, each with its cell as a score or an outcome."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import compress, count

import numpy as np

from hgcore._io.detect.layouts import Layout
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.detect.quantities import is_quantity, quantity
from hgcore._io.detect.scores import INHIBITION, PERCENT_OF_CONTROL, Measure, Scale, scale_by_range
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import DESCRIBING_WORDS, MISSING, names_drugs
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Rows
from hgcore._io.matrices.block import (
    Block,
    are_numbered,
    are_samples,
    find_block,
    outcome_cells,
    plain_block,
)
from hgcore._io.networks.pair_files import drug_side, with_doubts
from hgcore._io.networks.pair_network import Declared
from hgcore._io.networks.pair_rows import PairReader
from hgcore._io.read_options import ReadOptions
from hgcore._network.doubts import Doubt, Remedy
from hgcore._network.network import Network
from hgcore._words import listed

MATRIX = Layout("matrix", "Adjacency matrix")

_WELL_FILLED = 0.3
_FEWEST_VALUES = 100


def read_matrix(table: Table, options: ReadOptions, ledger: Ledger) -> Network:
    """Every cell that is not zero, negative in words or empty is a pair."""
    block = find_block(table) or plain_block(table)
    side = drug_side(options, ("rows", "row", "1"), ("columns", "column", "2"))
    row_prefix = ""
    if block.names is None:
        if (height := sum(map(len, table.chunks()))) != len(block.labels):
            block = replace(block, labels=tuple(f"column {label}" for label in block.labels))
            row_prefix, side = "row ", _side_without_labels(side, height, block, options, ledger)
    elif table.widest <= len(table.header):
        if side is None and options.kind in (None, "dti"):
            side = 0 if names_drugs(table.header[block.names]) else None
        if block.first > 1:
            ledger.warn(
                f"The columns from {block.labels[0][:40]!r} on were read as partners of each "
                f"{table.columns[block.names]!r}, and those before it were left out."
            )
    cells = [cell for row in table.sample[:200] for cell in row[block.first : block.first + 200]]
    role = "interacts" if outcome_cells(cells) else "score"
    filled = [cell for cell in cells if cell not in MISSING] if role == "score" else []
    values = np.array([value for value in map(quantity, filled) if value and not np.isnan(value)])
    scale = _scale(values, len(filled))
    measures = [Measure(scale, (2,), assumed=scale.weak > 1000)] if scale else []
    graded = len(set(values.tolist())) > 1
    if not options.format and (
        are_samples(block.labels) or (graded and _only_columns_are_numbered(table, block))
    ):
        ledger.doubt(
            "Each column was read as a partner, but their labels look like samples "
            f"({listed(block.labels, 3)}): give a table with one bait and one prey a row."
        )
    columns, mapping = ("rows", "columns", "value"), {"a": 0, "b": 1, role: 2}
    reader = PairReader(MATRIX, columns, mapping, options, ledger, side, measures)
    keep_zeros = scale is PERCENT_OF_CONTROL or role == "interacts"
    is_value = outcome_of if role == "interacts" else is_quantity
    pairs = _pairs(table, block, row_prefix, keep_zeros, is_value, reader.declared, ledger)
    network = with_doubts(reader.read(pairs), table)
    unasked = not (options.where or network.origin.doubts) and options.min_score is None
    if unasked and graded and len(values) > max(_WELL_FILLED * len(cells), _FEWEST_VALUES):
        sentence = (
            f"{len(values) / len(cells):.0%} of the cells hold a value, and each was read as an "
            "interaction: if they are measurements, keep the strong ones with a condition on "
            "'value'."
        )
        return with_doubts(network, table, Doubt(sentence, column="value"))
    return network


def _scale(values: np.ndarray, cells: int) -> Scale | None:
    """What a panel measures, going by the values that are not zero."""
    if len(values) > 0.5 * cells and (scale := scale_by_range(values)):
        return scale
    if len(values) < max(_WELL_FILLED * cells, 1):
        return None
    # Most compounds leave most targets alone, so the usual value tells which end is no effect.
    middle, high = np.percentile(values, [50, 99])
    if 70 < middle < 110 and 95 < high < 150:
        return PERCENT_OF_CONTROL
    return INHIBITION if middle < 40 and 90 < high <= values.max() < 110 else None


def _only_columns_are_numbered(table: Table, block: Block) -> bool:
    if block.names is None or not are_numbered(block.labels):
        return False
    return not are_numbered(table.values(block.names))


def _side_without_labels(
    side: int | None, height: int, block: Block, options: ReadOptions, ledger: Ledger
) -> int | None:
    if side is not None or options.kind == "ppi":
        return side
    ledger.doubt(
        f"This matrix of {height:,} by {len(block.labels):,} has no labels, so its rows were "
        "numbered as drugs and its columns as targets: add the ids as a first row and a first "
        "column, or say which side holds the drugs.",
        Remedy("The drugs are the columns", {"drug_column": "columns"}),
    )
    return 0


def _pairs(
    table: Table,
    block: Block,
    row_prefix: str,
    keep_zeros: bool,
    is_value: Callable[[str], object],
    declared: Declared,
    ledger: Ledger,
) -> Iterator[Rows]:
    labels = block.labels
    notes = np.array([text.istitle() and text.lower() in DESCRIBING_WORDS for text in labels], bool)
    if notes.any():
        ledger.warn(f"These columns were not read as partners: {listed(compress(labels, notes))}.")
    declared.second_side = set(labels)
    declared.lines = dict.fromkeys(filter(None, compress(labels, ~notes)), table.header_row)
    row_numbers = count(1)
    for rows in table.chunks(ledger):
        values = rows.numbers(block.first, len(labels), empty=np.inf if keep_zeros else 0)
        if block.names is None:
            names = [f"{row_prefix}{next(row_numbers)}" for _ in values]
        else:
            names = rows.column(block.names).tolist()
        for name, line in zip(names, rows.lines.tolist(), strict=True):
            if name:
                declared.lines.setdefault(name, line)
        down, across = np.nonzero(~np.isinf(values) & ((values != 0) | keep_zeros) & ~notes)
        texts = np.array([f"{value:.12g}" for value in values[down, across].tolist()], object)
        worded = np.isnan(values[down, across])
        written = Rows(
            rows.cells,
            (rows.starts[down] + block.first + across)[worded],
            np.ones(worded.sum(), int),
            rows.lines[down][worded],
        ).column(0)
        texts[worded] = written.tolist()
        kept = ~worded
        kept[worded] = written.test(is_value)
        ledger.drop("cell is not a number", rows.lines[down[~kept]])
        cells = zip(down[kept].tolist(), across[kept].tolist(), texts[kept], strict=True)
        yield Rows.from_lists(
            [(names[i], labels[j], text) for i, j, text in cells], rows.lines[down[kept]]
        )
