"""Joining side information to nodes, although the two files may spell ids differently."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from hgcore._network.annotation import Annotation
from hgcore._network.network import Network
from hgcore._settings import A_NETWORK, require_type

GENE_PREFIX = "GeneID:"  # Starts the ids of an NCBI gene table, which no drug may match.
UNIPROT = r"(?:[OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d(?:[A-Z][A-Z\d]{2}\d){1,2})"

_ISOFORM = re.compile(rf"({UNIPROT})-(?:\d+|PRO_\d+)(?:-PRO_\d+)?")
_WRAPPED_IDS = re.compile(
    r"""(?:hsa|mmu|rno|dme|geneid|ncbigene|entrez|entrezgene):?(\d+)   # KEGG and NCBI genes
    | (?:\d+\.|ensembl:)?(ens[a-z]+\d{11}|[nx][pm]_\d+)(?:\.\d+)?      # versioned ids
    | \d{3,}\.([a-z].*)                                                # STRING's taxon prefix
    | (?:uniprot(?:kb)?|drugbank|chembl|dr|cpd|sgd|sce|spo|eco|pombase|refseq):(.+)
    | (?:hgnc:)?(hgnc:\d+) | (?:mgi:)?(mgi:\d+)
    | (?:-1\.)?(?:cid[ms]|cid[01](?=\d{8}$)|cid:?|pubchem:)0*(\d+)     # PubChem compounds
    | (\d+)\.0                                                         # saved as a float
    | (.+?)(?:\.\d)?:pep                                               # PomBase peptides
    """,
    re.VERBOSE,
)
_BARE_PREFIXES = ("hsa", "mmu", "rno", "dme", "geneid", "ncbigene", "entrez", "cid")
_FEWEST_ROW_NUMBERS = 50
_AMBIGUOUS = -1
_LAST_RANK = 3  # An entry's id, symbol and locus rank in that order; the rest are synonyms.

_indexes: WeakKeyDictionary[Annotation, "_Index"] = WeakKeyDictionary()
_aliases: WeakKeyDictionary[Network, list[list[str]]] = WeakKeyDictionary()
_matches: WeakKeyDictionary[Network, WeakKeyDictionary[Annotation, np.ndarray]]
_matches = WeakKeyDictionary()


def parent_protein(node: str) -> str:
    """A UniProt accession without its isoform or chain. Any other id is unchanged."""
    found = _ISOFORM.fullmatch(node)
    return found[1] if found else node


def plain_id(text: str) -> str:
    """An id in lower case, without the prefix or version that only some databases write."""
    folded = text.casefold()
    if folded.isalnum() and not folded.startswith(_BARE_PREFIXES):
        return folded
    found = _WRAPPED_IDS.fullmatch(folded)
    return found[found.lastindex or 0] if found else folded


class _Index:
    """The entry of an annotation that each id, symbol or synonym stands for."""

    def __init__(self, annotation: Annotation) -> None:
        aliases = annotation.aliases
        self.numbers_genes = any(
            alias.startswith(GENE_PREFIX) for entry in aliases[:50] for alias in entry
        )
        self.of_genes = annotation.kind == "go" or self.numbers_genes or bool(annotation.taxon)
        self.of_drugs = annotation.kind == "smiles"
        self.of_sequences = annotation.kind == "sequences"
        self.exact: dict[str, int] = {}
        self.plain: dict[str, int] = {}
        # A name that two genes share identifies neither; of two sequences, the first will do.
        strict = annotation.kind == "names"
        for rank in range(_LAST_RANK + 1):
            span = slice(rank, rank + 1 if rank < _LAST_RANK else None)
            exact = [(alias, i) for i, entry in enumerate(aliases) for alias in entry[span]]
            plain = [(plain_id(alias), i) for alias, i in exact]
            self.exact = _owners(exact, strict or rank > 1) | self.exact
            self.plain = _owners(plain, strict or rank > 1) | self.plain

    def find(self, texts: Iterable[str]) -> int:
        for text in texts:
            entry = self.exact.get(text)
            if entry is None:
                entry = self.plain.get(plain_id(text), _AMBIGUOUS)
            if entry != _AMBIGUOUS:
                return entry
        return -1

    def find_node(self, network: Network, node: int, texts: list[str]) -> int:
        """Like `find`, but a compound's number is never taken for a gene's, nor the reverse."""
        if network.is_drug[node]:
            if self.of_genes:
                return -1
            if self.of_sequences:
                texts = [text for text in texts if not plain_id(text).isdigit()]
        elif self.of_drugs and network.kind == "dti":
            return -1
        return self.find(texts)


def _owners(claims: list[tuple[str, int]], strict: bool) -> dict[str, int]:
    owners: dict[str, int] = {}
    for key, entry in claims:
        if owners.setdefault(key, entry) != entry and strict:
            owners[key] = _AMBIGUOUS
    return owners


def _index(annotation: Annotation) -> _Index:
    if annotation not in _indexes:
        _indexes[annotation] = _Index(annotation)
    return _indexes[annotation]


def entry_owners(annotation: Annotation) -> Mapping[str, int]:
    """The entry that each alias means first, or -1 if several have an equal claim."""
    return _index(annotation).exact


def _bridges(network: Network) -> Iterator[Annotation]:
    """The annotations that tie ids together, twice over so that their order does not matter."""
    bridges = [a for a in network.annotations if any(len(entry) > 1 for entry in a.aliases)]
    bridges.sort(key=lambda annotation: annotation.kind != "names")
    yield from bridges
    yield from bridges[:-1]


def _learn(known: list[str], bridge: Annotation, entry: int) -> None:
    """Add the aliases of an entry, except those that mean another entry first."""
    if entry >= 0:
        exact = _index(bridge).exact
        known += [a for a in bridge.aliases[entry] if exact[a] == entry and a not in known]


def node_aliases(network: Network) -> list[list[str]]:
    """Everything each node is known as, the surest first."""
    if network not in _aliases:
        aliases = [
            list(
                dict.fromkeys([node, parent_protein(node), *network.other_ids.get(node, ()), name])
            )
            for node, name in zip(network.ids, network.names, strict=True)
        ]
        for bridge in _bridges(network):
            for known, entry in zip(aliases, _entries(network, bridge, aliases), strict=True):
                _learn(known, bridge, entry)
        _aliases[network] = aliases
    return _aliases[network]


def match(network: Network, annotation: Annotation) -> np.ndarray:
    """The annotation's entry for each node, or -1."""
    known = _matches.setdefault(network, WeakKeyDictionary())
    if annotation not in known:
        known[annotation] = np.array(_entries(network, annotation, node_aliases(network)), np.int64)
    return known[annotation].copy()


def _entries(network: Network, annotation: Annotation, aliases: list[list[str]]) -> list[int]:
    index = _index(annotation)
    if (index.numbers_genes or annotation.taxon) and not _may_be_gene_numbers(network, index):
        aliases = [[text for text in texts if not text.isdigit()] for texts in aliases]
    return [index.find_node(network, node, texts) for node, texts in enumerate(aliases)]


def are_row_numbers(ids: Iterable[str]) -> bool:
    """Whether the numeric ids count up with hardly a gap, as no database's do in a network."""
    numbers = [int(text) for text in ids if text.isdecimal() and len(text) < 12]
    return len(numbers) >= _FEWEST_ROW_NUMBERS and max(numbers) <= 1.2 * len(numbers)


def _may_be_gene_numbers(network: Network, index: _Index) -> bool:
    """Row numbers and GI numbers equal some gene's by chance, which the nodes' names belie."""
    numbered = [
        (node, name)
        for node, name, is_drug in zip(network.ids, network.names, network.is_drug, strict=True)
        if node.isdigit() and not is_drug
    ]
    named = [
        (node, entry)
        for node, name in numbered
        if name != node and (entry := index.find([name])) >= 0
    ]
    if named:
        return 2 * sum(index.find([node]) == entry for node, entry in named) >= len(named)
    return not are_row_numbers(node for node, _ in numbered)


def find_entry(network: Network, annotation: Annotation, text: str) -> int | None:
    """The entry for an id or name that need not be in the network, through its name tables."""
    known = [text.strip(), parent_protein(text.strip())]
    for bridge in _bridges(network):
        if not (_index(bridge).of_genes and annotation.kind == "smiles"):
            _learn(known, bridge, _index(bridge).find(known))
    entry = _index(annotation).find(known)
    return entry if entry >= 0 else None


def annotate(network: Network, *annotations: Annotation) -> Network:
    """The network with more side information, and with names for nodes that had only an id.

    Parameters
    ----------
    network
        It is left as it is.
    *annotations
        From `read_annotation`. Their ids may be of another kind, if one of them is a table of
        names that holds both kinds.

    Returns
    -------
    Network

    Examples
    --------
    >>> network = hgcore.read_network(b"a,b\\n7157,4193\\n")
    >>> names = hgcore.read_annotation(b"id,symbol\\n7157,TP53\\n4193,MDM2\\n")
    >>> hgcore.annotate(network, names).names
    ('TP53', 'MDM2')
    """
    require_type("network", network, Network, A_NETWORK)
    for annotation in annotations:
        require_type("annotations", annotation, Annotation, "made by hgcore.read_annotation(...)")
    joined = replace(network, annotations=network.annotations + annotations)
    names = list(network.names)
    for annotation in sorted(joined.annotations, key=lambda entry: entry.kind != "names"):
        for node, entry in enumerate(match(joined, annotation).tolist()):
            if entry >= 0 and names[node] == network.ids[node]:
                names[node] = _name(annotation, entry, names[node])
    return replace(joined, names=tuple(names))


def _name(annotation: Annotation, entry: int, node: str) -> str:
    if annotation.kind == "names":
        return annotation.values[entry] or node
    own_id, *others = annotation.aliases[entry]
    return others[0] if others and plain_id(own_id) == plain_id(parent_protein(node)) else node
