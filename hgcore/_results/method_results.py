"""How one method did in a test."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from hgcore._results.display import Displayed
from hgcore._settings import METHOD_TITLES

_METRIC_TITLES = {
    "auc": "AUC",
    "auc_degree_matched": "AUC, degree-matched",
    "average_precision": "Average precision",
}


@dataclass(frozen=True, eq=False, repr=False)
class Curve(Displayed):
    """The mean over folds at each `x`, with the least and greatest fold."""

    x: np.ndarray
    mean: np.ndarray
    low: np.ndarray
    high: np.ndarray

    def _headline(self) -> str:
        return f"{len(self.x)} points"

    def _shown_table(self) -> pd.DataFrame:
        return pd.DataFrame(vars(self))


@dataclass(frozen=True, eq=False, repr=False)
class MethodResult(Displayed):
    """How one method did. A figure that the protocol does not measure is None or empty.

    `per_fold` holds each fold's value under the keys of `metrics`. `calibration` has the columns
    `stated`, `observed` and `pairs`. `auc_stranded` is measured apart from every other figure,
    among the pairs with one end that was left with no partner. `auc_without_bridges` is the AUC of
    the paper's protocol without the known pairs that are the only link to a node or a branch.
    """

    auc: float
    average_precision: float
    roc: Curve
    precision_recall: Curve
    per_fold: Mapping[str, tuple[float, ...]]
    auc_degree_matched: float | None = None
    precision_at_k: Mapping[int, float] = field(default_factory=dict)
    calibration: pd.DataFrame | None = None
    auc_stranded: float | None = None
    auc_without_bridges: float | None = None

    @property
    def metrics(self) -> dict[str, float]:
        """Each `precision_at_<k>`, `average_precision`, `auc` and `auc_degree_matched` measured."""
        figures = {f"precision_at_{k}": value for k, value in sorted(self.precision_at_k.items())}
        figures |= {"average_precision": self.average_precision, "auc": self.auc}
        if self.auc_degree_matched is not None:
            figures["auc_degree_matched"] = self.auc_degree_matched
        return figures

    @property
    def spreads(self) -> dict[str, float]:
        """The standard deviation over folds of each metric that has two folds or more."""
        return {
            metric: float(np.std(folds, ddof=1))
            for metric, folds in self.per_fold.items()
            if len(folds) > 1
        }

    def _headline(self) -> str:
        return f"AUC {self.auc:.3f}, average precision {self.average_precision:.3f}"

    def _shown_table(self) -> pd.DataFrame:
        rows = [(name, value, self.spreads.get(name)) for name, value in self.metrics.items()]
        return pd.DataFrame(rows, columns=["figure", "value", "spread"])


def method_title(method: str) -> str:
    return METHOD_TITLES.get(method, method)


def metric_title(metric: str) -> str:
    return _METRIC_TITLES.get(metric) or metric.replace("_", " ").capitalize()
