"""Protein sequences in FASTA, under the ids that each database puts in its headers."""

import re
from collections.abc import Iterator

from hgcore._errors import HgcoreError
from hgcore._io.detect.vocabulary import share
from hgcore._io.files.source import Source

Entry = tuple[tuple[str, ...], str]

_UNIPROT = re.compile(r"(?:sp|tr)\|([^|\s]+)\|(\S*)")
_DATABASE = re.compile(r"sp|tr|gi|ref|gb|emb|dbj|lcl|pdb|gnl|drugbank_\w+|")
_SYMBOL = re.compile(r"(?:\bGN=|\bgene_symbol:|\[gene=|\blocus=)([^\s\];]+)|^\S+ (\S+) SGDID:")
_OTHER_IDS = re.compile(r"(?:\bgene[:=]|\bSGDID:|\[locus_tag=|\bGeneID[:=])([^\s\],;]+)")


def read_fasta(source: Source) -> list[Entry]:
    """Reviewed entries come first, so that they are the ones a gene name finds."""
    records = sorted(_records(source), key=lambda record: record[0].startswith("tr|"))
    return [(_aliases(header), sequence) for header, sequence in records]


def clean_sequence(text: str) -> str:
    """Residues in capitals, without stops, gaps, blanks or position numbers."""
    return re.sub(r"[^A-Za-z]+", "", text).upper()


def require_proteins(name: str, sequences: list[str]) -> None:
    long = [sequence for sequence in sequences[:200] if len(sequence) >= 60]
    if share(long, lambda s: set(s) <= set("ACGTUN") and len(set(s)) >= 4) > 0.9:
        raise HgcoreError(f"{name} holds DNA or RNA: give the translated protein sequences.")


def _records(source: Source) -> Iterator[tuple[str, str]]:
    header, parts = None, list[str]()
    for block in source.blocks():
        for line in map(str.strip, block.split("\n")):
            if line.startswith(">"):
                if header is not None:
                    yield header, clean_sequence("".join(parts))
                header, parts = line[1:].strip(), []
            elif not line.startswith((";", "#")):
                parts.append(line)
    if header is not None:
        yield header, clean_sequence("".join(parts))


def _aliases(header: str) -> tuple[str, ...]:
    word = next(iter(header.split()), "")
    symbols = [name for found in _SYMBOL.findall(header) for name in found if name]
    if found := _UNIPROT.match(word):
        own, *others = found.groups()
    else:
        own, *others = [part for part in word.split("|") if not _DATABASE.fullmatch(part)] or [word]
    names = (own, *symbols, *others, *_OTHER_IDS.findall(header))
    return tuple(dict.fromkeys(filter(None, names))) if own else ()
