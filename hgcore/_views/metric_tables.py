"""An evaluation's figures under readable names."""

import numpy as np
import pandas as pd

from hgcore._results import Evaluation, MethodResult
from hgcore._scoring.methods import METHOD_TITLES

_METRIC_TITLES = {
    "auc": "AUC",
    "auc_degree_matched": "AUC, degree-matched",
    "average_precision": "Average precision",
}


def method_title(method: str) -> str:
    return dict(METHOD_TITLES).get(method, method)


def metric_title(metric: str) -> str:
    return _METRIC_TITLES.get(metric) or metric.replace("_", " ").capitalize()


def metrics_of(result: MethodResult) -> dict[str, float]:
    """The figures that were measured, under the keys of `per_fold`."""
    figures = {f"precision_at_{k}": value for k, value in sorted(result.precision_at_k.items())}
    figures |= {"average_precision": result.average_precision, "auc": result.auc}
    if result.auc_degree_matched is not None:
        figures["auc_degree_matched"] = result.auc_degree_matched
    return figures


def metrics_table(evaluation: Evaluation) -> pd.DataFrame:
    """A row of texts for each method: every figure, ± its standard deviation over folds."""
    rows = []
    for method, result in evaluation.methods.items():
        row = {"Method": method_title(method)}
        for metric, value in metrics_of(result).items():
            folds = result.per_fold.get(metric, ())
            spread = f" ± {np.std(folds, ddof=1):.3f}" if len(folds) > 1 else ""
            row[metric_title(metric)] = f"{value:.3f}{spread}"
        rows.append(row)
    return pd.DataFrame(rows).fillna("")
