"""The text files that hold pairs: tables, SIF and adjacency lists."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.columns import PARTNER_ROLES, require_partners
from hgcore._io.detect.contents import list_mark
from hgcore._io.detect.layouts import TABLE, Layout
from hgcore._io.detect.scores import find_measures
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    commonest,
    has_word,
    is_drug_id,
    names_drugs,
    share,
)
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Rows
from hgcore._io.networks.checks import completeness_doubt, table_doubts
from hgcore._io.networks.pair_network import Declared
from hgcore._io.networks.pair_rows import PairReader
from hgcore._io.read_options import DELIMITERS, ReadOptions
from hgcore._network.doubts import Doubt
from hgcore._network.network import Network
from hgcore._words import counted, listed

SIF = Layout("sif", "Cytoscape SIF")
ADJACENCY = Layout("adjacency", "Adjacency list")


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
    layout, chunks = table.layout, table.chunks(ledger)
    if options.fill_down and "a" in mapping:
        chunks = _filled_down(
            chunks, [i for role, i in mapping.items() if role in PARTNER_ROLES[:5]]
        )
    if layout is TABLE:
        chunks = _without_overflow(table, chunks, ledger)
        if side is None and options.kind in (None, "dti"):
            side = _side_with_structures(table, mapping)
        if re.fullmatch(r"([A-Z]{2}_\d+|[a-z]+_new)\.data", table.source.inner_name):
            ledger.doubt(
                "In the paper's .data files the second half of the rows are sampled "
                "non-interactions, which nothing marks: if this is one, keep only its first half."
            )
    if layout is TABLE or options.list_separator is not None:
        layout = replace(layout, separators=_list_separators(table, mapping, options, ledger))
    measures = find_measures(table, [mapping[role] for role in "ab" if role in mapping])
    reader = PairReader(layout, table.columns, mapping, options, ledger, side, measures)
    network = reader.read(chunks)
    if table.layout is not TABLE:
        return network
    return with_doubts(network, table, *table_doubts(network, table, mapping, options))


def with_doubts(network: Network, table: Table, *doubts: Doubt) -> Network:
    """The network with these doubts too. One about a score says more than completeness does."""
    doubts = (*doubts, *network.origin.doubts)
    columns = [doubt.column for doubt in doubts]
    doubts = tuple(d for i, d in enumerate(doubts) if not d.column or d.column not in columns[:i])
    if not any(doubt.column for doubt in doubts) and (full := completeness_doubt(network, table)):
        doubts = (*doubts, full)
    return replace(network, origin=replace(network.origin, doubts=doubts))


def _side_with_structures(table: Table, mapping: dict[str, int]) -> int | None:
    """The partner that is a SMILES, or that a column of SMILES follows."""
    if not mapping.keys() >= {"a", "b"} or max(mapping["a"], mapping["b"]) >= len(table.contents):
        return None
    structures = [content for content in table.contents if content.form == "structure"]
    partners = [table.contents[mapping[role]] for role in "ab"]
    if any(names_drugs(partner.header) for partner in partners):
        return None
    follows = [partner in structures for partner in partners]
    if not any(follows):
        follows = [any(map(partner.mirrors, structures)) for partner in partners]
    return follows.index(True) if sum(follows) == 1 else None


def _list_separators(
    table: Table, mapping: dict[str, int], options: ReadOptions, ledger: Ledger
) -> dict[str, str]:
    """The sides whose cells list several partners.

    In a pull-down such a cell is one protein of a group that the peptides cannot tell apart.
    """
    if (given := options.list_separator) is not None:
        return {} if given in ("", "none") else dict.fromkeys("ab", DELIMITERS.get(given, given))
    if not mapping.keys() >= {"a", "b"}:
        return {}
    separators, headers = {}, {role: table.columns[mapping[role]] for role in "ab"}
    for role, other in ("ab", "ba"):
        cells, others = table.values(mapping[role]), table.values(mapping[other])
        mark, listing = list_mark(cells)
        if (
            mapping[role] < len(table.contents)
            and table.contents[mapping[role]].form == "structure"
        ):
            continue
        if not mark or (
            f"{role}_name" in mapping and cells == table.values(mapping[f"{role}_name"])
        ):
            continue
        # Chemical names hold commas, so a few cells that look like lists are not enough.
        named = has_word(headers[role], {"name"}) or names_drugs(headers[role])
        if named and listing < 0.1 and share(cells, is_drug_id) < 0.5:
            continue
        one_line_each = len(set(others)) > 0.8 * len(others) and listing > 0.1
        if one_line_each or any(map(names_drugs, headers.values())):
            separators[role] = mark
            ledger.warn(f"Cells of {headers[role]!r} were split at {mark!r}, a pair for each id.")
    return separators


def _filled_down(chunks: Iterator[Rows], columns: list[int]) -> Iterator[Rows]:
    """Give a row without its first partner that of the row above."""
    above: list[str] = []
    for rows in chunks:
        lists = [row + [""] * (max(columns) + 1 - len(row)) for row in rows.tolist()]
        for row in lists:
            if any(row[index] for index in columns):
                above = [row[index] for index in columns]
            for index, cell in zip(columns, above, strict=False):
                row[index] = cell
        yield Rows.from_lists(lists, rows.lines)


def _without_overflow(table: Table, chunks: Iterator[Rows], ledger: Ledger) -> Iterator[Rows]:
    """Set aside the rows in which a separator inside an id may have shifted the cells."""
    usual, regularity = commonest([len(row) for row in table.sample] or [0])
    width = len(table.header) or (usual if regularity > 0.5 else table.widest)
    if regularity == 1 and len(table.sample) > 5:  # The last column may have no name.
        width = max(width, usual)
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


def drug_side(options: ReadOptions, first: tuple[str, ...], second: tuple[str, ...]) -> int | None:
    if not options.drug_column:
        return None
    if options.drug_column.lower() not in first + second:
        raise HgcoreError(f"Here the drug column must be {first[0]!r} or {second[0]!r}.")
    return int(options.drug_column.lower() in second)


def read_sif(table: Table, options: ReadOptions, ledger: Ledger) -> Network:
    """`source type target [target ...]`; a lone name is a node without partners."""
    side = drug_side(options, ("source", "1"), ("target", "3", "2"))
    if side is None and options.kind in (None, "dti") and set(table.values(1)) == {"dt"}:
        side = 0
    columns, mapping = ("source", "interaction", "target"), {"a": 0, "type": 1, "b": 2}
    reader = PairReader(SIF, columns, mapping, options, ledger, side)

    return reader.read(_listed_partners(table, 2, reader.declared, ledger))


def read_adjacency(table: Table, options: ReadOptions, ledger: Ledger) -> Network:
    """`node partner [partner ...]`, as networkx writes it and as one drug a line is."""
    side = drug_side(options, ("first", "1"), ("partners", "2"))
    reader = PairReader(ADJACENCY, ("first", "partners"), {"a": 0, "b": 1}, options, ledger, side)
    ledger.warn("The first id of each line was paired with each of the others.")
    return reader.read(_listed_partners(table, 1, reader.declared, ledger))


def _listed_partners(
    table: Table, start: int, declared: Declared, ledger: Ledger
) -> Iterator[Rows]:
    """A row for each cell from `start` on, after the cells before it."""
    for rows in table.chunks(ledger):
        pairs, lines, lone = [], [], []
        for line, row in zip(rows.lines.tolist(), rows.tolist(), strict=True):
            if len(row) == 1:
                declared.lines.setdefault(row[0], line)
                lone.append(line)
                continue
            for partner in [cell for cell in row[start:] if cell] or [""]:
                pairs.append([*row[:start], partner])
                lines.append(line)
        ledger.drop("lone node, kept without a partner", lone)
        yield Rows.from_lists(pairs, lines)
