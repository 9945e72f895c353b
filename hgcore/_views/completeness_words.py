"""The estimates of missing and false interactions, as every view words them."""

import pandas as pd

from hgcore._results import Completeness, Interval
from hgcore._results.method_results import method_title

_MUCH_HIGHER = 0.1
_ESTIMATORS = {
    "rewiring": "Rewiring (degree-matched decoys)",
    "alphamax": "The paper's estimate (AlphaMax)",
    "best_bin": "The paper's scores, by best bin",
}


def false_headline(result: Completeness) -> str:
    """Only the estimate that responds to rewiring may lead."""
    share = result.false_share.get("rewiring")
    if share is None:
        return "There is no estimate of false interactions that takes the degrees into account."
    headline = (
        f"{percent(share.value)} of the {result.known_pairs:,} known interactions cannot be told "
        f"from chance pairings of the same nodes (95% interval: {percent(share.low)} to "
        f"{percent(share.high)}). That is a rough upper estimate of false ones of that kind."
    )
    if (even := result.false_share["alphamax"]).low > share.high + _MUCH_HIGHER:
        headline += (
            " The paper's estimate, which sees noise that is spread evenly over the nodes, is much "
            f"higher: {percent(even.value)}."
        )
    return headline


def auc_sentence(result: Completeness) -> str:
    whose = f" ({method_title(result.method)})" if result.method else ""
    auc = f"The scores behind the paper's estimate{whose} have an AUC of {result.auc:.3f}"
    if result.corrected_auc is None:
        return f"{auc}."
    return f"{auc}, or {result.corrected_auc:.3f} corrected for its two shares."


def estimates_table(result: Completeness) -> pd.DataFrame:
    """A row of texts for each estimator."""
    false = f"False, of {result.known_pairs:,} known pairs"
    missing = f"Missing, of {result.unknown_pairs:,} unknown pairs"
    return pd.DataFrame(
        {
            "Estimator": _ESTIMATORS.get(name, name),
            false: with_interval(share),
            missing: with_interval(result.missing_share.get(name)),
        }
        for name, share in result.false_share.items()
    )


def with_interval(share: Interval | None) -> str:
    if share is None:
        return ""
    return f"{percent(share.value)} ({percent(share.low)} to {percent(share.high)})"


def percent(share: float) -> str:
    """Two digits are more than the estimates have."""
    return f"{float(f'{100 * share:.2g}'):g}%"
