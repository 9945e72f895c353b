"""The labels that the settings give to a network's nodes."""

import threading
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd

from hgcore._alphabets.clustering import Tree, principal_directions
from hgcore._alphabets.node_similarity import similarity_by
from hgcore._alphabets.topology import roles
from hgcore._blas import single_threaded_blas
from hgcore._errors import HgcoreError
from hgcore._network.annotation import Annotation
from hgcore._network.hypergraph import Hypergraph, Labels, Sets
from hgcore._network.joining import match
from hgcore._network.network import Network
from hgcore._runtime import report
from hgcore._settings import AlphabetSource, Settings

# In the order that `auto` prefers them: the annotation's kind, and what to call it.
_SOURCES: dict[AlphabetSource, tuple[str, str]] = {
    "similarity": ("similarity", "a similarity matrix"),
    "sequence": ("sequences", "sequences"),
    "smiles": ("smiles", "SMILES"),
    "go": ("go", "GO annotations"),
    "labels": ("labels", "a table of labels"),
}
_TREES: WeakKeyDictionary[Annotation, dict[bytes, Tree]] = WeakKeyDictionary()
_LOCK = threading.Lock()


def label_network(network: Network, settings: Settings, wiring: Sets | None = None) -> Labels:
    """A label for each node. Proteins are P1, P2, ... and drugs D1, D2, ..., largest group first;
    P? and D? are the nodes that the side information says nothing about.

    A topological alphabet goes by `wiring`, if that is given in place of the network's own edges.
    """
    if settings.alphabet in ("auto", "labels") and network.graph.vertex_labels.size > 1:
        return network.graph.vertex_labels
    sources = resolved_sources(network, settings)
    if set(sources.values()) == {"none"}:
        return Labels.uniform(len(network.ids))
    codes, names, families = np.zeros(len(network.ids), int), list[str](), list[int]()
    graph = network.graph if wiring is None else Hypergraph.unlabelled(wiring, len(network.ids))
    for family, (letter, source) in enumerate(sources.items()):
        nodes = _side(network, letter)
        values = _values(network, graph, nodes, letter, source, settings.alphabet_size)
        side = Labels.from_values(values)
        codes[nodes] = side.codes + len(names)
        names += [f"{letter}:{name}" if name in names else name for name in side.names]
        families += [family] * side.size
    return Labels(codes, tuple(names), tuple(families))


def labelled_graph(network: Network, settings: Settings, wiring: Sets | None = None) -> Hypergraph:
    """The network's hypergraph under the settings' alphabet."""
    graph, labels = network.graph, label_network(network, settings, wiring)
    if graph.edge_labels.size > 1 and settings.alphabet == "none":
        graph = replace(graph, edge_labels=Labels.uniform(graph.edge_count))
    unchanged = labels is graph.vertex_labels or labels.size == graph.vertex_labels.size == 1
    return graph if unchanged else replace(graph, vertex_labels=labels)


def task_graph(network: Network, settings: Settings, wiring: Sets | None = None) -> Hypergraph:
    """The labelled hypergraph for the settings' task.

    Predicting links ignores the labels of interactions: a candidate has none, so a label would
    tell the known from the unknown.
    """
    graph = labelled_graph(network, settings, wiring)
    if settings.task == "links" and graph.edge_labels.size > 1:
        return replace(graph, edge_labels=Labels.uniform(graph.edge_count))
    return graph


def resolved_sources(network: Network, settings: Settings) -> dict[str, AlphabetSource]:
    """Where the labels of proteins (P) and of any drugs (D) come from, with `auto` decided."""
    asked = {"P": settings.alphabet}
    if network.kind == "dti":
        asked["D"] = "none" if settings.alphabet == "none" else settings.drug_alphabet
        if asked["D"] == "auto" and _best(network, _side(network, "D"), settings.alphabet):
            # One source was named, and it describes the drugs; perhaps them alone.
            asked["D"] = settings.alphabet
            if not _best(network, _side(network, "P"), settings.alphabet):
                asked["P"] = "auto"
    for letter, source in asked.items():
        if settings.alphabet_size == 1 and source != "labels":
            asked[letter] = "none"
        elif source == "auto":
            nodes = _side(network, letter)
            covering = (s for s in _SOURCES if s != "labels" and _best(network, nodes, s, 0.5))
            asked[letter] = next(covering, "topology")
    return asked


def available_sources(network: Network) -> tuple[AlphabetSource, ...]:
    kinds = {annotation.kind for annotation in network.annotations}
    if network.graph.vertex_labels.size > 1:
        kinds.add("labels")
    return ("none", "topology", *(s for s, (kind, _) in _SOURCES.items() if kind in kinds))


def alphabet_summary(network: Network, settings: Settings) -> pd.DataFrame:
    """Each label with its number of nodes and the best connected of them."""
    labels = label_network(network, settings)
    busiest = np.argsort(-network.graph.degrees, kind="stable")
    rows = []
    for code, name in enumerate(labels.names):
        nodes = busiest[labels.codes[busiest] == code]
        examples = ", ".join(network.names[node] for node in nodes[:4])
        rows.append((labels.families[code], -len(nodes), name or "all", len(nodes), examples))
    return pd.DataFrame([row[2:] for row in sorted(rows)], columns=["label", "nodes", "examples"])


def _side(network: Network, letter: str) -> np.ndarray:
    return np.flatnonzero((network.is_drug & (network.kind == "dti")) == (letter == "D"))


def _best(
    network: Network, nodes: np.ndarray, source: AlphabetSource, least_share: float = 0.0
) -> Annotation | None:
    """The annotation of a source that covers most of the nodes, if more than the least share."""
    fitting = [
        a for a in network.annotations if source in _SOURCES and a.kind == _SOURCES[source][0]
    ]
    covered = [np.sum(match(network, annotation)[nodes] >= 0) for annotation in fitting]
    if not fitting or max(covered) <= least_share * len(nodes):
        return None
    return fitting[int(np.argmax(covered))]


def _values(
    network: Network,
    graph: Hypergraph,
    nodes: np.ndarray,
    letter: str,
    source: AlphabetSource,
    size: int,
) -> list[str]:
    if source == "none":
        return [letter] * len(nodes)
    if source == "topology":
        return [f"{letter}{cluster + 1}" for cluster in Tree.over(roles(graph, nodes)).cut(size)]
    if (annotation := _best(network, nodes, source)) is None:
        raise HgcoreError(
            f"The alphabet {source} needs {_SOURCES[source][1]} under the ids of this network's "
            f"{'drugs' if letter == 'D' else 'proteins'}: add that file, with a name table if its "
            "ids differ, or choose the alphabet topology."
        )
    if source == "labels":
        entries = match(network, annotation)[nodes]
        return [annotation.values[entry] if entry >= 0 else f"{letter}?" for entry in entries]
    similarity = similarity_by(network, annotation)
    entries = similarity.entry_of[nodes]
    matched = np.unique(entries[entries >= 0])
    with _LOCK, single_threaded_blas():
        trees = _TREES.setdefault(annotation, {})
        if matched.tobytes() not in trees:
            report(f"Clustering by {_SOURCES[source][1]}")
            trees[matched.tobytes()] = Tree.over(principal_directions(similarity.between, matched))
    cluster_of = dict(zip(matched, trees[matched.tobytes()].cut(size) + 1, strict=True))
    return [f"{letter}{cluster_of.get(entry, '?')}" for entry in entries]
