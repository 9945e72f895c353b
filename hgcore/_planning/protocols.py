"""The tests of a link predictor: what each hides, and whether a network can bear it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from hgcore._alphabets.node_similarity import node_similarities
from hgcore._errors import HgcoreError
from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count
from hgcore._scoring.splits import Split, hide_edges, hide_nodes
from hgcore._settings import Protocol, Settings
from hgcore._words import counted

LEAST_INTERACTIONS = 20
LEAST_FINDABLE = 10


@dataclass(frozen=True, eq=False)
class Plan:
    """The folds of a test, with the facts and notes that do not depend on any method."""

    protocol: Protocol
    splits: list[Split]
    counts: Mapping[str, int] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    cut: str | None = None


def plan_holdout(network: Network, settings: Settings) -> Plan:
    require_judgeable(network)
    total = network.interaction_count
    if total < settings.folds:
        raise HgcoreError(
            f"{total} interactions cannot be dealt into {settings.folds} folds: use fewer folds."
        )
    splits = hide_edges(network, settings.folds, settings.seed)
    stranded = sum(split.stranded(network) for split in splits)
    if total - stranded >= LEAST_FINDABLE:
        return Plan("holdout", splits)
    sparse = (
        f"{stranded:,} of its {total:,} interactions, once hidden, leave a node with no partner"
    )
    loners = with_side_information(network) & (network.graph.degrees == 1)
    if not loners.any():
        raise HgcoreError(
            f"The network is too sparse to judge: {sparse} and so nothing to go on; add more "
            "interactions, or side information such as sequences."
        )
    plan = plan_newcomers(network, settings, drugs=bool(network.is_drug[loners].mean() > 0.5))
    note = f"The network is too sparse for hold-out: {sparse}. Whole nodes were hidden instead."
    return replace(plan, notes=(note, *plan.notes))


def plan_newcomers(network: Network, settings: Settings, *, drugs: bool) -> Plan:
    """Hide whole drugs or whole proteins."""
    noun = "drug" if drugs else "protein"
    if drugs and network.kind != "dti":
        raise HgcoreError("This network has no drugs to hide: use the protocol new_proteins.")
    require_judgeable(network)
    nodes = np.flatnonzero((network.is_drug == drugs) & (network.graph.degrees > 0))
    described = int(with_side_information(network)[nodes].sum())
    if not described:
        sources = "SMILES" if drugs else "sequences, GO terms"
        raise HgcoreError(
            f"The network has nothing to go on for a {noun} with no known partner: add {sources} "
            f"or a {noun} similarity matrix."
        )
    folds = min(settings.folds, len(nodes))
    splits = [
        split
        for split in hide_nodes(network, nodes, folds, settings.seed)
        if split.without_stranded(network).can_be_judged(network)
    ]
    if not splits:
        raise HgcoreError(
            f"Hiding whole {noun}s leaves nothing to learn from or to rank in this network: it "
            "needs nodes with several partners each."
        )
    notes = [
        f"A hidden {noun} has no partners, so the indices that count paths can only guess, "
        "and the degree product ranks by how many partners the other end has."
    ]
    if described < len(nodes):
        notes.append(
            f"There is no side information for {len(nodes) - described:,} of the "
            f"{counted(len(nodes), noun)} hidden. They count in every figure."
        )
    if len(splits) < settings.folds:
        notes.append(f"The {noun}s sufficed for {counted(len(splits), 'fold')} only.")
    counts = {"hidden_nodes": len(nodes), "without_side_information": len(nodes) - described}
    return Plan("new_drugs" if drugs else "new_proteins", splits, counts, tuple(notes))


def require_judgeable(network: Network) -> None:
    if network.interaction_count < LEAST_INTERACTIONS:
        raise HgcoreError(
            f"The network is too small to judge: it has "
            f"{counted(network.interaction_count, 'interaction')}, and a test needs at least "
            f"{LEAST_INTERACTIONS} (a few hundred for figures that can be trusted)."
        )
    if not non_edge_count(network):
        raise HgcoreError(
            "Every possible pair already interacts, so there is nothing to predict: check that "
            "the file lists only true interactions, or filter it by score."
        )


def with_side_information(network: Network) -> np.ndarray:
    """Which nodes can be compared with others by something besides their partners."""
    described = np.zeros(len(network.ids), bool)
    for similarity in node_similarities(network):
        described |= similarity.entry_of >= 0
    return described
