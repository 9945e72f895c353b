"""A labelled hypergraph: structure only, with vertices and hyperedges numbered from 0."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Self

import numpy as np
import scipy  # Its submodules load on first use, which keeps reading a file quick.

from hgcore._errors import HgcoreError

MAX_LABELS = 254  # A label takes one byte of a hypergraphlet's key, where 0 means "absent".


@dataclass(frozen=True, eq=False)
class Labels:
    """A label for each vertex or each hyperedge, and the alphabet they come from.

    `codes` index `names`. An edit changes a label only into one of the same `families` entry,
    which keeps drug and target alphabets apart.
    """

    codes: np.ndarray
    names: tuple[str, ...] = ("",)
    families: tuple[int, ...] = (0,)

    def __post_init__(self) -> None:
        if len(self.names) > MAX_LABELS:
            raise HgcoreError(
                f"There are {len(self.names):,} different labels and the limit is {MAX_LABELS}: "
                "merge rare labels."
            )
        object.__setattr__(self, "codes", np.ascontiguousarray(self.codes, dtype=np.int32))

    @classmethod
    def uniform(cls, count: int) -> Self:
        return cls(np.zeros(count, np.int32))

    @classmethod
    def from_values(cls, values: Sequence[str]) -> Self:
        """Labels whose alphabet is the distinct values, sorted."""
        names = sorted(set(values)) or [""]
        code = {name: index for index, name in enumerate(names)}
        return cls(np.array([code[v] for v in values]), tuple(names), (0,) * len(names))

    @property
    def size(self) -> int:
        return len(self.names)

    def take(self, indices: np.ndarray) -> Self:
        return replace(self, codes=self.codes[indices])


@dataclass(frozen=True, eq=False)
class Sets:
    """Sets of indices, stored flat: set i is `members[offsets[i]:offsets[i + 1]]`."""

    offsets: np.ndarray
    members: np.ndarray

    def __post_init__(self) -> None:
        # Fixed types, so that each kernel is compiled once.
        object.__setattr__(self, "offsets", np.require(self.offsets, np.int64, ["C", "W"]))
        object.__setattr__(self, "members", np.require(self.members, np.int32, ["C", "W"]))

    @classmethod
    def from_lists(cls, sets: Iterable[Iterable[int]]) -> Self:
        rows = [sorted(set(members)) for members in sets]
        offsets = np.cumsum([0, *map(len, rows)])
        return cls(offsets, np.fromiter(chain.from_iterable(rows), np.int32))

    @classmethod
    def from_pairs(cls, pairs: np.ndarray) -> Self:
        """One set for each row, in the row's own order."""
        return cls(np.arange(0, 2 * len(pairs) + 1, 2), np.ravel(pairs))

    @classmethod
    def from_rows(cls, matrix: scipy.sparse.csr_array) -> Self:
        return cls(matrix.indptr, matrix.indices)

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, index: int) -> np.ndarray:
        return self.members[self.offsets[index] : self.offsets[index + 1]]

    @cached_property
    def sizes(self) -> np.ndarray:
        return np.diff(self.offsets)

    @cached_property
    def are_pairs(self) -> bool:
        return bool(np.all(self.sizes == 2))

    @property
    def pairs(self) -> np.ndarray:
        """The sets as rows of two. Only for sets that `are_pairs`."""
        return self.members.reshape(len(self), 2)

    def take(self, indices: np.ndarray) -> Sets:
        """The sets picked by an index array or a boolean mask."""
        sizes = self.sizes[indices]
        offsets = np.concatenate([[0], np.cumsum(sizes)])
        shift = np.repeat(self.offsets[:-1][indices] - offsets[:-1], sizes)
        return Sets(offsets, self.members[np.arange(offsets[-1]) + shift])

    def followed_by(self, other: Sets) -> Sets:
        offsets = np.concatenate([self.offsets, other.offsets[1:] + self.offsets[-1]])
        return Sets(offsets, np.concatenate([self.members, other.members]))

    def matrix(self, width: int) -> scipy.sparse.csr_array:
        """Ones, with a row for each set and a column for each possible member."""
        ones = np.ones(len(self.members))
        parts = (ones, self.members, self.offsets)
        return scipy.sparse.csr_array(parts, shape=(len(self), width), copy=True)

    def transposed(self, width: int) -> Sets:
        """For each possible member, the sets that hold it, ascending."""
        return Sets.from_rows(self.matrix(width).T.tocsr())


@dataclass(frozen=True, eq=False)
class KnownEdges(Sets):
    """Hyperedges with their numbers, which tell apart two that have the same members."""

    numbers: np.ndarray

    def take(self, indices: np.ndarray) -> KnownEdges:
        taken = super().take(indices)
        return KnownEdges(taken.offsets, taken.members, self.numbers[indices])


@dataclass(frozen=True, eq=False)
class Hypergraph:
    """Hyperedges over labelled vertices. A plain graph is the case where every one is a pair."""

    edges: Sets
    vertex_labels: Labels
    edge_labels: Labels

    @classmethod
    def unlabelled(cls, edges: Sets, vertex_count: int) -> Self:
        return cls(edges, Labels.uniform(vertex_count), Labels.uniform(len(edges)))

    @property
    def vertex_count(self) -> int:
        return len(self.vertex_labels.codes)

    @property
    def edge_count(self) -> int:
        return len(self.edges)

    @property
    def known_edges(self) -> KnownEdges:
        return KnownEdges(self.edges.offsets, self.edges.members, np.arange(self.edge_count))

    @cached_property
    def degrees(self) -> np.ndarray:
        return np.bincount(self.edges.members, minlength=self.vertex_count)

    @cached_property
    def incidence(self) -> Sets:
        """For each vertex, its hyperedges."""
        return self.edges.transposed(self.vertex_count)

    @cached_property
    def adjacency(self) -> scipy.sparse.csr_array:
        """How many hyperedges each two different vertices share; indices are sorted."""
        membership = self.edges.matrix(self.vertex_count)
        shared = (membership.T @ membership).tocsr()
        shared = shared - scipy.sparse.diags_array(shared.diagonal(), format="csr")
        shared.sort_indices()
        return shared

    @cached_property
    def neighbours(self) -> Sets:
        """For each vertex, those it shares a hyperedge with, ascending."""
        return Sets.from_rows(self.adjacency)

    @cached_property
    def is_simple_graph(self) -> bool:
        return self.edges.are_pairs and self.adjacency.nnz == 2 * self.edge_count

    def with_edges(self, kept: np.ndarray) -> Self:
        """Only the hyperedges picked by an index array or a mask, over the same vertices."""
        return replace(self, edges=self.edges.take(kept), edge_labels=self.edge_labels.take(kept))
