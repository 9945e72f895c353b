"""How well methods do on a network, under any protocol."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hgcore._errors import HgcoreError
from hgcore._evaluation.by_date import by_date_hint, plan_by_date
from hgcore._evaluation.complex_holdout import evaluate_complexes
from hgcore._evaluation.fold_summary import evaluate_plan
from hgcore._evaluation.later import plan_later
from hgcore._evaluation.paper import evaluate_paper
from hgcore._network.network import Network
from hgcore._planning.comparisons import SINGLE_TESTS, protocols_for, resolve_methods
from hgcore._planning.cost import require_affordable
from hgcore._planning.idle import idle_method_notes
from hgcore._planning.protocols import Plan, plan_holdout, plan_newcomers
from hgcore._planning.timeline import Cut
from hgcore._results import Evaluation
from hgcore._scoring.methods import predicts_pairs
from hgcore._settings import (
    A_NETWORK,
    METHOD_TITLES,
    Method,
    Protocol,
    Settings,
    require_choice,
    require_type,
    settings_or_default,
)

PROTOCOL_TITLES = {
    "holdout": "Hidden interactions, ranked among all candidates",
    "paper": "The paper's cross-validation, which says little about the top of a ranked list",
    "later": "Interactions that a later release adds",
    "by_date": "Interactions that were published after a cut",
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
    cut: Cut | None = None,
) -> Evaluation:
    """Measure how well methods find what they were not shown.

    Parameters
    ----------
    network, settings
        The data and the model. The verdict is on the method in `settings`, else on the first.
    protocol
        `holdout` hides interactions, and `new_drugs` and `new_proteins` whole nodes, before
        anything is computed. `by_date` learns from the older rows and seeks the newer. `later`
        seeks what another file adds. `paper` is the paper's cross-validation. `auto` follows
        `later` or `cut` if one is given, and is else `holdout` for links and `paper` for classes.
    methods
        The methods to compare. By default, the one in `settings` and the usual baselines.
    later
        The newer release, for `later`.
    cut
        The last year, date or PubMed id that `by_date` learns from. By default, about four fifths
        of the interactions come before it.

    Returns
    -------
    Evaluation
        With a `verdict`, a `table`, `figures()` and `notes`.

    Examples
    --------
    >>> rows = [f"P{i},P{i + j},{2010 + j}" for i in range(30) for j in (1, 2, 3)]
    >>> network = hgcore.read_network("\\n".join(["a,b,year", *rows]).encode())
    >>> result = hgcore.evaluate(network, methods=["common_neighbours"], cut=2012)
    >>> result.protocol, result.counts["older"]
    ('by_date', 60)
    """
    require_type("network", network, Network, A_NETWORK)
    if later is not None:
        require_type("later", later, Network, A_NETWORK)
    settings = settings_or_default(settings)
    protocol = resolve_protocol(
        network, settings, protocol, has_later=later is not None, has_cut=cut is not None
    )
    chosen = resolve_methods(network, settings, protocol, methods)
    plan = None
    if protocol != "paper" and network.kind != "hypergraph":
        plan = _plan(network, settings, protocol, later, cut)
    require_affordable(network, settings, work="evaluate", protocol=protocol, methods=chosen)
    if plan is None:
        run = evaluate_paper if protocol == "paper" else evaluate_complexes
        result = run(network, settings, chosen)
    else:
        result = evaluate_plan(network, settings, chosen, plan)
    notes = (*_idle_notes(network, settings, protocol, chosen), *result.notes)
    if settings.task == "links" and protocol not in SINGLE_TESTS:
        notes += by_date_hint(network)
    return replace(result, notes=notes)


def resolve_protocol(
    network: Network,
    settings: Settings,
    protocol: Protocol = "auto",
    *,
    has_later: bool = False,
    has_cut: bool = False,
) -> Protocol:
    require_choice("protocol", protocol, Protocol)
    available = protocols_for(network, settings)
    if protocol == "auto":
        protocol = "later" if has_later else "by_date" if has_cut else available[0]
    # The plan by date says for itself what the file lacks.
    is_by_date = protocol == "by_date" and predicts_pairs(network, settings)
    if protocol not in available and not is_by_date:
        raise HgcoreError(
            f"The protocol {protocol} does not apply to the task {settings.task} on a "
            f"{network.kind} network: choose {' or '.join(available)}."
        )
    if protocol == "later" and not has_later:
        raise HgcoreError("The protocol later compares two releases: give the newer file too.")
    for is_given, thing, user in ((has_later, "newer file", "later"), (has_cut, "cut", "by_date")):
        if is_given and protocol != user:
            raise HgcoreError(
                f"The protocol {protocol} has no use for a {thing}: leave it out, or choose the "
                f"protocol {user}."
            )
    return protocol


def _plan(
    network: Network, settings: Settings, protocol: Protocol, later: Network | None, cut: Cut | None
) -> Plan:
    if later is not None:
        return plan_later(network, later)
    if protocol == "by_date":
        return plan_by_date(network, cut)
    if protocol == "holdout":
        return plan_holdout(network, settings)
    return plan_newcomers(network, settings, drugs=protocol == "new_drugs")


def _idle_notes(
    network: Network, settings: Settings, protocol: Protocol, methods: Sequence[Method]
) -> Iterator[str]:
    yield from idle_method_notes(network, settings, methods)
    if settings.method not in ("auto", *methods):
        yield (
            f"The method in the settings ({METHOD_TITLES[settings.method]}) is not among those "
            "compared, so the verdict is on the first of them."
        )
    if protocol in SINGLE_TESTS and settings.folds != Settings().folds:
        yield "This is a single test, so the number of folds changes nothing."
