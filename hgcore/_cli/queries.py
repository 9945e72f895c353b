"""The query that the options of `predict` ask."""

import os
from collections.abc import Sequence
from pathlib import Path

from hgcore._cli.console import say
from hgcore._cli.sources.inputs import Given, open_files
from hgcore._errors import HgcoreError
from hgcore._io.read import read_candidates, read_ids
from hgcore._io.read_options import ReadOptions
from hgcore._network.joining import find_entry
from hgcore._network.lookup import whole_matches
from hgcore._network.network import Network
from hgcore._organisms.catalogue import organism_of
from hgcore._organisms.interactions import public_interactions
from hgcore._prediction.listing.references import PUBLIC, reference_name, told_apart
from hgcore._results import Query
from hgcore._saved.archive import Analysis
from hgcore._scoring.methods import predicts_pairs

_LIST_SUFFIXES = (".txt", ".tsv", ".csv", ".xlsx", ".xls", ".gz", ".list")


def query_of(given: Given, network: Network) -> Query:
    partners = [name for text in given["partners_of"] for name in _names(text, network)]
    if given["for_file"] is not None:
        partners += read_ids(given["for_file"])
    candidates = () if given["pairs"] is None else read_candidates(given["pairs"])
    # An empty list must not turn into the question about the whole network.
    if not partners and (given["partners_of"] or given["for_file"] is not None):
        raise HgcoreError("The list of ids to rank partners for is empty: give at least one.")
    if not candidates and given["pairs"] is not None:
        raise HgcoreError(f"{given['pairs']} lists no pairs: give one a line.")
    return Query(
        top=given["top"],
        partners_of=tuple(partners),
        candidates=candidates,
        least_supported=given["least_supported"],
        max_per_node=given["max_per_node"],
        exclude=_listed(given["exclude"], "--exclude", network),
        max_partners=given["max_partners"],
        among=_listed(given["among"], "--among", network),
        between=tuple(_listed([text], "--between", network) for text in given["between"] or ()),
        new_only=given["new_only"],
        include_tested=given["include_tested"],
    )


def references_of(given: Given, analysis: Analysis) -> tuple[Network, ...]:
    """Those of a saved analysis, if they bear on the task, and those that the options name."""
    network = analysis.network
    kept = analysis.references if predicts_pairs(network, analysis.settings) else ()
    texts = list(dict.fromkeys(given["references"]))
    named = told_apart([_reference(text, network) for text in texts], texts)
    earlier = {reference_name(each): each.fingerprint for each in kept}
    for each in named:
        if earlier.get(name := reference_name(each), each.fingerprint) != each.fingerprint:
            say(f"Warning: {name} takes the place of the saved reference of that name.")
    return tuple({reference_name(each): each for each in (*kept, *named)}.values())


def _reference(text: str, network: Network) -> Network:
    if text != PUBLIC or Path(text).is_file():
        return open_files([text], ReadOptions()).network
    if (organism := organism_of(network)) is None:
        raise HgcoreError("--reference public needs the organism: add -a organism=human, say.")
    return public_interactions(organism.name)


def _listed(texts: Sequence[str], flag: str, network: Network) -> tuple[str, ...]:
    """An empty list, or a file that is not there, must not pass for no filter."""
    names: list[str] = []
    for text in texts:
        found = _names(text, network)
        if not found:
            raise HgcoreError(f"The list after {flag} is empty: give a file, or ids or names.")
        is_file_name = found == [text] and Path(text).suffix.lower() in _LIST_SUFFIXES
        if is_file_name and not whole_matches(network, text):
            raise HgcoreError(f"There is no file {text}: check the name after {flag}.")
        names += found
    return tuple(dict.fromkeys(names))


def _names(text: str, network: Network) -> list[str]:
    """One name if anything goes by it, as `ARG5,6` does; else a file's ids; else a list."""
    if (
        text in network.index_of
        or text in network.edge_ids
        or whole_matches(network, text.strip())
        or any(find_entry(network, entry, text) is not None for entry in network.annotations)
    ):
        return [text]
    if os.path.isfile(text):  # noqa: PTH113 (Path raises on a list too long for a file name)
        return list(read_ids(text))
    return [name.strip() for name in text.split(",") if name.strip()]
