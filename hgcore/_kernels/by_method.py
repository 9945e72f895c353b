"""The kernel that a method names."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hgcore._alphabets.labelling import task_graph
from hgcore._kernels.gram import Gram, Items
from hgcore._kernels.hypergraphlet_kernel import HypergraphletKernel
from hgcore._kernels.random_walk import walk_gram
from hgcore._kernels.samples import Sample
from hgcore._kernels.spectrum import spectrum_gram
from hgcore._network.hypergraph import Hypergraph
from hgcore._scoring.methods import WALK_METHODS
from hgcore._settings import Settings


def sample_graph(sample: Sample, settings: Settings) -> Hypergraph:
    """The labelled hypergraph in which the sample's items are described.

    For links, a topological alphabet takes the negatives for edges too. If it saw only the known
    ones, a label that implies one partner more than the counts show would give each of them away.
    """
    return task_graph(sample.network, settings, sample.items if settings.task == "links" else None)


def hypergraphlet_kernel(sample: Sample, settings: Settings) -> HypergraphletKernel:
    return HypergraphletKernel(sample_graph(sample, settings), sample.on, settings)


def method_gram(sample: Sample, settings: Settings, method: str) -> Gram:
    if method in WALK_METHODS:
        graph, cumulative = sample_graph(sample, settings), method != "random_walk"
        return walk_gram(
            graph, sample.items, on=sample.on, restart=settings.restart, cumulative=cumulative
        )
    if method == "spectrum":
        return spectrum_gram(sample.network, sample.items, kmer=settings.kmer)
    counted = hypergraphlet_kernel(sample, settings).gram(sample.items)
    if method == "hypergraphlet":
        return counted
    return MeanGram((counted, method_gram(sample, settings, "spectrum")))


@dataclass(frozen=True)
class MeanGram:
    """Kernels combined with equal weights."""

    parts: tuple[Gram, ...]

    def multiply(self, coefficients: np.ndarray) -> np.ndarray:
        return np.mean([part.multiply(coefficients) for part in self.parts], axis=0)

    def expansion(self, coefficients: np.ndarray) -> "MeanFunction":
        return MeanFunction(tuple(part.expansion(coefficients) for part in self.parts))


@dataclass(frozen=True)
class MeanFunction:
    parts: tuple[Callable[[Items], np.ndarray], ...]

    def __call__(self, items: Items) -> np.ndarray:
        return np.mean([part(items) for part in self.parts], axis=0)
