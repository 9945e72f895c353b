"""An evaluation's figures as texts, under readable names."""

import pandas as pd

from hgcore._evaluation.comparison import PROTOCOL_TITLES
from hgcore._results import Evaluation
from hgcore._results.method_results import method_title, metric_title


def table_caption(evaluation: Evaluation) -> str:
    """Which test the figures come from, and how much went into them."""
    counts, caption = evaluation.counts, f"{PROTOCOL_TITLES[evaluation.protocol]}."
    if "positives" in counts and "negatives" in counts:
        positives, negatives = counts["positives"], counts["negatives"]
        caption += f" {positives:,} positives were set against {negatives:,} negatives."
    elif "hidden" in counts and "candidates" in counts:
        judged = counts.get("judged", counts["hidden"])
        caption += f" {judged:,} were sought among {counts['candidates']:,} candidate pairs"
        if counts.get("folds", 1) > 1:
            caption += ", adding up the folds"
        if apart := counts["hidden"] - judged:
            caption += f"; {apart:,} more are set apart, as an end had no partner to learn from"
        caption += "."
    if counts.get("folds", 1) > 1:
        caption += f" ± is the standard deviation over {counts['folds']} folds."
    return caption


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
