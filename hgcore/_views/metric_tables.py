"""An evaluation's figures as texts, under readable names."""

import pandas as pd

from hgcore._results import Evaluation, MethodResult
from hgcore._results.method_results import method_title, metric_title


def metrics_of(result: MethodResult) -> dict[str, float]:
    return result.metrics


def metrics_table(evaluation: Evaluation) -> pd.DataFrame:
    """A row of texts for each method: every figure, ± its standard deviation over folds."""
    rows = []
    for method, result in evaluation.methods.items():
        row, spreads = {"Method": method_title(method)}, result.spreads
        for metric, value in result.metrics.items():
            spread = f" ± {spreads[metric]:.3f}" if metric in spreads else ""
            row[metric_title(metric)] = f"{value:.3f}{spread}"
        rows.append(row)
    return pd.DataFrame(rows).fillna("")
