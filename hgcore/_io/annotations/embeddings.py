"""A vector of numbers for each protein or drug, which says how alike two of them are."""

import re

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import share
from hgcore._io.files.rows import is_number
from hgcore._network.annotation import Annotation
from hgcore._words import counted, listed

MANY_DIMENSIONS = 16

_FEWEST_DIMENSIONS = 3
_FEWEST_TO_CENTRE = 10
_MOST_OTHER_COLUMNS = 4
_WHOLE = re.compile(r"\d+")


def dimensions(table: Table) -> list[int]:
    """The columns of numbers, if the table has little else."""
    rows = [row for row in table.sample[:30] if 2 * len(row) > table.widest]
    columns = [[row[i] for row in rows if i < len(row) and row[i]] for i in range(table.widest)]
    numeric = [i for i, cells in enumerate(columns) if share(cells, is_number) > 0.5]
    if numeric[:1] == [0] and all(_WHOLE.fullmatch(cell) for cell in columns[0]):
        numeric = numeric[1:]  # Ids, or the numbers of the rows.
    # A few columns of whole numbers are more likely other ids.
    whole = share([cell for i in numeric for cell in columns[i]], _WHOLE.fullmatch) > 0.9
    enough = len(numeric) >= (MANY_DIMENSIONS if whole else _FEWEST_DIMENSIONS)
    return (
        numeric if enough and sum(map(bool, columns)) - len(numeric) <= _MOST_OTHER_COLUMNS else []
    )


def _id_columns(table: Table, numeric: list[int]) -> list[int]:
    """Those that tell the rows apart, without pandas' row numbers."""
    others = sorted(set(range(table.widest)) - set(numeric))
    distinct = [i for i in others if 2 * len(set(table.values(i))) > len(table.sample)]
    counts_rows = not "".join(table.header[:1]) and all(map(str.isdigit, table.values(0)))
    if counts_rows and distinct[:1] == [0] and table.header:
        return distinct[1:] or distinct
    return distinct


def read_embeddings(table: Table) -> Annotation:
    """Vectors of unit length, whose products are their cosines."""
    name, numeric = table.source.name, dimensions(table)
    width, id_columns = len(numeric), _id_columns(table, numeric)
    if not id_columns:
        raise HgcoreError(f"{name} has numbers but no ids: start each row with its id.")
    aliases: list[tuple[str, ...]] = []
    blocks = []
    for rows in table.chunks():
        # word2vec's format starts with the number of rows and of dimensions.
        rows = rows.take((rows.widths != 2) | (rows.lines > 1))
        columns = [rows.column(i).tolist() for i in id_columns]
        aliases += [tuple(dict.fromkeys(filter(None, ids))) for ids in zip(*columns, strict=True)]
        block = rows.numbers(numeric[0], numeric[-1] + 1 - numeric[0]).astype(np.float32)
        block = block[:, np.subtract(numeric, numeric[0])]
        # An empty cell was read as 0.
        with_zeros = np.flatnonzero((block == 0).any(axis=1))
        for place, row in zip(with_zeros, rows.take(with_zeros).tolist(), strict=True):
            if len(row) <= numeric[-1] or not all(row[i] for i in numeric):
                block[place] = np.nan
        blocks.append(block)
    vectors = np.concatenate(blocks)
    usable = np.array([bool(ids) for ids in aliases])
    usable &= np.isfinite(vectors).all(axis=1) & vectors.any(axis=1)
    if not usable.any():
        raise HgcoreError(f"No row of {name} has an id and {width:,} numbers: fill in the gaps.")
    notes = [
        f"Read as vectors of {width:,} numbers, compared by their cosine. If they were learned "
        "from this network, they give its interactions away, and every evaluation is too good."
    ]
    if failed := [ids[0] for ids, ok in zip(aliases, usable, strict=True) if ids and not ok]:
        notes.append(
            f"Left out {counted(len(failed), 'empty or incomplete vector')}: {listed(failed)}."
        )
    vectors = vectors[usable]
    if len(vectors) >= _FEWEST_TO_CENTRE:
        # A language model's vectors all point much the same way.
        vectors -= vectors.mean(axis=0)
    vectors /= np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12)
    kept = tuple(ids for ids, ok in zip(aliases, usable, strict=True) if ok)
    titles = tuple(str(number + 1) for number in range(width))
    return Annotation("similarity", name, kept, (), vectors, titles, tuple(notes))
