"""The paper's protocol: cross-validation over examples whose features see the whole network."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._evaluation.verdict import beats_chance, judged_method
from hgcore._kernels.by_method import method_gram
from hgcore._kernels.samples import Sample, task_sample
from hgcore._network.network import Network
from hgcore._network.nouns import edge_noun
from hgcore._planning.fitting import fit_scorer
from hgcore._planning.workload import label_count
from hgcore._results import Evaluation, MethodResult
from hgcore._runtime import report
from hgcore._scoring.methods import KERNEL_METHODS
from hgcore._scoring.metrics import method_result
from hgcore._settings import METHOD_TITLES, Method, Settings
from hgcore._svm.training import (
    UNCONVERGED,
    OutOfFold,
    cross_validate,
    require_enough_for_folds,
    stratified_folds,
)
from hgcore._words import plural


def paper_sample(network: Network, settings: Settings) -> Sample:
    """The task's examples. Links are judged on the largest component, as in the paper."""
    used = network
    if settings.task == "links" and network.interaction_count:
        used = network.largest_component()
    sample = task_sample(used, settings)
    require_enough_for_folds(sample.truth, settings.folds)
    notes = list(sample.notes)
    if used.interaction_count < network.interaction_count:
        notes.append(component_note(used, network))
    if settings.task == "links" and label_count(used, settings) > 1:
        notes.append(
            "Under this protocol labels can flatter the AUC by several hundredths, since they help "
            "the model to recognise nodes from other folds. The hold-out protocol is free of that."
        )
    return replace(sample, notes=tuple(notes))


def component_note(used: Network, whole: Network) -> str:
    return (
        f"Only the largest connected component is used: {used.interaction_count:,} of "
        f"{whole.interaction_count:,} interactions."
    )


def evaluate_paper(network: Network, settings: Settings, methods: Sequence[str]) -> Evaluation:
    if "ranker" in methods:
        raise HgcoreError(
            "The ranker learns from the whole network, so the paper's protocol would test it on "
            "its own training data: use the hold-out protocol for it."
        )
    sample = paper_sample(network, settings)
    results, scores, notes = {}, {}, list(sample.notes)
    for done, method in enumerate(methods):
        report(f"Cross-validating: {METHOD_TITLES[method]}", done, len(methods))
        scores[method] = score_out_of_fold(sample, settings, method)
        results[method] = _pooled(sample, scores[method], np.ones(len(sample.truth), bool))
        if not scores[method].converged:
            notes.append(UNCONVERGED)
    counts = {
        "nodes": len(sample.network.ids),
        "positives": int(sample.truth.sum()),
        "negatives": int((~sample.truth).sum()),
        "folds": settings.folds,
    }
    judged = judged_method(network, settings, methods)
    verdict = f"{METHOD_TITLES[judged]}: {_contest(network, settings, results[judged])}."
    if settings.task == "links" and (bridges := _bridges(sample)).any():
        counts["bridges"] = int(bridges.sum())
        notes.append(
            f"{counts['bridges']:,} of the {counts['positives']:,} known "
            f"{plural(edge_noun(network))} are the only link to a node or a branch. Seen without "
            "itself such a one is cut off, as no random one is, and so gives itself away. The "
            "table counts them, as the paper does."
        )
        used = _without(sample, bridges)
        verdict = f"{METHOD_TITLES[judged]}: AUC {results[judged].auc:.3f} as the paper counts it"
        if len(np.unique(sample.truth[used])) < 2:
            verdict += ", but every known one gives itself away, so that shows nothing."
        else:
            fair = {method: _pooled(sample, scores[method], used) for method in methods}
            results = {m: replace(results[m], auc_without_bridges=fair[m].auc) for m in methods}
            contest = _contest(network, settings, fair[judged])
            verdict += f". Without the known ones that give themselves away, {contest}."
    return Evaluation(
        settings, network.fingerprint, "paper", results, counts, verdict, tuple(notes)
    )


def score_out_of_fold(sample: Sample, settings: Settings, method: str) -> OutOfFold:
    if method in KERNEL_METHODS:
        gram = method_gram(sample, settings, method)
        return cross_validate(gram, sample.truth, sample.costs, settings.folds, settings.seed)
    # An index learns nothing, so folds only show its spread.
    scorer = fit_scorer(sample.network, replace(settings, method=method))  # type: ignore[arg-type]
    folds = stratified_folds(
        sample.truth, settings.folds, np.random.default_rng([settings.seed, 1])
    )
    return OutOfFold(folds, scorer.score_pairs(sample.items.pairs), np.empty(0), True)


def paper_method(settings: Settings) -> Method:
    """The method in the settings, or the paper's own in place of the ranker."""
    return "hypergraphlet" if settings.method in ("auto", "ranker") else settings.method


def _pooled(sample: Sample, scored: OutOfFold, used: np.ndarray) -> MethodResult:
    folds = (used & (scored.folds == fold) for fold in np.unique(scored.folds))
    return method_result([(sample.truth[fold], scored.scores[fold]) for fold in folds], pooled=True)


def _bridges(sample: Sample) -> np.ndarray:
    """Which of the sample's items would split the network if they were taken out."""
    import networkx as nx  # Slow to import, and only this protocol needs it.

    known = sample.items.take(sample.truth)
    # Items are numbered below zero, to keep them apart from the nodes.
    holders = -1 - np.repeat(np.arange(len(known)), known.sizes)
    incidence = nx.Graph(zip(holders.tolist(), known.members.tolist(), strict=True))
    bridges = np.zeros(len(sample.truth), bool)
    cutting = [-1 - point for point in nx.articulation_points(incidence) if point < 0]
    bridges[np.flatnonzero(sample.truth)[cutting]] = True
    return bridges


def _without(sample: Sample, bridges: np.ndarray) -> np.ndarray:
    used, sizes = ~bridges, sample.items.sizes
    if sample.network.kind == "hypergraph":  # Else size alone would tell the two classes apart.
        for size, count in zip(*np.unique(sizes[bridges], return_counts=True), strict=True):
            used[np.flatnonzero(~sample.truth & (sizes == size))[:count]] = False
    return used


def _contest(network: Network, settings: Settings, result: MethodResult) -> str:
    if settings.task != "links":
        contest, caveat = "a positive above a negative", ""
    elif network.kind == "hypergraph":
        contest = "a known complex above a random set of proteins"
        caveat = "; that is an easy test, so see the hold-out protocol too"
    else:
        contest = "a known interaction above a random pair"
        caveat = "; this says little about the top of a ranked list, which hold-out measures"
    if not beats_chance(result):
        caveat = ", which is not clearly better than chance"
    return f"it puts {contest} {result.auc:.0%} of the time (AUC {result.auc:.3f}){caveat}"
