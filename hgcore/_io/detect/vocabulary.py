"""What headers and ids look like in this field."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TypeVar

from hgcore._network.joining import UNIPROT

T = TypeVar("T")


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


MISSING = frozenset(
    {"", "-", "--", "\u2013", "\u2014", "?", "N/A", "n/a", "NULL", "<NA>"}
    | {"#N/A", "#NV", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!"}
)
# Programs write these for a missing value, but NA and nan are genes too.
PLACEHOLDERS = _set("NA nan NaN None none null Null n.a. ?? ??? . unknown Unknown UNKNOWN")
DRUG_DATABASES = _set("chembl")
DRUG_WORDS = DRUG_DATABASES | _set(
    "drug drugs drugbank compound compounds chemical chemicals chem ingredient ingredients mol "
    "molecule medication metabolite inhibitor cid pubchem chebi smiles inchikey cmpd cpd pert "
    "perturbagen molregno"
)
PROTEIN_WORDS = _set(
    "protein proteins prot gene genes target targets tgt orf uniprot entrez ensembl receptor "
    "receptors enzyme enzymes kinase kinases locus accession symbol"
)
ID_WORDS = _set(
    "id ids identifier accession acc ac entry uniprot entrez ensembl orf systematic locus cid"
)
NAME_WORDS = _set("name names symbol symbols alias genesymbol genename")
SCORE_WORDS = _set("score weight confidence probability prob miscore")
# Headers of a partner's properties and of the experiment's, which are no partners themselves.
DESCRIBING_WORDS = SCORE_WORDS | _set(
    "organism species taxon taxid taxonomy tax type class count degree length description "
    "sequence seq database rank pubmed pmid family synonyms rep replicate method cluster phase "
    "status category group assay document doc record activity reference references date year moa "
    "mechanism action function pathway location localization unit units mw mass intensity "
    "peptides coverage position pos site residue note notes comment comments disease indication "
    "time timepoint condition sample size tissue num number fold ratio dose concentration role "
    "evidence relation effect baq lfq abundance set origin annotation"
)
MEMBER_WORDS = _set("members member subunits subunit components participants genes proteins")
COMPLEX_WORDS = _set("complex complexes hyperedge cluster module")
BAIT_WORDS, PREY_WORDS = _set("bait baits"), _set("prey preys")
ENTITY_WORDS = (
    PROTEIN_WORDS
    | DRUG_WORDS
    | PREY_WORDS
    | _set("node interactor interactors partner partners entity vertex ligand substrate")
)
HEADER_WORDS = (
    DRUG_WORDS
    | PROTEIN_WORDS
    | ID_WORDS
    | NAME_WORDS
    | SCORE_WORDS
    | MEMBER_WORDS
    | COMPLEX_WORDS
    | _set(
        "source from to node nodes vertex interactor interactors partner bait prey head tail "
        "interaction type class label labels group category sign method organism species taxon "
        "regulator ligand sequence seq first second left right item entity column col term "
        "substrate edge relation evidence description tf hgnc baits preys result outcome "
        "pmid pubmed year affinity experiment note notes comment"
    )
)

RELATION = re.compile(
    r"pp|pd|pr|rc|cr|gl|pm|mp|dt|ppi|dti|-?1|binds|targets|predicted|known|member|activat\w+"
    r"|inhibit\w+|(interacts|in.complex|reacts).?with|controls-.*|catalysis-precedes",
    re.IGNORECASE,
)

_DRUG_ID = re.compile(
    r"""(?:dr:|cpd:|kegg:)?[DC]\d{5} | (?:drugbank:)?DB\d{5} | (?:chembl:)?CHEMBL\d+
    | (?i:chebi):\d+ | (?:-1\.)?CID[ms:_]?\d{3,}
    | (?i:pubchem|rxcui|iuphar\.ligand|chemical|drug|compound)[:_.]+\w+
    | (?i:mesh:)?[CD]\d{6}(?:\d{3})?
    | HBIN\d{6} | MOL\d{6} | ZINC\d{6,} | HMDB\d{5,} | Metab__\w+ | BDBM\d+ | BRD-[AK]\d{8}
    | [A-Z]{14}-[A-Z]{10}-[A-Z] | (?i:drug|compound|cmpd|cpd)[- ]?\d+""",
    re.VERBOSE,
)
_PROTEIN_ID = re.compile(
    rf"""(?:\d+\.)?(?: {UNIPROT}(?:-\w+)? | ENS[A-Z]*[GPT]\d{{11}}(?:\.\d+)?
    | Y[A-P][LR]\d{{3}}[WC](?:-[A-Z])? | SP[ABC][CP]\w+\.\d+c? | A[Tt][1-5CM][Gg]\d{{5}}(?:\.\d+)?
    | FB(?:gn|pp)\d{{7}} | WBGene\d{{8}} | [NX]P_\d+(?:\.\d+)? | (?:hsa|mmu|rno):?\d+ | b\d{{4}}
    | (?i:protein|prot|gene|target)[-_: ]?\d+ | \w+_(?:HUMAN|MOUSE|RAT|YEAST|ECOLI) )
    | \d{{3,}}\.[A-Za-z]\S+""",
    re.VERBOSE,
)
_WORD = re.compile(r"(?i:uniprot|drugbank|pubchem|chembl|chebi|inchikey|ids?(?![a-z]))"
                   r"|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+")  # fmt: skip
_STUCK_SIDE = re.compile(
    r"(protein|gene|node|interactor|partner|symbol|uniprot|id|entity|name|type)([ab])"
)
_STUCK_DETAIL = re.compile(r"(bait|prey|drug|compound|target)(gene|name|symbol|id)")
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
_DATE = re.compile(
    rf"""\d\d?[-/. ]+{_MONTH}t?\.?(?:[-/. ]+\d\d(?:\d\d)?)? | {_MONTH}-(?:0\d|\d{{4}})
    | (?-i:Mar|Sep|Oct|Dec|Feb|Apr|Nov)-\d\d
    | \d{{4}}([-/])\d\d?\1\d\d?(?:[ T]\d\d:\d\d:\d\d)? | \d\d?([/.])\d\d?\2(?:19|20)\d\d
    | \d\d?/\d\d?/\d\d""",
    re.IGNORECASE | re.VERBOSE,
)


@lru_cache(4096)
def words(header: str) -> tuple[str, ...]:
    """The words of a header in lower case: `GeneID1` is gene, id, 1."""
    found: list[str] = []
    for word in map(str.lower, _WORD.findall(header)):
        stuck = _STUCK_SIDE.fullmatch(word) or _STUCK_DETAIL.fullmatch(word)
        found += stuck.groups() if stuck else [word]
    return tuple(found)


def has_word(header: str, vocabulary: frozenset[str] | set[str]) -> bool:
    return not vocabulary.isdisjoint(words(header))


def names_drugs(header: str) -> bool:
    """True for `molecule_chembl_id`, and false for `target_chembl_id` and `drug_target`."""
    of_targets = {"target", "targets", "tgt", "protein", "gene", "genes", "uniprot"}
    return has_word(header, DRUG_WORDS) and not has_word(header, of_targets)


def is_date(text: str) -> bool:
    return _DATE.fullmatch(text) is not None


def squeezed(header: str) -> str:
    """A header's letters and digits alone, in lower case."""
    return re.sub(r"[\W_]+", "", header).lower()


def is_drug_name(text: str) -> bool:
    """Whether the word ends as most generic names do."""
    return bool(re.fullmatch(r"[A-Za-z][a-z]{3,}(?:ib|mab|ine?|ole?|ide|one|il|an|at|ate)", text))


def is_drug_id(text: str) -> bool:
    return _DRUG_ID.fullmatch(text) is not None


def is_protein_id(text: str) -> bool:
    return _PROTEIN_ID.fullmatch(text) is not None


def is_gene_symbol(text: str) -> bool:
    return (
        re.fullmatch(r"[A-Z][A-Z\d]{1,7}(?:-\w+)?|[A-Za-z][a-z]{1,5}-?\d+[a-z]?", text) is not None
    )


def pattern_of(text: str) -> str:
    """An id's outline, which ids of one database share: `YAL001C` is A9A."""
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d_]+", "A", text))


def share(values: Sequence[T], holds: Callable[[T], object]) -> float:
    """The share of the values for which `holds` is true; 0 if there are none."""
    return sum(bool(holds(value)) for value in values) / max(len(values), 1)


def commonest(values: Sequence[T]) -> tuple[T, float]:
    """The most frequent value, and its share."""
    value, count = Counter(values).most_common(1)[0]
    return value, count / len(values)
