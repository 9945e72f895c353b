"""The query that the options of `predict` ask."""

import os

from hgcore._cli.inputs import Given
from hgcore._errors import HgcoreError
from hgcore._io.read import read_candidates, read_ids
from hgcore._network.joining import find_entry
from hgcore._network.lookup import whole_matches
from hgcore._network.network import Network
from hgcore._results import Query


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
    )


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
