"""Protein sequences in FASTA, under the ids that each database puts in its headers."""

import re
from collections.abc import Iterator, Sequence

from hgcore._errors import HgcoreError
from hgcore._io.annotations.entries import Entry, aliases_of
from hgcore._io.detect.vocabulary import share
from hgcore._io.files.source import Source

_UNIPROT = re.compile(r"(?:sp|tr)\|([^|\s]+)\|(\S*)")
_DATABASE = re.compile(r"sp|tr|gi|ref|gb|emb|dbj|lcl|pdb|gnl|drugbank_\w+|")
_SYMBOL = re.compile(r"(?:\bGN=|\bgene_symbol:|\[gene=|\blocus=)([^\s\];]+)|^\S+ (\S+) SGDID:")
_OTHER_IDS = re.compile(r"(?:\bgene[:=]|\bSGDID:|\[locus_tag=|\bGeneID[:=])([^\s\],;]+)")
_DESCRIPTION = re.compile(r'^(?:sp|tr)\|\S+ (.+?) OS=|\bdescription:([^\[]+)|SGDID:.*"([^;"]+)')
_RARE_RESIDUES = "BJOUZ"  # One letter in eight of English, and next to none of a protein.


def read_fasta(source: Source) -> list[Entry]:
    """Reviewed entries come first, so that they are the ones a gene name finds."""
    records = sorted(_records(source), key=lambda record: record[0].startswith("tr|"))
    return [Entry(_aliases(header), text, _description(header)) for header, text in records]


def clean_sequence(text: str) -> str:
    """Residues in capitals, without stops, gaps, blanks or position numbers."""
    return re.sub(r"[^A-Za-z]+", "", text).upper()


def require_proteins(name: str, sequences: Sequence[str]) -> None:
    long = [sequence for sequence in sequences[:200] if len(sequence) >= 60]
    if share(long, lambda s: set(s) <= set("ACGTUN") and len(set(s)) >= 4) > 0.9:
        raise HgcoreError(f"{name} holds DNA or RNA: give the translated protein sequences.")
    letters = "".join(sequences[:200])
    if len(letters) >= 20 and sum(map(letters.count, _RARE_RESIDUES)) > 0.06 * len(letters):
        raise HgcoreError(f"{name} holds text, not amino acids: give protein sequences as FASTA.")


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
    return aliases_of(own, *symbols, *others, *_OTHER_IDS.findall(header))


def _description(header: str) -> str:
    found = _DESCRIPTION.search(header)
    return found[found.lastindex or 0].strip() if found else ""
