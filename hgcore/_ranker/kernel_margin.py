"""The paper's kernel as one more piece of evidence for the ranker, when tau is above 0."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from hgcore._alphabets.labelling import task_graph
from hgcore._hypergraphlets.labelled_shapes import possible_types
from hgcore._kernels.gram import Items
from hgcore._kernels.hypergraphlet_kernel import HypergraphletFunction, HypergraphletKernel
from hgcore._network.hypergraph import Sets
from hgcore._network.network import Network
from hgcore._ranker.screen import fit_linear
from hgcore._ranker.training_rows import Sample
from hgcore._runtime import quietly, report
from hgcore._settings import Settings
from hgcore._svm.solver import train_svms

FOLDS = 3
MOST_EXAMPLES = 6_000  # Of each class.
MOST_CONSULTED = 30_000  # Candidates, from the top of the list.
_FEWEST_EXAMPLES = 10
_PRIOR_WEIGHT = 0.2
_LEAST_WEIGHT = 0.05  # Positive, so that resembling known pairs never lowers a score.

_Svm = tuple[Callable[[Items], np.ndarray], float]  # A function, and its mean over the examples.


@dataclass(frozen=True, eq=False)
class KernelMargin:
    """Every pair belongs to a fold, and gets its margin from the SVM that never saw that fold.

    Nor did the SVM's alphabet, which may be derived from the edges. `weight` turns a margin into
    log-odds, which fade in over one unit of score above `threshold`.
    """

    tickets: np.ndarray
    threshold: float
    svms: tuple[_Svm, ...] = ()
    weight: float = 0.0

    def fold_of(self, pairs: np.ndarray) -> np.ndarray:
        return self.tickets[pairs].sum(axis=1) % FOLDS

    def margins(self, pairs: np.ndarray) -> np.ndarray:
        margins, folds = np.zeros(len(pairs), np.float32), self.fold_of(pairs)
        for fold, (function, centre) in enumerate(self.svms):
            if (own := folds == fold).any():
                # Rounded, so that a pair's margin is the same in any company.
                margins[own] = np.round(function(Sets.from_pairs(pairs[own])), 10) - centre
        return margins

    def adjust(self, pairs: np.ndarray, scores: np.ndarray) -> np.ndarray:
        top, adjusted = scores > self.threshold, scores.copy()
        adjusted[top] += self.effects(scores[top], self.margins(pairs[top]))
        return adjusted

    def effects(self, scores: np.ndarray, margins: np.ndarray) -> np.ndarray:
        return (
            np.clip(scores - np.float32(self.threshold), 0, 1) * np.float32(self.weight) * margins
        )


def fit_kernel_margin(
    network: Network,
    settings: Settings,
    sample: Sample,
    refined: np.ndarray,
    scores: np.ndarray,
    rng: np.random.Generator,
) -> tuple[KernelMargin | None, np.ndarray]:
    """The kernel's evidence, and the held-out `scores` of the `refined` rows with it added.

    The candidates in these rows are about as well connected as the known pairs, so the SVMs learn
    what else tells them apart. The weight is what their margins add to the scores, which is near
    zero if they add nothing.
    """
    rows, scores = np.flatnonzero(refined), scores.copy()
    rows = rows[np.argsort(-scores[rows], kind="stable")]
    cut = np.searchsorted(np.cumsum(~sample.known[rows] / sample.chance[rows]), MOST_CONSULTED)
    threshold = float(scores[rows[cut]]) if cut < len(rows) else -np.inf
    rows = np.sort(rows[:cut])
    pairs, known = sample.pairs[rows], sample.known[rows]
    if min(known.sum(), (~known).sum()) < _FEWEST_EXAMPLES:
        return None, scores[refined]
    kernel = KernelMargin(rng.permutation(len(network.ids)), threshold)
    kernel = replace(kernel, svms=_train_svms(network, settings, kernel, pairs, known, rng))
    report("Consulting the kernel")
    margins, log_odds = kernel.margins(pairs), (scores + sample.offset)[rows]
    weights = fit_linear([margins], known, log_odds, np.array([0, _PRIOR_WEIGHT]))
    kernel = replace(kernel, weight=max(float(weights[1]), _LEAST_WEIGHT))
    scores[rows] += kernel.effects(scores[rows], margins)
    return kernel, scores[refined]


def _train_svms(
    network: Network,
    settings: Settings,
    kernel: KernelMargin,
    pairs: np.ndarray,
    known: np.ndarray,
    rng: np.random.Generator,
) -> tuple[_Svm, ...]:
    size = min(known.sum(), (~known).sum(), MOST_EXAMPLES)
    drawn = [rng.choice(np.flatnonzero(side), size, replace=False) for side in (known, ~known)]
    examples, edges, svms = np.sort(np.concatenate(drawn)), network.graph.edges.pairs, []
    for fold in range(FOLDS):
        report("Training the kernel", fold, FOLDS)
        rows = examples[kernel.fold_of(pairs[examples]) != fold]
        with quietly():
            graph = task_graph(
                network, settings, Sets.from_pairs(edges[kernel.fold_of(edges) != fold])
            )
            gram = HypergraphletKernel(graph, "edges", settings).gram(Sets.from_pairs(pairs[rows]))
            fitted = train_svms(gram, known[rows], np.ones((len(rows), 1)))
        function = fitted.function(0)
        if kernel.threshold > -np.inf and isinstance(function, HypergraphletFunction):
            # A large network is ranked in many blocks, and each rare type would extend it anew.
            function.covering(possible_types(graph.vertex_labels, settings.max_order))
        svms.append((function, float(fitted.decisions.mean() - fitted.biases[0])))
    return tuple(svms)
