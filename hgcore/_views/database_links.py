"""Links out to public databases, where an id's form says which one it belongs to."""

import re
from typing import NamedTuple
from urllib.parse import quote


class Link(NamedTuple):
    title: str
    url: str


_UNIPROT = r"[OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d(?:[A-Z][A-Z\d]{2}\d){1,2}"
_ORF = r"(?:4932\.)?(Y[A-P][LR]\d{3}[WC](?:-[A-Z])?)"
_NCBI_GENE = "https://www.ncbi.nlm.nih.gov/gene/{}"
_KEGG = "https://www.kegg.jp/entry/"

# Title, the whole id with the parts that go into the address as groups, and the address.
_DATABASES = (
    (
        "UniProt",
        rf"(?:uniprotkb:)?({_UNIPROT})(?:-\d+|-PRO_\d+)?",
        "https://www.uniprot.org/uniprotkb/{}",
    ),
    ("KEGG", r"(hsa|mmu|rno):?(\d+)", _KEGG + "{}:{}"),
    ("KEGG", r"([CD]\d{5})", _KEGG + "{}"),
    ("NCBI Gene", r"(?:(?:hsa|mmu|rno):?|entrez gene/locuslink:)?([1-9]\d{0,8})", _NCBI_GENE),
    ("NCBI Protein", r"([NXYW]P_\d+(?:\.\d+)?)", "https://www.ncbi.nlm.nih.gov/protein/{}"),
    ("DrugBank", r"(?:drugbank:)?(DB\d{5})", "https://go.drugbank.com/drugs/{}"),
    (
        "Ensembl",
        r"(?:ensembl:|\d+\.)?(ENS[A-Z]*[GPT]\d{11})(?:\.\d+)?",
        "https://www.ensembl.org/id/{}",
    ),
    ("SGD", _ORF, "https://www.yeastgenome.org/locus/{}"),
    ("SGD", r"(?:SGD:)?(S\d{9})", "https://www.yeastgenome.org/locus/{}"),
    ("UniProt", _ORF, "https://www.uniprot.org/uniprotkb?query={}"),
    ("ChEMBL", r"(?:chembl:)?(CHEMBL\d+)", "https://www.ebi.ac.uk/chembl/explore/compound/{}"),
    (
        "PubChem",
        r"(?:-1\.)?CID(?:[ms:]|[01](?=\d{8}\Z))?0*([1-9]\d*)",
        "https://pubchem.ncbi.nlm.nih.gov/compound/{}",
    ),
    ("ChEBI", r"(?:chebi:)?CHEBI:(\d+)", "https://www.ebi.ac.uk/chebi/CHEBI:{}"),
    ("Complex Portal", r"(CPX-\d+)", "https://www.ebi.ac.uk/complexportal/complex/{}"),
)


def links_for(node: str, *, is_drug: bool = False) -> tuple[Link, ...]:
    """The pages about an id, best first. A bare number is an NCBI gene unless it `is_drug`."""
    return tuple(
        Link(title, address.format(*map(quote, found.groups())))
        for title, pattern, address in _DATABASES
        if (found := re.fullmatch(pattern, node, re.ASCII))
        and not (is_drug and address == _NCBI_GENE)
    )
