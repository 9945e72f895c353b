"""Where NCBI, UniProt, STRING and the GO Consortium keep an organism's files."""

from typing import Literal
from urllib.parse import urlencode

from hgcore._examples.download import Remote
from hgcore._organisms.catalogue import Organism

Role = Literal["genes", "proteins", "string_names", "other_names", "sequences", "go", "links"]

_NCBI = "https://ftp.ncbi.nlm.nih.gov/gene/DATA/GENE_INFO"
# The paged search, since a broken reply from the `stream` address has to start all over.
_UNIPROT = "https://rest.uniprot.org/uniprotkb/search"
_UNIPROT_FIELDS = (
    "accession,reviewed,id,gene_primary,gene_synonym,gene_oln,gene_orf,protein_name,"
    "xref_geneid,xref_string,xref_refseq"
)
_REFERENCE_PROTEOME = "keyword:KW-1185"
_STRING = "https://stringdb-downloads.org/download"
_STRING_VERSION = "v12.0"
_GO = "https://current.geneontology.org/annotations/gaf"

PUBLISHERS: dict[Role, str] = {
    "genes": "NCBI Gene",
    "proteins": "UniProt",
    "string_names": "STRING",
    "sequences": "UniProt",
    "go": "the GO Consortium",
    "links": "STRING",
}


def remote_files(organism: Organism) -> dict[Role, Remote]:
    """Their addresses depend on the organism and on nothing else."""
    files: dict[Role, Remote] = {
        "proteins": _uniprot(organism, "tsv", fields=_UNIPROT_FIELDS),
        "sequences": _uniprot(organism, "fasta"),
        "string_names": _string(organism, "protein.info"),
        "links": _string(organism, "protein.physical.links.full"),
    }
    if organism.gene_table:
        files["genes"] = _at(f"{_NCBI}/{organism.gene_table}.gene_info.gz")
    if organism.mnemonic:
        files["go"] = _at(f"{_GO}/{organism.mnemonic}-uniprot.gaf.gz")
    return files


def _at(url: str) -> Remote:
    return Remote(url.rpartition("/")[2], url)


def _uniprot(organism: Organism, file_format: str, **more: str) -> Remote:
    taxon = organism.uniprot_strain or organism.taxon
    scope = "reviewed:true" if organism.is_reviewed else f"(reviewed:true OR {_REFERENCE_PROTEOME})"
    query = {"query": f"organism_id:{taxon} AND {scope}", "format": file_format, "size": "500"}
    return Remote(f"uniprot_{taxon}.{file_format}", f"{_UNIPROT}?{urlencode(query | more)}")


def _string(organism: Organism, table: str) -> Remote:
    table = f"{table}.{_STRING_VERSION}"
    return _at(f"{_STRING}/{table}/{organism.string_strain or organism.taxon}.{table}.txt.gz")
