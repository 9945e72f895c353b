"""Hit rates for the methods that do not measure their own."""

import numpy as np

from hgcore._evaluation.calibration import HitRates
from hgcore._evaluation.protocols import LEAST_INTERACTIONS
from hgcore._evaluation.splits import Split, hide_edges
from hgcore._evaluation.tallying import Bands, rank_hidden
from hgcore._models.methods import INDEX_METHODS
from hgcore._models.scorers import fit_scorer
from hgcore._network.network import Network
from hgcore._network.sampling import non_edge_count
from hgcore._runtime import map_tasks
from hgcore._settings import Settings

_FOLDS = 10
_HIDDEN_WANTED = 2000
_PAIRS_ALLOWED = 2_000_000


def measure_hit_rates(network: Network, settings: Settings) -> HitRates | None:
    """Fit the method again with a tenth hidden, in more folds the smaller the network.

    None if the network is too small for that.
    """
    if network.interaction_count < LEAST_INTERACTIONS:
        return None
    folds = -(-_HIDDEN_WANTED * _FOLDS // network.interaction_count)
    if settings.method not in INDEX_METHODS:
        folds = min(folds, max(_PAIRS_ALLOWED // non_edge_count(network), 1))
    splits = hide_edges(network, _FOLDS, settings.seed)[:folds]
    shared = (network, settings)
    found = HitRates.measured(
        list(map_tasks(_bands, shared, splits, stage="Measuring hit rates", distribute=folds > 1))
    )
    # If the network at hand is nine tenths of the whole, it lacks a ninth of its own size, and
    # only a tenth of that was hidden here.
    return HitRates(found.scores, np.minimum(found.rates * _FOLDS / (_FOLDS - 1), 1))


def _bands(shared: tuple[Network, Settings], split: Split) -> Bands:
    network, settings = shared
    scorer = fit_scorer(network.with_edges(split.kept), settings)
    return rank_hidden(scorer, scorer.score_pairs(split.hidden), split.rivals(network))[1]
