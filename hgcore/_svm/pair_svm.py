"""The paper's link predictor: an SVM trained on known pairs against uniform non-edges."""

from dataclasses import dataclass

import numpy as np

from hgcore._hypergraphlets.base_catalogue import Hypergraphlet
from hgcore._hypergraphlets.choose_counter import has_closed_forms
from hgcore._hypergraphlets.shapes import SHAPES
from hgcore._kernels.by_method import MeanFunction, method_gram
from hgcore._kernels.hypergraphlet_kernel import HypergraphletFunction
from hgcore._kernels.samples import task_sample
from hgcore._network.hypergraph import Sets
from hgcore._network.network import Network
from hgcore._scoring.methods import METHOD_TITLES
from hgcore._settings import Settings
from hgcore._svm.shape_scores import ShapeFunction
from hgcore._svm.training import Classifier, fit_classifier

_SHAPE_TITLES = {shape.hypergraphlet: shape.description.capitalize() for shape in SHAPES}


@dataclass(frozen=True, eq=False)
class PairSvm:
    """A `PairScorer`. `shapes` is the same function in a faster form, where there are no labels."""

    method: str
    classifier: Classifier
    shapes: ShapeFunction | None

    def score_pairs(self, pairs: np.ndarray) -> np.ndarray:
        if self.shapes is not None:
            return self._scaled(self.shapes.of_pairs(pairs))
        return self.classifier(Sets.from_pairs(pairs))

    def score_block(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        if self.shapes is not None:
            return self._scaled(self.shapes.of_block(rows, columns))
        pairs = np.column_stack([np.repeat(rows, len(columns)), np.tile(columns, len(rows))])
        scores, different = np.zeros(len(pairs)), pairs[:, 0] != pairs[:, 1]
        scores[different] = self.score_pairs(pairs[different])
        return scores.reshape(len(rows), len(columns))

    def _scaled(self, values: np.ndarray) -> np.ndarray:
        """`Classifier.scale` in single precision, which is several times quicker."""
        platt, bias = self.classifier.platt, self.classifier.bias
        odds_against = np.empty(values.shape, np.float32)
        np.multiply(values + (bias + platt.intercept / platt.slope), -platt.slope, out=odds_against)
        np.exp(np.minimum(odds_against, 80, out=odds_against), out=odds_against)
        return 1 / (1 + odds_against)

    def contributions(self, u: int, v: int) -> tuple[float, dict[str, float]]:
        """A baseline and effects that add up to the log-odds of the pair's score."""
        function, platt = self.classifier.function, self.classifier.platt
        parts = function.parts if isinstance(function, MeanFunction) else (function,)
        pair, effects = Sets.from_pairs(np.array([[u, v]])), dict[str, float]()
        for part in parts:
            if isinstance(part, HypergraphletFunction):
                counts = part.kernel.count(pair)
                bases = (Hypergraphlet.from_key(key).base for key in counts.types)
                terms = zip(map(_SHAPE_TITLES.__getitem__, bases), part.terms(counts), strict=True)
            else:
                title = METHOD_TITLES["spectrum" if len(parts) > 1 else self.method]
                terms = zip([title], part(pair), strict=True)
            for title, term in terms:
                effects[title] = effects.get(title, 0) + platt.slope * float(term) / len(parts)
        return platt.slope * self.classifier.bias + platt.intercept, effects


def fit_pair_svm(network: Network, settings: Settings) -> PairSvm:
    method = "hypergraphlet" if settings.method == "auto" else settings.method
    sample = task_sample(network, settings)
    gram = method_gram(sample, settings, method)
    classifier = fit_classifier(gram, sample.truth, sample.costs, settings.seed)
    function, shapes = classifier.function, None
    if isinstance(function, HypergraphletFunction):
        graph = function.kernel.graph
        if graph.vertex_labels.size == 1 and has_closed_forms(graph):
            shapes = ShapeFunction.of(function)
    return PairSvm(method, classifier, shapes)
