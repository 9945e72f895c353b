"""Figures and curves of a ranking. Ties count as their expected value over all orders."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy.special import digamma

from hgcore._errors import HgcoreError
from hgcore._results import Curve, MethodResult

DEPTHS = (10, 20, 50, 100, 500, 1000)

# Finer near zero, where the candidates worth an experiment are.
_FALSE_POSITIVE_RATES = np.concatenate(
    [[0], np.geomspace(1e-5, 1e-2, 12, endpoint=False), np.linspace(0.01, 1, 100)]
)
_RECALLS = np.linspace(0.005, 1, 200)


@dataclass(frozen=True, eq=False)
class Tally:
    """A ranking as groups, best first, each with its true and false items in no known order."""

    hits: np.ndarray
    misses: np.ndarray

    @classmethod
    def of(cls, truth: np.ndarray, scores: np.ndarray) -> Self:
        truth = np.asarray(truth, bool)
        distinct, group = np.unique(-np.asarray(scores, np.float64), return_inverse=True)
        hits = np.bincount(group[truth], minlength=len(distinct))
        return cls(hits, np.bincount(group[~truth], minlength=len(distinct)))

    @property
    def size(self) -> int:
        return int(self.hits.sum() + self.misses.sum())

    @property
    def has_both_classes(self) -> bool:
        return bool(self.hits.any() and self.misses.any())

    def auc(self) -> float:
        beaten = self.misses.sum() - np.cumsum(self.misses) + self.misses / 2
        return float((self.hits * beaten).sum() / self.hits.sum() / self.misses.sum())

    def average_precision(self) -> float:
        """The sum over the places of each tie is in closed form, as ties can hold millions."""
        hits, sizes, hits_before, before = self._groups_with_hits()
        # Given a hit at one place of a group, the chance of a hit at any other.
        others = (hits - 1) / np.maximum(sizes - 1, 1)
        harmonic = digamma(before + sizes + 1) - digamma(before + 1)
        precisions = others * sizes + (hits_before + 1 - others * (before + 1)) * harmonic
        return min(float((hits / sizes * precisions).sum() / hits.sum()), 1.0)

    def precision_at(self, depth: int) -> float:
        ranks = _running_total(self.hits + self.misses)
        return float(np.interp(depth, ranks, _running_total(self.hits)) / depth)

    def roc(self) -> np.ndarray:
        false, true = _running_total(self.misses), _running_total(self.hits)
        rates = np.interp(_FALSE_POSITIVE_RATES[1:], false / false[-1], true / true[-1])
        return np.concatenate([[0], rates])

    def precision_recall(self) -> np.ndarray:
        hits, sizes, hits_before, before = self._groups_with_hits()
        wanted = np.ceil(_RECALLS * hits.sum() - 1e-9)
        group = np.searchsorted(hits_before, wanted) - 1
        place = (wanted - hits_before[group]) * (sizes[group] + 1) / (hits[group] + 1)
        return wanted / (before[group] + place)

    def _groups_with_hits(self) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        sizes, kept = self.hits + self.misses, self.hits > 0
        hits_before, before = _running_total(self.hits)[:-1], _running_total(sizes)[:-1]
        return self.hits[kept], sizes[kept], hits_before[kept], before[kept]


def _running_total(counts: np.ndarray) -> np.ndarray:
    return np.concatenate([[0.0], np.cumsum(counts)])


def method_result(folds: Sequence[tuple[np.ndarray, np.ndarray]], *, pooled: bool) -> MethodResult:
    """Summarise the (truth, scores) of each fold.

    With `pooled`, as in the paper, AUC and average precision are those of all folds' scores
    together and there is no precision at k. Otherwise every figure is a mean over folds. A fold
    that holds one class only has no figures of its own.
    """
    whole = Tally.of(*map(np.concatenate, zip(*folds, strict=True)))
    if not whole.has_both_classes:
        raise HgcoreError("Every item tested is of one class: give both positives and negatives.")
    tallies = [tally for fold in folds if (tally := Tally.of(*fold)).has_both_classes] or [whole]
    if not pooled:
        return summarise_folds(tallies)
    result = summarise_folds(tallies, depths=())
    return replace(result, auc=whole.auc(), average_precision=whole.average_precision())


def summarise_folds(
    tallies: Sequence[Tally], matched_aucs: Sequence[float] = (), depths: Sequence[int] = DEPTHS
) -> MethodResult:
    """Means over folds. Precision at k is given where every fold ranks at least k items."""
    depths = [depth for depth in depths if all(depth <= tally.size for tally in tallies)]
    per_fold = {
        "auc": tuple(tally.auc() for tally in tallies),
        "average_precision": tuple(tally.average_precision() for tally in tallies),
        **{f"precision_at_{k}": tuple(t.precision_at(k) for t in tallies) for k in depths},
    }
    if matched_aucs:
        per_fold["auc_degree_matched"] = tuple(matched_aucs)
    means: Mapping[str, float] = {name: float(np.mean(v)) for name, v in per_fold.items()}
    return MethodResult(
        auc=means["auc"],
        average_precision=means["average_precision"],
        roc=_curve(_FALSE_POSITIVE_RATES, [tally.roc() for tally in tallies]),
        precision_recall=_curve(_RECALLS, [tally.precision_recall() for tally in tallies]),
        per_fold=per_fold,
        auc_degree_matched=means.get("auc_degree_matched"),
        precision_at_k={k: means[f"precision_at_{k}"] for k in depths},
    )


def _curve(x: np.ndarray, folds: Sequence[np.ndarray]) -> Curve:
    return Curve(x.copy(), np.mean(folds, 0), np.min(folds, 0), np.max(folds, 0))
