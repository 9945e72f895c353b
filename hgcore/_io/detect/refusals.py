"""Tables that hold no network, told apart so that the refusal names the true cause."""

import re

from hgcore._errors import HgcoreError
from hgcore._io.detect.contents import form_of
from hgcore._io.detect.partners import by_headers
from hgcore._io.detect.scores import find_measures
from hgcore._io.detect.side_columns import id_columns
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    COMPLEX_WORDS,
    PROTEIN_WORDS,
    commonest,
    has_word,
    names_drugs,
    share,
    words,
)
from hgcore._io.files.rows import is_number

_COMMON_WORDS = {"the", "of", "and", "to", "is", "are", "a", "in", "for", "or", "that", "this"}
_TERM_WORDS = {"term", "pathway", "geneset", "ontology"}
_SIDES = {"target", "targets", "prey", "preys", "bait", "drug", "compound", "protein", "gene"}


def refuse_other_content(table: Table) -> None:
    """Raise if a table of no known format is plainly something other than a network."""
    finders = (_ontology, _prose, _bare_matrix, _count_matrix, _records, _empty_side, _enrichment)
    for find_cause in finders:
        if cause := find_cause(table):
            raise HgcoreError(f"{table.source.name} {cause}.")


def _ontology(table: Table) -> str | None:
    if re.search(r"^\[Term\]\s*\nid: ", table.source.head, re.MULTILINE):
        return "is an OBO ontology, which defines terms: give a table of interacting pairs"
    return None


def _prose(table: Table) -> str | None:
    text = table.source.head[:20_000]
    regular = len(table.sample) > 2 and commonest([*map(len, table.sample)])[1] > 0.8
    if "\t" in text or (table.delimiter != " " and (regular or table.header)):
        return None
    found = " ".join(cell for row in table.sample[:100] for cell in row).lower().split()
    common = [word for word in found if word in _COMMON_WORDS]
    if len(set(common)) > 4 and len(common) > 0.15 * len(found):
        return "is running text, not a table: give one interaction a line"
    return None


def _bare_matrix(table: Table) -> str | None:
    rows = table.sample[:50]
    if table.header or len(rows) < 3 or table.widest < 5 or commonest([*map(len, rows)])[1] < 1:
        return None
    cells = [cell for row in rows for cell in row[:300]]
    if share(cells, lambda cell: is_number(cell) or cell.lower() in ("nan", "na", "inf")) < 1:
        return None
    if all(re.fullmatch(r"[01]([.,]0*(e\+00)?)?", cell) for cell in cells):
        return None  # A square one is an adjacency matrix of numbered nodes.
    fractions = share([cell for row in rows for cell in row[:2]], lambda c: form_of(c) != "integer")
    if fractions > 0.15 or share(rows, lambda row: row[0] in row[2:] or row[1] in row[2:]) > 0.5:
        return (
            f"is a matrix of numbers, {table.widest:,} wide, without labels: add the ids as a "
            "first row and a first column"
        )
    return None


def _count_matrix(table: Table) -> str | None:
    """Numbers under several rows of labels, as MiST and other AP-MS programs take them."""
    if table.widest < 5:
        return None
    rows = [row for row in (table.header, *table.sample[:40]) if len(row) == table.widest]
    numeric = [all(map(is_number, row[-3:])) for row in rows]
    labels = numeric.index(True) if any(numeric) else 0
    above = rows[:labels]
    if not all(numeric[labels:]) or len(rows) - labels < 3 or by_headers(table):
        return None
    if any(share(row[-3:], is_number) for row in above) or labels + len(table.skipped) < 2:
        return None
    # Each bait stands over its replicates.
    if not any(len(set(row[-4:])) < 4 and all(row[-4:]) for row in above):
        return None
    return (
        "is a matrix of counts under several rows of labels, which says nothing yet of what "
        "interacts: score it with SAINT or MiST, and give their table of baits and preys"
    )


def _records(table: Table) -> str | None:
    """`id, FIELD, value` on each line."""
    rows = [row for row in table.sample if len(row) > 2]
    if len(rows) < 10 or (table.header and by_headers(table)):
        return None
    fields = {row[1] for row in rows}
    if len(fields) < 6 or share([*fields], re.compile(r"[A-Za-z_]{5,}").fullmatch) < 0.9:
        return None
    forms = [form_of(row[2]) for row in rows[:200]]
    grouped = 4 * len({row[0] for row in rows}) <= len(rows)
    if grouped and commonest(forms)[1] < 0.7 and len(set(forms)) > 3 and "prose" in forms:
        return (
            f"has one field of a record on each line ({rows[0][1]}, {rows[1][1]} and so on), not "
            "one pair: keep the lines that name a partner, as a table of two columns"
        )
    return None


def _enrichment(table: Table) -> str | None:
    terms = [name for name in table.header[:4] if has_word(name, _TERM_WORDS)]
    if not terms or by_headers(table) or any(has_word(h, COMPLEX_WORDS) for h in table.header):
        return None
    tested = any(m.scale.title.endswith(("p-value", "rate")) for m in find_measures(table, ()))
    if tested and table.contents[0].form not in ("protein", "drug"):
        return (
            f"is the result of an enrichment analysis, with a p-value for each {terms[0]!r}, and "
            "says nothing of what binds what: give a table of interacting pairs"
        )
    return None


def _empty_side(table: Table) -> str | None:
    if not table.header or by_headers(table):
        return None
    filled = [table.columns[i] for i in id_columns(table)]
    sides = sum(names_drugs(name) or has_word(name, PROTEIN_WORDS | _SIDES) for name in filled)
    for index, content in enumerate(table.contents):
        if sides == 1 and " ".join(words(content.header)) in _SIDES and not table.values(index):
            return (
                f"has nothing in its column {content.header!r}, so no row names two partners: "
                "fill that column, or choose the partners' columns"
            )
    return None
