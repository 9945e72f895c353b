"""How many interactions are missing and how many are false, from cross-validated scores."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from sklearn.metrics import roc_auc_score

from hgcore._errors import HgcoreError
from hgcore._evaluation.mixture_shares import SHARES, alphamax, best_bin
from hgcore._evaluation.paper import kernel_method, out_of_fold_scores
from hgcore._network.network import Network
from hgcore._network.non_edges import non_edge_count
from hgcore._planning.cost import require_affordable
from hgcore._results import Completeness, Interval
from hgcore._runtime import report
from hgcore._scoring.methods import predicts_pairs
from hgcore._settings import Settings

_RESAMPLES = 200
_FINE_BINS = 200
_WEAK_AUC = 0.65
_ASSUMPTIONS = (
    "These are rough upper estimates: what the model cannot tell apart counts as missing or false.",
    "They assume that the known interactions are a fair sample of all true ones, and that any two "
    "nodes of the largest component could meet. Neither holds fully.",
    "The interval shows sampling noise alone, not the error from these assumptions.",
)


@dataclass(frozen=True, eq=False)
class Priors:
    """By estimator: the share of unknown pairs that interact, and of known ones that do not."""

    missing: dict[str, Interval]
    false: dict[str, Interval]
    likelihood: pd.DataFrame


def estimate_completeness(network: Network, settings: Settings | None = None) -> Completeness:
    """Estimate missing and false interactions by AlphaMax with noisy positives, and by best bin."""
    settings = settings or Settings()
    if not predicts_pairs(network, settings):
        raise HgcoreError("Completeness is estimated for the task links, in a network of pairs.")
    require_affordable(network, settings, protocol="paper", methods=[kernel_method(settings)])
    truth, scores, used = out_of_fold_scores(network, settings)
    priors = estimate_priors(scores[truth], scores[~truth], settings.seed)
    auc, notes = float(roc_auc_score(truth, scores)), list(_ASSUMPTIONS)
    corrected = corrected_auc(auc, priors.missing["alphamax"].value, priors.false["alphamax"].value)
    if auc < _WEAK_AUC:
        corrected = None
        notes.insert(0, f"With an AUC of {auc:.2f} the model is too weak for these to mean much.")
    return Completeness(
        settings,
        network.fingerprint,
        known_pairs=used.interaction_count,
        unknown_pairs=non_edge_count(used),
        missing_share=priors.missing,
        false_share=priors.false,
        auc=auc,
        corrected_auc=corrected,
        likelihood=priors.likelihood,
        notes=tuple(notes),
    )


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
