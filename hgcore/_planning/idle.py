"""Settings and methods that achieve nothing with the network at hand."""

from collections.abc import Sequence
from dataclasses import replace

from hgcore._network.network import Network
from hgcore._planning.workload import alphabet_sizes, label_count
from hgcore._scoring.methods import COUNTING_METHODS, INDEX_METHODS, WALK_METHODS, resolve_method
from hgcore._settings import Settings


def idle_settings(network: Network, settings: Settings) -> dict[str, str]:
    """For each setting that changes nothing with this network and method, the reason."""
    method, idle = resolve_method(network, settings), {}
    vertex_labels, edge_labels = alphabet_sizes(network, settings)
    if method not in COUNTING_METHODS:
        for name, title in (("tau", "Tau"), ("subclass", "The subclass")):
            idle[name] = f"{title} applies only to the hypergraphlet kernel."
        if method != "ranker":
            idle["max_order"] = "This method counts no hypergraphlets, so N changes nothing."
    elif not settings.tau:
        idle["subclass"] = "With tau 0 there are no edits, so the subclass changes nothing."
    elif {"vl": vertex_labels, "hl": edge_labels}.get(settings.subclass) == 1:
        on_nodes = (settings.subclass == "vl") == (settings.task == "vertices")
        idle["tau"] = idle["subclass"] = (
            f"{settings.subclass} changes the labels of "
            + (
                "proteins, and the alphabet has only one"
                if on_nodes
                else "interactions, which have none"
            )
            + ", so this is the same as tau 0."
        )
    if method in (*INDEX_METHODS, "spectrum"):
        idle["alphabet_size"] = idle["alphabet"] = "This method uses no labels."
    elif (
        label_count(network, replace(settings, alphabet_size=1)) > 1 or settings.alphabet == "none"
    ):
        idle["alphabet_size"] = "With this source, the labels are taken as they are."
    elif settings.alphabet_size == 1 and settings.alphabet != "auto":
        idle["alphabet"] = "An alphabet of size 1 gives every node the same label."
    return idle


def idle_method_notes(
    network: Network, settings: Settings, methods: Sequence[str]
) -> tuple[str, ...]:
    """A warning, if one of the methods cannot tell anything apart with these settings."""
    if set(methods).isdisjoint(WALK_METHODS) or max(alphabet_sizes(network, settings)) > 1:
        return ()
    return (
        "Random walks compare labels, and with only one they can do no better than guess: choose "
        "an alphabet size of 2 or more.",
    )
