"""How much of a network a piece of side information describes, and which nodes it misses."""

import re
from dataclasses import dataclass

import numpy as np

from hgcore._network.annotation import Annotation
from hgcore._network.joining import UNIPROT, are_row_numbers, match
from hgcore._network.network import Network
from hgcore._words import counted, listed

_SHOWN = 6
_DATABASE_ID = re.compile(rf"^\d+$|\d{{3}}|[:._]|^{UNIPROT}")


@dataclass(frozen=True)
class Coverage:
    """`missing` are the ids that were not matched, among the kinds of node of which any was.

    `shares` says in words how many were matched, and `shortfall` which were not, which were only
    by a synonym, or why none was.
    """

    matched: int
    shares: str
    shortfall: str
    missing: tuple[str, ...]


def coverage_of(network: Network, annotation: Annotation) -> Coverage:
    matched = match(network, annotation) >= 0
    if not matched.any():
        return Coverage(0, "", _why_nothing_matched(network, annotation), network.ids)
    sides = {"protein": ~network.is_drug}
    if network.kind == "dti":
        sides = {"drug": network.is_drug, "target": ~network.is_drug}
    shares, missing = [], []
    for noun, side in sides.items():
        if found := int(np.sum(matched & side)):
            total = int(side.sum())
            shares.append(f"Matched {found:,} of {counted(total, noun)} ({100 * found // total}%).")
            missing += [network.ids[node] for node in np.flatnonzero(side & ~matched)]
    doubts = [f"Not matched: {listed(missing, _SHOWN)}."] if missing else []
    if renamed := _renamed(network, annotation):
        doubts.append(f"Matched only by a synonym, so check them: {listed(renamed, _SHOWN)}.")
    shortfall = " ".join(doubts)
    return Coverage(int(matched.sum()), " ".join(shares), shortfall, tuple(missing))


def _renamed(network: Network, annotation: Annotation) -> list[str]:
    """An old symbol of one gene may be a virus's protein, or a laboratory's name for another."""
    if not annotation.taxon or annotation.kind != "names":
        return []
    entries = match(network, annotation).tolist()
    return [
        f"{node} as {name}"
        for node, name, entry in zip(network.ids, network.names, entries, strict=True)
        if entry >= 0
        and name == annotation.values[entry]
        and name.casefold() != node.casefold()
        and not _DATABASE_ID.search(node)
    ]


def _why_nothing_matched(network: Network, annotation: Annotation) -> str:
    ours = listed(network.ids[:3])
    if are_row_numbers(network.ids):
        return f"The network's ids ({ours}) look like row numbers: add a table that names them."
    if annotation.taxon:
        return f"Its files lack ids such as {ours}: check the organism, or add a table of names."
    theirs = listed(entry[0] for entry in annotation.aliases[:3])
    return (
        f"The file has ids such as {theirs}, and the network {ours}: choose an organism, or add a "
        "table of names that holds both kinds."
    )
