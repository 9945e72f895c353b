"""What the columns of a table of predicted pairs are, and are not."""

import numpy as np

from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count
from hgcore._results import Predictions
from hgcore._scoring.methods import resolve_method
from hgcore._settings import Method

_SCORES = {
    "ranker": "The score is a log-odds that orders the pairs, and is usually negative",
    "l3": "The score is the L3 index, a weighted count of the three-step paths between the two",
    "degree": "The score is the product of the two ends' numbers of partners",
    "common_neighbours": "The score is the number of partners the two share",
    "resource_allocation": "The score adds up, over the partners that the two share, one over "
    "each one's number of partners",
}
_KERNEL_SCORE = (
    "The score is the kernel's probability if half of all pairs interacted, which is far too many"
)
L3_RANK_MEANING = (
    "The L3 rank is the pair's place among all candidates of the network by the L3 index, a "
    "weighted count of three-step paths; tied pairs share a place."
)
HIT_RATE_MEANING = (
    "The hit rate is the share of the pairs at this score that were hidden interactions when a "
    "tenth of the known ones were hidden; it is not the chance that an experiment succeeds."
)
SUPPORT_MEANING = (
    "Support (strong, moderate or weak) grades how well such a score recovers hidden interactions."
)

NO_SUPPORT, UNGRADED = "none", "ungraded"
# A grade takes this hit rate, and this many times the hit rate of a pair drawn at random.
_GRADES = {"moderate": (0.02, 3), "strong": (0.15, 10)}
_HIDDEN_SHARE = 0.1


def meaning_of(method: Method, *, has_hit_rates: bool) -> str:
    score = _SCORES.get(method, _KERNEL_SCORE)
    if not has_hit_rates:
        return f"{score}. The network is too small to measure hit rates. {L3_RANK_MEANING}"
    return f"{SUPPORT_MEANING} {score}. {HIT_RATE_MEANING} {L3_RANK_MEANING}"


def grade_support(network: Network, hit_rates: np.ndarray, has_evidence: np.ndarray) -> np.ndarray:
    """Each pair's strength of support, in a word that cannot be taken for a chance."""
    hidden = _HIDDEN_SHARE * network.interaction_count
    at_random = hidden / (hidden + non_edge_count(network))
    grades = np.where(np.isnan(hit_rates), UNGRADED, "weak").astype(object)
    for grade, (least, times) in _GRADES.items():
        grades[hit_rates >= max(least, times * at_random)] = grade
    grades[~has_evidence] = NO_SUPPORT
    return grades


def has_track_record(network: Network, predictions: Predictions) -> bool:
    """Whether these are the ranker's new pairs, of which the record was measured."""
    is_of_new_pairs = "hit_rate" in predictions.table and not predictions.query.least_supported
    if not is_of_new_pairs or predictions.fingerprint != network.fingerprint:
        return False
    return resolve_method(network, predictions.settings) == "ranker"


def what_would_help(network: Network) -> str:
    """The remedy for rows with no connecting evidence."""
    if network.kind == "dti":
        return "Drug structures and target sequences, or more drugs per target, would help."
    if any(entry.kind != "names" for entry in network.annotations):
        return "More baits would help, above all the preys that several baits share."
    return "Sequences or GO terms would help, and so would screening shared preys as baits."
