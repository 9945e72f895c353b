"""The settings that do not go into exported features and kernel matrices."""

from collections.abc import Iterator

from hgcore._alphabets.labelling import resolved_sources
from hgcore._kernels.hypergraphlet_kernel import On
from hgcore._network.network import Network
from hgcore._settings import Settings

_CLASSES = ("class_column", "positive_class", "positives", "negatives")


def unused_in_export(network: Network, settings: Settings, on: On | None) -> Iterator[str]:
    """A sentence for each kind. Without `on`, the rows are the task's examples."""
    if settings.method not in ("auto", "hypergraphlet"):
        yield f"This is the hypergraphlet kernel: the method {settings.method} is not used here."
    names = ["restart", "kmer"]
    if on is not None or settings.task == "links":
        names += _CLASSES
    elif settings.task == "edges" and settings.class_column is not None:
        names += ["positives", "negatives"]
    else:
        names += ["class_column", "positive_class"]
    if settings.task != "links" and on not in (None, settings.task):
        names.append("task")
    if network.kind != "dti":
        names.append("drug_alphabet")
    if settings.tau == 0 or settings.subclass == "hi":
        names.append("substitution_weights")
    if unused := [name for name in names if getattr(settings, name) != getattr(Settings(), name)]:
        yield f"These settings are not used here: {', '.join(unused)}."
    if settings.alphabet in ("auto", "labels") and network.graph.vertex_labels.size > 1:
        return
    sources = set(resolved_sources(network, settings).values())
    has_labels = any(annotation.kind == "labels" for annotation in network.annotations)
    if has_labels and settings.alphabet == "auto" and "labels" not in sources:
        yield "The labels that were added are not used: choose the alphabet labels."
    if sources == {"none"} and settings.alphabet not in ("auto", "none"):
        yield "An alphabet of size 1 gives every node the same label: choose a larger size."
