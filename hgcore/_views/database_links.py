"""Links out to public databases, where it is sure which one an id belongs to."""

import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import quote

from hgcore._network.joining import GENE_PREFIX, UNIPROT, match
from hgcore._network.network import Network


class Link(NamedTuple):
    title: str
    url: str


_ORF = r"(?:4932\.)?(Y[A-P][LR]\d{3}[WC](?:-[A-Z])?)"
_NCBI_GENE = "https://www.ncbi.nlm.nih.gov/gene/{}"
_KEGG = "https://www.kegg.jp/entry/"
_GENE_HEADER = re.compile(r"entrez|locuslink|ncbi.?gene", re.IGNORECASE)
_FORMATS_WITH_GENE_NUMBERS = ("bioplex",)
# Gene symbols such as B3GAT1, and a laboratory's own codes, can have these forms too.
_WEAK_FORMS = (re.compile(rf"{UNIPROT}(-.+)?"), re.compile(r"[CD]\d{5}"), re.compile(r"S\d{9}"))
_LEAST_SHARE = 0.3

# Title, the whole id with the parts that go into the address as groups, and the address.
_DATABASES = (
    (
        "UniProt",
        rf"(?:uniprotkb:)?({UNIPROT})(?:-\d+|-PRO_\d+)?",
        "https://www.uniprot.org/uniprotkb/{}",
    ),
    ("KEGG", r"(hsa|mmu|rno):?(\d+)", _KEGG + "{}:{}"),
    ("KEGG", r"([CD]\d{5})", _KEGG + "{}"),
    (
        "NCBI Gene",
        r"(?:(?:hsa|mmu|rno):?|entrez gene/locuslink:|GeneID:)([1-9]\d{0,8})",
        _NCBI_GENE,
    ),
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


def links_for(node: str) -> tuple[Link, ...]:
    """The pages that an id of this form would have, best first. A bare number has none."""
    return tuple(
        Link(title, address.format(*map(quote, found.groups())))
        for title, pattern, address in _DATABASES
        if (found := re.fullmatch(pattern, node, re.ASCII))
    )


def node_links(network: Network, node: int) -> tuple[Link, ...]:
    """The pages about a node, one for each database, by the ids whose kind is sure."""
    if network.origin.simulated or network.origin.format == "hypergraph":
        return ()  # Their ids only look like real ones.
    links: dict[str, Link] = {}
    for sure_id in (_own_id(network, node), *_published_ids(network, node)):
        for link in links_for(sure_id):
            links.setdefault(link.title, link)
    return tuple(links.values())


def _own_id(network: Network, node: int) -> str:
    own, is_drug = network.ids[node], bool(network.is_drug[node])
    if own.isdigit():
        return GENE_PREFIX + own if not is_drug and _file_has_gene_numbers(network) else ""
    form = next((form for form in _WEAK_FORMS if form.fullmatch(own)), None)
    return own if form is None or _is_common(network, form, is_drug) else ""


def _file_has_gene_numbers(network: Network) -> bool:
    origin = network.origin
    headers = [origin.mapping.get(side, "") for side in ("a", "b")]
    return (
        origin.source.startswith("example:")
        or origin.format in _FORMATS_WITH_GENE_NUMBERS
        or sum(bool(_GENE_HEADER.search(h)) for h in headers) == (1 if network.kind == "dti" else 2)
    )


@lru_cache(maxsize=16)
def _is_common(network: Network, form: re.Pattern[str], is_drug: bool) -> bool:
    side = [
        node for node, drug in zip(network.ids, network.is_drug, strict=True) if drug == is_drug
    ]
    return sum(bool(form.fullmatch(node)) for node in side) >= _LEAST_SHARE * len(side)


def _published_ids(network: Network, node: int) -> list[str]:
    """The node's gene number, if a publisher's table of genes has the node."""
    return [
        alias
        for table in network.annotations
        if table.kind == "names" and (entry := match(network, table)[node]) >= 0
        for alias in table.aliases[entry]
        if alias.startswith(GENE_PREFIX)
    ]
