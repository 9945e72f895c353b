"""The methods, and which of them apply to a network and a task."""

from hgcore._errors import HgcoreError
from hgcore._network.network import Network
from hgcore._settings import METHOD_TITLES as METHOD_TITLES
from hgcore._settings import Method, Settings

WALK_METHODS: tuple[Method, ...] = ("random_walk", "cumulative_random_walk")
SPECTRUM_METHODS: tuple[Method, ...] = ("spectrum", "hypergraphlet_spectrum")
KERNEL_METHODS: tuple[Method, ...] = ("hypergraphlet", *WALK_METHODS, *SPECTRUM_METHODS)
COUNTING_METHODS: tuple[Method, ...] = ("hypergraphlet", "hypergraphlet_spectrum")
INDEX_METHODS: tuple[Method, ...] = ("l3", "degree", "common_neighbours", "resource_allocation")


def predicts_pairs(network: Network, settings: Settings) -> bool:
    return settings.task == "links" and network.kind != "hypergraph"


def resolve_method(network: Network, settings: Settings) -> Method:
    """The method that the settings mean on this network."""
    if settings.method == "auto":
        return "ranker" if predicts_pairs(network, settings) else "hypergraphlet"
    require_method(network, settings, settings.method)
    return settings.method


def methods_for(network: Network, settings: Settings) -> tuple[Method, ...]:
    every: tuple[Method, ...] = ("ranker", KERNEL_METHODS[0], *INDEX_METHODS, *KERNEL_METHODS[1:])
    return tuple(method for method in every if not _obstacle(network, settings, method))


def require_method(network: Network, settings: Settings, method: str) -> None:
    if obstacle := _obstacle(network, settings, method):
        choices = ", ".join(methods_for(network, settings))
        raise HgcoreError(f"The method {method} {obstacle}: choose one of {choices}.")


def _obstacle(network: Network, settings: Settings, method: str) -> str | None:
    if method not in METHOD_TITLES:
        return "does not exist"
    if method not in KERNEL_METHODS and not predicts_pairs(network, settings):
        return "only predicts new pairs in a network of pairs"
    if method in SPECTRUM_METHODS:
        if network.kind == "hypergraph" and settings.task != "vertices":
            return "compares pairs, and this network holds complexes"
        if not any(annotation.kind == "sequences" for annotation in network.annotations):
            return "needs protein sequences, and none were added"
    return None
