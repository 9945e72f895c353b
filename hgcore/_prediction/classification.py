"""Ranking the vertices or interactions whose class is not known."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from hgcore._errors import HgcoreError
from hgcore._kernels.by_method import method_gram
from hgcore._kernels.samples import Sample, items_numbered, task_sample
from hgcore._network.lookup import find_node
from hgcore._network.network import Network
from hgcore._prediction.complex_queries import ComplexPredictor, complex_columns
from hgcore._prediction.listing.filters import filter_notes, resolve_filters, shortfall_notes
from hgcore._results import Predictions, Query
from hgcore._runtime import report
from hgcore._scoring.methods import resolve_method
from hgcore._settings import Settings
from hgcore._svm.training import cross_validate, fit_classifier

_MEANING = (
    "The score runs from 0 to 1 and says how much the surroundings in the network resemble those "
    "of the positives. It reflects the mix of examples given, and is not the chance of being right."
)


@dataclass(frozen=True, eq=False)
class ClassPredictor:
    """A score for every vertex or interaction, from a model that was not trained on it."""

    sample: Sample
    settings: Settings
    scores: np.ndarray

    def predict(self, query: Query) -> Predictions:
        sample, network, notes = self.sample, self.sample.network, list(self.sample.notes)
        if query.candidates or query.partners_of:
            numbers = self._asked(query, notes)
        elif query.least_supported:
            numbers = sample.numbers[sample.truth]
        elif len(sample.unlabelled):
            numbers = sample.unlabelled
        else:
            numbers = sample.numbers
            notes.append("Everything has a class already, so all are ranked, by cross-validation.")
        # Shuffled first, so that ties owe nothing to the order of the file.
        numbers = np.random.default_rng(self.settings.seed).permutation(numbers)
        sign = 1 if query.least_supported else -1
        numbers = numbers[np.argsort(sign * self.scores[numbers], kind="stable")]
        filters, unfiltered = resolve_filters(network, query), len(numbers)
        numbers = numbers[filters.kept_rows(items_numbered(network, sample.on, numbers))]
        notes += filter_notes(network, query, filters)
        numbers = numbers if query.candidates else numbers[: query.top]
        notes += shortfall_notes(query, len(numbers), unfiltered)
        known = np.full(len(self.scores), "", object)
        known[sample.numbers] = np.where(sample.truth, "positive", "negative")
        known[sample.unlabelled] = ""
        columns = {"rank": np.arange(1, len(numbers) + 1), **self._columns(numbers)}
        table = pd.DataFrame({**columns, "known_class": known[numbers].tolist()})
        return Predictions(self.settings, network.fingerprint, query, table, _MEANING, tuple(notes))

    def _columns(self, numbers: np.ndarray) -> dict[str, object]:
        network, scores = self.sample.network, self.scores[numbers]
        items = items_numbered(network, self.sample.on, numbers)
        ids, names = (
            np.array(texts, object)[items.members] for texts in (network.ids, network.names)
        )
        if self.sample.on == "vertices":
            return {"id": ids, "score": scores, "name": names}
        if network.kind == "hypergraph":
            return complex_columns(network, numbers, items, scores)
        ends = {"a": ids[::2], "b": ids[1::2]}
        return {**ends, "score": scores, "a_name": names[::2], "b_name": names[1::2]}

    def _asked(self, query: Query, notes: list[str]) -> np.ndarray:
        """The nodes named, or the interactions that hold them or are made of them."""
        network, numbers, problems = self.sample.network, set[int](), []
        for texts in (*query.candidates, *((text,) for text in query.partners_of)):
            try:
                nodes = [find_node(network, text) for text in texts]
            except HgcoreError as error:
                problems.append(str(error))
                continue
            holders = set.intersection(*(set(network.graph.incidence[n].tolist()) for n in nodes))
            found = set(nodes) if self.sample.on == "vertices" else holders
            if not found:
                problems.append(f"No known interaction holds {' and '.join(texts)}.")
            numbers |= found
        if not numbers:
            raise HgcoreError(problems[0])
        notes += problems
        return np.array(sorted(numbers))


def train_classifier(network: Network, settings: Settings) -> ClassPredictor | ComplexPredictor:
    """The predictor for every task but new pairs."""
    if settings.task == "links":
        return ComplexPredictor.fit(network, settings)
    sample = task_sample(network, settings)
    gram = method_gram(sample, settings, resolve_method(network, settings))
    scores = np.empty(len(network.ids) if sample.on == "vertices" else network.interaction_count)
    folds = int(min(settings.folds, sample.truth.sum(), (~sample.truth).sum()))
    scored = cross_validate(gram, sample.truth, sample.costs, folds, settings.seed)
    scores[sample.numbers] = scored.scores
    if len(rest := np.setdiff1d(sample.unlabelled, sample.numbers)):
        classifier = fit_classifier(gram, sample.truth, sample.costs, settings.seed)
        report("Scoring the unlabelled")
        scores[rest] = classifier(items_numbered(network, sample.on, rest))
    return ClassPredictor(sample, settings, scores)
