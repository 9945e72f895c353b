"""Adding an organism to a network: its names, and on request its sequences and GO terms."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Literal

from hgcore._errors import HgcoreError
from hgcore._io.annotations.annotation_reader import annotation_table, read_annotation
from hgcore._io.annotations.entries import Entry, collect
from hgcore._io.annotations.published_names import read_gene_info
from hgcore._io.files.source import Source
from hgcore._network.annotation import Annotation
from hgcore._network.joining import annotate, find_entry, node_aliases, plain_id
from hgcore._network.lookup import whole_matches
from hgcore._network.network import Network
from hgcore._organisms.catalogue import Organism, find_organism, organism_of
from hgcore._organisms.gathering import Gathering
from hgcore._organisms.merging import GeneTable
from hgcore._organisms.publishers import Role
from hgcore._runtime import report
from hgcore._settings import A_NETWORK, require_type

Part = Literal["sequences", "go"]

NOT_ADDED = "Not added:"  # Starts the note about a part that could not be had.

_PART_TITLES = {"sequences": "sequences", "go": "GO terms"}
_read_names = partial(read_annotation, kind="names")


def add_organism(
    network: Network,
    organism: str | int,
    *,
    sequences: bool = False,
    go: bool = False,
    keep_interaction_terms: bool = False,
) -> Network:
    """The network with an organism's symbols, synonyms, descriptions and other ids.

    The files are downloaded once from NCBI, UniProt, STRING and the GO Consortium, or taken from
    the folder or mirror in ``HGCORE_DATA``. Nothing about the network is sent. A part that cannot
    be had is a note on the organism's table of names; only having no names at all is an error.

    Parameters
    ----------
    network
        It is left as it is.
    organism
        ``human``, ``mouse``, ``rat``, ``yeast``, ``pombe``, ``fly``, ``worm``, ``zebrafish``,
        ``arabidopsis`` or ``ecoli``; a species' name; or any NCBI taxon number.
    sequences, go
        Add protein sequences or GO terms too, which the alphabets and the ranker use.
    keep_interaction_terms
        Keep GO annotations inferred from interactions, which leak what is to be predicted.

    Returns
    -------
    Network
        The ``credit`` of each new annotation names its files and their dates.

    Examples
    --------
    >>> import os, pathlib, unittest.mock
    >>> _ = pathlib.Path("human.tsv").write_text("id\\tsymbol\\n7157\\tTP53\\n4193\\tMDM2\\n")
    >>> network = hgcore.read_network(b"a,b\\n7157,4193\\n")
    >>> with unittest.mock.patch.dict(os.environ, HGCORE_DATA="."):
    ...     hgcore.add_organism(network, "human").names
    ('TP53', 'MDM2')
    """
    require_type("network", network, Network, A_NETWORK)
    gathering = Gathering(find_organism(organism))
    names = _names(gathering, network)
    asked: dict[Part, bool] = {"sequences": sequences, "go": go}
    parts = [part for part in asked if asked[part]]
    return _with_parts(network, gathering, names, parts, keep_interaction_terms)


def with_parts_for(
    network: Network, texts: Sequence[str], *, keep_interaction_terms: bool = False
) -> tuple[Network, list[str]]:
    """The network with its organism's sequences and GO terms, if only they can serve a question.

    That is so when the question names a gene that has no interaction in the network, and that no
    other side information describes. Those of the `texts` are returned too.
    """
    organism = organism_of(network)
    if organism is None:
        return network, []
    names, *parts = (table for table in network.annotations if table.taxon == organism.taxon)
    others = [table for table in network.annotations if table.kind not in ("names", "labels")]
    newcomers = [
        text
        for text in texts
        if not whole_matches(network, text)
        and find_entry(network, names, text) is not None
        and all(find_entry(network, table, text) is None for table in others)
    ]
    if parts or not newcomers:
        return network, []
    everything: list[Part] = ["sequences", "go"]
    gathering = Gathering(organism)
    return _with_parts(network, gathering, names, everything, keep_interaction_terms), newcomers


def _with_parts(
    network: Network, gathering: Gathering, names: Annotation, parts: list[Part], keep: bool
) -> Network:
    """`names` and the `parts` take the place of whatever came with the organism before."""
    added = []
    for part in parts:
        reader = partial(read_annotation, kind=part, keep_interaction_terms=keep)
        for table in gathering.read(part, reader):
            added.append(_credited(table, gathering.organism, gathering.credits[part][-1:]))
        if part not in gathering.credits:
            note = f"{NOT_ADDED} {_PART_TITLES[part]}. {gathering.problems[part]}"
            names = replace(names, notes=(*names.notes, note))
    report("Joining the names to the network")
    others = tuple(table for table in network.annotations if table.taxon != names.taxon)
    return annotate(replace(network, annotations=others), names, *added)


def parse_organism(text: str) -> tuple[str, dict[str, bool]]:
    """`human+sequences+go` as the organism and the keywords of `add_organism`."""
    name, *parts = (part.strip().casefold() for part in text.replace(",", "+").split("+"))
    if unknown := [part for part in parts if part not in _PART_TITLES]:
        raise HgcoreError(f"An organism has no part {unknown[0]!r}: add +sequences, +go or both.")
    return name, dict.fromkeys(parts, True)


def _names(gathering: Gathering, network: Network) -> Annotation:
    organism, table = gathering.organism, GeneTable(gathering.organism)
    for genes in gathering.read("genes", partial(_ncbi_genes, organism, network)):
        table.add_distinct(genes)
    roles: list[Role] = ["proteins", "other_names", "string_names"]
    if gathering.folder:
        # A local folder may lack a publisher's table, and have the same ids in other files.
        roles += ["sequences", "go"]
    for role in roles:
        have = gathering.credits.keys()
        if (role == "sequences" and "proteins" in have) or (
            role == "go" and have & {"genes", "proteins"}
        ):
            continue
        for names in gathering.read(role, _read_names):
            table.merge(names)
    problems = [
        text for role, text in gathering.problems.items() if role not in ("sequences", "go")
    ]
    if not table.genes:
        advice = "" if organism.mnemonic else " Check the taxon number, and try the strain's."
        raise HgcoreError(f"No names could be had for {organism.name}. {problems[0]}{advice}")
    names = collect(organism.name, "names", table.genes)
    notes = (" ".join(["Some kinds of id may be missing.", *problems]),) if problems else ()
    credits = [credit for files in gathering.credits.values() for credit in files]
    gathering.credits.clear()
    return _credited(replace(names, notes=notes), organism, credits)


def _credited(annotation: Annotation, organism: Organism, files: list[str]) -> Annotation:
    return replace(annotation, source=organism.name, taxon=organism.taxon, credit=", ".join(files))


def _ncbi_genes(organism: Organism, network: Network, path: Path) -> list[Entry]:
    """Those that code for a protein, and then any others that the network has."""
    genes = list(read_gene_info(annotation_table(Source(path))))
    # The file also holds subspecies and other strains, under the same symbols.
    taxa = Counter(gene.taxon for gene in genes if gene.taxon in map(str, organism.taxa))
    if not taxa:
        raise HgcoreError(f"{path.name} has no gene of {organism.species}: replace the file.")
    taxon = taxa.most_common(1)[0][0]
    genes = [gene for gene in genes if gene.taxon == taxon and gene.entry.aliases]
    wanted = {plain_id(alias) for aliases in node_aliases(network) for alias in aliases}
    return [gene.entry for gene in genes if gene.is_coding] + [
        gene.entry
        for gene in genes
        if not gene.is_coding and not wanted.isdisjoint(map(plain_id, gene.entry.aliases))
    ]
