"""A table's other columns, kept for each interaction so that one can serve as its class."""

from collections.abc import Collection, Mapping
from itertools import pairwise

import numpy as np

from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Rows, factorise
from hgcore._words import listed

MAX_DISTINCT = 1000  # A column with more values is free text or a measurement, not a class.
MAX_CELLS = 10_000_000


class Extras:
    """Columns as codes, given up one by one if they grow too varied or too long."""

    def __init__(self, columns: Mapping[int, str], always: Collection[int] = ()) -> None:
        self._names = dict(columns)
        self._always = set(always)
        self._vocabulary: dict[int, dict[str, int]] = {index: {"": 0} for index in columns}
        self._codes: dict[int, list[np.ndarray]] = {index: [] for index in columns}
        self._rows = 0
        self._crowded_out: list[str] = []

    def add(self, rows: Rows) -> None:
        self._rows += len(rows)
        for index, vocabulary in list(self._vocabulary.items()):
            codes = rows.column(index).interned(vocabulary)
            if index in self._always:
                self._codes[index].append(codes)
            elif len(vocabulary) <= MAX_DISTINCT + 1:
                self._codes[index].append(codes.astype(np.int16))
            else:
                self._give_up(index)
        while self._rows * len(optional := self._vocabulary.keys() - self._always) > MAX_CELLS:
            widest = max(sorted(optional), key=lambda index: len(self._vocabulary[index]))
            self._crowded_out.append(self._names[widest])
            self._give_up(widest)

    def _give_up(self, index: int) -> None:
        del self._vocabulary[index], self._codes[index]

    def merged(
        self, rows: np.ndarray, edge_of: np.ndarray, count: int, ledger: Ledger
    ) -> dict[str, tuple[str, ...]]:
        """One text for each interaction, from the given `rows`. Disagreeing values join with |."""
        if self._crowded_out:
            ledger.warn(
                f"To save memory these columns were not kept: {listed(self._crowded_out)}. "
                "One that is chosen as the class column always is."
            )
        return {
            self._names[index]: merge_texts(
                np.concatenate(self._codes[index])[rows], list(vocabulary), edge_of, count
            )
            for index, vocabulary in self._vocabulary.items()
            if len(vocabulary) > 1
        }


def merge_texts(
    codes: np.ndarray, values: list[str], edge_of: np.ndarray, count: int
) -> tuple[str, ...]:
    """The values of each interaction's rows, joined with |. Code 0 is no value."""
    edges, codes = edge_of[codes > 0].astype(np.int64), codes[codes > 0]
    chosen = np.zeros(count, np.int64)
    chosen[edges] = codes
    texts = np.array(values, object)[chosen]
    disputed = np.zeros(count, bool)
    disputed[edges[chosen[edges] != codes]] = True
    edges, codes = edges[disputed[edges]], codes[disputed[edges]]
    distinct = factorise(edges * len(values) + codes)[1]
    order = distinct[np.argsort(edges[distinct], kind="stable")]
    edges, said = edges[order], [values[code] for code in codes[order].tolist()]
    starts = np.flatnonzero(np.diff(edges, prepend=-1, append=-1)).tolist()
    for start, end in pairwise(starts):
        texts[edges[start]] = "|".join(sorted(said[start:end]))
    return tuple(texts.tolist())
