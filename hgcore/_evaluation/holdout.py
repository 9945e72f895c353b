"""Fitting methods to what a split keeps, and ranking what it hides among all other candidates."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hgcore._network.network import Network
from hgcore._planning.fitting import fit_scorer
from hgcore._planning.protocols import with_side_information
from hgcore._ranker.ranker import Ranker
from hgcore._results import MethodResult
from hgcore._runtime import map_tasks, quietly, report
from hgcore._scoring.blocks import single_precision
from hgcore._scoring.indices import DegreeProduct
from hgcore._scoring.methods import METHOD_TITLES
from hgcore._scoring.metrics import Tally, summarise_folds
from hgcore._scoring.score_bands import calibration_table
from hgcore._scoring.scorer import PairScorer
from hgcore._scoring.splits import Split, match_degrees
from hgcore._scoring.tallying import Bands, rank_hidden
from hgcore._settings import Method, Settings


class Trial(NamedTuple):
    """One method on one fold. `stated` has the ranker's own hit rates in place of its scores.

    `stranded` has the AUC of each test of stranded nodes, with the number of pairs it hid.
    """

    tally: Tally
    matched_auc: float | None
    stated: Bands | None
    stranded: list[tuple[float, int]]


def run_folds(
    network: Network, settings: Settings, methods: Sequence[Method], splits: Sequence[Split]
) -> Iterator[dict[str, MethodResult]]:
    """Yield the results so far after each fold. Pairs with a stranded end are ranked apart."""
    trials: dict[str, list[Trial]] = {method: [] for method in methods}
    shared = (network, settings, splits, bool(with_side_information(network).any()))
    # The first fold has every core to itself, so that there is soon something to look at.
    for method in methods:
        report(f"Fold 1: {METHOD_TITLES[method]}", 0, len(splits))
        with quietly():
            trials[method].append(_trial(shared, (0, method)))
    yield {method: _result(done) for method, done in trials.items()}
    rest = [(fold, method) for fold in range(1, len(splits)) for method in methods]
    for (_, method), trial in zip(
        rest, map_tasks(_trial, shared, rest, distribute=True), strict=True
    ):
        trials[method].append(trial)
        if method == methods[-1]:
            yield {method: _result(done) for method, done in trials.items()}


def fit_to_split(network: Network, settings: Settings, split: Split) -> PairScorer:
    """The method, fitted to a network in which nothing is left of the hidden interactions."""
    seen = network.with_edges(split.kept)
    if settings.method == "degree":
        # A plain product would be 0 for every newcomer's pair, and no baseline at all.
        return DegreeProduct(seen.graph, floor=1)
    return fit_scorer(seen, settings)


def _trial(
    shared: tuple[Network, Settings, Sequence[Split], bool], item: tuple[int, Method]
) -> Trial:
    (network, settings, splits, has_side_information), (fold, method) = shared, item
    split = splits[fold].without_stranded(network)
    scorer = fit_to_split(network, replace(settings, method=method), split)
    matched, matches = match_degrees(
        network, split, np.random.default_rng([settings.seed, 3, fold])
    )
    scores = single_precision(scorer.score_pairs(np.concatenate([split.hidden, matches])))
    hidden, rivals = np.split(scores, [len(split.hidden)])
    tally, bands = rank_hidden(scorer, hidden, split.rivals(network))
    truth = np.repeat([True, False], len(matches))
    among_matches = Tally.of(truth, np.concatenate([hidden[matched], rivals]))
    stated = None
    if isinstance(scorer, Ranker):
        stated = bands._replace(scores=scorer.hit_rates(bands.scores))
    # Without side information, nothing is known of a stranded node.
    apart = splits[fold].stranded_only(network) if has_side_information else []
    stranded = [(_auc(scorer, network, test), len(test.hidden)) for test in apart]
    return Trial(tally, among_matches.auc() if len(matches) else None, stated, stranded)


def _auc(scorer: PairScorer, network: Network, split: Split) -> float:
    return rank_hidden(scorer, scorer.score_pairs(split.hidden), split.rivals(network))[0].auc()


def _result(trials: Sequence[Trial]) -> MethodResult:
    matched_aucs = [trial.matched_auc for trial in trials if trial.matched_auc is not None]
    result = summarise_folds([trial.tally for trial in trials], matched_aucs)
    if apart := [test for trial in trials for test in trial.stranded]:
        aucs, sizes = zip(*apart, strict=True)
        result = replace(result, auc_stranded=float(np.average(aucs, weights=sizes)))
    stated = [trial.stated for trial in trials if trial.stated is not None]
    return replace(result, calibration=calibration_table(stated)) if stated else result
