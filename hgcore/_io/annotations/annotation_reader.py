"""Side information: names, sequences, structures, GO terms, similarities and labels."""

from collections.abc import Iterable
from dataclasses import replace

from hgcore._errors import HgcoreError
from hgcore._io.annotations import go, similarity_tables
from hgcore._io.annotations.fasta import Entry, read_fasta, require_proteins
from hgcore._io.annotations.name_tables import (
    gene_info_columns,
    name_column,
    read_gene_info,
    read_names,
)
from hgcore._io.annotations.value_tables import (
    ALIAS_WORDS,
    LABEL_WORDS,
    headed,
    read_values,
    value_column,
)
from hgcore._io.detect.table import Table, open_table
from hgcore._io.detect.vocabulary import (
    share,
)
from hgcore._io.files.opening import open_source
from hgcore._io.files.source import Readable, Source
from hgcore._io.read_options import ReadOptions
from hgcore._network.annotation import Annotation, AnnotationKind
from hgcore._network.hypergraph import MAX_LABELS
from hgcore._settings import require_choice
from hgcore._words import counted, listed

_WHAT = {"names": "name", "sequences": "sequence", "smiles": "structure", "labels": "label"}


def read_annotation(
    source: Readable,
    *,
    kind: AnnotationKind | None = None,
    name: str | None = None,
    keep_interaction_terms: bool = False,
) -> Annotation:
    """Read side information of the given kind, or of the kind that its content shows.

    GO annotations inferred from interactions would leak what is to be predicted, and are left out
    unless `keep_interaction_terms`. As `names`, a GO or FASTA file gives its ids and names only.
    """
    if kind is not None:
        require_choice("kind of side information", kind, AnnotationKind)
    opened = open_source(Source(source, name), ReadOptions())
    file = opened.source
    if opened.syntax == "fasta":
        annotation = _from_fasta(file, kind or "sequences")
    elif opened.syntax == "lines":
        table = annotation_table(file)
        annotation = _from_table(table, kind or _guess_kind(table), keep_interaction_terms)
        if table.skipped:
            file.notes["title"] = f"Lines were read as a title: {listed(table.skipped)}."
    else:
        raise HgcoreError(
            f"{file.name} is {opened.syntax.upper()}: give side information as FASTA or a table."
        )
    return replace(annotation, notes=(*file.notes.values(), *annotation.notes))


def annotation_table(file: Source) -> Table:
    table = open_table(file)
    first, *rest = table.sample or [[]]
    terms_above = share(first[1:], go.TERM.search) > 0.5 and not table.header
    if terms_above and rest and not any(go.TERM.search(cell) for row in rest for cell in row[:2]):
        table = open_table(file, table.delimiter, table.first_line)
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
    if similarity_tables.is_matrix(table) or similarity_tables.is_scored_pairs(table):
        return "similarity"
    if headed(table, LABEL_WORDS)[:1] in ([0], [1]):
        return "labels"
    if any(index > 0 for index in headed(table, ALIAS_WORDS)):
        return "names"
    values = table.values(1)
    return "labels" if len(set(values)) <= min(0.7 * len(values), MAX_LABELS) else "names"


def _from_fasta(file: Source, kind: AnnotationKind) -> Annotation:
    if kind not in ("sequences", "names"):
        raise HgcoreError(f"{file.name} is FASTA, which holds sequences and not {kind}.")
    entries = read_fasta(file)
    return _collect(file, kind, _as_names(a for a, _ in entries) if kind == "names" else entries)


def _from_table(table: Table, kind: AnnotationKind, keep_interaction_terms: bool) -> Annotation:
    if kind == "go":
        return go.read_go(table, keep_interaction_terms)
    if kind == "similarity":
        return similarity_tables.read_similarity(table)
    if kind != "names":
        return _collect(table.source, kind, read_values(table, kind))
    if gene_info_columns(table):
        return _collect(table.source, kind, read_gene_info(table))
    if go.holds_terms(table) and not (table.header and name_column(table)):
        return _collect(table.source, kind, _as_names(go.gene_names(table)))
    return _collect(table.source, kind, read_names(table))


def _as_names(genes: Iterable[tuple[str, ...]]) -> list[Entry]:
    return [(aliases, aliases[1] if len(aliases) > 1 else "") for aliases in genes]


def _collect(file: Source, kind: AnnotationKind, entries: Iterable[Entry]) -> Annotation:
    """One entry an id. The first value stands, and names gather the aliases of later rows."""
    kept: dict[str, Entry] = {}
    empty, conflicts = 0, []
    for aliases, value in entries:
        if not aliases or not (value or (kind == "names" and len(aliases) > 1)):
            empty += 1
        elif (first := kept.setdefault(aliases[0], (aliases, value))) != (aliases, value):
            if kind == "names":
                kept[aliases[0]] = tuple(dict.fromkeys(first[0] + aliases)), first[1] or value
            elif first[1] != value:
                conflicts.append(aliases[0])
    what = _WHAT[kind]
    if not kept:
        raise HgcoreError(f"{file.name} has no id with a {what}: give both on each line.")
    values = [value for _, value in kept.values()]
    if kind == "sequences":
        require_proteins(file.name, values)
    notes = [f"Left out {counted(empty, 'record')} with no {what} or no id."] * bool(empty)
    if conflicts:
        repeated = listed(dict.fromkeys(conflicts))
        notes.append(f"These ids have more than one {what}, and the first was kept: {repeated}.")
    every = tuple(aliases for aliases, _ in kept.values())
    return Annotation(kind, file.name, every, tuple(values), notes=tuple(notes))
