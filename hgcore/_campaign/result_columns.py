"""Which columns of a table of results hold the pair, the outcomes, the batch and the controls."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.cells import split_pair
from hgcore._io.detect.columns import map_columns, names_partners
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import has_word, share, squeezed, words
from hgcore._io.files.rows import is_number
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network
from hgcore._network.translation import translate
from hgcore._results.outcome_records import NOT_TESTED, NUMBER_COLUMNS
from hgcore._words import listed

_DETAILS = {
    "batch": r"(batch|round)(id|name|no|number)?",
    "well": r"well(id)?|position",
    "role": r"role|(is)?(control|ctrl)s?(type)?|(pair|sample)?type|kind|category|set|group",
    "assay": r"(assay|method|test|screen)(name|type|version|id)?|orientation",
    **{name: squeezed(name) for name in NUMBER_COLUMNS},
}
_OUTCOME_WORDS = {"outcome", "outcomes", "result", "results"}
_OTHER_FLAGS = {
    "known", "evidence", "freq", "frequency", "count", "pick", "note", "notes", "comment",
    "comments", "remark", "remarks", "expressed", "expression", "cloned", "sequenced", "tested",
    "done", "expected", "predicted", "autoactivator", "autoactivation", "failed", "qc",
    "support", "confidence", "priority",
}  # fmt: skip
# In a ranked list that was filled in, these can hold 0 and 1 too.
_OF_A_RANKED_LIST = {"score", "hit_rate", "l3_rank"}
_REPLICATE = re.compile(r"(?i)[\W_]*(?:rep(?:licate|eat)?|trial|run|colony|(?<![a-z])r)[\W_]*\d+$")
_UNDONE = re.compile(r"(?i)(not|un)[\W_]*(tested|done)|n\.?t\.?|pending")


@dataclass(frozen=True)
class ResultColumns:
    """Positions of columns. `ends` has one, if it holds both partners; `outcomes` name assays."""

    ends: tuple[int, ...]
    outcomes: dict[int, str]
    details: dict[str, int]


@lru_cache(4096)
def read_outcome(cell: str) -> str | None:
    """The outcome in a cell, which is empty for an empty cell; None for an unknown word."""
    if not cell:
        return ""
    return NOT_TESTED if _UNDONE.fullmatch(cell) else outcome_of(cell)


def find_columns(table: Table, cells: list[list[str]], network: Network) -> ResultColumns:
    """`cells` holds each column whole."""
    details: dict[str, int] = {}
    for index, name in enumerate(table.columns):
        for detail, pattern in _DETAILS.items():
            is_called_so = re.fullmatch(pattern, squeezed(name))
            if is_called_so and not (detail == "assay" and _holds_outcomes(cells[index])):
                details.setdefault(detail, index)
    free = [i for i in range(len(cells)) if i not in details.values()]
    ends = _ends(table, cells, free, network)
    outcomes = _outcomes(table, cells, [i for i in free if i not in ends])
    assays = {i: _REPLICATE.sub("", table.columns[i]) for i in outcomes}
    if len(set(assays.values())) == 1 or not table.header:
        assays = dict.fromkeys(outcomes, "")
    return ResultColumns(ends, assays, details)


def _ends(
    table: Table, cells: list[list[str]], free: list[int], network: Network
) -> tuple[int, ...]:
    """The columns that the header names, unless others hold more pairs of the network."""
    free = [i for i in free if not _holds_outcomes(cells[i]) and not _counts_rows(cells[i])] or free
    nodes = {i: translate(network, cells[i]) for i in free}

    def pairs_found(ends: tuple[int, ...]) -> int:
        a, b = (nodes[i] if i in nodes else translate(network, cells[i]) for i in ends)
        return int(np.sum((a >= 0) & (b >= 0) & (a != b)))

    mapping = map_columns(table, ReadOptions())
    named = (mapping["a"], mapping["b"]) if mapping.keys() >= {"a", "b"} else None
    likely = [i for i in free if (nodes[i] >= 0).any()][:12]
    best = max(combinations(likely, 2), key=pairs_found, default=None)
    found = pairs_found(best) if best else 0
    if named and names_partners(table) and 2 * pairs_found(named) >= found:
        return named
    for index in free:
        halves = [half for cell in cells[index] if cell for half in split_pair(cell)]
        if not found and (translate(network, halves) >= 0).sum() > len(cells[index]):
            return (index,)
    if ends := (best if found else named):
        return ends
    raise HgcoreError(
        f"{table.source.name} does not seem to have two columns of ids: give each pair in "
        "columns named a and b, and its outcome in a third."
    )


def _outcomes(table: Table, cells: list[list[str]], free: list[int]) -> list[int]:
    """Columns that are called so or, if those are empty, any that hold outcome words."""
    names = table.columns
    free = [i for i in free if not has_word(names[i], _OTHER_FLAGS)]
    if "rank" in names:
        free = [i for i in free if names[i] not in _OF_A_RANKED_LIST]
    called = [i for i in free if has_word(names[i], _OUTCOME_WORDS)]
    holding = [i for i in free if _holds_outcomes(cells[i]) and not _numbers_replicates(names[i])]
    worded = [i for i in called if any(cells[i]) and _share_measured(cells[i]) < 0.3]
    if found := worded or holding or [i for i in called if not any(cells[i])]:
        return found
    if called:
        raise HgcoreError(
            f"The column {names[called[0]]!r} of {table.source.name} holds measurements, not "
            "outcomes: add a column named outcome that says positive or negative."
        )
    raise HgcoreError(
        f"{table.source.name} has no outcomes in its columns ({listed(names, 8)}): add a column "
        "named outcome that says positive, negative or failed."
    )


def _holds_outcomes(column: list[str]) -> bool:
    filled = [cell for cell in column if cell]
    return share(filled, read_outcome) >= 0.6 and _share_measured(filled) <= 0.02


def _share_measured(column: list[str]) -> float:
    filled = [cell for cell in column if cell]
    return share(filled, lambda cell: is_number(cell) and read_outcome(cell) is None)


def _numbers_replicates(name: str) -> bool:
    return words(name) in (("rep",), ("replicate",), ("repeat",), ("trial",), ("run",), ("n",))


def _counts_rows(column: list[str]) -> bool:
    """Row numbers can pass for Entrez ids."""
    runs = ([str(start + row) for row in range(len(column))] for start in (0, 1))
    return len(column) > 2 and column in runs
