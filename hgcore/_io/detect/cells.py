"""The syntax inside the cells of particular formats."""

import re

_XREF = re.compile(r'((?:"[^"]*"|[^|:"])*)(?::((?:"[^"]*"|[^|("])*))?(?:\(((?:"[^"]*"|[^|"])*)\))?')
_NAME_TAGS = ("gene name", "display_short", "commercial name", "shortlabel", "orf name")
_ENTREZ = "entrez gene/locuslink"
_SUBUNIT_COUNT = re.compile(r"\(\d+\)|[\[\]]")


def _xrefs(cell: str) -> list[tuple[str, str, str]]:
    """(database, value, tag) for each `database:value(tag)` of a PSI-MITAB cell."""
    return [
        (database.strip('" ').lower(), value.strip('" '), tag.strip('" '))
        for database, value, tag in _XREF.findall(cell)
        if value
    ]


def mitab_id(cell: str) -> str:
    """The UniProt accession if there is one, or else the first id."""
    xrefs = _xrefs(cell)
    if not xrefs:
        return cell.partition("|")[0]
    database, value, _ = next((x for x in xrefs if x[0].startswith("uniprot")), xrefs[0])
    is_gene = database.startswith(("entrez", "geneid", "ncbigene"))
    return f"{database}:{value}" if value.isdigit() and not is_gene else value


def mitab_name(cell: str) -> str:
    """The best name among the aliases and alternative ids, given as one cell."""
    xrefs = _xrefs(cell)
    for wanted in _NAME_TAGS:
        for _, value, tag in xrefs:
            if tag == wanted:
                return value
    symbols = (v for db, v, tag in xrefs if db in (_ENTREZ, "hgnc") and not tag and not v.isdigit())
    return next(symbols, "")


def mitab_other_ids(cell: str) -> str:
    """The ids of a cell that other files may use too."""
    known = ("uniprot", "entrez", "geneid", "refseq", "ensembl", "sgd", "flybase", "wormbase")
    return "|".join(v for db, v, tag in _xrefs(cell) if db.startswith(known) and "name" not in tag)


def mitab_terms(cell: str) -> str:
    """`two hybrid (MI:0018)` for each term of a controlled vocabulary."""
    terms = re.findall(r'(MI:\d{4})"?(?:\(((?:"[^"]*"|[^|"])*)\))?', cell)
    return "|".join(f"{name.strip(chr(34))} ({term})" if name else term for term, name in terms)


def mitab_taxa(cell: str) -> str:
    """The taxon numbers, without those that stand for in vitro, synthetic or unknown."""
    return "|".join(dict.fromkeys(re.findall(r"taxid:(\d+)", cell)))


def mitab_score(cell: str) -> str:
    """IntAct's MI score if there is one, or else the first score that is a number."""
    scores = re.findall(r"(?:^|\|)(?:([^|:]*):)?(-?[\d.]+(?:[eE]-?\d+)?)(?=[|(]|$)", cell)
    named = [value for kind, value in scores if "miscore" in kind.lower()]
    return next(iter(named or [value for _, value in scores]), "")


def taxon_prefix(cell: str) -> str:
    """The organism of a STRING id such as `9606.ENSP00000000233`."""
    found = re.match(r"(?:stringdb:)?(\d+)\.\D", cell)
    return found[1] if found else ""


def string_taxon(cell: str) -> str:
    """The same in STRING's own files, where the rest of an id may be digits too."""
    found = re.match(r"(?:stringdb:)?(\d+)\.\S", cell)
    return found[1] if found else ""


def pubmed_ids(cell: str) -> list[str]:
    """The PubMed ids in a cell: those marked as such, or else those that start a list's items."""
    found = re.findall(r"(?i)(?:pubmed|pmid)\W{0,2}(\d{1,9})\b", cell) or re.findall(
        r"(?:^|[|;,\[] ?'?| (?=\d{7}))(\d{1,9})(?:\.0)?(?=$|[|;,:\]' ])", cell
    )
    return [str(int(digits)) for digits in found if int(digits)]


def years(cell: str) -> list[str]:
    """The dates in a cell, as ISO dates where they are written so and otherwise as years."""
    found = re.findall(r"(?<!\d)((?:19|20)\d\d)(?:[-/](\d\d)[-/](\d\d))?(?!\d)", cell)
    return ["-".join(filter(None, parts)) for parts in found]


def without_counts(cell: str) -> str:
    """Complex Portal's `P1(2)|[P2,P3](1)` as `P1|P2|P3`. A count of 0 means unknown."""
    return _SUBUNIT_COUNT.sub("", cell).replace(",", "|")


def biogrid_chemical(cell: str) -> str:
    """BioGRID numbers its chemicals from 1, as NCBI does genes."""
    return f"chemical:{cell}" if cell.isdigit() else cell


def whole_number(cell: str) -> str:
    """`7157.0`, as a column of floating-point numbers writes the id 7157."""
    return cell[:-2] if cell.endswith(".0") and cell[:-2].isdigit() else cell


def split_pair(cell: str, relation: str = "") -> tuple[str, str]:
    """The partners in Cytoscape's `A (pp) B`, in `A_B` or in `A-B`."""
    if relation and f" ({relation}) " in cell:
        a, _, b = cell.partition(f" ({relation}) ")
    elif found := re.fullmatch(r"(.+?) \([^()]+\) (.+)|([^_]+)_([^_]+)|([^-]+)-([^-]+)", cell):
        a, b = filter(None, found.groups())
    else:
        a, b = cell, ""
    return a.strip(), b.strip()
