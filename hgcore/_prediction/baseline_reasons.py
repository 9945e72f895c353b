"""Why the simple indices and the kernel methods give a pair its score."""

import numpy as np
from scipy.special import expit

from hgcore._network.network import Network
from hgcore._results import Reason
from hgcore._scoring.indices import (
    L3,
    CommonNeighbours,
    DegreeProduct,
    ResourceAllocation,
    are_known,
)
from hgcore._scoring.paths import bridges, list_names, shared_partners
from hgcore._svm.pair_svm import PairSvm
from hgcore._words import counted

_MOST_REASONS = 8


def reasons_of(scorer: object, network: Network, u: int, v: int) -> tuple[float, list[Reason]]:
    """A baseline, and reasons whose effects add up with it to the score; the largest first."""
    if isinstance(scorer, PairSvm):
        return _kernel_reasons(scorer, u, v)
    explain = {
        L3: _l3_reasons,
        CommonNeighbours: _shared_reasons,
        ResourceAllocation: _allocation_reasons,
        DegreeProduct: _degree_reasons,
    }
    return 0.0, explain[type(scorer)](network, u, v)


def _l3_reasons(network: Network, u: int, v: int) -> list[Reason]:
    first, second = bridges(network, u, v)
    weights = 1 / np.sqrt(network.graph.degrees[first] * network.graph.degrees[second])
    partners, position = np.unique(first, return_inverse=True)
    effects = np.bincount(position, weights)
    order, a, b = np.argsort(-effects, kind="stable"), network.names[u], network.names[v]
    reasons = []
    for index in order[:_MOST_REASONS]:
        name, reached = network.names[partners[index]], second[position == index]
        detail = (
            f"{name}, a partner of {a}, binds {counted(len(reached), 'partner')} of {b}: "
            f"{list_names(network, reached)}. A path counts less the more partners its nodes have."
        )
        reasons.append(Reason(f"Paths through {name}", float(effects[index]), detail))
    if len(rest := order[_MOST_REASONS:]):
        title = f"Paths through {counted(len(rest), 'other partner')}"
        detail = f"Through {list_names(network, partners[rest])}."
        reasons.append(Reason(title, float(effects[rest].sum()), detail))
    return reasons


def _shared_reasons(network: Network, u: int, v: int) -> list[Reason]:
    shared = shared_partners(network, u, v)
    if not len(shared):
        return []
    return [Reason("Shared partners", len(shared), f"Each adds 1: {list_names(network, shared)}.")]


def _allocation_reasons(network: Network, u: int, v: int) -> list[Reason]:
    shared, degrees = shared_partners(network, u, v), network.graph.degrees
    shared = shared[np.argsort(degrees[shared], kind="stable")]
    reasons = [
        Reason(
            f"Shared partner {network.names[node]}",
            1 / int(degrees[node]),
            f"It has {degrees[node]:,} partners. A shared partner counts less the more it has.",
        )
        for node in shared[:_MOST_REASONS]
    ]
    if len(rest := shared[_MOST_REASONS:]):
        title, effect = counted(len(rest), "other shared partner"), np.sum(1 / degrees[rest])
        reasons.append(Reason(title, float(effect), f"{list_names(network, rest)}."))
    return reasons


def _degree_reasons(network: Network, u: int, v: int) -> list[Reason]:
    a, b = network.graph.degrees[[u, v]] - are_known(network.graph, np.array([[u, v]]))
    detail = (
        f"{network.names[u]} has {counted(a, 'other partner')} and {network.names[v]} has {b:,}. "
        "The score is their product, whoever the partners are."
    )
    return [Reason("Numbers of partners", float(a * b), detail)]


def _kernel_reasons(scorer: PairSvm, u: int, v: int) -> tuple[float, list[Reason]]:
    """The effects are in log-odds and the score is not, so all are scaled by one factor."""
    start, effects = scorer.contributions(u, v)
    baseline, total = float(expit(start)), sum(effects.values())
    if abs(total) < 1e-9:
        scale = baseline * (1 - baseline)
    else:
        scale = (float(expit(start + total)) - baseline) / total
    return baseline, [
        Reason(
            title,
            scale * effect,
            f"This {'raises' if effect > 0 else 'lowers'} the log-odds by {abs(effect):.2g}. The "
            "kernel weighs the make-up of a pair's surroundings, not their size.",
        )
        for title, effect in sorted(effects.items(), key=lambda entry: -abs(entry[1]))
        if effect
    ]
