"""The report's sections on an evaluation, a grid of settings and the completeness estimates."""

from typing import NamedTuple

import pandas as pd
import plotly.graph_objects as go

from hgcore._results import Completeness, Evaluation, GridSearch
from hgcore._views.charts.data_charts import grid_chart, likelihood_chart
from hgcore._views.completeness_words import auc_sentence, estimates_table, false_headline
from hgcore._views.metric_tables import metrics_table, table_caption


class Section(NamedTuple):
    title: str
    lead: str
    detail: str
    table: pd.DataFrame | None
    figures: list[go.Figure]


def measured_section(result: Evaluation | GridSearch | Completeness) -> Section:
    if isinstance(result, Evaluation):
        table, figures = metrics_table(result), list(result.figures().values())
        return Section("How far to trust it", result.verdict, table_caption(result), table, figures)
    if isinstance(result, GridSearch):
        best = result.best
        lead = (
            f"The best setting has an alphabet of {best.alphabet_size}, N = {best.max_order} and "
            f"tau = {best.tau}. Choosing from this grid gives an AUC of {result.nested_auc:.3f} "
            "under nested cross-validation."
        )
        detail = f"The best cell itself has {result.best_auc:.3f}, which flatters."
        return Section("Choice of settings", lead, detail, None, [grid_chart(result)])
    return Section(
        "Missing and false interactions",
        false_headline(result),
        auc_sentence(result),
        estimates_table(result),
        [likelihood_chart(result)],
    )
