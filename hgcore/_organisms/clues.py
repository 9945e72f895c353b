"""Telling a network's organism from what its file states, from its ids and from its name."""

import re
from collections.abc import Sequence
from functools import lru_cache

from hgcore._io.detect.vocabulary import share
from hgcore._network.joining import are_row_numbers
from hgcore._network.network import Network
from hgcore._organisms.catalogue import ORGANISMS, Organism, find_organism, spaced

_SAMPLE = 400
_FEWEST_FOR_A_HABIT = 20

# NCBI numbered each organism's first genes in blocks, which hold most of those in any network.
_GENE_NUMBERS = {
    "yeast": (850_000, 857_000, 0.8),
    "pombe": (2_538_000, 2_544_000, 0.7),
    "ecoli": (944_000, 950_000, 0.7),
    "arabidopsis": (814_000, 845_000, 0.7),
    "worm": (171_000, 193_000, 0.7),
    "fly": (30_900, 44_500, 0.6),
    "human": (1, 11_280, 0.35),
    "mouse": (11_280, 22_790, 0.3),
    "rat": (24_150, 29_760, 0.25),
}
# Each community's way of writing symbols, and the share of them that it takes to tell.
_SYMBOL_HABITS = (
    ("yeast", r"[A-Z]{3}\d+[AB]?|Y[A-P][LR]\d{3}[WC].*", 0.85),
    ("human", r"[A-Z][A-Z\d-]{1,9}|C\d+orf\d+", 0.85),
    ("worm", r"[a-z]{3,4}-\d[\d.]*", 0.5),
    ("ecoli", r"[a-z]{3}[A-Z]", 0.7),
    ("pombe", r"[a-z]{3}\d+", 0.8),
)
_ACCESSION = re.compile(r"[A-Z]{1,4}\d[A-Z\d]{2,3}\d+(-\d+)?|[A-Z]{1,2}\d+")


@lru_cache(maxsize=4)
def suggest_organism(network: Network) -> Organism | None:
    """The likeliest organism, to offer and never to add unasked."""
    if network.origin.simulated:
        return None
    proteins = [node for node, is_drug in enumerate(network.is_drug) if not is_drug]
    sample = proteins[:: max(1, len(proteins) // _SAMPLE)]
    ids, names = [network.ids[node] for node in sample], [network.names[node] for node in sample]
    for taxon in network.origin.taxa:
        if taxon.isdecimal() and int(taxon):
            return find_organism(taxon)
    return (
        organism_by_ids(ids)
        or organism_by_ids(names)
        or organism_by_name(network.origin.source)
        or (None if are_row_numbers(network.ids) else _by_gene_numbers(ids))
        or _by_symbols(names)
    )


def organism_by_ids(ids: Sequence[str]) -> Organism | None:
    prefixes = [
        found[1] for text in ids if (found := re.match(r"([1-9]\d{2,6})\.\w*[A-Za-z]", text))
    ]
    if len(prefixes) > len(ids) / 2 and len(set(prefixes)) == 1:
        return find_organism(prefixes[0])  # STRING's ids start with the taxon.
    for organism in ORGANISMS:
        pattern = re.compile(rf"(\w+:)?({organism.id_pattern})|\w+_{organism.mnemonic}")
        if share(ids, pattern.fullmatch) > 0.4:
            return organism
    return None


def organism_by_name(file_name: str) -> Organism | None:
    """The organism that a file's name mentions, unless it mentions two."""
    words = f" {spaced(file_name)} ".replace(" fission yeast ", " pombe ")
    words = re.sub(r" yeast (two|2) hybrid ", " ", words)
    mentioned = [
        organism
        for organism in ORGANISMS
        if any(f" {spelling} " in words for spelling in organism.spellings if spelling != "562")
    ]
    return mentioned[0] if len(mentioned) == 1 else None


def _by_gene_numbers(ids: Sequence[str]) -> Organism | None:
    numbers = [int(text) for text in ids if text.isdecimal() and len(text) < 12]
    if len(numbers) < max(_FEWEST_FOR_A_HABIT, 0.8 * len(ids)):
        return None
    for name, (low, high, least) in _GENE_NUMBERS.items():
        if least <= sum(low <= number < high for number in numbers) / len(numbers):
            # Numbers that are all small are more likely the file's own.
            return find_organism(name) if max(numbers) > 20_000 else None
    return None


def _by_symbols(names: Sequence[str]) -> Organism | None:
    if len(names) < _FEWEST_FOR_A_HABIT or share(names, _ACCESSION.fullmatch) > 0.7:
        return None
    for name, pattern, least in _SYMBOL_HABITS:
        if share(names, re.compile(pattern).fullmatch) >= least:
            return find_organism(name)
    return None
