"""From the folds of a test to an evaluation, with its counts, verdict and notes."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from hgcore._errors import HgcoreError
from hgcore._evaluation.holdout import run_folds
from hgcore._evaluation.verdict import holdout_verdict, judged_method
from hgcore._network.network import Network
from hgcore._planning.protocols import Plan
from hgcore._planning.workload import HIT_RATE_FOLDS
from hgcore._results import Evaluation, MethodResult
from hgcore._runtime import report
from hgcore._scoring.splits import Split
from hgcore._settings import METHOD_TITLES, Method, Settings
from hgcore._words import counted, joined

_OVERLAP_INDICES = ("common_neighbours", "resource_allocation")
_SET_APART = {
    "holdout": "hidden interactions ({share}) left a node with no partner. Such a node must have "
    "a hidden one, which would give the answer away",
    "later": "added interactions ({share}) have an end with no partner in the older file",
    "by_date": "later interactions ({share}) have an end with no partner before the cut. That "
    "such a node is in the file at all would give the answer away",
    "new_drugs": "hidden interactions ({share}) left the target with no partner either, which "
    "would give the answer away",
    "new_proteins": "hidden interactions ({share}) left the other end with no partner either, "
    "which would give the answer away",
}


def evaluate_plan(
    network: Network, settings: Settings, methods: Sequence[Method], plan: Plan
) -> Evaluation:
    """Run the folds, and report the evaluation so far after each."""
    totals = Counter(folds=0, hidden=0, judged=0, candidates=0, lost_endpoint=0)
    splits = []
    for split in plan.splits:
        if split.without_stranded(network).can_be_judged(network):
            splits.append(split)
        else:
            totals.update(hidden=len(split.hidden), lost_endpoint=split.stranded(network))
    if not splits:
        raise HgcoreError(
            "Among the nodes that keep a partner, this test leaves nothing to find or nothing to "
            "rank it against: choose another protocol."
        )
    judged = judged_method(network, settings, methods)
    notes = list(_notes(network, settings, plan.protocol, methods))
    if empty := len(plan.splits) - len(splits):
        notes.insert(0, f"{counted(empty, 'fold')} had nothing that could be judged.")
    for split, results in zip(splits, run_folds(network, settings, methods, splits), strict=True):
        totals.update(_counts(network, split))
        counts = {**totals, **plan.counts}
        so_far = Evaluation(
            settings,
            network.fingerprint,
            plan.protocol,
            results,
            counts,
            holdout_verdict(plan.protocol, results, judged, counts, plan.cut),
            (*plan.notes, *_stranded_notes(plan.protocol, counts, results), *notes),
            plan.cut,
        )
        report("Evaluating folds", totals["folds"], len(splits), partial=so_far)
    return so_far


def _counts(network: Network, split: Split) -> dict[str, int]:
    judged = split.without_stranded(network)
    return {
        "folds": 1,
        "hidden": len(split.hidden),
        "judged": len(judged.hidden),
        "candidates": judged.rivals(network).count + len(judged.hidden),
        "lost_endpoint": split.stranded(network),
    }


def _stranded_notes(
    protocol: str, counts: Mapping[str, int], results: Mapping[str, MethodResult]
) -> Iterator[str]:
    if not (apart := counts["hidden"] - counts["judged"]):
        return
    reason = _SET_APART[protocol].format(share=f"{apart / counts['hidden']:.0%}")
    yield (
        f"{apart:,} of the {counts['hidden']:,} {reason}. No pair of such a node is in the figures "
        "or the verdict, as a hit or as a miss."
    )
    if aucs := [
        f"{METHOD_TITLES[method]} {result.auc_stranded:.3f}"
        for method, result in results.items()
        if result.auc_stranded is not None
    ]:
        yield f"Ranked apart, the pairs with one such end give these AUCs: {', '.join(aucs)}."


def _notes(
    network: Network, settings: Settings, protocol: str, methods: Sequence[Method]
) -> Iterator[str]:
    yield "A candidate that counts as a miss may be a true interaction that nobody has found."
    guessing = [METHOD_TITLES[method].lower() for method in methods if method in _OVERLAP_INDICES]
    if network.kind == "dti" and guessing:
        yield f"A drug and a target never share a partner, so {joined(guessing)} can only guess."
    if "ranker" in methods and (protocol != "holdout" or settings.folds != HIT_RATE_FOLDS):
        yield (
            "The ranker states its hit rates for a tenth of the interactions hidden at random. "
            "This test differs from that, so the observed rates need not match them."
        )
