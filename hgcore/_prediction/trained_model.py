"""Training a model once, and asking it many things."""

from dataclasses import dataclass, replace
from numbers import Integral
from pathlib import Path
from typing import Any

from hgcore._campaign.result_files import GivenResults, read_results
from hgcore._errors import HgcoreError
from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count
from hgcore._planning.cost import require_affordable
from hgcore._planning.idle import idle_method_notes
from hgcore._prediction.classification import ClassPredictor, train_classifier
from hgcore._prediction.complex_queries import ComplexPredictor
from hgcore._prediction.listing.references import match_reference, read_references
from hgcore._prediction.model_cache import ModelCache
from hgcore._prediction.pair_queries import PairPredictor
from hgcore._prediction.query_checks import (
    checked_query,
    checked_results,
    checked_settings,
    look_up_names,
)
from hgcore._results import Explanation, Predictions, Query
from hgcore._scoring.methods import predicts_pairs, resolve_method
from hgcore._settings import Settings, require_type


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    """What `train` returns. It ranks the network once, so later queries answer at once.

    A pair's score never depends on what else is asked.

    Attributes
    ----------
    network : Network
    settings : Settings

    Examples
    --------
    >>> network = hgcore.read_network(b"A B\\nB C\\nC D\\nD E\\n")
    >>> hgcore.train(network, hgcore.Settings(method="l3")).settings.method
    'l3'
    """

    network: Network
    settings: Settings
    _predictor: PairPredictor | ClassPredictor | ComplexPredictor

    def __repr__(self) -> str:
        return f"<{resolve_method(self.network, self.settings)} model of {self.network!r}>"

    def predict(
        self, query: Query | None = None, *, references: Any = (), results: GivenResults = None
    ) -> Predictions:
        """Rank: by default, the best new pairs of the whole network.

        Parameters
        ----------
        query : Query, optional
            What to rank, and the filters.
        references : Network, path or DataFrame, or a list of them
            Interactions that others have found, for the column `known_in` and for
            `Query.new_only`. They are never trained on.
        results : path, DataFrame or BenchResults, or a list of them
            Outcomes from the bench. Tested pairs leave the list, and the rest is reordered.

        Returns
        -------
        Predictions

        Examples
        --------
        >>> network = hgcore.read_network(b"A B\\nB C\\nC D\\nD E\\n")
        >>> model = hgcore.train(network, hgcore.Settings(method="l3"))
        >>> published = hgcore.read_network(b"A D\\nX Y\\n", name="published")
        >>> query = hgcore.Query(top=1, partners_of="A")
        >>> model.predict(query, references=published).table[["b", "known_in"]].to_numpy().tolist()
        [['D', 'published']]
        """
        network, references = self.network, read_references(references)
        query = checked_query(network, self.settings, query, references)
        results = checked_results(network, self.settings, query, results)
        if isinstance(self._predictor, PairPredictor):
            matched = [match_reference(network, reference) for reference in references]
            result = self._predictor.predict(query, matched, results)
        else:
            result = self._predictor.predict(query)
        idle = idle_method_notes(network, self.settings, [self.settings.method])
        return replace(result, notes=(*idle, *result.notes))

    def explain(self, a: str, b: str, *, results: GivenResults = None) -> Explanation:
        """Say what raised and lowered the score of a pair, known or not.

        Parameters
        ----------
        a, b : str
            Ids or names.
        results : path, DataFrame or BenchResults, or a list of them
            Outcomes from the bench, for `Explanation.bench_reasons`.

        Returns
        -------
        Explanation

        Examples
        --------
        >>> network = hgcore.read_network(b"A B\\nB C\\nC D\\nD E\\n")
        >>> hgcore.train(network, hgcore.Settings(method="l3")).explain("A", "D").summary
        '1 partner of A binds a partner of D: B (with C).'
        """
        _require_pairs(self.network, self.settings)
        assert isinstance(self._predictor, PairPredictor)
        for name, value in (("a", a), ("b", b)):
            require_type(name, value, (str, Integral), "an id or a name")
        return self._predictor.explain(a, b, read_results(results, self.network))


def train(
    network: Network, settings: Settings | None = None, *, cache: str | Path | None = None
) -> Model:
    """Fit a method to all of a network, to ask it many things.

    Parameters
    ----------
    network : Network
    settings : Settings, optional
        The task and the method. By default, the ranker on new links.
    cache : str or Path, optional
        A folder in which a model of pairs and its ranking are kept for next time.

    Returns
    -------
    Model

    Examples
    --------
    >>> network = hgcore.read_network(b"A B\\nB C\\nC D\\nD E\\n")
    >>> model = hgcore.train(network, hgcore.Settings(method="l3"))
    >>> model.predict(hgcore.Query(top=1, exclude="A")).table[["a", "b"]].to_numpy().tolist()
    [['B', 'E']]
    """
    settings = checked_settings(network, settings)
    if cache is not None:
        require_type("cache", cache, (str, Path), "the name of a folder")
    resolve_method(network, settings)
    of_pairs = predicts_pairs(network, settings)
    if of_pairs and not network.interaction_count:
        raise HgcoreError("The network has no interactions to learn from: check its filters.")
    if of_pairs and not non_edge_count(network):
        raise HgcoreError(
            "Every possible pair already interacts, so there is nothing to predict: check that "
            "the file lists only true interactions, or filter it by score."
        )
    if not ModelCache(cache, network, settings).holds("scorer"):
        require_affordable(network, settings, work="predict")
    if of_pairs:
        return Model(network, settings, PairPredictor.fit(network, settings, cache))
    return Model(network, settings, train_classifier(network, settings))


def predict(
    network: Network,
    settings: Settings | None = None,
    query: Query | None = None,
    *,
    references: Any = (),
    results: GivenResults = None,
    cache: str | Path | None = None,
) -> Predictions:
    """Train, and answer one query. A mistake in the query is reported before the training.

    Parameters
    ----------
    network, settings, cache
        As for `train`.
    query, references, results
        As for `Model.predict`.

    Returns
    -------
    Predictions

    Examples
    --------
    >>> network = hgcore.read_network(b"A B\\nB C\\nC D\\nD E\\n")
    >>> query = hgcore.Query(top=1, partners_of="A")
    >>> hgcore.predict(network, hgcore.Settings(method="l3"), query).table["b"].tolist()
    ['D']
    """
    settings, references = checked_settings(network, settings), read_references(references)
    query = checked_query(network, settings, query, references)
    results = checked_results(network, settings, query, results)
    look_up_names(network, settings, query, references)
    model = train(network, settings, cache=cache)
    return model.predict(query, references=references, results=results)


def explain(
    network: Network,
    settings: Settings,
    a: str,
    b: str,
    *,
    results: GivenResults = None,
    cache: str | Path | None = None,
) -> Explanation:
    """Train, and explain one pair. A mistake in the pair is reported before the training."""
    _require_pairs(network, settings)
    look_up_names(network, settings, Query(candidates=((a, b),)))
    return train(network, settings, cache=cache).explain(a, b, results=results)


def _require_pairs(network: Network, settings: Settings) -> None:
    if not predicts_pairs(network, settings):
        raise HgcoreError("Reasons are given only for the task links, in a network of pairs.")
