"""From what a user types into one box to the names in it."""

import re

from hgcore._network.joining import find_entry
from hgcore._network.lookup import whole_matches
from hgcore._network.network import Network

_SEPARATORS = (r"[\n\t;]", r",\s", r"\s", ",")


def split_names(
    network: Network, text: str, separators: tuple[str, ...] = _SEPARATORS
) -> list[str]:
    """Split ever more finely, but never inside a name that is known, such as `ARG5,6`."""
    text = text.strip()
    if not text or not separators or _is_known(network, text):
        return [text] if text else []
    parts = re.split(separators[0], text)
    return [name for part in parts for name in split_names(network, part, separators[1:])]


def _is_known(network: Network, text: str) -> bool:
    return (
        text in network.index_of
        or text.lower() in map(str.lower, network.edge_ids)
        or bool(whole_matches(network, text))
        or any(find_entry(network, entry, text) is not None for entry in network.annotations)
    )
