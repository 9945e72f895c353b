"""The table formats of the field, as data for the one reader."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from hgcore._io.detect import cells
from hgcore._io.detect.vocabulary import MISSING, squeezed


@dataclass(frozen=True, eq=False)
class Layout:
    """A format.

    columns: for each role, a position from 0, or the headers it may have, best first, as regular
        expressions over a header's lower-case letters and digits, separated by spaces.
    marks: headers that must be there too, beside those of the partners or members.
    recognises: a test of a data row, for a format with fixed positions and perhaps no header.
    drugs: the partner that is a drug, or `either` if the ids tell.
    parsers: for a role, how to get the value out of a cell.
    separators: for a role, what separates several values in a cell.
    """

    key: str
    title: str
    columns: Mapping[str, str | int] = field(default_factory=dict)
    marks: str = ""
    recognises: Callable[[Sequence[str]], bool] | None = None
    default_header: tuple[str, ...] = ()
    drugs: Literal["a", "b", "either", "none"] | None = None
    parsers: Mapping[str, Callable[[str], str]] = field(default_factory=dict)
    separators: Mapping[str, str] = field(default_factory=dict)
    missing: frozenset[str] = MISSING
    scores_to_1000: bool = False

    def mapping(self, header: Sequence[str]) -> dict[str, int]:
        """The position of each role that the header has."""
        keys = [squeezed(name) for name in header]
        found = {role: _find(spelling, keys) for role, spelling in self.columns.items()}
        return {role: index for role, index in found.items() if index is not None}

    def has_header(self, header: Sequence[str]) -> bool:
        keys = [squeezed(name) for name in header]
        if self.recognises or any(_find(mark, keys) is None for mark in self.marks.split()):
            return False
        roles = self.mapping(header).keys()
        return roles >= {"a", "b"} or "pair" in roles or "members" in roles


def _find(spelling: str | int, keys: list[str]) -> int | None:
    if isinstance(spelling, int):
        return spelling if spelling < len(keys) else None
    places = (i for p in spelling.split() for i, key in enumerate(keys) if re.fullmatch(p, key))
    return next(places, None)


def _both(a: str = "a", b: str = "b", /, **spellings: str) -> dict[str, str]:
    """Roles for the two partners, from spellings in which `@` stands for the side."""
    roles = {"id": ("a", "b"), "organism": ("organism", "b_organism")}
    roles |= {what: (f"a_{what}", f"b_{what}") for what in ("name", "xref", "locus")}
    return {
        role: spelling.replace("@", side)
        for what, spelling in spellings.items()
        for role, side in zip(roles[what], (a, b), strict=True)
    }


def _is_mitab(row: Sequence[str]) -> bool:
    if len(row) < 12 or not (":" in row[0] + row[1] or row[0].startswith("DIP-")):
        return False
    return "MI:" in row[6] + row[11] or "taxid:" in row[9] + row[10]


def _is_biogrid(row: Sequence[str]) -> bool:
    return len(row) >= 24 and row[12] in ("physical", "genetic") and row[0].isdigit()


_MITAB_HEADER = tuple(
    title.replace("@", side)
    for title in [
        "ID @",
        "Alt. ID @",
        "Alias @",
        "Detection method",
        "First author",
        "Publication",
        "Taxid @",
        "Interaction type",
        "Source database",
        "Interaction identifier",
        "Confidence",
        "Expansion method",
        "Biological role @",
        "Experimental role @",
        "Type @",
        "Xref @",
        "Interaction xref",
        "Annotation @",
        "Interaction annotation",
        "Host organism",
        "Parameters",
        "Creation date",
        "Update date",
        "Checksum @",
        "Interaction checksum",
        "Negative",
        "Feature @",
        "Stoichiometry @",
        "Identification method @",
        "Biological effect @",
        "Causal mechanism",
        "Causal statement",
    ]
    for side in ("AB" if "@" in title else "A")
)
_STRING_TAXA = {"organism": cells.string_taxon, "b_organism": cells.string_taxon}
_BIOGRID = (
    _both(
        id="entrezgeneinteractor@ biogrididinteractor@ systematicnameinteractor@ "
        "officialsymbolinteractor@",
        name="officialsymbolinteractor@",
        organism="organism(id)?interactor@",
        xref="swissprotaccessionsinteractor@",
        locus="systematicnameinteractor@",
    )
    | {"method": "experimentalsystem", "type": "experimentalsystemtype", "score": "score"}
    | {"publication": "pubmedid publicationsource", "date": "author"}
)

TABLE = Layout("table", "Table")

# The first that fits is taken.
LAYOUTS = (
    Layout(
        "biogrid_chemicals",
        "BioGRID chemicals",
        {"a": "entrezgeneid", "b": "biogridchemicalid", "a_name": "officialsymbol"}
        | {"b_name": "chemicalname", "type": "interactiontype", "organism": "organismid"}
        | {"publication": "pubmedid", "date": "author"},
        drugs="b",
        parsers={"b": cells.biogrid_chemical},
    ),
    Layout("biogrid_tab3", "BioGRID TAB3", _BIOGRID, "organismidinteractora", drugs="none"),
    Layout("biogrid_tab2", "BioGRID TAB2", _BIOGRID, drugs="none"),
    Layout(
        "biogrid",
        "BioGRID without its header",
        {"a": 1, "b": 2, "a_name": 7, "b_name": 8, "method": 11, "type": 12}
        | {"organism": 15, "b_organism": 16, "score": 18, "publication": 14, "date": 13}
        | {"a_locus": 5, "b_locus": 6},
        recognises=_is_biogrid,
        drugs="none",
    ),
    Layout(
        "mitab",
        "PSI-MITAB",
        {"a": 0, "b": 1, "a_alt": 2, "b_alt": 3, "a_name": 4, "b_name": 5, "method": 6}
        | {"organism": 9, "b_organism": 10, "type": 11, "score": 14, "expansion": 15}
        | {"a_molecule": 20, "b_molecule": 21, "negative": 35, "publication": 8, "date": 7}
        | {"a_xref": 2, "b_xref": 3},
        recognises=_is_mitab,
        default_header=_MITAB_HEADER,
        drugs="either",
        parsers=dict.fromkeys(["a", "b"], cells.mitab_id)
        | dict.fromkeys(["a_name", "b_name", "a_alt", "b_alt"], cells.mitab_name)
        | dict.fromkeys(["method", "type"], cells.mitab_terms)
        | dict.fromkeys(["organism", "b_organism"], cells.mitab_taxa)
        | dict.fromkeys(["a_xref", "b_xref"], cells.mitab_other_ids)
        | {"score": cells.mitab_score},
    ),
    Layout(
        "string_links",
        "STRING links",
        _both("1", "2", id="protein@", organism="protein@") | {"score": "combinedscore"},
        "combinedscore",
        drugs="none",
        parsers=_STRING_TAXA,
        scores_to_1000=True,
    ),
    Layout(
        "string_export",
        "STRING or STITCH web export",
        _both(
            "1",
            "2",
            id="node@stringid node@externalid node@accession",
            name="node@",
            organism="node@stringid node@externalid node@accession",
        )
        | {"score": "combinedscore score"},
        drugs="either",
        parsers=_STRING_TAXA,
    ),
    Layout(
        "string_api",
        "STRING API table",
        _both(id="stringid@", name="preferredname@")
        | {"organism": "ncbitaxonid", "score": "score"},
        drugs="either",
    ),
    Layout(
        "stitch_links",
        "STITCH links",
        {"a": "chemical", "b": "protein", "organism": "protein", "score": "combinedscore"},
        "combinedscore",
        drugs="a",
        parsers=_STRING_TAXA,
        scores_to_1000=True,
    ),
    Layout(
        "stitch_actions",
        "STITCH or STRING actions",
        _both(id="itemid@", organism="itemid@") | {"type": "mode", "score": "score"},
        drugs="either",
        parsers=_STRING_TAXA,
        scores_to_1000=True,
    ),
    Layout(
        "bioplex",
        "BioPlex",
        _both(id="gene@ uniprot@", name="symbol@") | {"score": "pint(eraction)?"},
        "pint(eraction)?",
        drugs="none",
        missing=MISSING | {"UNKNOWN"},
    ),
    Layout(
        "drugbank_links",
        "DrugBank links",
        {"a": "drugbankid", "b": "uniprotid", "a_name": "name", "b_name": "uniprotname"},
        "uniprotname",
        drugs="a",
    ),
    Layout(
        "drugbank_polypeptides",
        "DrugBank polypeptides",
        {"a": "uniprotid", "b": "drugids", "a_name": "genename", "a_alt": "name"}
        | {"organism": "species"},
        drugs="b",
        separators={"b": ";"},
    ),
    Layout(
        "dgidb",
        "DGIdb",
        {"a": "entrezid geneconceptid genename", "b": "drugconceptid drugchemblid drugname"}
        | {"a_name": "genename", "b_name": "drugname", "type": "interactiontypes?"}
        | {"score": "interaction(group)?score"},
        "(gene|drug)claimname",
        drugs="b",
    ),
    Layout(
        "drugcentral",
        "DrugCentral",
        {"a": "drugname", "b": "accession", "b_name": "gene", "type": "actiontype"}
        | {"score": "actvalue", "organism": "organism"},
        "structid",
        drugs="a",
        separators={"b": "|"},
    ),
    Layout(
        "bindingdb",
        "BindingDB",
        {"a": "(bindingdb)?monomerid ligandinchikey ligandsmiles", "a_name": "bindingdbligandname"}
        | {"b": "uniprotswissprotprimaryidoftargetchain1?", "b_name": "targetname(assigned.*)?"}
        | {
            "organism": "targetsourceorganism.*",
            "publication": "pmid",
            "date": "dateofpublication",
        },
        drugs="a",
    ),
    Layout(
        "matador",
        "MATADOR",
        {"a": "chemicalid", "b": "proteinid", "a_name": "chemicalname", "b_name": "proteinname"}
        | {"score": "matadorscore", "organism": "proteinid"},
        "matador(score|annotation)",
        drugs="a",
        parsers=_STRING_TAXA,
    ),
    Layout(
        "cytoscape_edges",
        "Cytoscape edge table",
        {"a": "source", "b": "target", "pair": "name sharedname"}
        | {"type": "interaction sharedinteraction", "score": "stringdbscore score weight"},
        "sharedname|sharedinteraction (shared)?interaction",
    ),
    Layout(
        "corum",
        "CORUM",
        {"complex": "complexid", "complex_name": "complexname", "organism": "organism"}
        | {"members": "subunitsuniprotids?", "member_names": "subunitsgenename"}
        | {"method": "(proteincomplex)?purificationmethods?"},
        separators={"members": ";", "member_names": ";"},
        missing=MISSING | {"None"},
    ),
    Layout(
        "complex_portal",
        "Complex Portal",
        {"complex": "complexac", "complex_name": "recommendedname"}
        | {"members": "expandedparticipantlist identifiersandstoichiometryofmoleculesincomplex"}
        | {"members_alt": "identifiersandstoichiometryofmoleculesincomplex"}
        | {"organism": "taxonomyidentifier"},
        parsers=dict.fromkeys(["members", "members_alt"], cells.without_counts),
        separators={"members": "|"},
    ),
)
