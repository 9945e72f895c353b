"""Where a matrix's cells lie among a table's columns, and which column labels its rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from hgcore._io.detect.contents import Content, form_of
from hgcore._io.detect.header import is_matrix_header
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.detect.partners import by_headers, share_nodes
from hgcore._io.detect.quantities import is_quantity
from hgcore._io.detect.scores import named_scale
from hgcore._io.detect.side_columns import partner_columns
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    DESCRIBING_WORDS,
    ENTITY_WORDS,
    HEADER_WORDS,
    commonest,
    has_word,
    is_drug_name,
    share,
)

_SAMPLE_LABEL = re.compile(
    r"(?i)intensity|lfq|ibaq|abundance|ratio|count|sample|control|ctrl|fraction"
    r"|(?<![a-z])(?:rep|run)[\W_]*\d"
)
_FLAG = re.compile(r"[01]([.,]0*(e\+00)?)?")
_ROWS_JUDGED = 60
_FEWEST_COLUMNS = 3
_FEWEST_BESIDE_NOTES = 5


@dataclass(frozen=True)
class Block:
    """The cells start in column `first`. Without a column of `names`, rows go by number."""

    names: int | None
    first: int
    labels: tuple[str, ...]


def column_labels(table: Table) -> list[str]:
    """The labels over a matrix's numbers, whether or not its header has a corner cell."""
    return list(table.header[0 if table.widest > len(table.header) else 1 :])


def plain_block(table: Table) -> Block:
    """The matrix that fills the whole table."""
    if table.header:
        return Block(0, 1, tuple(column_labels(table)))
    return Block(None, 0, tuple(str(i + 1) for i in range(table.widest)))


def find_block(table: Table) -> Block | None:
    """The table's matrix, if it is one. Notes on each row may stand before the cells."""
    rows = table.sample
    if not table.header:
        flags = all(len(r) == table.widest > 2 and all(map(_FLAG.fullmatch, r)) for r in rows[:20])
        return plain_block(table) if flags and len(rows) > 2 else None
    block = _headed_by_molecules(table)
    if is_matrix_header(table.header, rows[:300]) and not (block and table.contents[0].counts_rows):
        return (
            block if block and block.names == 0 and len(block.labels) > 20 else plain_block(table)
        )
    return block


def are_samples(labels: Sequence[str]) -> bool:
    return share(labels, _SAMPLE_LABEL.search) >= 0.3


def are_numbered(labels: Sequence[str]) -> bool:
    """Whether the labels are one word with numbers, and no database's ids."""
    stem, regularity = commonest([re.sub(r"\d+", "", label) for label in labels])
    known = share(labels, lambda label: form_of(label) in ("protein", "drug"))
    return bool(stem) and len(labels) > 8 and regularity > 0.9 and known < 0.5


def outcome_cells(cells: Sequence[str]) -> bool:
    """Whether the cells are outcomes in words or signs, where numbers would be scores."""
    filled = [cell for cell in cells if cell]
    positive = any(outcome_of(cell) == "positive" and not is_quantity(cell) for cell in {*filled})
    return positive and share(filled[:2000], outcome_of) > 0.9


def _headed_by_molecules(table: Table) -> Block | None:
    contents = table.contents[: len(table.header)]
    if len(contents) <= _FEWEST_COLUMNS or table.widest > len(table.header):
        return None
    places = [
        i for i, c in enumerate(contents) if i and _names_a_molecule(c.header) and _holds_values(c)
    ]
    if len(places) < _FEWEST_COLUMNS:
        return None
    # A property such as ALogP may pass for a name, but not three in a row.
    first = next((i for i in places if {i + 1, i + 2} <= {*places}), len(contents))
    labels = table.header[first:]
    inside = sum(i >= first for i in places)
    notes = [i for i in partner_columns(table) if i < first]
    if inside < max(0.7 * (len(contents) - first), _FEWEST_BESIDE_NOTES if len(notes) > 1 else 0):
        return None
    if not labels or are_samples(labels) or by_headers(table):
        return None
    if any(share_nodes(contents[i], contents[j]) for i, j in combinations(notes, 2)):
        return None  # Pairs, with their features.
    unique = [i for i in notes if len(contents[i].distinct) >= 0.9 * len(table.sample)]
    unique.sort(key=lambda i: (contents[i].repeats > 0, _awkwardness(contents[i])))
    return Block(unique[0], first, labels) if unique else None


def _awkwardness(content: Content) -> tuple[bool, bool]:
    lengthy = content.form in ("structure", "sequence", "prose")
    return lengthy, not has_word(content.header, ENTITY_WORDS)


def _names_a_molecule(header: str) -> bool:
    form = form_of(header)
    if form in ("protein", "drug", "structure"):
        # `PUBCHEM_CID` and `compound_id` are written as ids are, but name no number.
        return form == "structure" or not has_word(header, HEADER_WORDS) or header[-1].isdigit()
    if has_word(header, HEADER_WORDS | DESCRIBING_WORDS) or named_scale(header):
        return False
    coded = re.fullmatch(r"[A-Z]+[- ]?\d{3,}\w*", header)
    return form == "symbol" or bool(coded) or is_drug_name(header)


def _holds_values(content: Content) -> bool:
    cells = [*dict.fromkeys(content.values[:_ROWS_JUDGED])]
    return not cells or share(cells, lambda cell: is_quantity(cell) or outcome_of(cell)) > 0.7
