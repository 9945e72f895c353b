"""The text files that hold pairs: tables, SIF and adjacency matrices."""

import re
from collections.abc import Iterator
from itertools import count

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.columns import flag, require_partners
from hgcore._io.detect.layouts import TABLE, Layout
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import commonest, share
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Rows
from hgcore._io.networks.pair_rows import Declared, PairReader
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network
from hgcore._words import counted, listed

SIF = Layout("sif", "Cytoscape SIF")
MATRIX = Layout("matrix", "Adjacency matrix")


def read_pair_table(
    table: Table, mapping: dict[str, int], options: ReadOptions, ledger: Ledger
) -> Network:
    require_partners(table, mapping)
    side = None
    if options.drug_column:
        chosen = table.index(options.drug_column)
        roles = [role for role in ("a", "b", "a_name", "b_name") if mapping.get(role) == chosen]
        if not roles:
            raise HgcoreError(
                f"The drug column {options.drug_column!r} is not a partner's column: "
                "choose it for the role a or b too."
            )
        side = "ab".index(roles[0][0])
    chunks = table.chunks(ledger)
    if table.layout is TABLE:
        chunks = _without_overflow(table, chunks, ledger)
        _warn_of_guesses(table, mapping, options, ledger)
    return PairReader(table.layout, table.columns, mapping, options, ledger, side).read(chunks)


def _warn_of_guesses(
    table: Table, mapping: dict[str, int], options: ReadOptions, ledger: Ledger
) -> None:
    flags = [
        name
        for index, name in enumerate(table.columns[:200])
        if index not in (mapping.get(role) for role in ("a", "b", "interacts"))
        and {flag(cell) for cell in table.values(index)} == {True, False}
    ]
    if len(flags) == 1 and flags[0] != options.class_column:
        ledger.warn(
            f"Every row was read as an interaction, whatever {flags[0]!r} says: if 0 there means "
            "that the pair does not interact, choose it for the role interacts."
        )
    if "b" in mapping and share(table.values(mapping["b"]), str.isdigit) == 1:
        counts = [int(cell) for cell in table.values(mapping["b"]) if len(cell) < 4]
        firsts = table.values(mapping["a"])
        if len(counts) == len(set(firsts)) == len(firsts) > 5 and not share(firsts, str.isdigit):
            ledger.warn("The second partners look like counts: check the sheet and the columns.")
    if re.fullmatch(r"([A-Z]{2}_\d+|[a-z]+_new)\.data", table.source.inner_name):
        ledger.warn(
            "In the paper's .data files the second half of the rows are sampled non-interactions, "
            "which nothing marks: if this is one, keep only its first half."
        )


def _without_overflow(table: Table, chunks: Iterator[Rows], ledger: Ledger) -> Iterator[Rows]:
    """Set aside the rows in which a separator inside an id may have shifted the cells."""
    usual, regularity = commonest([len(row) for row in table.sample] or [0])
    width = len(table.header) or (usual if regularity > 0.5 else table.widest)
    shifted: list[int] = []
    for rows in chunks:
        over = np.flatnonzero(rows.widths > width)
        over = over[rows.take(over).column(width).test(bool)]
        if len(over) and table.delimiter in ", ":
            extra = rows.take(over)
            if table.delimiter == ",":
                digits = [extra.column(i).test(lambda c: re.fullmatch(r"\d", c)) for i in (1, 2)]
                over = over[digits[0] | digits[1]]
            elif width > 2 or 10 * len(over) > len(rows):
                over = over[:0]
            shifted += rows.lines[over].tolist()
            rows = rows.take(np.delete(np.arange(len(rows)), over))
        yield rows
    ledger.drop("more cells than columns", shifted)
    if shifted:
        ledger.warn(
            f"An id may hold the separator on {counted(len(shifted), 'line')} "
            f"({listed(shifted, 5)}), set aside for that: quote such ids or use tabs."
        )


def _drug_side(options: ReadOptions, first: tuple[str, ...], second: tuple[str, ...]) -> int | None:
    if not options.drug_column:
        return None
    if options.drug_column.lower() not in first + second:
        raise HgcoreError(f"Here the drug column must be {first[0]!r} or {second[0]!r}.")
    return int(options.drug_column.lower() in second)


def read_sif(table: Table, options: ReadOptions, ledger: Ledger) -> Network:
    """`source type target [target ...]`; a lone name is a node without partners."""
    side = _drug_side(options, ("source", "1"), ("target", "3", "2"))
    if side is None and options.kind in (None, "dti") and set(table.values(1)) == {"dt"}:
        side = 0
    columns, mapping = ("source", "interaction", "target"), {"a": 0, "type": 1, "b": 2}
    reader = PairReader(SIF, columns, mapping, options, ledger, side)

    def chunks() -> Iterator[Rows]:
        for rows in table.chunks(ledger):
            triples, lines, lone = [], [], []
            for line, row in zip(rows.lines.tolist(), rows.tolist(), strict=True):
                if len(row) == 1:
                    reader.declared.lines.setdefault(row[0], line)
                    lone.append(line)
                    continue
                for target in [cell for cell in row[2:] if cell] or [""]:
                    triples.append([*row[:2], target])
                    lines.append(line)
            ledger.drop("lone node, kept without a partner", lone)
            yield Rows.from_lists(triples, lines)

    return reader.read(chunks())


def read_matrix(table: Table, options: ReadOptions, ledger: Ledger) -> Network:
    """Every cell that is not zero or empty is a pair, with that value as its score."""
    side = _drug_side(options, ("rows", "row", "1"), ("columns", "column", "2"))
    columns, mapping = ("rows", "columns", "value"), {"a": 0, "b": 1, "score": 2}
    reader = PairReader(MATRIX, columns, mapping, options, ledger, side)
    return reader.read(_matrix_cells(table, reader.declared, options, ledger))


def column_labels(table: Table) -> list[str]:
    """The labels over a matrix's numbers, whether or not its header has a corner cell."""
    return list(table.header[0 if table.widest > len(table.header) else 1 :])


def _matrix_cells(
    table: Table, declared: Declared, options: ReadOptions, ledger: Ledger
) -> Iterator[Rows]:
    labelled = bool(table.header)
    labels = column_labels(table) if labelled else [str(i + 1) for i in range(table.widest)]
    declared.second_side = set(labels)
    declared.lines = dict.fromkeys(filter(None, labels), table.header_row)
    row_numbers, height, filled = count(1), 0, 0
    for rows in table.chunks(ledger):
        values = rows.numbers(int(labelled), len(labels))
        names = rows.column(0).tolist() if labelled else [str(next(row_numbers)) for _ in values]
        for name, line in zip(names, rows.lines.tolist(), strict=True):
            if name:
                declared.lines.setdefault(name, line)
        ledger.drop("cell is not a number", rows.lines[np.nonzero(np.isnan(values))[0]])
        down, across = np.nonzero(np.nan_to_num(values))
        cells = zip(down.tolist(), across.tolist(), values[down, across].tolist(), strict=True)
        yield Rows.from_lists(
            [(names[i], labels[j], f"{value:.12g}") for i, j, value in cells], rows.lines[down]
        )
        height, filled = height + len(rows), filled + len(down)
    if not labelled and height != len(labels):
        raise HgcoreError(
            f"{table.source.name} is a matrix of {height:,} by {len(labels):,} without labels: "
            "add the ids as a first row and a first column."
        )
    if filled > 0.8 * height * len(labels) > 20 and options.min_score is None:
        ledger.warn(
            "Nearly every cell of the matrix is an interaction: if these are similarities, add the "
            "file as side information, or set a lowest score."
        )
