"""The spectrum kernel, and its pairwise form (Ben-Hur and Noble 2005).

K((a, b), (c, d)) = k(a, c) k(b, d) + k(a, d) k(b, c). With the coefficients of the pairs written
into a symmetric sparse matrix C, a product with K is k C k read at the pairs.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from hgcore._errors import HgcoreError
from hgcore._kernels.gram import Gram, Items
from hgcore._kernels.node_kernel import NodeKernel, write_mirrored
from hgcore._network.network import Network
from hgcore._runtime import map_tasks

MOST_NODES = 25_000  # Two tables of nodes by nodes then take 5 GB.
_NODES_IN_CACHE = 32
_NODES_A_TASK = 512


def spectrum_gram(network: Network, items: Items, *, kmer: int) -> Gram:
    singles = bool(np.all(items.sizes == 1))
    if not singles and not items.are_pairs:
        raise HgcoreError(
            "The spectrum kernel compares proteins or pairs, not complexes: choose another method."
        )
    if (count := len(items) if singles else len(network.ids)) > MOST_NODES:
        raise HgcoreError(
            f"The spectrum kernel would compare {count:,} nodes and its limit is {MOST_NODES:,}: "
            "filter the network or choose another method."
        )
    kernel = NodeKernel.of(network, kmer)
    return VertexSpectrum(kernel, items.members) if singles else PairSpectrum(kernel, items.pairs)


@dataclass(frozen=True, eq=False)
class Lookup:
    """A function of nodes, or of pairs, held as a table. Node i is at `places[i]` on each axis."""

    table: np.ndarray
    places: np.ndarray

    def __call__(self, items: Items) -> np.ndarray:
        cells = self.places[items.members].reshape(len(items), self.table.ndim)
        return self.table[tuple(cells.T)].astype(float)


class VertexSpectrum:
    def __init__(self, kernel: NodeKernel, nodes: np.ndarray) -> None:
        self._kernel, self._nodes, self._table = kernel, nodes, kernel.among(nodes)

    def multiply(self, coefficients: np.ndarray) -> np.ndarray:
        def rows(_: None, start: int) -> np.ndarray:
            return self._table[start : start + _NODES_A_TASK] @ coefficients

        starts = range(0, len(self._nodes), _NODES_A_TASK)
        return np.concatenate(list(map_tasks(rows, None, starts)))

    def expansion(self, coefficients: np.ndarray) -> Lookup:
        everyone = np.arange(self._kernel.spectra.shape[0])

        def rows(_: None, start: int) -> np.ndarray:
            nodes = everyone[start : start + _NODES_A_TASK]
            return self._kernel.between(nodes, self._nodes) @ coefficients

        starts = range(0, len(everyone), _NODES_A_TASK)
        return Lookup(np.concatenate(list(map_tasks(rows, None, starts))), everyone)


class PairSpectrum:
    """Nodes are renumbered by falling number of pairs, so that equals share a batched product."""

    def __init__(self, kernel: NodeKernel, pairs: np.ndarray) -> None:
        uses = np.bincount(pairs.ravel(), minlength=kernel.spectra.shape[0])
        order = np.argsort(-uses, kind="stable")
        self._places, self._table = np.argsort(order), kernel.among(order)
        self._used = np.count_nonzero(uses)
        self._ends = ends = np.sort(self._places[pairs], axis=1)
        self._scale = 1 / np.hypot(1, self._table[ends[:, 0], ends[:, 1]].astype(float))
        # The rows of C: for each node in turn, its pairs and their other members.
        slots = np.argsort(ends.ravel(), kind="stable")
        self._pair_at, self._partner_at = slots // 2, ends.ravel()[slots ^ 1]
        self._offsets = np.concatenate([[0], np.cumsum(uses[order])])
        cuts = [0, *(np.flatnonzero(np.diff(uses[order], append=0)) + 1)]
        self._equals = list(pairwise(cuts))
        # A pair is read at its busier member, which spares the other members a pass.
        read_at = np.argsort(ends[:, 0], kind="stable")
        self._readers, firsts = np.unique(ends[read_at, 0], return_index=True)
        self._read = np.split(read_at, firsts[1:])

    def multiply(self, coefficients: np.ndarray) -> np.ndarray:
        scale, width = self._scale[:, None], coefficients.shape[1]
        entries = (coefficients * scale).astype(np.float32)[self._pair_at]
        result = np.empty(coefficients.shape)

        def fill(_: None, start: int) -> None:
            readers = self._readers[start : start + _NODES_IN_CACHE]
            likeness = np.ascontiguousarray(self._table[readers].T)
            halfway = np.empty((self._used, len(readers), width), np.float32)  # C k
            for first, last in self._equals:
                slots = slice(self._offsets[first], self._offsets[last])
                partners = self._partner_at[slots].reshape(last - first, -1)
                np.matmul(
                    likeness.take(partners, axis=0).transpose(0, 2, 1),
                    entries[slots].reshape(*partners.shape, width),
                    out=halfway[first:last],
                )
            for place, pairs in enumerate(self._read[start : start + _NODES_IN_CACHE]):
                others = self._table[self._ends[pairs, 1], : self._used]
                result[pairs] = others @ halfway[:, place]

        list(map_tasks(fill, None, range(0, len(self._readers), _NODES_IN_CACHE)))
        return result * scale

    def expansion(self, coefficients: np.ndarray) -> Lookup:
        entries = (coefficients * self._scale).astype(np.float32)[self._pair_at]
        parts = (entries, self._partner_at, self._offsets[: self._used + 1])
        weights = sparse.csr_array(parts, shape=(self._used, self._used))
        scores = np.empty_like(self._table)

        def fill(_: None, start: int) -> None:
            rows = self._table[start : start + _NODES_A_TASK]
            halfway = weights @ rows[:, : self._used].T
            block = halfway.T @ self._table[: self._used, start:]
            write_mirrored(scores, start, block / np.hypot(1, rows[:, start:]))

        list(map_tasks(fill, None, range(0, len(scores), _NODES_A_TASK)))
        return Lookup(scores, self._places)
