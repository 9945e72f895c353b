"""A vector of numbers for each protein or drug, which says how alike two of them are."""

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import share
from hgcore._io.files.rows import is_number
from hgcore._network.annotation import Annotation
from hgcore._words import counted, listed

_FEWEST_DIMENSIONS = 3
_FEWEST_TO_CENTRE = 10
_MOST_LABEL_COLUMNS = 4


def first_dimension(table: Table) -> int | None:
    """The column where the numbers start, if ids are followed by numbers and nothing else."""
    rows = [row for row in table.sample[:30] if 2 * len(row) > table.widest]
    starts = [
        next((i for i in range(len(row) - 1, 0, -1) if row[i] and not is_number(row[i])), 0) + 1
        for row in rows
    ]
    start = int(np.median(starts)) if starts else table.widest
    numbers = [cell for row in rows for cell in row[start:]]
    # A few columns of whole numbers are more likely other ids.
    measured = table.widest - start >= 16 or share(numbers, str.isdigit) < 0.9
    enough = table.widest - start >= _FEWEST_DIMENSIONS
    return start if start <= _MOST_LABEL_COLUMNS and enough and measured else None


def read_embeddings(table: Table) -> Annotation:
    """Vectors of unit length, whose products are their cosines."""
    name, start = table.source.name, first_dimension(table) or 1
    if start == 1 and not all(map(_is_id, table.values(0))):
        raise HgcoreError(f"{name} has numbers but no ids: start each row with its id.")
    width = table.widest - start
    untitled = not "".join(table.header[:1])
    has_row_numbers = start > 1 and untitled and all(map(str.isdigit, table.values(0)))
    aliases: list[tuple[str, ...]] = []
    blocks = []
    for rows in table.chunks():
        # word2vec's format starts with the number of rows and of dimensions.
        rows = rows.take((rows.widths != 2) | (rows.lines > 1))
        columns = [rows.column(i).tolist() for i in range(int(has_row_numbers), start)]
        aliases += [tuple(dict.fromkeys(filter(None, ids))) for ids in zip(*columns, strict=True)]
        block = rows.numbers(start, width).astype(np.float32)
        block[rows.widths < table.widest] = np.nan
        blocks.append(block)
    vectors = np.concatenate(blocks)
    usable = np.isfinite(vectors).all(axis=1) & vectors.any(axis=1) & [bool(a) for a in aliases]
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
    dimensions = tuple(str(number + 1) for number in range(width))
    return Annotation("similarity", name, kept, (), vectors, dimensions, tuple(notes))


def _is_id(cell: str) -> bool:
    return "." not in cell or not is_number(cell)
