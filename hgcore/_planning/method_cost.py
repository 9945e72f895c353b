"""What each method takes to fit and to score with, in seconds of one core and in gigabytes."""

from collections.abc import Sequence

from hgcore._alphabets.node_similarity import SIMILARITY_KINDS
from hgcore._network.network import Network
from hgcore._planning.sweep_cost import SweepCost
from hgcore._planning.workload import (
    label_count,
    uses_closed_forms,
    workload,
)
from hgcore._scoring.methods import (
    COUNTING_METHODS,
    SPECTRUM_METHODS,
    WALK_METHODS,
)
from hgcore._settings import Settings


def side_seconds(network: Network, settings: Settings, methods: Sequence[str]) -> float:
    """Comparing nodes by their side information, which is done once for all folds."""
    sources, nodes = _similarity_sources(network), len(network.ids)
    seconds = 4e-4 * nodes if sources and settings.alphabet_size > 1 else 0.0
    if "ranker" in methods:
        seconds += sources * (3e-4 * nodes + 5e-8 * nodes**2)
    return seconds


def _similarity_sources(network: Network) -> int:
    return sum(annotation.kind in SIMILARITY_KINDS for annotation in network.annotations)


def scorer_cost(
    network: Network, settings: Settings, method: str, sweep: SweepCost, share: float
) -> tuple[float, float, float]:
    """As `kernel_cost`, to fit an index or the ranker and score a `share` of the candidates."""
    edges, nodes = network.interaction_count, len(network.ids)
    seconds, gigabytes = 0.01 + 2e-6 * edges, 0.1 + 4e-7 * edges + 6e-7 * nodes
    if method != "ranker":
        return seconds + share * sweep.by_index(), gigabytes, 0.0
    has_look_alikes = _similarity_sources(network) > 0
    screening = sweep.by_screen(has_look_alikes=has_look_alikes)
    seconds += sweep.training + share * (screening + sweep.refining)
    seconds += (screening if sweep.refining else 0) + (0.3 if has_look_alikes else 0)
    gigabytes += 3e-6 * min(edges, 60_000)
    if not settings.tau:
        return seconds, gigabytes, 0.0
    # It also trains three small SVMs, and consults them on the best candidates and known pairs.
    items, consulted = min(2 * edges, 24_000), 2 * min(sweep.cells, 30_000) + min(edges, 30_000)
    more, memory, edits = kernel_cost(network, settings, "hypergraphlet", 1, consulted, items)
    return seconds + more + 6e-7 * edits, gigabytes + memory + 1.2e-7 * edits, edits


def kernel_cost(
    network: Network, settings: Settings, method: str, folds: int, ranked: float, items: int = 0
) -> tuple[float, float, float]:
    """Seconds and gigabytes to train `folds` models and score `ranked` items; and the size of M."""
    items = items or _example_count(network, settings)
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
        seconds += items * counting + ranked * (2.5e-8 if fast else counting) + 3e-7 * edits
        if not fast:
            seconds += products * (6e-10 * (entries + edits / 2) + 8e-8 * min(items, load.types))
        gigabytes += 6e-8 * edits + 3e-7 * load.types
        gigabytes += 9e-7 * items if fast else 5e-8 * entries + 5e-6 * items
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
