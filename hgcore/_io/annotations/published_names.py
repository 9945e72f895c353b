"""The tables of names that NCBI, UniProt and STRING publish."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from hgcore._io.annotations.entries import Entry, aliases_of
from hgcore._io.annotations.value_tables import cells_at
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import share, squeezed
from hgcore._network.joining import GENE_PREFIX

_GENE_INFO = ("geneid", "symbol", "locustag", "dbxrefs", "synonyms")
_GENE_DETAILS = ("taxid", "description", "typeofgene")
_LOCUS_PREFIX = re.compile(r"^(Dmel|CELE|SPOM)_")
_ABSENT = 10_000  # The place of a column that the table lacks.

_UNIPROT_NAMES = {"entryname", "genenames", "genenamesprimary", "proteinnames"}
_UNIPROT_ALIASES = (
    *("genenamesorderedlocus", "genenamesorf", "entryname", "from", "string", "ensembl"),
    *("refseq", "genenamessynonym", "genenames"),
)
_SEPARATORS = re.compile(r"\s*\[[^\]]*\];?|[;/\s]+")
# Other names, EC numbers and chains follow a protein's recommended name, in brackets.
_AFTER_THE_NAME = re.compile(r" \((?=[^)]{4})| \[(?=Cleaved|Includes)")

_STRING_ALIASES = ("stringproteinid", "alias", "source")
# What the source of an alias must say, in STRING's aliases and UniProt's idmapping.dat. Anything
# else is a structure, a pathway or a sentence, which many proteins share.
_ALIAS_ROLES = (
    ("symbol", r"HGNC_symbol|_GN(_Name)?|^Gene_Name|BioMart_HUGO|RefSeq_gene|SGD_PRIMARY"),
    ("gene", r"entrez_id|GeneID"),
    ("id", r"OrderedLocusNames?|ORFNames?|RefSeq_locus|UniProt_(AC|ID)|UniProtKB-ID|^STRING"),
    ("id", r"^Ensembl(_gene|_PRO|_translation|Genome)?|ensembl_gene_id|hgnc_id|^(HGNC|RefSeq)"),
    ("synonym", r"_Synonyms?|(alias|prev)_symbol|Ensembl_(HGNC|EntrezGene)|SGD_SYNONYM"),
)


class Gene(NamedTuple):
    entry: Entry
    taxon: str
    is_coding: bool


def published_names(table: Table) -> Iterator[Entry] | None:
    """The entries of a table, if it is one of the publishers'."""
    if gene_info_columns(table):
        return (gene.entry for gene in read_gene_info(table))
    if is_uniprot_table(table):
        return _read_uniprot(table)
    return _read_aliases(table) if _alias_columns(table) else None


def gene_info_columns(table: Table) -> list[int] | None:
    """The columns of NCBI's gene table, in the order of `_GENE_INFO` and `_GENE_DETAILS`."""
    keys = [squeezed(name) for name in table.header]
    if set(_GENE_INFO) <= set(keys):
        return [keys.index(key) if key in keys else _ABSENT for key in _GENE_INFO + _GENE_DETAILS]
    numbered = all(cell.isdigit() for row in table.sample[:20] for cell in row[:2])
    typed = table.widest in (15, 16) and "protein-coding" in table.values(9)
    return [1, 2, 3, 5, 4, 0, 8, 9] if numbered and typed else None


def read_gene_info(table: Table) -> Iterator[Gene]:
    columns = gene_info_columns(table) or []
    for rows in table.chunks():
        # Two thirds of the human table are enhancers and other regions that are no genes.
        rows = rows.take(rows.column(columns[-1]).test(lambda kind: kind != "biological-region"))
        cells = [rows.column(i).map(lambda cell: "" if cell == "-" else cell) for i in columns]
        for gene, symbol, locus, references, synonyms, taxon, description, kind in zip(
            *(column.tolist() for column in cells), strict=True
        ):
            if symbol == "NEWENTRY":  # NCBI's placeholder, one for each organism.
                continue
            others = [
                reference if reference.startswith(("MIM:", "RGD:")) else reference.partition(":")[2]
                for reference in references.split("|")
                if not reference.startswith("AllianceGenome:")
            ]
            others = [other for other in others if not other.isdigit()]
            loci = (_LOCUS_PREFIX.sub("", locus), locus) if locus else ()
            own = GENE_PREFIX + gene if gene else ""
            aliases = aliases_of(own, symbol, *loci, *others, *synonyms.split("|"))
            # The segments of immunoglobulins and T-cell receptors are of the type "other".
            is_coding = kind in ("protein-coding", "other", "")
            yield Gene(Entry(aliases, symbol, description), taxon, is_coding)


def is_uniprot_table(table: Table) -> bool:
    keys = {squeezed(name) for name in table.header}
    return "entry" in keys and not keys.isdisjoint(_UNIPROT_NAMES)


def _read_uniprot(table: Table) -> Iterator[Entry]:
    """Reviewed entries come first, so that they are the ones that name a gene."""
    keys = [squeezed(name).removeprefix("crossreference") for name in table.header]
    records = [dict(zip(keys, row, strict=False)) for _, row in table.records()]
    records.sort(key=lambda record: record.get("reviewed", record.get("status")) == "unreviewed")
    return map(_uniprot_entry, records)


def _uniprot_entry(record: dict[str, str]) -> Entry:
    def parts(*columns: str) -> list[str]:
        cells = (record.get(column, "") for column in columns)
        return [part for cell in cells for part in _SEPARATORS.split(cell) if part]

    fallbacks = parts("genenames", "genenamesorderedlocus", "genenamesorf")
    symbol = record.get("genenamesprimary", "").partition(";")[0] or "".join(fallbacks[:1])
    genes = [GENE_PREFIX + gene for gene in parts("geneid")]
    aliases = aliases_of(record.get("entry", ""), symbol, *genes, *parts(*_UNIPROT_ALIASES))
    return Entry(aliases, symbol, _AFTER_THE_NAME.split(record.get("proteinnames", ""))[0])


@cache
def _alias_role(sources: str) -> str | None:
    for role, pattern in _ALIAS_ROLES:
        if any(re.search(f"(?:{pattern})$", source) for source in sources.split()):
            return role
    return None


def _alias_columns(table: Table) -> list[int] | None:
    """The columns of the protein, the alias and its source, where each alias has a row."""
    keys = [squeezed(name) for name in table.header]
    if set(_STRING_ALIASES) <= set(keys):
        return [keys.index(key) for key in _STRING_ALIASES]
    if table.widest != 3 or len(set(table.values(0))) > 0.7 * len(table.sample):
        return None
    for alias, source in ((1, 2), (2, 1)):
        roles = set(map(_alias_role, table.values(source))) - {None}
        if roles and share(table.values(source), lambda cell: cell[0].isalpha()) == 1:
            return [0, alias, source]
    return None


def _read_aliases(table: Table) -> Iterator[Entry]:
    columns = _alias_columns(table) or []
    found: dict[str, dict[str | None, list[str]]] = defaultdict(lambda: defaultdict(list))
    for rows in table.chunks():
        for row in rows.take(rows.column(columns[2]).test(_alias_role)).tolist():
            protein, alias, source = cells_at(row, columns)
            role = _alias_role(source)
            if role == "gene" and alias.isdigit():
                found[protein][role].append(GENE_PREFIX + alias)
            elif alias and " " not in alias and not alias.isdigit():
                found[protein][role].append(alias)
    for protein, roles in found.items():
        # Several sources vote, as one of them may give an old symbol.
        symbol = max(roles["symbol"], key=roles["symbol"].count, default="")
        others = (*roles["gene"], *roles["id"], *roles["symbol"], *roles["synonym"])
        yield Entry(aliases_of(protein, symbol, *others), symbol)
