"""The organisms known by name, and the form of their ids."""

import re
from dataclasses import dataclass

from hgcore._errors import HgcoreError
from hgcore._network.network import Network


@dataclass(frozen=True)
class Organism:
    """One species, as each publisher files it.

    `taxa` start with the species' own number, and go on with those of its laboratory strains.
    `gene_table` is the path of its file at NCBI, `mnemonic` its code at UniProt and GO, and
    `id_pattern` matches the ids that only its genes have. It `is_reviewed` if Swiss-Prot has
    most of its genes; the others need the whole reference proteome, which is slower to download.
    """

    name: str
    title: str
    species: str
    taxa: tuple[int, ...]
    mnemonic: str = ""
    gene_table: str = ""
    id_pattern: str = "(?!)"
    other_names: tuple[str, ...] = ()
    is_reviewed: bool = False
    uniprot_strain: int = 0
    string_strain: int = 0

    @property
    def taxon(self) -> int:
        return self.taxa[0]

    @property
    def spellings(self) -> set[str]:
        """Each in lower case, with a space between its words."""
        genus, _, epithet = self.species.partition(" ")
        short = (f"{genus[0]} {epithet}", genus[0] + epithet) if epithet else ()
        names = (self.name, self.title, self.species, *short, *self.other_names)
        return {spaced(name) for name in (*names, *map(str, self.taxa))}


ORGANISMS = (
    Organism(
        "human",
        "Human",
        "Homo sapiens",
        (9606,),
        "HUMAN",
        "Mammalia/Homo_sapiens",
        r"ENS[GPT]\d{11}(\.\d+)?|HGNC:\d+|hsa:?\d+",
        ("humans",),
        is_reviewed=True,
    ),
    Organism(
        "mouse",
        "Mouse",
        "Mus musculus",
        (10090,),
        "MOUSE",
        "Mammalia/Mus_musculus",
        r"ENSMUS[GPT]\d{11}(\.\d+)?|MGI:\d+|mmu:?\d+",
        is_reviewed=True,
    ),
    Organism(
        "rat",
        "Rat",
        "Rattus norvegicus",
        (10116,),
        "RAT",
        "Mammalia/Rattus_norvegicus",
        r"ENSRNO[GPT]\d{11}(\.\d+)?|RGD:\d+|rno:?\d+",
    ),
    Organism(
        "yeast",
        "Budding yeast",
        "Saccharomyces cerevisiae",
        (4932, 559292),
        "YEAST",
        "Fungi/Saccharomyces_cerevisiae",
        r"Y[A-P][LR]\d{3}[WC](-?[A-Z])?|(SGD:)?S\d{9}",
        ("cerevisiae", "baker's yeast"),
        is_reviewed=True,
        uniprot_strain=559292,
    ),
    # NCBI has it only inside the table of all fungi, so its gene numbers come from UniProt.
    Organism(
        "pombe",
        "Fission yeast",
        "Schizosaccharomyces pombe",
        (4896, 284812),
        "SCHPO",
        "",
        r"SP[ABC][CP][A-Z\d]+\.\d+c?(\.\d)?(:pep)?",
        is_reviewed=True,
        uniprot_strain=284812,
        string_strain=284812,
    ),
    Organism(
        "fly",
        "Fruit fly",
        "Drosophila melanogaster",
        (7227,),
        "DROME",
        "Invertebrates/Drosophila_melanogaster",
        r"FB(gn|pp)\d{7}|(Dmel_)?CG\d{4,5}",
        ("drosophila",),
    ),
    Organism(
        "worm",
        "Worm",
        "Caenorhabditis elegans",
        (6239,),
        "CAEEL",
        "Invertebrates/Caenorhabditis_elegans",
        r"WBGene\d{8}|CELE_.+|[BCFHKMRTWYZ][A-Z]?\d+[A-H]\d+[A-Z]{0,2}\.\d+[a-z]?",
        ("elegans",),
    ),
    Organism(
        "zebrafish",
        "Zebrafish",
        "Danio rerio",
        (7955,),
        "DANRE",
        "Non-mammalian_vertebrates/Danio_rerio",
        r"ENSDAR[GPT]\d{11}(\.\d+)?|ZDB-GENE-[\d-]+",
    ),
    Organism(
        "arabidopsis",
        "Arabidopsis",
        "Arabidopsis thaliana",
        (3702,),
        "ARATH",
        "Plants/Arabidopsis_thaliana",
        r"(?i:AT[1-5CM]G)\d{5}(\.\d+)?",
        ("thaliana",),
    ),
    Organism(
        "ecoli",
        "E. coli",
        "Escherichia coli",
        (562, 83333, 511145, 316407),
        "ECOLI",
        "Archaea_Bacteria/Escherichia_coli_str._K-12_substr._MG1655",
        r"b\d{4}|JW\d{4}|ECK\d{4}",
        ("E. coli K-12", "Escherichia coli K-12"),
        is_reviewed=True,
        uniprot_strain=83333,
        string_strain=511145,
    ),
)


def spaced(text: str) -> str:
    return " ".join(re.findall(r"[a-z\d]+", text.casefold()))


def find_organism(name: str | int) -> Organism:
    """By any of its names or taxon numbers. Any other number is taken on trust."""
    text = re.sub(r"^(ncbi ?)?tax(on|id) ?", "", spaced(str(name)))
    for organism in ORGANISMS:
        if text in organism.spellings or text == organism.mnemonic.lower():
            return organism
    if text.isdecimal() and len(text) < 10 and int(text):
        return Organism(text, f"Taxon {text}", f"Taxon {text}", (int(text),))
    raise HgcoreError(
        f"There is no organism called {str(name)[:60]!r}: choose one of "
        f"{', '.join(organism.name for organism in ORGANISMS)}, or give an NCBI taxon number."
    )


def organism_of(network: Network) -> Organism | None:
    """The organism that was added to the network; the first, if several were."""
    taxon = next((table.taxon for table in network.annotations if table.taxon), None)
    return find_organism(taxon) if taxon else None
