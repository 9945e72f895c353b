"""Tables of names: NCBI gene_info, and any table of ids and what they are called."""

import re
from collections.abc import Iterable

from hgcore._io.annotations.fasta import Entry
from hgcore._io.annotations.value_tables import ALIAS_WORDS, PROSE_WORDS, cells_at, headed
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    ID_WORDS,
    has_word,
    is_drug_id,
    is_protein_id,
    share,
    squeezed,
)
from hgcore._network.joining import GENE_PREFIX


def gene_info_columns(table: Table) -> list[int] | None:
    """The columns of NCBI's gene table: id, symbol, locus, cross-references and synonyms."""
    keys = [squeezed(name) for name in table.header]
    wanted = ("geneid", "symbol", "locustag", "dbxrefs", "synonyms")
    if set(wanted) <= set(keys):
        return [keys.index(key) for key in wanted]
    numbered = all(cell.isdigit() for row in table.sample[:20] for cell in row[:2])
    typed = table.widest in (15, 16) and "protein-coding" in table.values(9)
    return [1, 2, 3, 5, 4] if numbered and typed else None


def read_gene_info(table: Table) -> Iterable[Entry]:
    columns = gene_info_columns(table) or []
    for _, row in table.records():
        gene, symbol, locus, references, synonyms = cells_at(row, columns)
        if symbol == "NEWENTRY":  # NCBI's placeholder, one for each organism.
            continue
        others = [
            reference if reference.startswith("MIM:") else reference.partition(":")[2]
            for reference in references.split("|")
        ]
        others = [other for other in others if not other.isdigit()]
        bare_locus = re.sub(r"^(Dmel|CELE|SPOM)_", "", locus)
        names = (GENE_PREFIX + gene, symbol, bare_locus, locus, *others, *synonyms.split("|"))
        yield tuple(dict.fromkeys(filter(None, names))) if gene else (), symbol


def name_column(table: Table) -> int | None:
    """The header that best promises a short readable name."""
    if table.header and has_word(table.header[0], {"go"}):
        return None
    for pattern in (
        r"(approved|official|gene|hgnc)?symbol|genenamesprimary|preferredname|displayname",
        r"(gene|drug|common|generic|compound|standard)names?",
        r"name|to",
    ):
        for index, name in enumerate(table.header):
            if re.fullmatch(pattern, squeezed(name)):
                return index
    return None


def read_names(table: Table) -> Iterable[Entry]:
    def coded(index: int) -> float:
        values = table.values(index)
        return share(values, lambda v: v.isdigit() or is_protein_id(v) or is_drug_id(v))

    shown = name_column(table)
    if shown is None:
        shown = 0 if coded(1) > coded(0) + 0.5 else 1
    id_like = [i for i in headed(table, ALIAS_WORDS) if i not in headed(table, PROSE_WORDS)]
    id_like.sort(key=lambda i: i not in headed(table, ID_WORDS))
    own = next(i for i in (*id_like, 0, 1) if i != shown)
    others = [i for i in id_like if i not in (own, shown)]
    several = table.header[shown : shown + 1] == ("Gene Names",)  # UniProt's, split by spaces.
    for _, row in table.records():
        if table.delimiter == " " and not table.header and shown:
            row = [row[0], " ".join(row[1:])]
        node, name, *rest = cells_at(row, [own, shown, *others])
        if several and name:
            name, *synonyms = name.split()
            rest += synonyms
        aliases = [part.strip() for cell in rest for part in re.split(r"[|;]|,(?!\d\b)", cell)]
        yield tuple(dict.fromkeys(filter(None, [node, name, *aliases]))) if node else (), name
