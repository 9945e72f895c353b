"""How alike two proteins or two drugs are, by each piece of side information."""

import threading
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from hgcore._alphabets.fingerprints import fingerprints
from hgcore._alphabets.kmers import kmer_counts
from hgcore._network.annotation import Annotation
from hgcore._network.joining import match
from hgcore._network.network import Network

KMER_LENGTH = 4
SIMILARITY_KINDS = ("sequences", "smiles", "go", "similarity")

_FEATURES: WeakKeyDictionary[Annotation, sparse.csr_array] = WeakKeyDictionary()
_LOCK = threading.Lock()


@dataclass(frozen=True, eq=False)
class Similarity:
    """`entry_of` is each node's entry in the annotation, or -1 if it has none that can be used."""

    annotation: Annotation
    entry_of: np.ndarray

    def between(self, entries_a: np.ndarray, entries_b: np.ndarray) -> np.ndarray:
        """From 0 to 1: a matrix's own values, Tanimoto for structures, and otherwise a cosine."""
        matrix = self.annotation.matrix
        if isinstance(matrix, np.ndarray) and self.annotation.columns:
            table = matrix[entries_a] @ matrix[entries_b].T
        elif isinstance(matrix, np.ndarray):
            # Raw alignment scores become comparable once each is set against the self-scores.
            scale = np.sqrt(np.maximum(matrix.diagonal(), 1.0))
            table = matrix[np.ix_(entries_a, entries_b)] / np.outer(
                scale[entries_a], scale[entries_b]
            )
        else:
            features = _features(self.annotation)
            first, second = features[entries_a], features[entries_b]
            table = (second @ first.T).toarray().T
            if self.annotation.kind == "smiles":
                table /= np.maximum(first.sum(axis=1)[:, None] + second.sum(axis=1) - table, 1)
        return np.clip(table, 0, 1).astype(np.float32, order="C")


def node_similarities(network: Network) -> tuple[Similarity, ...]:
    return tuple(
        similarity_by(network, annotation)
        for annotation in network.annotations
        if annotation.kind in SIMILARITY_KINDS
    )


def similarity_by(network: Network, annotation: Annotation) -> Similarity:
    entries = match(network, annotation)
    if annotation.kind != "similarity":
        usable = np.append(np.diff(_features(annotation).indptr) > 0, False)
        entries = np.where(usable[entries], entries, -1)
    return Similarity(annotation, entries)


def _features(annotation: Annotation) -> sparse.csr_array:
    with _LOCK:
        if annotation not in _FEATURES:
            _FEATURES[annotation] = sparse.csr_array(_featurise(annotation), dtype=np.float32)
        return _FEATURES[annotation]


def _featurise(annotation: Annotation) -> sparse.csr_array:
    if annotation.kind == "smiles":
        return fingerprints(annotation.values)
    # Slow to import, and not needed to rank a bare network.
    from sklearn.feature_extraction.text import TfidfTransformer
    from sklearn.preprocessing import normalize

    if annotation.kind == "go":
        # A rare term says more about a protein than one that nearly all have.
        return TfidfTransformer().fit_transform(annotation.matrix)
    # The square root keeps low-complexity repeats from outweighing homology.
    return normalize(kmer_counts(annotation.values, KMER_LENGTH).sqrt())
