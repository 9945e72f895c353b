"""An SVM that tells complexes from decoys, as candidates in a network that lacks them.

Random sets of proteins alone would teach it only that members are acquainted. So the decoys also
include near misses: a true complex with one member swapped for a protein close to the rest.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hgcore._alphabets.labelling import task_graph
from hgcore._errors import HgcoreError
from hgcore._hypergraphlets.count_vectors import Counts
from hgcore._kernels.by_method import method_gram
from hgcore._kernels.hypergraphlet_kernel import HypergraphletGram, HypergraphletKernel
from hgcore._kernels.samples import task_sample
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Network
from hgcore._network.non_edges import sample_near_misses, sample_non_hyperedges
from hgcore._runtime import quietly, report
from hgcore._scoring.methods import resolve_method
from hgcore._settings import Settings
from hgcore._svm.training import fit_classifier

_MASKS = 10
_MOST_POSITIVES = 1000
LEAST_COMPLEXES = 10


class ComplexScorer:
    """Scores sets of nodes from 0 to 1."""

    def __init__(self, network: Network, settings: Settings) -> None:
        graph = task_graph(network, settings)
        self._kernel = HypergraphletKernel(graph, "edges", settings)
        if (method := resolve_method(network, settings)) == "hypergraphlet":
            counts, truth = self._masked_examples(network, settings)
            gram = HypergraphletGram(self._kernel, counts)
            self._classifier = fit_classifier(gram, truth, np.ones(len(truth)), settings.seed)
        else:
            sample = task_sample(network, settings)
            walks = method_gram(sample, settings, method)
            self._classifier = fit_classifier(walks, sample.truth, sample.costs, settings.seed)

    def __call__(self, items: Sets, *, without: int | None = None) -> np.ndarray:
        """`without` is a known complex that the items would replace, left out while counting."""
        of_counts: Callable[[Counts], np.ndarray] | None
        of_counts = getattr(self._classifier.function, "of_counts", None)
        if without is None or of_counts is None:
            return self._classifier(items)
        with quietly():
            counts = self._without(np.array([without])).count(items)
        return self._classifier.scale(of_counts(counts))

    def _without(self, edges: np.ndarray) -> HypergraphletKernel:
        graph: Hypergraph = self._kernel.graph
        kept = ~np.isin(np.arange(graph.edge_count), edges)
        return replace(self._kernel, graph=graph.with_edges(kept))

    def _masked_examples(self, network: Network, settings: Settings) -> tuple[Counts, np.ndarray]:
        rng, edges = np.random.default_rng(settings.seed), network.graph.edges
        usable = rng.permutation(np.flatnonzero(edges.sizes > 1))[:_MOST_POSITIVES]
        if len(usable) < LEAST_COMPLEXES:
            raise HgcoreError(
                f"{len(usable)} complexes are too few to learn from: give {LEAST_COMPLEXES} "
                "or more."
            )
        parts, truth = [], []
        for done, masked in enumerate(np.array_split(usable, _MASKS)):
            report("Counting around hidden complexes", done, _MASKS)
            kernel, positives = self._without(masked), edges.take(masked)
            near, _ = sample_near_misses(kernel.graph, positives, edges, rng)
            far = sample_non_hyperedges(network, positives.sizes[::2], rng)
            with quietly():
                parts.append(kernel.count(positives.followed_by(near).followed_by(far)))
            truth += [True] * len(positives) + [False] * (len(near) + len(far))
        if len(truth) - sum(truth) < _MASKS // 2:
            raise HgcoreError("Almost every set of these proteins is a complex: add more proteins.")
        return Counts.stack(parts), np.array(truth)
