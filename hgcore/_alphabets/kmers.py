"""Counting the k-mers of protein sequences."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

_AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"
_CODES = np.full(256, -1, np.int8)
_CODES[list(_AMINO_ACIDS.encode())] = range(len(_AMINO_ACIDS))


def kmer_counts(sequences: Sequence[str], k: int) -> sparse.csr_array:
    """A row for each sequence and a column for each k-mer that occurs in any.

    A k-mer with a letter outside the 20 amino acids, such as X or *, is not counted.
    """
    text = "*".join([*sequences, "*" * k]).encode("ascii", "replace").upper()
    letters = _CODES[np.frombuffer(text, np.uint8)]
    starts = len(letters) - k + 1
    kmers, valid = np.zeros(starts, np.int64), np.ones(starts, bool)
    for shift in range(k):
        kmers = kmers * len(_AMINO_ACIDS) + letters[shift : starts + shift]
        valid &= letters[shift : starts + shift] >= 0
    ends = np.cumsum([len(sequence) + 1 for sequence in sequences])
    rows = np.searchsorted(ends, np.flatnonzero(valid), side="right").astype(np.int32)
    seen, columns = np.unique(kmers[valid], return_inverse=True)
    cells = (np.ones(len(rows), np.float32), (rows, columns.astype(np.int32)))
    return sparse.csr_array(cells, shape=(len(sequences), max(len(seen), 1)))
