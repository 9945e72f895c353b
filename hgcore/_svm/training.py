"""Training an SVM with Platt scaling, on all examples or fold by fold."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
import scipy
from scipy.special import expit

from hgcore._errors import HgcoreError
from hgcore._kernels.gram import Gram, Items
from hgcore._scoring.metrics import Tally
from hgcore._svm.solver import FittedSvms, train_svms

_INNER_FOLDS = 5
_ENOUGH_TO_SCALE = 1500
UNCONVERGED = "The SVM stopped at its step limit, so these figures are approximate."


@dataclass(frozen=True)
class Platt:
    """The sigmoid that turns a decision value into a number from 0 to 1 (Platt 1999)."""

    slope: float
    intercept: float

    @classmethod
    def fit(cls, decisions: np.ndarray, truth: np.ndarray, weights: np.ndarray) -> Self:
        """The slope stays positive, so that scaling never reverses the SVM's order."""
        positives, negatives = truth.sum(), (~truth).sum()
        targets = np.where(truth, (positives + 1) / (positives + 2), 1 / (negatives + 2))
        weights = weights / weights.sum()

        def loss(line: np.ndarray) -> tuple[float, np.ndarray]:
            logits = line[0] * decisions + line[1]
            errors = weights * (expit(logits) - targets)
            total = np.sum(weights * (np.logaddexp(0, logits) - targets * logits))
            return total, np.array([np.sum(errors * decisions), errors.sum()])

        best = scipy.optimize.minimize(
            loss, [1.0, 0.0], jac=True, bounds=[(0.01, None), (None, None)]
        )
        return cls(*best.x.tolist())

    def __call__(self, decisions: np.ndarray) -> np.ndarray:
        return expit(self.slope * decisions + self.intercept)


@dataclass(frozen=True, eq=False)
class Classifier:
    function: Callable[[Items], np.ndarray]
    bias: float
    platt: Platt

    def scale(self, values: np.ndarray) -> np.ndarray:
        """Scores from the function's values, rounded so that equal items tie in any company."""
        return self.platt(np.round(values, 10) + self.bias)

    def __call__(self, items: Items) -> np.ndarray:
        return self.scale(self.function(items))


@dataclass(frozen=True, eq=False)
class OutOfFold:
    """Each item's fold, and its score from the model that never saw that fold.

    `inner_auc` judges each fold's model on items held out inside its own training set.
    """

    folds: np.ndarray
    scores: np.ndarray
    inner_auc: np.ndarray
    converged: bool


def stratified_folds(truth: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
    shuffled = rng.permutation(len(truth))
    folds = np.empty(len(truth), np.int64)
    folds[shuffled[np.argsort(truth[shuffled], kind="stable")]] = np.arange(len(truth)) % count
    return folds


def fit_classifier(gram: Gram, truth: np.ndarray, costs: np.ndarray, seed: int) -> Classifier:
    everything = np.ones(len(truth), bool)
    svms, ((platt, _),) = _train(gram, truth, costs, [everything], np.random.default_rng([seed, 1]))
    return Classifier(svms.function(0), float(svms.biases[0]), platt)


def cross_validate(
    gram: Gram, truth: np.ndarray, costs: np.ndarray, fold_count: int, seed: int
) -> OutOfFold:
    require_enough_for_folds(truth, fold_count)
    rng = np.random.default_rng([seed, 1])
    folds = stratified_folds(truth, fold_count, rng)
    svms, scalings = _train(gram, truth, costs, [folds != k for k in range(fold_count)], rng)
    scores = np.empty(len(truth))
    for fold, (platt, _) in enumerate(scalings):
        scores[folds == fold] = platt(np.round(svms.decisions[folds == fold, fold], 10))
    return OutOfFold(folds, scores, np.array([auc for _, auc in scalings]), svms.converged)


def require_enough_for_folds(truth: np.ndarray, fold_count: int) -> None:
    positives, negatives = int(truth.sum()), int((~truth).sum())
    if min(positives, negatives) < fold_count:
        raise HgcoreError(
            f"{positives:,} positive and {negatives:,} negative examples are too few for "
            f"{fold_count} folds, each of which needs one of either: use fewer folds or more data."
        )


def _train(
    gram: Gram,
    truth: np.ndarray,
    costs: np.ndarray,
    training_sets: list[np.ndarray],
    rng: np.random.Generator,
) -> tuple[FittedSvms, list[tuple[Platt, float]]]:
    """FittedSvms whose first columns are the training sets', and each one's scaling and inner AUC.

    The sigmoid is fitted on decisions for items held out inside the training set. A large set
    needs only one inner fold for that.
    """
    columns, inner_folds = list(training_sets), []
    for training in training_sets:
        inner = np.full(len(truth), -1)
        inner[training] = stratified_folds(truth[training], _INNER_FOLDS, rng)
        rarer = min(truth[training].sum(), (~truth[training]).sum())
        used = min(_INNER_FOLDS, int(np.ceil(_ENOUGH_TO_SCALE * _INNER_FOLDS / (2 * rarer))))
        inner_folds.append(np.where(training & (inner < used), len(columns) + inner, -1))
        columns += [training & (inner != fold) for fold in range(used)]
    svms = train_svms(gram, truth, np.column_stack(columns) * costs[:, None])
    scalings = []
    for column_of in inner_folds:
        held = np.flatnonzero(column_of >= 0)
        decisions = svms.decisions[held, column_of[held]]
        auc = Tally.of(truth[held], decisions).auc()
        scalings.append((Platt.fit(decisions, truth[held], costs[held]), auc))
    return svms, scalings
