"""What runs return: frozen records that carry the settings and the data hash that made them."""

from hgcore._results.evaluation_records import (
    Completeness,
    Cost,
    Curve,
    Evaluation,
    GridSearch,
    Interval,
    MethodResult,
)
from hgcore._results.prediction_records import Explanation, Overlap, Predictions, Query, Reason

Result = Evaluation | Predictions | GridSearch | Completeness

__all__ = [
    "Completeness",
    "Cost",
    "Curve",
    "Evaluation",
    "Explanation",
    "GridSearch",
    "Interval",
    "MethodResult",
    "Overlap",
    "Predictions",
    "Query",
    "Reason",
    "Result",
]
