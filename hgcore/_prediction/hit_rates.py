"""Hit rates for the methods that do not measure their own."""

import numpy as np

from hgcore._network.network import Network
from hgcore._planning.fitting import fit_scorer
from hgcore._planning.protocols import LEAST_INTERACTIONS
from hgcore._planning.workload import HIT_RATE_FOLDS, hit_rate_fits
from hgcore._runtime import map_tasks
from hgcore._scoring.score_bands import HitRates
from hgcore._scoring.splits import Split, hide_edges
from hgcore._scoring.tallying import Bands, rank_hidden
from hgcore._settings import Settings


def measure_hit_rates(network: Network, settings: Settings) -> HitRates | None:
    """Fit the method again with a tenth hidden, in more folds the smaller the network.

    None if the network is too small for that.
    """
    if network.interaction_count < LEAST_INTERACTIONS:
        return None
    folds = hit_rate_fits(network, settings.method)
    splits = hide_edges(network, HIT_RATE_FOLDS, settings.seed)[:folds]
    shared = (network, settings)
    found = HitRates.measured(
        list(map_tasks(_bands, shared, splits, stage="Measuring hit rates", distribute=folds > 1))
    )
    # If the network at hand is nine tenths of the whole, it lacks a ninth of its own size, and
    # only a tenth of that was hidden here.
    return HitRates(
        found.scores, np.minimum(found.rates * HIT_RATE_FOLDS / (HIT_RATE_FOLDS - 1), 1)
    )


def _bands(shared: tuple[Network, Settings], split: Split) -> Bands:
    network, settings = shared
    scorer = fit_scorer(network.with_edges(split.kept), settings)
    return rank_hidden(scorer, scorer.score_pairs(split.hidden), split.rivals(network))[1]
