"""What a run will take, said beforehand.

The rates are seconds of one core, fitted to runs on the machine named in docs/performance.md.
The time shown is scaled to the machine at hand; what is refused is the same on every machine.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from hgcore._alphabets.node_similarity import SIMILARITY_KINDS
from hgcore._errors import HgcoreError
from hgcore._hypergraphlets.edits import MOST_NEIGHBOURS
from hgcore._hypergraphlets.polya import feature_space_size
from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count
from hgcore._planning.cpu_speed import slowness
from hgcore._planning.workload import (
    alphabet_sizes,
    hit_rate_fits,
    label_count,
    uses_closed_forms,
    workload,
)
from hgcore._results import Cost
from hgcore._runtime import thread_count
from hgcore._scoring.methods import (
    COUNTING_METHODS,
    INDEX_METHODS,
    KERNEL_METHODS,
    SPECTRUM_METHODS,
    WALK_METHODS,
    predicts_pairs,
    resolve_method,
)
from hgcore._settings import Settings

Work = Literal["evaluate", "predict"]

MOST_GIGABYTES = 12.0
MOST_CORE_HOURS = 12.0


def estimate_cost(
    network: Network,
    settings: Settings | None = None,
    *,
    work: Work = "evaluate",
    protocol: str = "auto",
    methods: Sequence[str] | None = None,
) -> Cost:
    """The time and memory that `evaluate` or `predict` is expected to take, once compiled."""
    settings = settings or Settings()
    seconds, gigabytes, excess = _totals(network, settings, work, protocol, methods)
    refusal = _refusal(excess, network, settings, work, protocol, methods) if excess else None
    size = feature_space_size(settings.max_order, *alphabet_sizes(network, settings))
    return Cost(seconds * slowness() / (1 + 0.7 * (thread_count() - 1)), gigabytes, size, refusal)


def require_affordable(
    network: Network,
    settings: Settings,
    *,
    work: Work = "evaluate",
    protocol: str = "auto",
    methods: Sequence[str] | None = None,
) -> None:
    if excess := _totals(network, settings, work, protocol, methods)[2]:
        raise HgcoreError(_refusal(excess, network, settings, work, protocol, methods))


def _refusal(
    excess: str,
    network: Network,
    settings: Settings,
    work: Work,
    protocol: str,
    methods: Sequence[str] | None,
) -> str:
    remedy = "filter the network or choose another method"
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
    repeats = settings.folds if work == "evaluate" and not paper and protocol != "later" else 1
    if work == "evaluate" and not pairs:
        ranked /= 1.5 * settings.folds
    elif protocol in ("new_drugs", "new_proteins"):
        ranked /= settings.folds / 2
    columns = settings.folds if paper or settings.task != "links" else 1
    seconds, gigabytes, neighbours = 0.3 + _side_seconds(network, settings, methods), 0.0, 0.0
    if work == "predict" and settings.task == "links" and not pairs:
        seconds += 5e-3 * network.interaction_count  # Each complex is left out in its turn.
    for method in methods:
        if method in KERNEL_METHODS:
            each, memory, edits = _kernel_cost(network, settings, method, columns, ranked)
            neighbours = max(neighbours, edits)
        else:
            each, memory = _scorer_cost(network, settings, method, ranked)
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


def _side_seconds(network: Network, settings: Settings, methods: Sequence[str]) -> float:
    """Comparing nodes by their side information, which is done once for all folds."""
    sources, nodes = _similarity_sources(network), len(network.ids)
    seconds = 4e-4 * nodes if sources and settings.alphabet_size > 1 else 0.0
    if "ranker" in methods:
        seconds += sources * (3e-4 * nodes + 5e-8 * nodes**2)
    return seconds


def _similarity_sources(network: Network) -> int:
    return sum(annotation.kind in SIMILARITY_KINDS for annotation in network.annotations)


def _scorer_cost(
    network: Network, settings: Settings, method: str, ranked: float
) -> tuple[float, float]:
    edges, degrees = network.interaction_count, network.graph.degrees.astype(float)
    two_steps = float(degrees @ degrees)
    if method != "ranker":
        return 0.01 + 1.5e-8 * ranked + 2e-8 * two_steps, 0.1
    seconds = 0.45 + 1.1e-4 * edges + 8e-8 * ranked + 3e-7 * two_steps
    return seconds * (1.6 if _similarity_sources(network) else 1), 0.1 + 1e-6 * edges


def _kernel_cost(
    network: Network, settings: Settings, method: str, folds: int, ranked: float
) -> tuple[float, float, float]:
    """Seconds and gigabytes to train `folds` models and score `ranked` items; and the size of M."""
    items = _example_count(network, settings)
    columns = folds * (2 if items > 7500 else 6)
    products = 500 + 50 * columns  # Columns multiplied by the kernel, sketch included.
    seconds, gigabytes, edits = 0.05 + 8e-7 * items * (columns + 4), 1e-7 * items * columns, 0.0
    labelled = label_count(network, settings) > 1
    if method in COUNTING_METHODS:
        load = workload(network, settings, items)
        edits = load.types * load.neighbours if settings.tau else 0.0
        entries = items * load.entries
        counting = 7e-9 * load.steps + (2e-4 if load.steps else 0) + 3.5e-8 * load.entries
        counting += 1e-9 * load.entries * (load.neighbours - 1)
        fast = uses_closed_forms(network, settings) and not labelled
        seconds += items * counting + ranked * (5e-8 if fast else counting) + 3e-7 * edits
        if not fast:
            seconds += products * (6e-10 * (entries + edits / 2) + 8e-8 * min(items, load.types))
        gigabytes += 5e-8 * entries + 6e-8 * edits + 3e-7 * load.types + 5e-6 * items
    if method in SPECTRUM_METHODS:
        nodes = len(network.ids)
        seconds += products * 2e-10 * items * nodes + 2e-3 * nodes + 1e-7 * ranked
        gigabytes += 2e-8 * nodes**2
    if method in WALK_METHODS:
        walking = 2e-6 * label_count(network, settings) + 2e-8 * products
        seconds += 0.5 + items * walking + 1.5e-6 * ranked
        gigabytes += 6e-6 * items
    return seconds, gigabytes, edits


def _example_count(network: Network, settings: Settings) -> int:
    if settings.task == "links":
        return 2 * network.interaction_count
    everything = len(network.ids) if settings.task == "vertices" else network.interaction_count
    if settings.class_column and settings.task == "edges":
        return everything
    return min(everything, len(settings.positives) + (len(settings.negatives) or 2000))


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
