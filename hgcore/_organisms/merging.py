"""One table of genes out of several publishers' tables."""

import re
from collections.abc import Iterable

from hgcore._io.annotations.entries import Entry, aliases_of
from hgcore._io.detect.vocabulary import share
from hgcore._network.annotation import Annotation
from hgcore._network.joining import GENE_PREFIX, UNIPROT, plain_id
from hgcore._organisms.catalogue import Organism

_ACCESSION = re.compile(UNIPROT)


class GeneTable:
    """Each later record joins the gene that has one of its ids, or else its symbol.

    Synonyms never join records. An id that several genes share, as the histones do an accession,
    stays with the first of them, so that it still has a name.
    """

    def __init__(self, organism: Organism) -> None:
        self.genes: list[Entry] = []
        self._id = re.compile(rf"{GENE_PREFIX}\d+|\d{{3,}}\..+|{organism.id_pattern}")
        self._by_id: dict[str, int] = {}
        self._by_symbol: dict[str, int] = {}

    def add_distinct(self, entries: Iterable[Entry]) -> None:
        """Records that are each a gene of their own."""
        for entry in entries:
            self._store(len(self.genes), entry, self._ids(entry))

    def merge(self, table: Annotation) -> None:
        for entry in _as_genes(table):
            ids = self._ids(entry)
            by_id = [self._by_id[key] for key in ids.values() if key in self._by_id]
            by_symbol = self._by_symbol.get(entry.value)
            gene = by_symbol if by_symbol in by_id or not by_id else by_id[0]
            self._store(len(self.genes) if gene is None else gene, entry, ids)

    def _ids(self, entry: Entry) -> dict[str, str]:
        """The aliases that can mean only one gene, and the plain form of each."""
        own, *others = entry.aliases
        sure = (
            alias
            for alias in others
            # Symbols such as P2RY12 have the form of an accession.
            if self._id.fullmatch(alias) or (alias != entry.value and _ACCESSION.fullmatch(alias))
        )
        return {alias: plain_id(alias) for alias in (own, *sure)}

    def _store(self, gene: int, entry: Entry, ids: dict[str, str]) -> None:
        taken = [alias for alias, key in ids.items() if self._by_id.setdefault(key, gene) != gene]
        if taken:
            entry = entry._replace(aliases=tuple(a for a in entry.aliases if a not in taken))
        if gene < len(self.genes):
            before = self.genes[gene]
            symbol = before.value or entry.value
            aliases = aliases_of(before.aliases[0], symbol, *before.aliases, *entry.aliases)
            self.genes[gene] = Entry(aliases, symbol, before.description or entry.description)
        else:
            self.genes.append(entry)
        if entry.value:
            self._by_symbol.setdefault(entry.value, gene)


def _as_genes(table: Annotation) -> list[Entry]:
    """In an organism's files a bare number is an NCBI gene, and a column of ids is no symbols."""
    blank = [""] * len(table.aliases)
    are_ids = share(table.values[:500], re.compile(rf"\d+|ENS[A-Z]+\d+|{UNIPROT}").fullmatch) > 0.9
    entries = [
        Entry(tuple(GENE_PREFIX + a if a.isdigit() else a for a in aliases), value, description)
        for aliases, value, description in zip(
            table.aliases,
            blank if are_ids else table.values,
            table.descriptions or blank,
            strict=True,
        )
    ]
    if are_ids:
        # Of the genes that share an accession, the oldest is seldom a read-through or a copy.
        entries.sort(key=lambda entry: (len(entry.aliases[0]), entry.aliases[0]))
    return entries
