"""Similarities between drugs or between proteins: a labelled matrix, or a list of scored pairs."""

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.header import is_matrix_header
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import share
from hgcore._io.files.rows import is_number
from hgcore._io.matrices.block import column_labels
from hgcore._network.annotation import Annotation
from hgcore._words import counted, listed

MAX_ENTRIES = 25_000  # 2.5 GB as single-precision numbers.

_BAND = 512


def is_matrix(table: Table) -> bool:
    return is_matrix_header(table.header, table.sample[:300])


def names_its_rows(table: Table) -> bool:
    """Whether the columns are headed by the ids of the rows, and not by dimensions."""
    rows, columns = set(table.values(0)), table.header[1:]
    if share(table.values(1), is_number) < 0.5:
        return False  # The ids follow row numbers, which the numbers of dimensions would match.
    return 2 * len(rows.intersection(columns)) >= min(len(rows), len(columns)) > 0


def is_scored_pairs(table: Table) -> bool:
    scores = table.values(2)
    fractions = share(scores, is_number) > 0.95 and not all(map(str.isdigit, scores))
    return table.widest == 3 and fractions and not set(table.values(0)).isdisjoint(table.values(1))


def read_similarity(table: Table) -> Annotation:
    """A symmetric matrix from 0 to 1 with ones on its diagonal; notes say how it was made so."""
    notes: list[str] = []
    if table.header and (is_matrix(table) or table.widest != 3):
        ids, matrix = _read_matrix(table)
        if not matrix.diagonal().any():
            notes.append("The diagonal is zero: if these are distances, give 1 minus each instead.")
    elif (table.widest == 3 and not all(map(is_number, table.sample[0]))) or is_scored_pairs(table):
        ids, matrix = _read_pairs(table)
    else:
        raise HgcoreError(
            f"{table.source.name} has no ids: label the rows and columns of the similarity matrix."
        )
    notes += _normalise(matrix, table.source.name)
    aliases = tuple((node,) for node in ids)
    return Annotation("similarity", table.source.name, aliases, matrix=matrix, notes=tuple(notes))


def _allocate(count: int, name: str, value: float) -> np.ndarray:
    if count > MAX_ENTRIES:
        raise HgcoreError(
            f"{name} compares {count:,} ids and the limit is {MAX_ENTRIES:,}: "
            "keep only those of the network."
        )
    return np.full((count, count), value, np.float32)


def _read_matrix(table: Table) -> tuple[list[str], np.ndarray]:
    name, labels = table.source.name, column_labels(table)
    place = {label: index for index, label in enumerate(labels)}
    if len(place) < len(labels):
        twice = [label for index, label in enumerate(labels) if place[label] != index]
        raise HgcoreError(f"{name} has two columns for {listed(twice, 5)}: keep one of each.")
    matrix = _allocate(len(labels), name, 0)
    for rows in table.chunks():
        values = rows.numbers(1, len(labels))
        for node, line, row in zip(rows.column(0).tolist(), rows.lines, values, strict=True):
            if node not in place:
                raise HgcoreError(
                    f"Line {line} of {name} is for {node[:60]!r}, which has no column or a row "
                    "already: a similarity matrix has the same ids on both sides."
                )
            matrix[place.pop(node)] = row
    if place:
        raise HgcoreError(f"{name} has no row for {listed(place, 5)}: give the whole matrix.")
    return labels, matrix


def _read_pairs(table: Table) -> tuple[list[str], np.ndarray]:
    code_of: dict[str, int] = {}
    parts = []
    for rows in table.chunks():
        rows = rows.take(rows.column(0).test(bool) & rows.column(1).test(bool))
        ends = [rows.column(side).interned(code_of) for side in (0, 1)]
        parts.append((*ends, rows.numbers(2, 1)[:, 0].astype(np.float32)))
    matrix = _allocate(len(code_of), table.source.name, 0)
    for a, b, scores in parts:
        matrix[b, a] = scores  # Stands in for the other direction, unless that is listed too.
    for a, b, scores in parts:
        matrix[a, b] = scores
    return list(code_of), matrix


def _normalise(matrix: np.ndarray, name: str) -> list[str]:
    """In place and band by band, so that a large matrix is never copied."""
    notes = []
    bands = [slice(start, start + _BAND) for start in range(0, len(matrix), _BAND)]
    unknown = sum(int((~np.isfinite(matrix[band])).sum()) for band in bands)
    if 2 * unknown > matrix.size or not matrix.size:
        raise HgcoreError(f"Most cells of {name} are not numbers: check its delimiter and labels.")
    if unknown:
        notes.append(f"{counted(unknown, 'cell')} without a number counted as 0.")
        for band in bands:
            np.nan_to_num(matrix[band], copy=False, posinf=0, neginf=0)
    if matrix.min() < 0:
        notes.append("Negative similarities counted as 0.")
        np.maximum(matrix, 0, out=matrix)
    if (top := float(matrix.max())) > 1.001:
        own = np.sqrt(matrix.diagonal()) if matrix.diagonal().min() > 0.01 else None
        notes.append(f"Similarities reach {top:g} and were scaled to run from 0 to 1.")
        for band in bands:
            matrix[band] /= top if own is None else np.outer(own[band], own)
    np.minimum(matrix, 1, out=matrix)
    upper = any(np.triu(matrix[band], band.start + 1).any() for band in bands)
    lower = any(np.tril(matrix[band], band.start - 1).any() for band in bands)
    gap = 0.0
    for band in bands:
        across, down = matrix[band, band.start :], matrix[band.start :, band].T
        gap = max(gap, float(np.abs(across - down).max()))
        both = (across + down) / (2 if upper and lower else 1)
        across[:], down[:] = both, both
    if upper and lower and gap > 1e-6:
        notes.append(f"The two directions differ by up to {gap:.3g}, and were averaged.")
    np.fill_diagonal(matrix, 1)
    return notes
