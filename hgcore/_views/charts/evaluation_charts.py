"""Charts of how well methods did."""

from collections.abc import Mapping, Sequence
from typing import get_args

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from hgcore._results import Curve, Evaluation
from hgcore._settings import Method
from hgcore._views.charts.chart_style import chart_text, new_chart
from hgcore._views.metric_tables import method_title, metric_title, metrics_of
from hgcore._views.palette import palette, translucent

_METHODS = [method for method in get_args(Method) if method != "auto"]
_DASHES = ("solid", "solid", "dash", "dot", "dashdot")
_BAND = "bands span the folds"


def roc_chart(evaluation: Evaluation, *, dark: bool = False) -> go.Figure:
    figure = new_chart("ROC curve", "False positive rate", "True positive rate", dark)
    for method, result in evaluation.methods.items():
        _add_curve(figure, method, f" (AUC {result.auc:.3f})", result.roc, dark)
    _add_diagonal(figure, "Chance", 0, 1, dark)
    return figure.update_layout(xaxis_range=[0, 1], yaxis_range=[0, 1.01])


def precision_recall_chart(evaluation: Evaluation, *, dark: bool = False) -> go.Figure:
    figure = new_chart("Precision and recall", "Recall", "Precision", dark)
    for method, result in evaluation.methods.items():
        score = f" (AP {result.average_precision:.3f})"
        _add_curve(figure, method, score, result.precision_recall, dark)
    return figure.update_layout(xaxis_range=[0, 1], yaxis_rangemode="tozero")


def precision_at_k_chart(evaluation: Evaluation, *, dark: bool = False) -> go.Figure:
    figure = new_chart("Hits at the top of the list", "Top k predictions", "Precision at k", dark)
    ticks: set[int] = set()
    for method, result in evaluation.methods.items():
        if not (ks := sorted(result.precision_at_k)):
            continue
        mean = np.array([result.precision_at_k[k] for k in ks])
        folds = [result.per_fold.get(f"precision_at_{k}") or [result.precision_at_k[k]] for k in ks]
        low, high = np.array([min(f) for f in folds]), np.array([max(f) for f in folds])
        _add_curve(figure, method, "", Curve(np.array(ks), mean, low, high), dark, markers=True)
        ticks.update(ks)
    figure.update_xaxes(type="log", tickvals=sorted(ticks))
    return figure.update_yaxes(rangemode="tozero", tickformat=".0%")


def calibration_chart(
    source: Evaluation | Mapping[str, pd.DataFrame], *, dark: bool = False
) -> go.Figure:
    """Stated against observed hit rates, of an evaluation's methods or of titled tables."""
    if isinstance(source, Evaluation):
        found = {method: result.calibration for method, result in source.methods.items()}
        source = {method: table for method, table in found.items() if table is not None}
    figure = new_chart("Are the stated hit rates right?", "Stated", "Observed", dark)
    rates = np.concatenate([[], *(t[["stated", "observed"]].values.flat for t in source.values())])
    positive = rates[rates > 0]
    logarithmic = len(positive) > 0 and positive.max() > 50 * positive.min()
    floor = positive.min() / 2 if logarithmic else 0.0
    for place, (name, table) in enumerate(source.items()):
        figure.add_scatter(
            x=table["stated"].clip(lower=floor).to_numpy(),
            y=table["observed"].clip(lower=floor).to_numpy(),
            customdata=table[["stated", "observed", "pairs"]].to_numpy(float),
            name=chart_text(method_title(name)),
            mode="lines+markers",
            line={"color": palette(dark).colour(_number(name, place)), "width": 1.5},
            marker={"size": 8, "symbol": np.where(table["observed"] < floor, "x", "circle")},
            hovertemplate="Stated %{customdata[0]:.2%}<br>Observed %{customdata[1]:.2%}"
            "<br>%{customdata[2]:,} pairs",
        )
    _add_diagonal(figure, "Exactly right", floor, min(1.0, 1.1 * rates.max(initial=0.01)), dark)
    if logarithmic and len(positive) < len(rates):
        figure.update_layout(title_subtitle_text="crosses on the floor had no hits")
    scale = {"type": "log", "dtick": 1} if logarithmic else {"rangemode": "tozero"}
    figure.update_xaxes(scale, tickformat="~%", title_text="Stated hit rate")
    return figure.update_yaxes(scale, tickformat="~%", title_text="Observed on hidden interactions")


def comparison_chart(
    runs: Mapping[str, Evaluation], metric: str = "auc", *, dark: bool = False
) -> go.Figure:
    """One of `per_fold`'s figures, for every method of every run that measured it."""
    title = metric_title(metric)
    figure = new_chart(f"{title} by run", "", title, dark)
    for method in dict.fromkeys(method for run in runs.values() for method in run.methods):
        results = {
            place: run.methods[method]
            for place, run in enumerate(runs.values())
            if method in run.methods and metric in metrics_of(run.methods[method])
        }
        if not results:
            continue
        values = [metrics_of(result)[metric] for result in results.values()]
        folds = [result.per_fold.get(metric, ()) for result in results.values()]
        figure.add_bar(
            x=list(results),
            y=values,
            name=chart_text(method_title(method)),
            marker_color=palette(dark).colour(_number(method)),
            error_y=_whiskers(values, folds) | {"color": palette(dark).muted, "thickness": 1.2},
            hovertemplate="%{y:.3f}",
        )
    figure.update_xaxes(tickvals=list(range(len(runs))), ticktext=[*map(chart_text, runs)])
    return figure.update_layout(title_subtitle_text="whiskers span the folds", xaxis_showgrid=False)


def evaluation_charts(evaluation: Evaluation, *, dark: bool = False) -> dict[str, go.Figure]:
    """Every chart that the protocol has figures for, by title."""
    results = evaluation.methods.values()
    charts = {}
    if any(result.precision_at_k for result in results):
        charts["Precision at k"] = precision_at_k_chart(evaluation, dark=dark)
    charts["ROC"] = roc_chart(evaluation, dark=dark)
    charts["Precision-recall"] = precision_recall_chart(evaluation, dark=dark)
    if any(result.calibration is not None and len(result.calibration) for result in results):
        charts["Calibration"] = calibration_chart(evaluation, dark=dark)
    return charts


def _number(method: str, otherwise: int = len(_METHODS)) -> int:
    """A method keeps its colour and its dashes in every chart."""
    return _METHODS.index(method) if method in _METHODS else otherwise


def _add_curve(
    figure: go.Figure, method: str, score: str, curve: Curve, dark: bool, *, markers: bool = False
) -> None:
    number = _number(method)
    colour = palette(dark).colour(number)
    if np.any(curve.high > curve.low):
        figure.add_scatter(
            x=np.concatenate([curve.x, curve.x[::-1]]),
            y=np.concatenate([curve.high, curve.low[::-1]]),
            mode="none",
            fill="toself",
            fillcolor=translucent(colour, 0.14),
            legendgroup=method,
            showlegend=False,
            hoverinfo="skip",
        )
        figure.update_layout(title_subtitle_text=_BAND)
    figure.add_scatter(
        x=curve.x,
        y=curve.mean,
        name=chart_text(method_title(method)) + score,
        legendgroup=method,
        mode="lines+markers" if markers else "lines",
        line={"color": colour, "width": 2.4, "dash": _DASHES[number % len(_DASHES)]},
        hovertemplate="%{y:.3f} at %{x:.4~g}",
    )


def _add_diagonal(figure: go.Figure, name: str, low: float, high: float, dark: bool) -> None:
    line = {"color": palette(dark).line, "width": 1, "dash": "dash"}
    figure.add_scatter(x=[low, high], y=[low, high], name=name, mode="lines", line=line)
    figure.data[-1].hoverinfo = "skip"


def _whiskers(values: Sequence[float], folds: Sequence[Sequence[float]]) -> dict[str, object]:
    spans = [(value, *each) for value, each in zip(values, folds, strict=True)]
    return {
        "array": [max(span) - span[0] for span in spans],
        "arrayminus": [span[0] - min(span) for span in spans],
    }
