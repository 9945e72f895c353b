"""What a run will take, said beforehand.

The rates are seconds of one core, fitted to runs on the machine named in docs/performance.md.
The time shown is scaled to the machine at hand; what is refused is the same on every machine.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil
from typing import Literal

from hgcore._errors import HgcoreError
from hgcore._hypergraphlets.edits import MOST_NEIGHBOURS
from hgcore._hypergraphlets.polya import feature_space_size
from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count
from hgcore._planning.cpu_speed import slowness
from hgcore._planning.method_cost import kernel_cost, scorer_cost, side_seconds
from hgcore._planning.sweep_cost import SweepCost
from hgcore._planning.workload import (
    alphabet_sizes,
    hit_rate_fits,
)
from hgcore._results import Cost
from hgcore._runtime import report, thread_count
from hgcore._scoring.methods import (
    INDEX_METHODS,
    KERNEL_METHODS,
    predicts_pairs,
    resolve_method,
)
from hgcore._settings import A_NETWORK, Settings, require_choice, require_type, settings_or_default

Work = Literal["evaluate", "predict"]

MOST_GIGABYTES = 12.0
MOST_CORE_HOURS = 12.0
_LONG_CORE_SECONDS = 20


def estimate_cost(
    network: Network,
    settings: Settings | None = None,
    *,
    work: Work = "evaluate",
    protocol: str = "auto",
    methods: Sequence[str] | None = None,
) -> Cost:
    """The time and memory that `evaluate` or `predict` is expected to take, once compiled.

    Parameters
    ----------
    network, settings
        As for the run itself.
    work
        "evaluate" or "predict".
    protocol, methods
        As for `evaluate`.

    Returns
    -------
    Cost
        Its `refusal` says if the run is past the limits, and what to choose instead.

    Examples
    --------
    >>> network = hgcore.read_network(b"A B\\nB C\\nC D\\nD E\\n")
    >>> cost = hgcore.estimate_cost(network, work="predict")
    >>> cost.seconds < 60, cost.refusal
    (True, None)
    """
    require_type("network", network, Network, A_NETWORK)
    settings = settings_or_default(settings)
    require_choice("work", work, Work)
    seconds, gigabytes, excess = _totals(network, settings, work, protocol, methods)
    refusal = _refusal(excess, network, settings, work, protocol, methods) if excess else None
    size = feature_space_size(settings.max_order, *alphabet_sizes(network, settings))
    return Cost(_on_this_machine(seconds), gigabytes, size, refusal)


def require_affordable(
    network: Network,
    settings: Settings,
    *,
    work: Work = "evaluate",
    protocol: str = "auto",
    methods: Sequence[str] | None = None,
) -> None:
    """Refuse a run that is past the limits, and say at once if it is a long one."""
    seconds, _, excess = _totals(network, settings, work, protocol, methods)
    if excess:
        raise HgcoreError(_refusal(excess, network, settings, work, protocol, methods))
    if seconds > _LONG_CORE_SECONDS:
        report(f"Expected to take up to about {_duration(_on_this_machine(seconds))}.")


def _on_this_machine(core_seconds: float) -> float:
    return float(core_seconds * slowness() / (1 + 0.7 * (thread_count() - 1)))


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{5 * ceil(seconds / 5)} seconds"
    return f"{seconds / 60:.0f} minutes" if seconds < 5400 else f"{seconds / 3600:.0f} hours"


def _refusal(
    excess: str,
    network: Network,
    settings: Settings,
    work: Work,
    protocol: str,
    methods: Sequence[str] | None,
) -> str:
    remedy = "filter the network, by score or by leaving out its largest hubs"
    if predicts_pairs(network, settings) and protocol != "paper":
        for quick, words in (
            (["ranker", "l3"], "the methods ranker and l3"),
            (["l3"], "the method l3"),
        ):
            if not _totals(network, settings, work, protocol, quick)[2]:
                remedy = f"choose {words if work == 'evaluate' else 'the method ' + quick[0]}"
                break
    for cheaper, words in _cheaper_choices(settings):
        if not _totals(network, cheaper, work, protocol, methods)[2]:
            remedy = f"choose {words}"
            break
    return f"This setting would take {excess}: {remedy}."


def _totals(
    network: Network, settings: Settings, work: Work, protocol: str, methods: Sequence[str] | None
) -> tuple[float, float, str | None]:
    """Core seconds, gigabytes, and what is past the limits."""
    pairs = predicts_pairs(network, settings)
    paper = work == "evaluate" and (protocol == "paper" or settings.task != "links")
    if not methods:
        own = resolve_method(network, settings)
        methods = [own]
        if work == "evaluate" and pairs:
            methods = [
                *{own, "ranker", "hypergraphlet", *INDEX_METHODS} - ({"ranker"} if paper else set())
            ]
    ranked = 0.0 if paper else non_edge_count(network) if pairs else 3.0 * network.interaction_count
    has_folds = work == "evaluate" and not paper and protocol not in ("later", "by_date")
    repeats = settings.folds if has_folds else 1
    sweep = SweepCost.of(network) if pairs else None
    if work == "evaluate" and not pairs:
        ranked /= 1.5 * settings.folds
    elif protocol in ("new_drugs", "new_proteins"):
        ranked /= settings.folds / 2
    columns = settings.folds if paper or settings.task != "links" else 1
    seconds, gigabytes, neighbours = 0.3 + side_seconds(network, settings, methods), 0.0, 0.0
    if work == "predict" and settings.task == "links" and not pairs:
        seconds += 5e-3 * network.interaction_count  # Each complex is left out in its turn.
    if work == "predict" and sweep:
        seconds += sweep.by_index() + 8e-6 * len(network.ids)  # The L3 ranks, and the names.
    for method in methods:
        share = ranked / max(non_edge_count(network), 1) if sweep else 0.0
        if method in KERNEL_METHODS:
            each, memory, edits = kernel_cost(network, settings, method, columns, ranked)
            each += 2 * share * sweep.walking if sweep else 0
        else:
            assert sweep is not None
            each, memory, edits = scorer_cost(network, settings, method, sweep, share)
        neighbours = max(neighbours, edits)
        if work == "predict" and pairs and method != "ranker":
            each *= 1 + hit_rate_fits(network, method)
        seconds += repeats * each
        gigabytes = max(gigabytes, 0.4 + memory * min(repeats, thread_count()))
    for amount, limit, unit in (
        (neighbours, MOST_NEIGHBOURS, "neighbouring hypergraphlets"),
        (gigabytes, MOST_GIGABYTES, "GB of memory"),
        (seconds / 3600, MOST_CORE_HOURS, "hours of one core"),
    ):
        if amount > limit:
            return seconds, gigabytes, f"about {amount:,.0f} {unit}, past the limit of {limit:,.0f}"
    return seconds, gigabytes, None


def _cheaper_choices(settings: Settings) -> Iterator[tuple[Settings, str]]:
    """Smaller settings, the least changed first."""
    sizes = [size for size in (16, 8, 4) if size < settings.alphabet_size]
    for tau in reversed(range(settings.tau)):
        yield replace(settings, tau=tau), f"tau {tau}"
        for size in sizes:
            yield replace(settings, tau=tau, alphabet_size=size), f"tau {tau} and {size} labels"
    for size in sizes:
        yield replace(settings, alphabet_size=size), f"{size} labels"
    for order in (3, 2):
        if order < settings.max_order:
            yield replace(settings, max_order=order), f"N = {order}"
            yield (
                replace(settings, max_order=order, tau=0, alphabet="none"),
                f"N = {order}, tau 0 and no labels",
            )
