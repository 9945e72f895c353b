"""Tables that give each id a sequence, a structure or a label."""

import re
from collections.abc import Callable, Iterable, Sequence

from hgcore._errors import HgcoreError
from hgcore._io.annotations.entries import Entry
from hgcore._io.annotations.fasta import clean_sequence
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    DRUG_WORDS,
    ID_WORDS,
    MISSING,
    NAME_WORDS,
    PROTEIN_WORDS,
    has_word,
    share,
    squeezed,
)
from hgcore._network.annotation import AnnotationKind

_SMILES = re.compile(r"(?:\[[^\]\s]+\]|Cl|Br|[BCNOPSFIbcnops*\d()=#$%@+/\\.:-])+")
_RESIDUES = re.compile(r"[A-Z]{25,}\*?|[a-z]{40,}\*?")
LABEL_WORDS = {"label", "labels", "class", "group", "category", "cluster", "family", "type"}
ALIAS_WORDS = ID_WORDS | NAME_WORDS | {"synonym", "synonyms", "aliases", "hgnc", "refseq"}
PROSE_WORDS = {"description", "annotation", "organism", "tax", "taxon", "pubmed", "group"}


def headed(table: Table, vocabulary: set[str] | frozenset[str]) -> list[int]:
    return [i for i, name in enumerate(table.header[:100]) if has_word(name, vocabulary)]


def _is_smiles(text: str) -> bool:
    atoms = re.search(r"[Cc].*[CcNnOo]|[NOS].*[Cc]|\[", text)
    return bool(atoms and _SMILES.fullmatch(text.partition(" ")[0]))


def value_column(table: Table, kind: AnnotationKind) -> int | None:
    """The column of structures or sequences, by its header or else by its content."""
    named = headed(table, {"smiles"} if kind == "smiles" else {"sequence", "seq", "sequences"})
    for index in [*named, *range(min(table.widest, 40))]:
        values = table.values(index)[:200]
        if kind == "smiles":
            # Gene symbols such as SOCS1 are valid SMILES too.
            plain = index in named or share(values, re.compile(r"[(=\[]|c1").search) > 0.3
            if plain and share(values, _is_smiles) > 0.5:
                return index
        elif index in named:
            if share(values, lambda cell: cell.rstrip("*").isalpha()) > 0.7:
                return index
        elif share(values, _RESIDUES.fullmatch) > 0.7:
            return index
    return None


def read_values(table: Table, kind: AnnotationKind) -> Iterable[Entry]:
    if kind == "labels":
        index = min(headed(table, LABEL_WORDS), key=lambda i: i == 0, default=1)
    elif (found := value_column(table, kind)) is not None:
        index = found
    else:
        test: Callable[[str], object] = _is_smiles if kind == "smiles" else str.isalpha
        shares = [share(table.values(i), test) for i in range(min(table.widest, 40))]
        index = max(reversed(range(len(shares))), key=shares.__getitem__)
        if shares[index] < 0.5:
            raise HgcoreError(f"{table.source.name} has no column of {kind}: check the file.")
    others = [i for i in range(min(table.widest, 40)) if i != index and table.values(i)]
    named = [i for i in headed(table, ALIAS_WORDS | DRUG_WORDS | PROTEIN_WORDS) if i in others]
    named = [i for i in named if not has_word(table.columns[i], PROSE_WORDS | {"smiles"})]
    named.sort(key=lambda i: has_word(table.columns[i], NAME_WORDS))
    first = others[:1] if kind == "labels" or not named else []
    ids = list(dict.fromkeys(first + named))[:4]
    spaced = table.delimiter == " " and not table.header
    several = [i for i in ids if squeezed(table.columns[i]) == "genenames"]  # UniProt's column.
    for _, row in table.records():
        for i in several:
            row[i : i + 1] = "".join(row[i : i + 1]).split(" ")[:1]
        if spaced and len(row) > 2 and kind != "sequences":
            row = [row[0], " ".join(row[1:])]  # A compound's name or a label, in several words.
        cells = cells_at(row, [index, *ids])
        value = clean_sequence(cells[0]) if kind == "sequences" else cells[0]
        yield Entry(tuple(dict.fromkeys(filter(None, cells[1:]))), value)


def cells_at(row: Sequence[str], indices: Iterable[int]) -> list[str]:
    return [row[i] if i < len(row) and row[i] not in MISSING else "" for i in indices]
