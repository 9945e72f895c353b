"""Side information: names, sequences, structures, GO terms, similarities and labels."""

import re
from collections.abc import Iterable
from dataclasses import replace

from hgcore._errors import HgcoreError
from hgcore._io.annotations import go, similarity_tables
from hgcore._io.annotations.embeddings import MANY_DIMENSIONS, dimensions, read_embeddings
from hgcore._io.annotations.entries import Entry, collect
from hgcore._io.annotations.fasta import read_fasta, require_proteins
from hgcore._io.annotations.name_tables import name_column, read_names
from hgcore._io.annotations.published_names import gene_info_columns, published_names
from hgcore._io.annotations.structures import checked_structures
from hgcore._io.annotations.value_tables import (
    ALIAS_WORDS,
    LABEL_WORDS,
    headed,
    read_values,
    value_column,
)
from hgcore._io.detect.table import Table, open_table
from hgcore._io.detect.vocabulary import share
from hgcore._io.files.opening import open_source
from hgcore._io.files.rows import is_number
from hgcore._io.files.source import Readable, Source
from hgcore._io.graphs.json_graphs import parse_json
from hgcore._io.read_options import ReadOptions
from hgcore._network.annotation import Annotation, AnnotationKind
from hgcore._network.hypergraph import MAX_LABELS
from hgcore._settings import require_choice
from hgcore._words import listed

_FASTA_SUFFIXES = (".fasta", ".fa", ".faa", ".fas", ".pep")
_ONTOLOGY = re.compile(r"^\W*(format-version: |\[Term\]\W*$)", re.MULTILINE)


def read_annotation(
    source: Readable,
    *,
    kind: AnnotationKind | None = None,
    name: str | None = None,
    keep_interaction_terms: bool = False,
) -> Annotation:
    """Read side information, to give to `annotate`.

    Parameters
    ----------
    source
        A path, bytes, an open file or a DataFrame.
    kind
        ``names``, ``sequences``, ``smiles``, ``go``, ``similarity`` (a matrix, scored pairs or
        embeddings) or ``labels``; by default, what the content shows. As ``names``, a GO or FASTA
        file gives its ids and names only.
    name
        What to call the source in messages.
    keep_interaction_terms
        Keep GO annotations inferred from interactions, which leak what is to be predicted.

    Returns
    -------
    Annotation
        Its ``notes`` say what was changed or left out.

    Examples
    --------
    >>> names = hgcore.read_annotation(b"id,symbol\\n7157,TP53\\n4193,MDM2\\n")
    >>> names.kind, names.values
    ('names', ('TP53', 'MDM2'))
    """
    if kind is not None:
        require_choice("kind of side information", kind, AnnotationKind)
    opened = open_source(Source(source, name), ReadOptions())
    file = opened.source
    if opened.syntax == "fasta":
        annotation = _from_fasta(file, kind or "sequences")
    elif opened.syntax in ("lines", "json"):
        table = annotation_table(file if opened.syntax == "lines" else _json_as_table(file))
        annotation = _from_table(table, kind or _guess_kind(table), keep_interaction_terms)
        if table.skipped and not annotation.columns:
            file.notes["title"] = f"Lines were read as a title: {listed(table.skipped)}."
    else:
        raise HgcoreError(
            f"{file.name} is {opened.syntax.upper()}: give side information as FASTA or a table."
        )
    if annotation.kind == "sequences":
        require_proteins(file.name, annotation.values)
    elif annotation.kind == "smiles":
        annotation = checked_structures(annotation)
    return replace(annotation, notes=(*file.notes.values(), *annotation.notes))


def annotation_table(file: Source) -> Table:
    if _ONTOLOGY.search(file.head[:5000]):
        raise HgcoreError(
            f"{file.name} is an ontology (OBO), which defines terms and annotates no gene: give "
            "the organism's GAF or GPAD file instead."
        )
    table = open_table(file)
    top = file.head.partition("\n")[0]
    if table.delimiter == "\t" and "\t" not in top and "," in top:
        # Tabs may be inside the cells of a CSV file, as in a fingerprint.
        commas = open_table(file, ",")
        table = commas if len(commas.header) == commas.widest > 1 else table
    first, *rest = table.sample or [[]]
    terms_above = share(first[1:], go.TERM.search) > 0.5 and not table.header
    if terms_above and rest and not any(go.TERM.search(cell) for row in rest for cell in row[:2]):
        table = open_table(file, table.delimiter, table.first_line)
    if file.suffix in _FASTA_SUFFIXES and value_column(table, "sequences") is None:
        raise HgcoreError(
            f"{file.name} is not FASTA: start each sequence with a line such as >P04637."
        )
    if not table.sample or table.widest < 2:
        raise HgcoreError(
            f"{file.name} has fewer than two columns of data: give an id and a value on each line."
        )
    return table


def evident_kind(table: Table) -> AnnotationKind | None:
    """The kind of side information, where the content leaves no doubt."""
    if go.holds_terms(table):
        return "go"
    if gene_info_columns(table):
        return "names"
    if value_column(table, "smiles") is not None:
        return "smiles"
    return "sequences" if value_column(table, "sequences") is not None else None


def _guess_kind(table: Table) -> AnnotationKind:
    if kind := evident_kind(table):
        return kind
    if published_names(table):
        return "names"
    if similarity_tables.is_matrix(table) or similarity_tables.is_scored_pairs(table):
        return "similarity"
    # Names or labels may have a few measurements beside them.
    has_text = name_column(table) or headed(table, LABEL_WORDS)
    if len(dimensions(table)) >= (MANY_DIMENSIONS if has_text else 1):
        return "similarity"
    if headed(table, LABEL_WORDS)[:1] in ([0], [1]):
        return "labels"
    ids, values = table.values(0), table.values(1)
    if share(values, _is_fraction) > 0.5 and not name_column(table):
        raise HgcoreError(
            f"{table.source.name} gives each id a measurement, which is neither a name nor a "
            "label: sort the values into a few classes, and give those."
        )
    crossed = {row[1] for row in table.sample if len(row) > 1 and row[0] != row[1]} & set(ids)
    if len(crossed) > 0.2 * len(set(values)) and len(crossed) > 1:
        raise HgcoreError(
            f"{table.source.name} has the same ids in two columns, as interactions do: open it as "
            "a network or a reference, or say which kind of side information it is."
        )
    if any(index > 0 for index in headed(table, ALIAS_WORDS | {"description"})):
        return "names"
    return "labels" if len(set(values)) <= min(0.7 * len(values), MAX_LABELS) else "names"


def _is_fraction(cell: str) -> bool:
    return is_number(cell) and "." in cell.removesuffix(".0")


def _json_as_table(file: Source) -> Source:
    """An object that gives each id a text or a vector, as lines of tab-separated cells."""
    content = parse_json(file)
    items = content.items() if isinstance(content, dict) else ()
    rows = [[key, *value] if isinstance(value, list) else [key, value] for key, value in items]
    if not rows or any(isinstance(cell, dict | list) for row in rows for cell in row):
        raise HgcoreError(
            f'{file.name} is JSON, but not of the form {{"id": "value"}}: give side information '
            "so, or as FASTA or a table."
        )
    cells = (["" if cell is None else " ".join(str(cell).split()) for cell in row] for row in rows)
    lines = map("\t".join, cells)
    return Source("\n".join(lines).encode(), file.name)


def _from_fasta(file: Source, kind: AnnotationKind) -> Annotation:
    if kind not in ("sequences", "names"):
        raise HgcoreError(f"{file.name} is FASTA, which holds sequences and not {kind}.")
    entries = read_fasta(file)
    return collect(file.name, kind, _as_names(entries) if kind == "names" else entries)


def _from_table(table: Table, kind: AnnotationKind, keep_interaction_terms: bool) -> Annotation:
    if kind == "go":
        return go.read_go(table, keep_interaction_terms)
    if kind == "similarity":
        if dimensions(table) and not similarity_tables.names_its_rows(table):
            return read_embeddings(table)
        return similarity_tables.read_similarity(table)
    if kind != "names":
        entries = read_values(table, kind)
    elif published := published_names(table):
        entries = published
    elif go.holds_terms(table) and not (table.header and name_column(table)):
        entries = _as_names(Entry(gene, "") for gene in go.gene_names(table))
    else:
        entries = read_names(table)
    return collect(table.source.name, kind, entries)


def _as_names(entries: Iterable[Entry]) -> list[Entry]:
    return [entry._replace(value="".join(entry.aliases[1:2])) for entry in entries]
