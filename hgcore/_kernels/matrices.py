"""Feature vectors and kernel matrices written out in full, for other programs."""

import warnings
from collections.abc import Iterator
from os import PathLike
from pathlib import Path
from typing import BinaryIO

import numpy as np
from scipy import sparse

from hgcore._alphabets.labelling import labelled_graph
from hgcore._errors import HgcoreError
from hgcore._hypergraphlets.edits import edit_matrix
from hgcore._io.export.atomic import replacing
from hgcore._kernels.by_method import sample_graph
from hgcore._kernels.hypergraphlet_kernel import HypergraphletKernel, On, TypeProducts
from hgcore._kernels.products import times
from hgcore._kernels.samples import items_numbered, task_sample
from hgcore._kernels.unused_settings import unused_in_export
from hgcore._network.network import Network
from hgcore._runtime import report
from hgcore._settings import A_NETWORK, Settings, require_choice, require_type, settings_or_default

MOST_KERNEL_ROWS = 20_000  # 3.2 GB as doubles.
_MOST_EXPORTED_ENTRIES = 200_000_000  # About 4 GB of text.
_ROWS_PER_BLOCK = 64


def kernel_matrix(
    network: Network, settings: Settings | None = None, *, on: On = "vertices", raw: bool = False
) -> np.ndarray:
    """The hypergraphlet kernel between all vertices or all edges.

    Parameters
    ----------
    network, settings
        The data, and N, tau, the subclass and the alphabet. Other settings give a warning.
    on
        `vertices` or `edges`.
    raw
        Leave out the cosine normalisation. Raw values are exact: where whole numbers pass what a
        double holds, the array holds Python integers.

    Returns
    -------
    numpy.ndarray
        A symmetric matrix, in file order.

    Examples
    --------
    >>> network = hgcore.read_network(b"P1 P2\\nP2 P3\\n")
    >>> hgcore.kernel_matrix(network, hgcore.Settings(max_order=2), raw=True)[1].tolist()
    [3.0, 5.0, 3.0]
    """
    require_type("network", network, Network, A_NETWORK)
    require_choice("kind of root", on, On)
    settings = settings_or_default(settings)
    _warn_of_unused(network, settings, on)
    return full_kernel(network, settings, on, raw)


def full_kernel(network: Network, settings: Settings, on: On, raw: bool) -> np.ndarray:
    count = _root_count(network, on)
    if not 0 < count <= MOST_KERNEL_ROWS:
        raise HgcoreError(
            f"A kernel matrix can have 1 to {MOST_KERNEL_ROWS:,} rows, and this network has "
            f"{count:,} {on}: export the features instead."
        )
    kernel = HypergraphletKernel(labelled_graph(network, settings), on, settings)
    counts = kernel.count(items_numbered(network, on, np.arange(count)))
    phi, products = counts.matrix, TypeProducts.of(counts.types, kernel.rules)
    norms = products.norms(phi)
    whole = all(weight in (0, 1) for _, _, weight in settings.substitution_weights)
    too_large = raw and whole and norms.max() ** 2 >= 2**52
    matrix = np.empty((count, count), object if too_large else float)
    for rows in _blocks(count, "Computing the kernel"):
        lowered = products.multiply(phi[rows].toarray().T)
        matrix[rows] = (_exact_product(phi, lowered) if too_large else times(phi, lowered)).T
        if not raw:
            matrix[rows] = np.minimum(matrix[rows] / np.outer(norms[rows], norms), 1)
        # Rounding must not leave the matrix asymmetric.
        for row in range(rows.start, rows.stop):
            matrix[row, :row] = matrix[:row, row]
    if not raw:
        np.fill_diagonal(matrix, 1)
    return matrix


def write_kernel(matrix: np.ndarray, target: str | Path | BinaryIO) -> None:
    """A bare tab-separated matrix. Whole numbers are written without a decimal point."""
    with replacing(target) as file:
        for row in matrix:
            file.write(("\t".join(map(_number, row.tolist())) + "\n").encode())


def write_svmlight(
    network: Network,
    settings: Settings | None,
    target: str | Path | BinaryIO,
    *,
    on: On | None = None,
    raw: bool = False,
) -> None:
    """Write the hypergraphlet feature vectors in SVM-light's format.

    Parameters
    ----------
    network, settings
        The data, the task, and N, tau, the subclass and the alphabet.
    target
        A path or a binary file. Each row ends in a comment with its ids.
    on
        All `vertices` or all `edges`, with the class 0. By default the rows are the task's
        examples, with their classes.
    raw
        Write counts in place of vectors of unit length.

    Returns
    -------
    None

    Examples
    --------
    >>> network = hgcore.read_network(b"P1 P2\\nP2 P3\\n")
    >>> settings = hgcore.Settings(max_order=2)
    >>> hgcore.write_svmlight(network, settings, "features.txt", on="vertices", raw=True)
    >>> with open("features.txt") as file:
    ...     file.readline()
    '0 1:1 2:1 # P1\\n'
    """
    require_type("network", network, Network, A_NETWORK)
    if not hasattr(target, "write"):
        require_type("target", target, (str, PathLike), "a path or a binary file")
    settings = settings_or_default(settings)
    if on is not None:
        require_choice("kind of root", on, On)
    _warn_of_unused(network, settings, on)
    write_features(network, settings, target, on, raw)


def write_features(
    network: Network, settings: Settings, target: str | Path | BinaryIO, on: On | None, raw: bool
) -> None:
    if on is None:
        sample = task_sample(network, settings)
        graph = sample_graph(sample, settings)
        on, items, classes = sample.on, sample.items, np.where(sample.truth, 1, -1)
    else:
        items = items_numbered(network, on, np.arange(_root_count(network, on)))
        graph, classes = labelled_graph(network, settings), np.zeros(len(items), int)
    kernel = HypergraphletKernel(graph, on, settings)
    counts = kernel.count(items)
    edits, reached = edit_matrix(counts.types, kernel.rules)
    entries = np.minimum(counts.matrix.sign() @ np.diff(edits.indptr), len(reached)).sum()
    if entries > _MOST_EXPORTED_ENTRIES:
        raise HgcoreError(
            f"These features have up to {entries:,.0f} entries, past the limit of "
            f"{_MOST_EXPORTED_ENTRIES:,}: choose tau 0 or a smaller alphabet."
        )
    with replacing(target) as file:
        for rows in _blocks(len(items), "Writing features"):
            psi = (counts.matrix[rows] @ edits).sorted_indices()
            for row, start, stop in zip(
                range(rows.start, rows.stop), psi.indptr, psi.indptr[1:], strict=False
            ):
                values = psi.data[start:stop]
                values = values if raw else values / np.linalg.norm(values)
                features = zip(psi.indices[start:stop].tolist(), values.tolist(), strict=True)
                text = " ".join(f"{column + 1}:{_number(value)}" for column, value in features)
                ids = " ".join(" ".join(network.ids[node] for node in items[row]).split())
                file.write(f"{classes[row]} {text} # {ids}\n".encode())


def _warn_of_unused(network: Network, settings: Settings, on: On | None) -> None:
    """An array or a file has no notes to say this in."""
    for sentence in unused_in_export(network, settings, on):
        warnings.warn(sentence, stacklevel=3)


def _root_count(network: Network, on: On) -> int:
    return len(network.ids) if on == "vertices" else network.interaction_count


def _blocks(count: int, stage: str) -> Iterator[slice]:
    for start in range(0, count, _ROWS_PER_BLOCK):
        report(stage, start, count)
        yield slice(start, min(start + _ROWS_PER_BLOCK, count))


def _number(value: float) -> str:
    return str(int(value)) if value == int(value) else repr(value)


def _exact_product(matrix: sparse.csr_array, dense: np.ndarray) -> np.ndarray:
    """The product of whole numbers as Python integers.

    The product modulo 2**64 is exact, and the product in doubles tells how often it wrapped.
    """
    remainder = matrix.astype(np.uint64) @ dense.astype(np.uint64)
    wraps = np.rint((times(matrix, dense) - remainder) / 2.0**64).astype(np.int64)
    return remainder.astype(object) + wraps.astype(object) * 2**64
