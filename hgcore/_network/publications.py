"""Where and when each interaction was reported.

`Network.publications` holds one text for each interaction: its reports joined by `|`, each
written `PUBMED@DATE`. The date is a year or an ISO date. Either part may be empty.
"""

import numpy as np

from hgcore._network.network import Network


def reports(network: Network, edge: int) -> list[tuple[str, str]]:
    """The PubMed id and the date of each report of an interaction."""
    return _parsed(network.publications[edge]) if network.publications else []


def pubmed_ids(network: Network, edge: int) -> list[str]:
    """The distinct PubMed ids of an interaction, lowest first."""
    return sorted({pubmed for pubmed, _ in reports(network, edge) if pubmed}, key=int)


def first_years(network: Network) -> np.ndarray:
    """The year in which each interaction was first reported, or 0 if the file gives none."""
    return _lowest(network, part=1, digits=4)


def first_pubmed_ids(network: Network) -> np.ndarray:
    """Each interaction's lowest PubMed id, or 0 if the file gives none."""
    return _lowest(network, part=0, digits=9)


def _parsed(text: str) -> list[tuple[str, str]]:
    parts = (report.partition("@") for report in text.split("|") if report)
    return [(pubmed, date) for pubmed, _, date in parts]


def _lowest(network: Network, part: int, digits: int) -> np.ndarray:
    if not network.publications:
        return np.zeros(network.interaction_count, np.int64)
    lowest = {
        text: min((int(r[part][:digits]) for r in _parsed(text) if r[part]), default=0)
        for text in set(network.publications)
    }
    return np.array([lowest[text] for text in network.publications], np.int64)
