"""How well methods do on a network, under any protocol."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from hgcore._errors import HgcoreError
from hgcore._evaluation.complex_holdout import evaluate_complexes
from hgcore._evaluation.holdout import run_folds
from hgcore._evaluation.later import plan_later
from hgcore._evaluation.paper import evaluate_paper
from hgcore._evaluation.verdict import holdout_verdict
from hgcore._network.network import Network
from hgcore._planning.cost import require_affordable
from hgcore._planning.idle import idle_method_notes
from hgcore._planning.protocols import Plan, plan_holdout, plan_newcomers
from hgcore._planning.workload import HIT_RATE_FOLDS
from hgcore._results import Evaluation
from hgcore._runtime import report
from hgcore._scoring.methods import INDEX_METHODS, predicts_pairs, require_method, resolve_method
from hgcore._settings import Method, Protocol, Settings, require_choice

DEFAULT_METHODS: tuple[Method, ...] = ("ranker", "hypergraphlet", *INDEX_METHODS)
PROTOCOL_TITLES = {
    "holdout": "Hidden interactions, ranked among all candidates",
    "paper": "The paper's cross-validation, which says little about the top of a ranked list",
    "later": "Interactions that a later release adds",
    "new_drugs": "Drugs with no known target",
    "new_proteins": "Proteins with no known partner",
}


def evaluate(
    network: Network,
    settings: Settings | None = None,
    *,
    protocol: Protocol = "auto",
    methods: Sequence[str] | None = None,
    later: Network | None = None,
) -> Evaluation:
    """Compare methods on `network`. The verdict is on the method in `settings`, else the first.

    `holdout` hides interactions, and `new_drugs` and `new_proteins` whole nodes, before anything
    is computed. `later` looks for what the newer network `later` adds. `paper` is the paper's
    cross-validation. `auto` is `later` if that is given, `holdout` for links and otherwise `paper`.
    """
    settings = settings or Settings()
    protocol = resolve_protocol(network, settings, protocol, has_later=later is not None)
    chosen = resolve_methods(network, settings, protocol, methods)
    plan = None
    if protocol != "paper" and network.kind != "hypergraph":
        plan = _plan(network, settings, protocol, later)
    require_affordable(network, settings, work="evaluate", protocol=protocol, methods=chosen)
    if plan is None:
        run = evaluate_paper if protocol == "paper" else evaluate_complexes
        result = run(network, settings, chosen)
    else:
        result = _evaluate_plan(network, settings, protocol, chosen, plan)
    return replace(result, notes=(*idle_method_notes(network, settings, chosen), *result.notes))


def protocols_for(network: Network, settings: Settings) -> tuple[Protocol, ...]:
    """The protocols that apply, the default first."""
    if settings.task != "links":
        return ("paper",)
    if network.kind == "hypergraph":
        return ("holdout", "paper")
    drugs: tuple[Protocol, ...] = ("new_drugs",) if network.kind == "dti" else ()
    return ("holdout", "paper", "later", *drugs, "new_proteins")


def resolve_protocol(
    network: Network, settings: Settings, protocol: Protocol = "auto", *, has_later: bool = False
) -> Protocol:
    require_choice("protocol", protocol, Protocol)
    available = protocols_for(network, settings)
    if protocol == "auto":
        protocol = "later" if has_later else available[0]
    if protocol not in available:
        raise HgcoreError(
            f"The protocol {protocol} does not apply to the task {settings.task} on a "
            f"{network.kind} network: choose {' or '.join(available)}."
        )
    if protocol == "later" and not has_later:
        raise HgcoreError("The protocol later compares two releases: give the newer file too.")
    if protocol != "later" and has_later:
        raise HgcoreError(
            f"The protocol {protocol} has no use for a newer file: leave it out, or choose the "
            "protocol later."
        )
    return protocol


def resolve_methods(
    network: Network, settings: Settings, protocol: Protocol, methods: Sequence[str] | None = None
) -> tuple[Method, ...]:
    """The methods asked for, or else the one in `settings` and the usual ones to compare it to."""
    own = resolve_method(network, settings)
    if methods:
        names = [methods] if isinstance(methods, str) else methods
        names = [own if name == "auto" else name for name in names]
        for name in names:
            require_method(network, settings, name)
        return cast(tuple[Method, ...], tuple(dict.fromkeys(names)))
    if not predicts_pairs(network, settings):
        return (own,)
    if protocol == "paper":
        first: Method = "hypergraphlet" if settings.method == "auto" else own
        return tuple(dict.fromkeys([first, *DEFAULT_METHODS[1:]]))
    return tuple(dict.fromkeys([own, *DEFAULT_METHODS]))


def _plan(network: Network, settings: Settings, protocol: Protocol, later: Network | None) -> Plan:
    if later is not None:
        return plan_later(network, later)
    if protocol == "holdout":
        return plan_holdout(network, settings)
    return plan_newcomers(network, settings, drugs=protocol == "new_drugs")


def _evaluate_plan(
    network: Network, settings: Settings, protocol: Protocol, methods: Sequence[Method], plan: Plan
) -> Evaluation:
    judged = resolve_method(network, settings)
    judged = judged if judged in methods else methods[0]
    notes = (*plan.notes, *_notes(network, settings, protocol, methods))
    totals = dict.fromkeys(["folds", "hidden", "candidates", "lost_endpoint"], 0)
    folds = run_folds(network, settings, methods, plan.splits)
    for split, results in zip(plan.splits, folds, strict=True):
        totals["folds"] += 1
        totals["hidden"] += len(split.hidden)
        totals["candidates"] += split.rivals(network).count + len(split.hidden)
        totals["lost_endpoint"] += split.stranded(network)
        counts = {**totals, **plan.counts}
        verdict = holdout_verdict(protocol, results, judged, counts)
        so_far = Evaluation(
            settings, network.fingerprint, protocol, results, counts, verdict, notes
        )
        report("Evaluating folds", totals["folds"], len(plan.splits), partial=so_far)
    return so_far


def _notes(
    network: Network, settings: Settings, protocol: Protocol, methods: Sequence[Method]
) -> list[str]:
    notes = ["A candidate that counts as a miss may be a true interaction that nobody has found."]
    if network.kind == "dti" and "common_neighbours" in methods:
        notes.append("A drug and a target never share a partner, so common neighbours only guess.")
    if "ranker" in methods and (protocol != "holdout" or settings.folds != HIT_RATE_FOLDS):
        notes.append(
            "The ranker states its hit rates for a tenth of the interactions hidden at random. "
            "This test differs from that, so the observed rates need not match them."
        )
    return notes
