"""Settings and methods that achieve nothing with the network at hand."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import cast

from hgcore._alphabets.labelling import resolved_sources
from hgcore._alphabets.node_similarity import SIMILARITY_KINDS
from hgcore._network.network import Network
from hgcore._planning.workload import alphabet_sizes, label_count
from hgcore._scoring.methods import (
    COUNTING_METHODS,
    INDEX_METHODS,
    SPECTRUM_METHODS,
    WALK_METHODS,
    resolve_method,
)
from hgcore._settings import Method, Settings

_Reasons = Iterator[tuple[str, str]]
_LABEL_FREE = (*INDEX_METHODS, "spectrum")
_BY_SHARED_PARTNERS = ("common_neighbours", "resource_allocation")
_DEFAULTS = Settings()


def idle_settings(network: Network, settings: Settings) -> dict[str, str]:
    """For each setting or added file that changes nothing with this network and method, why.

    The main controls are listed whatever their value, and the rest only once they are set.
    """
    method = resolve_method(network, settings)
    idle = dict((*_edits(network, settings, method), *_alphabet(network, settings, method)))
    rare = (*_classes(settings), *_rare(network, settings, method, idle))
    idle |= {name: reason for name, reason in rare if _is_set(settings, name)}
    return idle | dict(_files(network, settings, method))


def idle_method_notes(
    network: Network, settings: Settings, methods: Sequence[str]
) -> tuple[str, ...]:
    """What was set or added but acts on none of the methods, and methods that can only guess."""
    first, *others = (
        idle_settings(network, replace(settings, method=cast(Method, method))) for method in methods
    )
    notes = [
        reason
        for name, reason in first.items()
        if _is_set(settings, name) and all(name in other for other in others)
    ]
    if not set(methods).isdisjoint(WALK_METHODS) and max(alphabet_sizes(network, settings)) == 1:
        notes.append(
            "Random walks compare labels, and with only one they can do no better than guess: "
            "choose an alphabet size of 2 or more."
        )
    if network.kind == "dti" and methods[0] in _BY_SHARED_PARTNERS:
        notes.append(
            "A drug and a target never share a partner, so common neighbours and resource "
            "allocation can do no better than guess: choose the ranker or l3."
        )
    return tuple(dict.fromkeys(notes))


def _is_set(settings: Settings, name: str) -> bool:
    """Whether a setting differs from its default. A file is always the user's doing."""
    return not hasattr(settings, name) or getattr(settings, name) != getattr(_DEFAULTS, name)


def _edits(network: Network, settings: Settings, method: str) -> _Reasons:
    vertex_labels, edge_labels = alphabet_sizes(network, settings)
    if method not in ("ranker", *COUNTING_METHODS):
        for name, title in (("max_order", "N"), ("tau", "tau"), ("subclass", "the subclass")):
            yield name, f"This method counts no hypergraphlets, so {title} changes nothing."
    elif not settings.tau:
        yield "subclass", "With tau 0 there are no edits, so the subclass changes nothing."
    elif {"vl": vertex_labels, "hl": edge_labels}.get(settings.subclass) == 1:
        on_nodes = (settings.subclass == "vl") == (settings.task == "vertices")
        whose = "interactions, which have none"
        if on_nodes:
            whose = "proteins, and the alphabet has only one"
        reason = f"{settings.subclass} changes the labels of {whose}, so "
        if method == "ranker":
            yield "subclass", reason + "the kernel that the ranker consults makes no edits."
        else:
            reason += "this is the same as tau 0."
            yield from (("tau", reason), ("subclass", reason))


def _alphabet(network: Network, settings: Settings, method: str) -> _Reasons:
    if method in _LABEL_FREE:
        for name in ("alphabet_size", "alphabet"):
            yield name, "This method uses no labels, so the alphabet changes nothing."
    elif settings.alphabet == "none":
        yield "alphabet_size", "With no labels, the alphabet size changes nothing."
    elif label_count(network, replace(settings, alphabet_size=1)) > 1:
        if network.kind != "dti" or set(_sources(network, settings)) <= {"labels", "none"}:
            yield "alphabet_size", "These labels are taken as they are, whatever the alphabet size."
    elif settings.alphabet_size == 1 and settings.alphabet != "auto":
        yield "alphabet", "An alphabet of size 1 gives every node the same label."


def _classes(settings: Settings) -> _Reasons:
    lists = "The lists of positives and negatives are not used"
    if settings.task == "links":
        remedy = "choose the task edges or vertices to learn from them"
        reason = f"{lists} in predicting links: {remedy}."
        yield from (("positives", reason), ("negatives", reason))
    elif settings.task == "edges" and settings.class_column is not None:
        reason = f"{lists}, since the class column gives the classes."
        yield from (("positives", reason), ("negatives", reason))
    if settings.task != "edges":
        reason = (
            "The class column is not used in this task: choose the task edges to learn from it."
        )
        yield "class_column", reason
    if settings.task != "edges" or settings.class_column is None:
        yield (
            "positive_class",
            "The positive class applies only to the task edges, with a class column.",
        )


def _rare(network: Network, settings: Settings, method: str, idle: dict[str, str]) -> _Reasons:
    if method not in WALK_METHODS:
        yield "restart", "The restart probability applies only to the random walk kernels."
    if method not in SPECTRUM_METHODS:
        yield "kmer", "The k-mer length applies only to the spectrum kernels."
    if "subclass" in idle or settings.subclass == "hi":
        yield (
            "substitution_weights",
            "The substitution weights are not used: they need the ranker or the hypergraphlet "
            "kernel, labels, tau above 0 and a subclass that changes labels.",
        )
    if network.kind != "dti":
        yield "drug_alphabet", "This network has no drugs, so their alphabet changes nothing."
    elif method in _LABEL_FREE:
        yield "drug_alphabet", idle["alphabet"]
    elif _is_set(settings, "drug_alphabet") and settings.drug_alphabet not in _sources(
        network, settings
    ):
        yield "drug_alphabet", "The drugs' alphabet needs labels to be on, and a size of 2 or more."


def _files(network: Network, settings: Settings, method: str) -> _Reasons:
    kinds = {annotation.kind for annotation in network.annotations}
    has_own_labels = network.graph.vertex_labels.size > 1
    if kinds or has_own_labels:
        sources = () if method in _LABEL_FREE else _sources(network, settings)
        if ("labels" in kinds or has_own_labels) and "labels" not in sources:
            remedy = "a method that uses labels" if method in _LABEL_FREE else "the alphabet labels"
            yield "labels_file", f"The labels that were added are not used: choose {remedy}."
        is_read = "sequences" in kinds and method in SPECTRUM_METHODS
        is_read |= not set(sources) <= {"none", "topology", "labels"}
        if kinds & set(SIMILARITY_KINDS) and method != "ranker" and not is_read:
            yield (
                "side_information",
                "The side information is not used: the ranker reads it, and a kernel does through "
                "an alphabet of size 2 or more.",
            )
    if network.graph.edge_labels.size > 1 and (
        settings.task == "links" or settings.alphabet == "none"
    ):
        reason = "a new pair has none" if settings.task == "links" else "the alphabet is none"
        yield "edge_labels_file", f"The labels of interactions are not used, since {reason}."


def _sources(network: Network, settings: Settings) -> tuple[str, ...]:
    if settings.alphabet in ("auto", "labels") and network.graph.vertex_labels.size > 1:
        return ("labels",)
    return tuple(resolved_sources(network, settings).values())
