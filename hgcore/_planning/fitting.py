"""Every method of predicting links between pairs, behind one call."""

from dataclasses import replace

from hgcore._network.network import Network
from hgcore._ranker.ranker import fit_ranker
from hgcore._scoring.indices import L3, CommonNeighbours, DegreeProduct, ResourceAllocation
from hgcore._scoring.methods import resolve_method
from hgcore._scoring.scorer import PairScorer
from hgcore._settings import Settings
from hgcore._svm.pair_svm import fit_pair_svm

INDICES = {
    "l3": L3,
    "degree": DegreeProduct,
    "common_neighbours": CommonNeighbours,
    "resource_allocation": ResourceAllocation,
}


def fit_scorer(network: Network, settings: Settings | None = None) -> PairScorer:
    """Fit the method that `settings` names to a network of pairs."""
    settings = settings or Settings()
    settings = replace(settings, method=resolve_method(network, settings))
    if settings.method in INDICES:
        return INDICES[settings.method](network.graph)
    if settings.method == "ranker":
        return fit_ranker(network, settings)
    return fit_pair_svm(network, settings)
