"""The few proteins, or the one family, that fill a list."""

import os
import re
from collections import Counter
from typing import NamedTuple

import pandas as pd

from hgcore._network.network import Network
from hgcore._results import Query
from hgcore._words import joined

SUGGESTED_CAP = 3

_FEWEST_ROWS = 20
_BUSIEST = 4
_CROWDED_SHARE = 0.2
_FEWEST_RELATIVES = 3
_FAMILY_EXCESS = 4  # Times its share of the network's proteins.
_STEM = re.compile("[A-Z]{3,}")
_STEM_LENGTH = 3
# Systematic names share their first letters for reasons other than kinship.
_SYSTEMATIC = re.compile(r"Y[A-P][LR]\d{3}[WC]|[A-Z]+_?\d{5}|SP[ABC][A-Z]\d")


class Crowd(NamedTuple):
    """`sentence` says who fills the list. For a family, `pattern` excludes it."""

    sentence: str
    pattern: str = ""


def find_crowds(network: Network, query: Query, table: pd.DataFrame) -> list[Crowd]:
    """A family first, if there is one, and then the busiest nodes."""
    if "a" not in table or query.candidates or query.least_supported or len(table) < _FEWEST_ROWS:
        return []
    ends = ["b_name"] if query.partners_of else ["a_name", "b_name"]
    rows = [set(names) for names in table[ends].itertuples(index=False)]
    return [crowd for crowd in (_family(network, rows), _busiest(query, rows)) if crowd]


def crowding_notes(network: Network, query: Query, table: pd.DataFrame) -> list[str]:
    return [
        f"{crowd.sentence} To vary the list, "
        + (f"exclude {crowd.pattern}." if crowd.pattern else "cap the rows for each node.")
        for crowd in find_crowds(network, query, table)
    ]


def _busiest(query: Query, rows: list[set[str]]) -> Crowd | None:
    counts = Counter(name for row in rows for name in sorted(row))
    # In a small network every node has many rows, and a cap would only shorten the list.
    least = max(SUGGESTED_CAP, 2 * counts.total() / len(counts))
    names = [name for name, count in counts.most_common(_BUSIEST) if count > least]
    filled = sum(not row.isdisjoint(names) for row in rows)
    if query.max_per_node is not None or filled < _CROWDED_SHARE * len(rows):
        return None
    verb = "is" if len(names) == 1 else "are"
    return Crowd(f"{joined(names)} {verb} in {filled:,} of the {len(rows):,} rows.")


def _family(network: Network, rows: list[set[str]]) -> Crowd | None:
    proteins = [name for name, drug in zip(network.names, network.is_drug, strict=True) if not drug]
    stems = {name: stem for name in proteins if (stem := _stem(name))}
    sizes = Counter(stem[:_STEM_LENGTH] for stem in stems.values())
    counts = Counter(
        start
        for row in rows
        for start in sorted({stems[n][:_STEM_LENGTH] for n in row if n in stems})
    )
    listed = set().union(*rows)
    for start, filled in counts.most_common():
        if filled < _CROWDED_SHARE * len(rows):
            break
        members = [stems[name] for name in listed if stems.get(name, "").startswith(start)]
        is_excess = filled / len(rows) > _FAMILY_EXCESS * 2 * sizes[start] / len(proteins)
        if len(members) >= _FEWEST_RELATIVES and is_excess:
            pattern = f"{os.path.commonprefix(members)}*"  # noqa: RUF071 (not of paths)
            return Crowd(
                f"{pattern} proteins are in {filled:,} of the {len(rows):,} rows.", pattern
            )
    return None


def _stem(name: str) -> str:
    """The letters that a gene symbol shares with its family: KRTAP of KRTAP10-8."""
    found = _STEM.match(name := name.upper())
    return found[0] if found and not _SYSTEMATIC.match(name) else ""
