"""Charts of how well methods did."""

from collections.abc import Mapping
from typing import get_args

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from hgcore._results.method_results import Curve, MethodResult, method_title
from hgcore._settings import Method
from hgcore._style.chart_style import chart_text, new_chart
from hgcore._style.palette import palette, translucent

Results = Mapping[str, MethodResult]

_METHODS = [method for method in get_args(Method) if method != "auto"]
_DASHES = ("solid", "solid", "dash", "dot", "dashdot")
_BAND = "bands span the folds"


def roc_chart(results: Results, *, dark: bool = False) -> go.Figure:
    figure = new_chart("ROC curve", "False positive rate", "True positive rate", dark)
    for method, result in results.items():
        _add_curve(figure, method, f" (AUC {result.auc:.3f})", result.roc, dark)
    _add_diagonal(figure, "Chance", 0, 1, dark)
    return figure.update_layout(xaxis_range=[0, 1], yaxis_range=[0, 1.01])


def precision_recall_chart(results: Results, *, dark: bool = False) -> go.Figure:
    figure = new_chart("Precision and recall", "Recall", "Precision", dark)
    for method, result in results.items():
        score = f" (AP {result.average_precision:.3f})"
        _add_curve(figure, method, score, result.precision_recall, dark)
    return figure.update_layout(xaxis_range=[0, 1], yaxis_rangemode="tozero")


def precision_at_k_chart(results: Results, *, dark: bool = False) -> go.Figure:
    figure = new_chart("Hits at the top of the list", "Top k predictions", "Precision at k", dark)
    ticks: set[int] = set()
    for method, result in results.items():
        if not (ks := sorted(result.precision_at_k)):
            continue
        mean = np.array([result.precision_at_k[k] for k in ks])
        folds = [result.per_fold.get(f"precision_at_{k}") or [result.precision_at_k[k]] for k in ks]
        low, high = np.array([min(f) for f in folds]), np.array([max(f) for f in folds])
        _add_curve(figure, method, "", Curve(np.array(ks), mean, low, high), dark, markers=True)
        ticks.update(ks)
    figure.update_xaxes(type="log", tickvals=sorted(ticks))
    return figure.update_yaxes(rangemode="tozero", tickformat=".0%")


def calibration_chart(source: Mapping[str, pd.DataFrame], *, dark: bool = False) -> go.Figure:
    """Stated against observed hit rates, from a table for each method or title."""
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
            line={"color": palette(dark).colour(method_number(name, place)), "width": 1.5},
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


def method_charts(results: Results, *, dark: bool = False) -> dict[str, go.Figure]:
    """Every chart that the results have figures for, by title."""
    charts = {}
    if any(result.precision_at_k for result in results.values()):
        charts["Precision at k"] = precision_at_k_chart(results, dark=dark)
    charts["ROC"] = roc_chart(results, dark=dark)
    charts["Precision-recall"] = precision_recall_chart(results, dark=dark)
    tables = {method: result.calibration for method, result in results.items()}
    if stated := {name: t for name, t in tables.items() if t is not None and len(t)}:
        charts["Calibration"] = calibration_chart(stated, dark=dark)
    return charts


def method_number(method: str, otherwise: int = len(_METHODS)) -> int:
    """A method keeps its colour and its dashes in every chart."""
    return _METHODS.index(method) if method in _METHODS else otherwise


def _add_curve(
    figure: go.Figure, method: str, score: str, curve: Curve, dark: bool, *, markers: bool = False
) -> None:
    number = method_number(method)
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
