"""One sentence on how far the top of a ranked list can be trusted."""

from collections.abc import Mapping, Sequence

import numpy as np
import scipy

from hgcore._network.network import Network
from hgcore._results import MethodResult
from hgcore._scoring.methods import INDEX_METHODS, resolve_method
from hgcore._settings import Settings

_NAMES = {
    "ranker": "the ranker",
    "hypergraphlet": "the hypergraphlet kernel",
    "l3": "the L3 index",
    "degree": "the degree product",
    "common_neighbours": "the count of common neighbours",
    "resource_allocation": "the resource allocation index",
    "random_walk": "the random walk kernel",
    "cumulative_random_walk": "the cumulative random walk kernel",
    "spectrum": "the spectrum kernel",
    "hypergraphlet_spectrum": "the hypergraphlet and spectrum kernel",
}
_SETTINGS = {
    "holdout": "With some known interactions hidden",
    "later": "Trained on the older file",
    "by_date": "Trained on what was published up to {cut}",
    "new_drugs": "With whole drugs hidden",
    "new_proteins": "With whole proteins hidden",
}
_SOUGHT = {
    "holdout": "of them",
    "later": "interactions that the newer file adds",
    "by_date": "interactions that were published later",
    "new_drugs": "of their interactions",
    "new_proteins": "of their interactions",
}
_DEEPEST = 100
_CHANCE_LEVEL = 0.01
_DIFFERENCE_LEVEL = 0.05
_FEW_HIDDEN = 100
_POOR_PRECISION = 0.02


def judged_method(network: Network, settings: Settings, methods: Sequence[str]) -> str:
    """The method in the settings if it was run, and else the first that was."""
    own = resolve_method(network, settings)
    return own if own in methods else methods[0]


def holdout_verdict(
    protocol: str,
    results: Mapping[str, MethodResult],
    method: str,
    counts: Mapping[str, int],
    cut: str | None = None,
) -> str:
    """Judge the top of `method`'s list against chance and against the best simple index."""
    result, folds = results[method], counts["folds"]
    if not result.precision_at_k:
        return "There are fewer than ten candidate pairs to rank, which is too few to judge."
    # No deeper than a perfect method could fill with hidden interactions.
    limit = min(counts["judged"] / folds, _DEEPEST)
    depth = max(
        (k for k in result.precision_at_k if k <= limit), default=min(result.precision_at_k)
    )
    hits = depth * result.precision_at_k[depth]
    by_chance = depth * counts["judged"] / counts["candidates"]
    finding = (
        f"{_SETTINGS[protocol].format(cut=cut)}, {_NAMES[method]} put {_number(hits)} "
        f"{_SOUGHT[protocol]} in its top {depth}{' on average' if folds > 1 else ''}"
    )
    if scipy.stats.poisson.sf(round(hits * folds) - 1, by_chance * folds) > _CHANCE_LEVEL:
        return (
            f"{finding}, which cannot be told from guessing ({_number(by_chance)}): do not plan "
            "experiments on this ranking."
        )
    sentence = f"{finding}, against {_number(by_chance)} by guessing"
    sentence += _comparison(results, method, depth)
    if counts["judged"] < _FEW_HIDDEN:
        return f"{sentence}; with only {counts['judged']} to find, these figures are rough."
    if result.precision_at_k[depth] < _POOR_PRECISION:
        return f"{sentence}; expect nearly all of the top candidates to fail."
    return f"{sentence}."


def beats_chance(result: MethodResult) -> bool:
    """Whether the AUC is two standard errors above a half."""
    folds = result.per_fold["auc"]
    return bool(np.mean(folds) - 2 * result.spreads.get("auc", np.inf) / np.sqrt(len(folds)) > 0.5)


def _comparison(results: Mapping[str, MethodResult], method: str, depth: int) -> str:
    indices = [name for name in results if name in INDEX_METHODS and name != method]
    if not indices:
        return ""
    rival = max(indices, key=lambda name: results[name].precision_at_k[depth])
    ours, theirs = (
        depth * np.array(results[name].per_fold[f"precision_at_{depth}"])
        for name in (method, rival)
    )
    lead = ours - theirs
    if len(lead) > 2:
        noise = scipy.stats.t.isf(_DIFFERENCE_LEVEL / 2, len(lead) - 1) * lead.std(ddof=1)
    else:  # Too few folds to show their own spread, so that of two counts stands in.
        noise = scipy.stats.norm.isf(_DIFFERENCE_LEVEL / 2) * np.sqrt((ours + theirs).mean())
    baseline = f"{_NAMES[rival]} ({_number(theirs.mean())})"
    if abs(lead.mean()) <= noise / np.sqrt(len(lead)):
        return f", and is not clearly better or worse than a simple baseline, {baseline}"
    if lead.mean() > 0:
        return f", and beats the best simple baseline, {baseline}"
    return f", but loses to a simple baseline, {baseline}"


def _number(value: float) -> str:
    if 0 < value < 0.01:
        return "under 0.01"
    return f"{value:.0f}" if value >= 10 else f"{value:.2g}"
