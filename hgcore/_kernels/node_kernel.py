"""The kernel between single nodes that the spectrum methods build on."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from scipy import sparse

from hgcore._alphabets.kmers import kmer_counts
from hgcore._alphabets.node_similarity import similarity_by
from hgcore._errors import HgcoreError
from hgcore._network.joining import match
from hgcore._network.network import Network
from hgcore._runtime import map_tasks

_ROWS_AT_ONCE = 512
_MOST_DENSE_KMERS = 8000


@dataclass(frozen=True, eq=False)
class NodeKernel:
    """The cosine of k-mer counts between proteins, and a similarity between drugs.

    A node with neither is similar only to itself. `drug_rows` is each node's row in `drug_table`,
    or -1.
    """

    spectra: sparse.csr_array
    drug_rows: np.ndarray
    drug_table: np.ndarray

    @classmethod
    def of(cls, network: Network, kmer: int) -> Self:
        counts = kmer_counts(_sequences(network), kmer)
        if not counts.nnz:
            raise HgcoreError(
                f"No protein in the network has a sequence of {kmer} amino acids or more: "
                "add sequences under the network's ids, or a name table that joins the two."
            )
        return cls(sparse.csr_array(_unit_rows(counts)), *_drug_kernel(network))

    def between(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        table = (self.spectra[rows] @ self.spectra[columns].T).toarray()
        return self._completed(table, rows, columns)

    def among(self, nodes: np.ndarray) -> np.ndarray:
        """`between(nodes, nodes)` in single precision, exactly symmetric, on every core."""
        table, spectra = np.empty((len(nodes), len(nodes)), np.float32), self.spectra[nodes]
        dense = spectra.toarray() if spectra.shape[1] <= _MOST_DENSE_KMERS else None

        def fill(_: None, start: int) -> None:
            rows, rest = slice(start, start + _ROWS_AT_ONCE), slice(start, None)
            if dense is None:
                block = (spectra[rest] @ spectra[rows].T).toarray().T
            else:
                block = dense[rows] @ dense[rest].T
            write_mirrored(table, start, self._completed(block, nodes[rows], nodes[rest]))

        starts = range(0, len(nodes), _ROWS_AT_ONCE)
        list(map_tasks(fill, None, starts, stage="Comparing sequences"))
        return table

    def _completed(self, table: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        first, second = self.drug_rows[rows], self.drug_rows[columns]
        drugs = np.ix_(first[first >= 0], second[second >= 0])
        table[np.ix_(first >= 0, second >= 0)] = self.drug_table[drugs]
        table[rows[:, None] == columns] = 1
        return table


def write_mirrored(table: np.ndarray, start: int, block: np.ndarray) -> None:
    """Write some rows of a symmetric table, from the diagonal on, and their mirror image."""
    size = len(block)
    block[:, :size] = (block[:, :size] + block[:, :size].T) / 2
    table[start : start + size, start:] = block
    table[start:, start : start + size] = block.T


def _sequences(network: Network) -> list[str]:
    """Each protein's sequence, from the first file that has one."""
    sequences = [""] * len(network.ids)
    for annotation in network.annotations:
        if annotation.kind == "sequences":
            entries = match(network, annotation)
            for node in np.flatnonzero((entries >= 0) & ~network.is_drug):
                sequences[node] = sequences[node] or annotation.values[entries[node]]
    return sequences


def _drug_kernel(network: Network) -> tuple[np.ndarray, np.ndarray]:
    """The similarity that covers the most drugs, as a kernel; and each node's row in it."""
    rows = np.full(len(network.ids), -1)
    sources = [
        similarity_by(network, annotation)
        for annotation in network.annotations
        if annotation.kind in ("similarity", "smiles") and network.is_drug.any()
    ]
    covered = [np.flatnonzero(network.is_drug & (source.entry_of >= 0)) for source in sources]
    if not any(map(len, covered)):
        return rows, np.empty((0, 0), np.float32)
    source, drugs = max(zip(sources, covered, strict=True), key=lambda choice: len(choice[1]))
    rows[drugs] = np.arange(len(drugs))
    table = source.between(source.entry_of[drugs], source.entry_of[drugs])
    # Tanimoto is a kernel as it stands.
    return rows, table if source.annotation.kind == "smiles" else _as_kernel(table)


def _unit_rows(matrix: Any) -> Any:
    from sklearn.preprocessing import normalize  # Slow to import, and only this kernel needs it.

    return normalize(matrix)


def _as_kernel(table: np.ndarray) -> np.ndarray:
    """Drop the negative eigenvalues, then scale the diagonal back to 1."""
    symmetric = (table.astype(float) + table.T) / 2
    np.fill_diagonal(symmetric, 1)
    strengths, axes = np.linalg.eigh(symmetric)
    vectors = _unit_rows(axes * np.sqrt(np.maximum(strengths, 0)))
    return (vectors @ vectors.T).astype(np.float32)
