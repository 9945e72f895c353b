"""The words, styles and files that pages share with the report, relayed to them."""

from hgcore._locations import ASSETS, DASHBOARD
from hgcore._results import Result
from hgcore._results.method_results import metric_title
from hgcore._results.outcome_records import NOT_TESTED, PREDICTION, TESTED
from hgcore._results.prediction_records import NOT_CHECKED, are_guesses
from hgcore._style.chart_style import chart_config
from hgcore._words import counted, listed, plural

__all__ = [
    "ASSETS",
    "DASHBOARD",
    "NOT_CHECKED",
    "NOT_TESTED",
    "PREDICTION",
    "TESTED",
    "Result",
    "are_guesses",
    "chart_config",
    "counted",
    "listed",
    "metric_title",
    "plural",
]
