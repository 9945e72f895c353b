"""Count vectors: a row for each root, a column for each type of hypergraphlet that occurs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import sparse

from hgcore._hypergraphlets import keys
from hgcore._hypergraphlets.base_catalogue import Hypergraphlet
from hgcore._jit import kernel
from hgcore._runtime import map_tasks


class Piece(NamedTuple):
    """Some rows as a task counted them: their numbers, their lengths, and their entries in turn."""

    rows: np.ndarray
    sizes: np.ndarray
    codes: np.ndarray
    values: np.ndarray


@dataclass(frozen=True, eq=False)
class Counts:
    """`types` holds the columns' canonical keys, ascending.

    Counts are doubles: exact up to 2**53, two million times the stars around a hub of 3,000
    partners, and rounded instead of wrapped beyond.
    """

    matrix: sparse.csr_array
    types: np.ndarray

    @classmethod
    def from_rows(
        cls, offsets: np.ndarray, columns: np.ndarray, values: np.ndarray, column_keys: np.ndarray
    ) -> Self:
        """From compressed rows whose columns have canonical keys, in any order."""
        types, places = keys.distinct(column_keys)
        return cls._of(values, places[columns], offsets, types)

    @classmethod
    def from_table(cls, table: np.ndarray, column_keys: np.ndarray) -> Self:
        """From the first columns of a dense table, as many as have keys."""
        types, places = keys.distinct(column_keys)
        return cls._of(*_compress(table, places), types)

    @classmethod
    def _of(
        cls, values: np.ndarray, columns: np.ndarray, offsets: np.ndarray, types: np.ndarray
    ) -> Self:
        # SciPy widens the column indices to match wide offsets, which costs a third more memory.
        parts = (values, columns, offsets.astype(np.int32 if offsets[-1] < 2**31 else np.int64))
        return cls(sparse.csr_array(parts, shape=(len(offsets) - 1, len(types))), types)

    @classmethod
    def from_pieces(cls, pieces: Sequence[Piece], codes: np.ndarray, code_keys: np.ndarray) -> Self:
        """From pieces that hold each row once, and the canonical keys of their `codes`."""
        types, places = keys.distinct(code_keys)
        column_of = np.zeros(codes.max(initial=0) + 1, np.int32)
        column_of[codes] = places
        offsets = np.zeros(1 + sum(len(piece.rows) for piece in pieces), np.int64)
        for piece in pieces:
            offsets[piece.rows + 1] = piece.sizes
        offsets = offsets.cumsum()
        columns, values = np.empty(offsets[-1], np.int32), np.empty(offsets[-1])

        def place(_: None, piece: Piece) -> None:
            _place(piece, column_of, offsets, columns, values)

        list(map_tasks(place, None, pieces))
        return cls._of(values, columns, offsets, types)

    @classmethod
    def stack(cls, parts: Sequence["Counts"]) -> Self:
        """All the parts' rows, over all their types."""
        types, places = keys.distinct(np.concatenate([part.types for part in parts]))
        ends = np.cumsum([len(part.types) for part in parts])
        blocks = [
            part.over(own, len(types))
            for part, own in zip(parts, np.split(places, ends[:-1]), strict=True)
        ]
        return cls(sparse.vstack(blocks, format="csr"), types)

    def over(self, places: np.ndarray, width: int) -> sparse.csr_array:
        """The matrix with its columns moved to `places` among `width` columns."""
        parts = (self.matrix.data, places[self.matrix.indices], self.matrix.indptr)
        return sparse.csr_array(parts, shape=(self.matrix.shape[0], width))

    def take(self, rows: np.ndarray) -> Self:
        return type(self)(self.matrix[rows], self.types)

    def up_to(self, max_order: int) -> Self:
        """Only the hypergraphlets of at most `max_order` vertices."""
        orders = np.count_nonzero(keys.as_bytes(self.types)[:, keys.VERTEX_MASKS], axis=1)
        kept = int(np.sum(orders <= max_order))  # Ascending keys are also ascending in order.
        return self if kept == len(orders) else type(self)(self.matrix[:, :kept], self.types[:kept])

    def row(self, index: int) -> dict[Hypergraphlet, int]:
        span = slice(self.matrix.indptr[index], self.matrix.indptr[index + 1])
        entries = sorted(zip(self.matrix.indices[span], self.matrix.data[span], strict=True))
        return {Hypergraphlet.from_key(self.types[column]): int(count) for column, count in entries}


@kernel
def _place(
    piece: Piece,
    column_of: np.ndarray,
    offsets: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
) -> None:
    entry = 0
    for row in piece.rows:
        for place in range(offsets[row], offsets[row + 1]):
            columns[place], values[place] = column_of[piece.codes[entry]], piece.values[entry]
            entry += 1


@kernel
def _compress(table: np.ndarray, places: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Values, columns and offsets. SciPy's own conversion takes as long as the counting."""
    count, entry = np.count_nonzero(table[:, : len(places)]), 0
    values, columns = np.empty(count), np.empty(count, np.int32)
    offsets = np.zeros(len(table) + 1, np.int64)
    for row in range(len(table)):
        for column in range(len(places)):
            if table[row, column]:
                columns[entry], values[entry] = places[column], table[row, column]
                entry += 1
        offsets[row + 1] = entry
    return values, columns, offsets
