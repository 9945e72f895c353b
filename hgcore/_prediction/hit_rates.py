"""Hiding interactions to measure hit rates. The ranker needs no more fits: its training does so."""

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
    tallies = map_tasks(_bands, shared, splits, stage="Measuring hit rates", distribute=folds > 1)
    return HitRates.measured(list(tallies))


def _bands(shared: tuple[Network, Settings], split: Split) -> Bands:
    network, settings = shared
    scorer = fit_scorer(network.with_edges(split.kept), settings)
    return rank_hidden(scorer, scorer.score_pairs(split.hidden), split.rivals(network))[1]
