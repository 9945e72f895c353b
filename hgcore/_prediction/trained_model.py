"""Training a model once, and asking it many things."""

from dataclasses import dataclass, replace
from typing import Any

from hgcore._errors import HgcoreError
from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count
from hgcore._planning.cost import require_affordable
from hgcore._planning.idle import idle_method_notes
from hgcore._prediction.classification import ClassPredictor, train_classifier
from hgcore._prediction.complex_queries import ComplexPredictor
from hgcore._prediction.pair_queries import PairPredictor
from hgcore._prediction.query_checks import check_types, checked_query, look_up_names
from hgcore._prediction.references import match_reference, read_references
from hgcore._results import Explanation, Predictions, Query
from hgcore._scoring.methods import predicts_pairs, resolve_method
from hgcore._settings import Settings


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    """What `train` returns. A score never depends on what else is asked."""

    network: Network
    settings: Settings
    _predictor: PairPredictor | ClassPredictor | ComplexPredictor

    def __repr__(self) -> str:
        return f"<{resolve_method(self.network, self.settings)} model of {self.network!r}>"

    def predict(self, query: Query | None = None, *, references: Any = ()) -> Predictions:
        """A ranked table: by default, of the best candidates of the whole network."""
        network, references = self.network, read_references(references)
        query = checked_query(network, self.settings, query, references)
        if isinstance(self._predictor, PairPredictor):
            matched = [match_reference(network, reference) for reference in references]
            result = self._predictor.predict(query, matched)
        else:
            result = self._predictor.predict(query)
        idle = idle_method_notes(network, self.settings, [self.settings.method])
        return replace(result, notes=(*idle, *result.notes))

    def explain(self, a: str, b: str) -> Explanation:
        """What raised and lowered the score of a pair, known or not, given by ids or names."""
        _require_pairs(self.network, self.settings)
        assert isinstance(self._predictor, PairPredictor)
        return self._predictor.explain(a, b)


def train(network: Network, settings: Settings | None = None) -> Model:
    """Fit the method and task in `settings` to all of `network`."""
    check_types(network, settings)
    settings = settings or Settings()
    resolve_method(network, settings)
    of_pairs = predicts_pairs(network, settings)
    if of_pairs and not network.interaction_count:
        raise HgcoreError("The network has no interactions to learn from: check its filters.")
    if of_pairs and not non_edge_count(network):
        raise HgcoreError(
            "Every possible pair already interacts, so there is nothing to predict: check that "
            "the file lists only true interactions, or filter it by score."
        )
    require_affordable(network, settings, work="predict")
    fit = PairPredictor.fit if of_pairs else train_classifier
    return Model(network, settings, fit(network, settings))


def predict(
    network: Network,
    settings: Settings | None = None,
    query: Query | None = None,
    *,
    references: Any = (),
) -> Predictions:
    """Train, and answer one query. A mistake in the query is reported before the training."""
    check_types(network, settings)
    settings, references = settings or Settings(), read_references(references)
    query = checked_query(network, settings, query, references)
    look_up_names(network, settings, query, references)
    return train(network, settings).predict(query, references=references)


def explain(network: Network, settings: Settings, a: str, b: str) -> Explanation:
    """Train, and explain one pair. A mistake in the pair is reported before the training."""
    _require_pairs(network, settings)
    look_up_names(network, settings, Query(candidates=((a, b),)))
    return train(network, settings).explain(a, b)


def _require_pairs(network: Network, settings: Settings) -> None:
    if not predicts_pairs(network, settings):
        raise HgcoreError("Reasons are given only for the task links, in a network of pairs.")
