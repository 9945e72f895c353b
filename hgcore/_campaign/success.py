"""The share of positives to expect in the user's assay, for a pair and for a batch."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
import scipy
from scipy import special

from hgcore._results.outcome_records import Yield

RATE_COLUMNS = ["success_rate", "success_low", "success_high"]
COVERAGE = 0.8

# A new batch strays from the curve by about this many log-odds: it is another day, and, if the
# outcomes depend on the proteins, it is other proteins.
_DRIFT, _DRIFT_WITH_A_PATTERN = 0.3, 0.45
_PRIOR_MEAN, _PRIOR_DEVIATION = np.array([0.0, 0.7]), np.array([3.0, 0.35])  # Level and slope.
_HALF_WIDTH = float(special.ndtri((1 + COVERAGE) / 2))
_SCENARIOS = special.ndtri((np.arange(101) + 0.5) / 101)


@dataclass(frozen=True, eq=False)
class SuccessCurve:
    """A logistic curve from merit to the share of positives, with the covariance of its fit."""

    centre: float
    coefficients: np.ndarray
    covariance: np.ndarray
    drift: float

    @classmethod
    def fit(cls, held_out_merit: np.ndarray, is_positive: np.ndarray, pattern: float) -> Self:
        """Each test's merit must have been predicted without it, or the curve would flatter."""
        centre = float(held_out_merit.mean())
        design = _design(held_out_merit - centre)
        precision = _PRIOR_DEVIATION**-2

        def loss(coefficients: np.ndarray) -> tuple[float, np.ndarray]:
            log_odds, pull = design @ coefficients, precision * (coefficients - _PRIOR_MEAN)
            value = (np.logaddexp(0, log_odds) - is_positive * log_odds).sum()
            gradient = (special.expit(log_odds) - is_positive) @ design
            return value + pull @ (coefficients - _PRIOR_MEAN) / 2, gradient + pull

        bounds = [(None, None), (0, None)]
        best = scipy.optimize.minimize(loss, _PRIOR_MEAN, jac=True, bounds=bounds).x
        chance = special.expit(design @ best)
        curvature = (design.T * chance * (1 - chance)) @ design + np.diag(precision)
        return cls(centre, best, np.linalg.inv(curvature), _DRIFT + _DRIFT_WITH_A_PATTERN * pattern)

    def log_odds(self, merit: np.ndarray) -> np.ndarray:
        return _design(merit - self.centre) @ self.coefficients

    def columns(self, merit: np.ndarray) -> dict[str, np.ndarray]:
        design, log_odds = _design(merit - self.centre), self.log_odds(merit)
        deviation = np.sqrt(((design @ self.covariance) * design).sum(axis=1) + self.drift**2)
        shifts = (0, -_HALF_WIDTH, _HALF_WIDTH)
        return {
            name: np.clip(special.expit(log_odds + shift * deviation).round(4), 1e-4, 1 - 1e-4)
            for name, shift in zip(RATE_COLUMNS, shifts, strict=True)
        }


def expected_yield(rows: pd.DataFrame) -> Yield | None:
    """The positives to expect among rows of a list or a sheet; None without their success rates.

    The rates of one batch err together, and the outcomes then scatter around them.
    """
    rates = rows.reindex(columns=RATE_COLUMNS).to_numpy(np.float64)
    if not len(rates) or not ((rates > 0) & (rates < 1)).all():
        return None
    middle, low, high = special.logit(rates).T
    deviation = (high - low) / (2 * _HALF_WIDTH)
    shares = special.expit(middle + _SCENARIOS[:, None] * deviation).mean(axis=1)
    size = len(rates)
    at_most = special.bdtr(np.arange(size + 1), size, shares[:, None]).mean(axis=0)
    bounds = np.searchsorted(at_most, [(1 - COVERAGE) / 2, (1 + COVERAGE) / 2])
    return Yield(size, float(rates[:, 0].sum()), int(bounds[0]), int(bounds[1]))


def _design(merit: np.ndarray) -> np.ndarray:
    return np.column_stack([np.ones(len(merit)), merit])
