"""How many interactions are missing and how many are false, from cross-validated scores."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from sklearn.metrics import roc_auc_score

from hgcore._errors import HgcoreError
from hgcore._evaluation.mixture_shares import SHARES, alphamax, best_bin
from hgcore._evaluation.paper import component_note, paper_method, paper_sample, score_out_of_fold
from hgcore._evaluation.rewiring import LEAST_DECOYS, chance_share
from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count
from hgcore._planning.cost import require_affordable
from hgcore._planning.idle import idle_method_notes
from hgcore._results import Completeness, Interval
from hgcore._runtime import report
from hgcore._scoring.methods import predicts_pairs, require_method
from hgcore._settings import A_NETWORK, Settings, require_type, settings_or_default

_RESAMPLES = 200
_FINE_BINS = 200
_WEAK_AUC = 0.65
_MOSTLY = 0.5
_NOT_THE_RANKER = (
    "The ranker learns from the whole network and cannot be cross-validated on it, so the paper's "
    "estimates use the hypergraphlet kernel."
)
_ASSUMPTIONS = (
    "The paper's estimate counts known pairs that score like uniformly random ones. It cannot see "
    "false pairs among well-connected nodes, so it is no limit on the false share: it hardly moves "
    "when a whole network is rewired at random.",
    "Its missing share counts every unknown pair that the model cannot tell from a known one, and "
    "can be far too high. It assumes that the known interactions are a fair sample of all true "
    "ones, and that any two nodes of the largest component could meet.",
    "The intervals show sampling noise alone, not the error from these assumptions.",
)


@dataclass(frozen=True, eq=False)
class Priors:
    """By estimator: the share of unknown pairs that interact, and of known ones that do not."""

    missing: dict[str, Interval]
    false: dict[str, Interval]
    likelihood: pd.DataFrame


def estimate_completeness(network: Network, settings: Settings | None = None) -> Completeness:
    """Estimate how many interactions are missing, and how many are false.

    Parameters
    ----------
    network
        A network of pairs. Its largest component is used.
    settings
        The method whose scores the paper's estimates rest on: a kernel or an index. The estimate
        by rewiring depends on the seed alone.

    Returns
    -------
    Completeness
        The estimates, and `notes` on what each cannot see.

    Examples
    --------
    >>> rows = "".join(f"P{i} P{i + j}\\n" for i in range(200) for j in (1, 2, 3))
    >>> result = hgcore.estimate_completeness(hgcore.read_network(rows.encode()))
    >>> result.false_share["rewiring"].value < 0.1
    True
    """
    require_type("network", network, Network, A_NETWORK)
    settings = settings_or_default(settings)
    if not predicts_pairs(network, settings):
        raise HgcoreError("Completeness is estimated for the task links, in a network of pairs.")
    method = paper_method(settings)
    require_method(network, settings, method)
    require_affordable(network, settings, protocol="paper", methods=[method])
    sample = paper_sample(network, settings)
    truth, scores = sample.truth, score_out_of_fold(sample, settings, method).scores
    priors = estimate_priors(scores[truth], scores[~truth], settings.seed)
    by_chance = chance_share(sample.network, settings.seed)
    auc = float(roc_auc_score(truth, scores))
    notes = [*idle_method_notes(network, settings, [method]), _rewiring_note(by_chance)]
    notes += _ASSUMPTIONS
    if sample.network.interaction_count < network.interaction_count:
        notes.append(component_note(sample.network, network))
    if settings.method == "ranker":
        notes.insert(0, _NOT_THE_RANKER)
    corrected = corrected_auc(auc, priors.missing["alphamax"].value, priors.false["alphamax"].value)
    if auc < _WEAK_AUC:
        corrected = None
        notes.insert(
            0, f"With an AUC of {auc:.2f} the model is too weak for the paper's estimates."
        )
    return Completeness(
        settings,
        network.fingerprint,
        known_pairs=sample.network.interaction_count,
        unknown_pairs=non_edge_count(sample.network),
        missing_share=priors.missing,
        false_share=priors.false if by_chance is None else {"rewiring": by_chance, **priors.false},
        auc=auc,
        corrected_auc=corrected,
        likelihood=priors.likelihood,
        notes=tuple(notes),
        method=method,
    )


def _rewiring_note(share: Interval | None) -> str:
    if share is None:
        return (
            f"There is no estimate by rewiring: it needs {LEAST_DECOYS} interactions whose "
            "partners can be swapped."
        )
    note = (
        "Rewiring plants decoys by swapping partners, and counts the known pairs that look like "
        "them. It cannot see errors that follow the network's pattern, such as an indirect partner "
        "in the same complex, nor false pairs between nodes with few partners."
    )
    if share.value > _MOSTLY:
        note += " A share this high can also mean that the network is too sparse to tell."
    return note


def corrected_auc(auc: float, missing: float, false: float) -> float | None:
    """The AUC between truly interacting pairs and the rest (Jain, White and Radivojac 2017)."""
    purity = 1 - false - missing
    return float(np.clip((auc - (1 - purity) / 2) / purity, 0, 1)) if purity > 0 else None


def estimate_priors(known: np.ndarray, unknown: np.ndarray, seed: int) -> Priors:
    """From the scores of known pairs and of a uniform sample of the others."""
    coarse = int(np.clip(np.sqrt(min(len(known), len(unknown))) / 8, 4, 25))
    rng, missing, false = np.random.default_rng(seed), {}, {}
    for name, estimator, bins in (
        ("alphamax", lambda *histograms: alphamax(*histograms).share, coarse),
        ("best_bin", best_bin, _FINE_BINS),
    ):
        observed, estimates = _histograms(known, unknown, bins), []
        for resample in range(1 + _RESAMPLES):
            report("Resampling", resample, _RESAMPLES)
            L, U = (rng.multinomial(h.sum(), h / h.sum()) if resample else h for h in observed)
            a, b = estimator(U, L), estimator(L[::-1], U[::-1])
            beta = (1 - b) / (1 - a * b)
            estimates.append((a * beta, 1 - beta))
        missing[name], false[name] = (_interval(column) for column in np.array(estimates).T)
    L, U = _histograms(known, unknown, coarse)
    curves = [
        pd.DataFrame(
            {"curve": name, "share": SHARES, "log_likelihood": curve, "knee": knee == SHARES}
        )
        for name, (knee, curve) in (("missing", alphamax(U, L)), ("false", alphamax(L, U)))
    ]
    return Priors(missing, false, pd.concat(curves, ignore_index=True))


def _histograms(known: np.ndarray, unknown: np.ndarray, bins: int) -> list[np.ndarray]:
    cuts = np.unique(np.quantile(np.concatenate([known, unknown]), np.arange(1, bins) / bins))
    return [
        np.bincount(np.searchsorted(cuts, s), minlength=len(cuts) + 1) for s in (known, unknown)
    ]


def _interval(estimates: np.ndarray) -> Interval:
    value, (low, high) = estimates[0], np.quantile(estimates[1:], [0.025, 0.975])
    return Interval(float(value), float(min(low, value)), float(max(high, value)))
